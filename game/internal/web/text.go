//go:build js

package web

import (
	"image"
	"syscall/js"

	"github.com/clocklanes/clocklanes/game/internal/typeface"
)

// browserText lets the browser set the scripts that the bundled font lacks, shaping and direction included.
type browserText struct {
	host js.Value
}

func (b *browserText) Width(text string, f typeface.Font) float64 {
	return b.host.Call("measureText", text, f.Size, f.Bold).Float()
}

func (b *browserText) Render(text string, f typeface.Font) *image.Alpha {
	drawn := b.host.Call("drawText", text, f.Size, f.Bold)
	corner := image.Pt(drawn.Get("left").Int(), drawn.Get("top").Int())
	mask := image.NewAlpha(image.Rect(0, 0, drawn.Get("width").Int(), drawn.Get("height").Int()).Add(corner))
	js.CopyBytesToGo(mask.Pix, drawn.Get("alpha"))
	return mask
}
