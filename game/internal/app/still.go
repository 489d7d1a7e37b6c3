package app

import (
	"github.com/clocklanes/clocklanes/game/internal/markup"
	"github.com/clocklanes/clocklanes/game/internal/picture"
	"github.com/clocklanes/clocklanes/game/internal/raster"
	"github.com/clocklanes/clocklanes/game/internal/scene"
	"github.com/clocklanes/clocklanes/game/internal/ui"
)

// What is shown where the app cannot run: while it loads, on paper, and without scripts.

// figureLength is the most of a run that a still figure shows, in scene units.
const figureLength = 1500

// still draws the diagram with every stamp that is no secret.
func (a *App) still(options scene.Options) *picture.Picture {
	moment := a.moment()
	moment.Pan, moment.Pixel, moment.Slide, moment.Cursor = picture.Point{}, 0, scene.Slide{}, float64(a.playback.step)
	if a.quiz == nil && !a.predict.on {
		moment.Cursor, moment.Still = float64(a.timeline().Len()), true
	}
	options.Overview = false
	p := &picture.Picture{Scale: 1}
	a.newLayout(options).Draw(moment, p)
	return p
}

// Figure returns the run as an SVG image that stands alone, or "" if there is no diagram.
func (a *App) Figure() string {
	if a.timeline() == nil {
		return ""
	}
	options, natural := a.sceneOptions(ui.ComfortWidth), a.unfitted(ui.ComfortWidth).Natural()
	options.View = picture.Point{X: max(ui.NarrowWidth, min(natural.X, figureLength)), Y: min(natural.Y, figureLength)}
	return markup.Image(a.still(options), picture.Light, a.View().Title+". "+a.View().Stage.Description, false)
}

// saveFigure exports the diagram as it stands: at this step, with what the tools mark. At the start or the end it shows the whole run.
func (a *App) saveFigure(extension string) {
	const mostEvents, scale = 2000, 2
	if a.timeline().Len() > mostEvents {
		a.doc.notice = "This run is too long for a picture. Hide or fold some of it, or use “clocklanes figure”."
		return
	}
	options, moment := a.sceneOptions(a.stage.size.X), a.moment()
	moment.Pan, moment.Pixel, moment.Slide, options.Overview = picture.Point{}, 0, scene.Slide{}, false
	drawn, _ := a.timeline().Shown(a.playback.step)
	if moment.Cursor = float64(drawn); drawn == 0 || drawn == a.timeline().Len() {
		moment.Cursor, moment.Still = float64(a.timeline().Len()), true
	}
	var p picture.Picture
	scene.Whole(a.timeline(), options).Draw(moment, &p)
	if extension == ".svg" {
		a.export(extension, []byte(markup.Image(&p, a.Theme(), a.title()+". "+a.View().Stage.Description, true)))
	} else if data, err := new(raster.Painter).PNG(&p, a.Theme(), scale); err != nil {
		a.doc.notice = "This run is too long for a PNG. Save it as SVG."
	} else {
		a.export(extension, data)
	}
}

// Preview returns the page as it will first appear, with the diagram drawn for three widths of stage.
func (a *App) Preview() string {
	view, pictures := *a.View(), ""
	for _, stage := range []struct {
		class string
		width float64
	}{{"small", 342}, {"medium", 718}, {"big", 1100}} {
		if a.timeline() == nil {
			break
		}
		options := a.sceneOptions(stage.width)
		options.View = picture.Point{X: min(stage.width, ui.ComfortWidth), Y: float64(a.wantedHeight(stage.width))}
		options.EmptyPlot = true
		pictures += markup.SVG(a.still(options), "preview "+stage.class)
	}
	view.Transcript = nil // it would only repeat the pictures, at length
	return markup.View(&view, pictures)
}
