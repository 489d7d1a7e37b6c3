package raster

import (
	"cmp"
	"encoding/binary"
	"image"
	"image/color"
	"maps"
	"slices"
)

// withPalette keeps the 256 commonest colours, which makes a file a third of the size. The others are shades on soft edges.
func withPalette(canvas *image.RGBA) *image.Paletted {
	counts := map[uint32]int{}
	eachRun(canvas.Pix, func(colour uint32, _, length int) { counts[colour] += length })
	colours := slices.SortedFunc(maps.Keys(counts), func(a, b uint32) int { return cmp.Or(counts[b]-counts[a], cmp.Compare(a, b)) })
	kept := colours[:min(256, len(colours))]
	result, indexes := image.NewPaletted(canvas.Rect, nil), make(map[uint32]uint8, len(colours))
	for _, c := range kept {
		result.Palette = append(result.Palette, color.RGBA{uint8(c), uint8(c >> 8), uint8(c >> 16), 0xff})
	}
	for _, c := range colours {
		indexes[c] = nearest(c, kept)
	}
	eachRun(canvas.Pix, func(colour uint32, start, length int) {
		index, run := indexes[colour], result.Pix[start:start+length]
		for i := 0; i < len(run) && index != 0; i++ {
			run[i] = index
		}
	})
	return result
}

func eachRun(pixels []byte, visit func(colour uint32, start, length int)) {
	for start := 0; start < len(pixels); {
		colour, end := binary.LittleEndian.Uint32(pixels[start:]), start+4
		for end < len(pixels) && binary.LittleEndian.Uint32(pixels[end:]) == colour {
			end += 4
		}
		visit(colour, start/4, (end-start)/4)
		start = end
	}
}

func nearest(colour uint32, among []uint32) (best uint8) {
	least := 1 << 30
	for i, other := range among {
		r, g, b := int(uint8(colour))-int(uint8(other)), int(uint8(colour>>8))-int(uint8(other>>8)), int(uint8(colour>>16))-int(uint8(other>>16))
		if distance := r*r + g*g + b*b; distance < least {
			best, least = uint8(i), distance
		}
	}
	return best
}
