//go:build !js

// Package desktop joins the app to a window, with ebitenui widgets for its controls.
package desktop

import (
	"image"
	"math"
	"time"

	"github.com/atotto/clipboard"
	"github.com/hajimehoshi/ebiten/v2"

	"github.com/clocklanes/clocklanes/engine/quiz"
	"github.com/clocklanes/clocklanes/game/internal/app"
	"github.com/clocklanes/clocklanes/game/internal/paint"
	"github.com/clocklanes/clocklanes/game/internal/picture"
)

const (
	longestFrame = 250 * time.Millisecond
	// settleFrames follow any input, because ebitenui answers a click over several frames.
	settleFrames = 4
	// plainWidth is the window width above which the controls grow, for a projector.
	plainWidth = 1300
)

const noClipboard = "The clipboard could not be reached. On Linux that needs xclip, xsel or wl-clipboard."

type window struct {
	app     *app.App
	painter *paint.Painter
	files   *files
	chrome  *chrome
	input   input

	size      image.Point // in device pixels
	scale     float64     // device pixels to a unit of the controls
	title     string
	lastFrame time.Time // zero while nothing moves
	settling  int
	awake     bool
}

// Run opens the window. file and font are as in game.Options.
func Run(file, font string) error {
	fonts, err := loadFonts(font)
	if err != nil {
		return err
	}
	painter, err := paint.New()
	if err != nil {
		return err
	}
	w := &window{app: app.New(app.Platform{Desktop: true, Store: quiz.UserStore("progress"), Drafts: quiz.UserStore("drawings")}), painter: painter, awake: true, settling: settleFrames}
	w.files = newFiles(w.app)
	defer w.files.close()
	if err := w.files.openArgument(file); err != nil {
		return err
	}
	w.chrome = newChrome(w.app, painter, fonts)

	ebiten.SetWindowSize(1100, 640)
	ebiten.SetWindowSizeLimits(360, 480, -1, -1)
	ebiten.SetWindowResizingMode(ebiten.WindowResizingModeEnabled)
	ebiten.SetTPS(ebiten.SyncWithFPS)
	return ebiten.RunGameWithOptions(w, &ebiten.RunGameOptions{X11ClassName: "Clocklanes", X11InstanceName: "clocklanes"})
}

func (w *window) Layout(width, height int) (int, int) {
	ratio := ebiten.Monitor().DeviceScaleFactor()
	size := image.Pt(int(math.Ceil(float64(width)*ratio)), int(math.Ceil(float64(height)*ratio)))
	if size != w.size {
		w.settling = settleFrames
	}
	w.size, w.scale = size, ratio*max(1, math.Floor(4*min(float64(width)/plainWidth, float64(height)/700))/4)
	return size.X, size.Y
}

func (w *window) Update() error {
	busy := w.files.poll()
	if w.chrome.typingLive() {
		w.chrome.commit() // ebitenui takes typing as it draws
	}
	w.chrome.sync(w.size, w.scale)
	busy = w.handleInput() || busy
	w.chrome.ui.Update()
	w.tick()
	for _, effect := range w.app.Effects() {
		w.perform(effect)
	}
	w.chrome.sync(w.size, w.scale)
	w.setTitle()

	if w.settling--; busy || w.app.Moving() || w.app.PictureIsStale() {
		w.settling = settleFrames
	}
	w.setAwake(w.settling > 0)
	return nil
}

func (w *window) tick() {
	now := time.Now()
	if !w.lastFrame.IsZero() {
		w.app.Tick(min(now.Sub(w.lastFrame), longestFrame))
	}
	if w.lastFrame = now; !w.app.Moving() {
		w.lastFrame = time.Time{}
	}
}

func (w *window) perform(effect app.Effect) {
	switch effect.Kind {
	case app.ChooseFile:
		w.files.choose()
	case app.Save:
		name, _ := effect.Detail["name"].(string)
		w.files.save(name, effect.Text)
	case app.Export:
		w.files.export(effect.Text, effect.Data)
	case app.Copy:
		if clipboard.WriteAll(effect.Text) != nil {
			w.app.Notify(noClipboard)
		}
	case app.FullScreen:
		ebiten.SetFullscreen(!ebiten.IsFullscreen())
	}
}

func (w *window) setTitle() {
	view := w.app.View()
	title := view.Title
	if view.Status != "" {
		title += " - " + view.Status
	}
	if view.Notice != "" {
		title += " (!)"
	}
	if title != w.title {
		w.title = title
		ebiten.SetWindowTitle(title + " - Clocklanes")
	}
}

// setAwake switches between a frame for every refresh and frames only on input.
//
//nolint:staticcheck // Ebitengine 2.8 has deprecated these modes, but has no other way to use no CPU at rest.
func (w *window) setAwake(awake bool) {
	if awake == w.awake {
		return
	}
	if w.awake = awake; awake {
		ebiten.SetFPSMode(ebiten.FPSModeVsyncOn)
	} else {
		ebiten.SetFPSMode(ebiten.FPSModeVsyncOffMinimum)
	}
}

// wake asks for a frame from any goroutine.
func wake() { ebiten.ScheduleFrame() } //nolint:staticcheck // as for setAwake

func (w *window) Draw(screen *ebiten.Image) {
	theme := w.app.Theme()
	screen.Fill(theme.Color(picture.Paper))
	if stage := w.chrome.device(w.chrome.stage); !stage.Empty() {
		w.painter.Paint(paint.Region(screen, stage), w.app.Picture(), theme, w.scale)
	}
	w.chrome.draw(screen)
}
