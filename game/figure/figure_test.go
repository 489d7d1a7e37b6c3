package figure_test

import (
	"bytes"
	"encoding/xml"
	"errors"
	"image/color"
	"image/png"
	"io"
	"math"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/clocklanes/clocklanes/assets"
	"github.com/clocklanes/clocklanes/engine/quiz"
	"github.com/clocklanes/clocklanes/engine/scenario"
	"github.com/clocklanes/clocklanes/game/figure"
)

const oddNames = "title <t> & \x01 ]]>\n\"A_1%\": \"<a&b>\" \"$x^2#\" \"{\\\\y}~\"\n\"é--ł\": \"[z]\" \"α李\"\n\"<a&b>\" -> \"[z]\": 50% \\input{x}"

func draw(t testing.TB, text string, options figure.Options) *figure.Figure {
	t.Helper()
	s, err := scenario.Parse([]byte(text), scenario.Options{})
	if err != nil {
		t.Fatal(err)
	}
	f, err := figure.New(s, options)
	if err != nil {
		t.Fatal(err)
	}
	return f
}

type label struct {
	text string
	x, y float64
}

// read parses an SVG strictly, and returns its labels and the names of its elements.
func read(t *testing.T, svg []byte) (labels []label, elements []string) {
	t.Helper()
	decoder := xml.NewDecoder(bytes.NewReader(svg))
	for inText := false; ; {
		token, err := decoder.Token()
		if errors.Is(err, io.EOF) {
			return labels, slices.Compact(slices.Sorted(slices.Values(elements)))
		} else if err != nil {
			t.Fatal(err)
		}
		if data, ok := token.(xml.CharData); ok && inText {
			labels[len(labels)-1].text += string(data)
		}
		start, isStart := token.(xml.StartElement)
		if inText = start.Name.Local == "text"; inText {
			x, _ := strconv.ParseFloat(start.Attr[0].Value, 64)
			y, _ := strconv.ParseFloat(start.Attr[1].Value, 64)
			labels = append(labels, label{"", x, y})
		}
		if isStart {
			elements = append(elements, start.Name.Local)
		}
	}
}

func words(t *testing.T, f *figure.Figure) string {
	t.Helper()
	labels, _ := read(t, f.SVG())
	var texts []string
	for _, l := range labels {
		texts = append(texts, l.text)
	}
	return strings.Join(slices.Sorted(slices.Values(texts)), " ")
}

const jump = "A: a b\nB: c\nb -> c"

func TestOptionsChooseWhatIsShown(t *testing.T) {
	for want, options := range map[string]figure.Options{
		"1 2 3 A B a b c":             {},
		"(1,0) (2,0) (2,1) A B a b c": {Clocks: "vector", Down: true},
		"A B a b c":                   {Blank: true},
		"1 2 2 A B a b c":             {At: new(2)},
	} {
		if got := words(t, draw(t, jump, options)); got != want {
			t.Errorf("%+v shows %q, want %q", options, got, want)
		}
	}
	plain := draw(t, jump, figure.Options{}).SVG()
	for _, events := range [][]int{{1}, {0, 2}} {
		if marked := draw(t, jump, figure.Options{Highlight: events}).SVG(); bytes.Count(marked, []byte("opacity")) <= bytes.Count(plain, []byte("opacity")) {
			t.Errorf("nothing is shaded for %v", events)
		}
	}
}

func TestEveryLessonIsWhollyInItsFigure(t *testing.T) {
	for _, lesson := range assets.Lessons() {
		for _, down := range []bool{false, true} {
			f := draw(t, lesson.Text, figure.Options{Clocks: "lamport", Down: down})
			s, _ := scenario.Parse([]byte(lesson.Text), scenario.Options{})
			labels, _ := read(t, f.SVG())
			width, height := f.Size()
			for e := range s.Trace.Len() {
				at := slices.IndexFunc(labels, func(l label) bool {
					return l.text == strconv.FormatInt(s.Trace.Lamport(e), 10) && 8 < l.x && l.x < width-8 && 8 < l.y && l.y < height
				})
				if at < 0 {
					t.Fatalf("%s lacks the stamp of %s", lesson.Name, s.Trace.Label(e))
				}
				labels = slices.Delete(labels, at, at+1)
			}
		}
	}
}

func TestUsersTextStaysTextInAnSVG(t *testing.T) {
	f := draw(t, oddNames, figure.Options{})
	film, _ := f.AnimatedSVG()
	if _, elements := read(t, film); !strings.Contains(words(t, f), "<a&b>") || strings.Join(elements, " ") != "animate g path rect style svg text" {
		t.Errorf("%q in %q", words(t, f), elements)
	}
	if inPNG, inTikZ := f.Unprintable(); inPNG != "α李" || inTikZ != "α李" {
		t.Errorf("unprintable: %q and %q", inPNG, inTikZ)
	}
}

func TestAPNGHasTheSizeAndInksAskedFor(t *testing.T) {
	for theme, wantColour := range map[string]bool{"light": true, "mono": false} {
		f := draw(t, jump, figure.Options{Theme: theme})
		data, _ := f.PNG(2.5)
		image, err := png.Decode(bytes.NewReader(data))
		if width, _ := f.Size(); err != nil || image.Bounds().Dx() != int(math.Round(2.5*width)) {
			t.Fatal(err, image.Bounds(), width)
		}
		labels, _ := read(t, f.SVG())
		name := labels[slices.IndexFunc(labels, func(l label) bool { return l.text == "A" })]
		onPill, _ := image.At(int(2.5*(name.x-15)), int(2.5*name.y)).(color.RGBA)
		if want := map[bool]color.RGBA{true: {0x0b, 0x69, 0xb3, 0xff}, false: {A: 0xff}}[wantColour]; onPill != want {
			t.Errorf("%s: beside the name is %v, want %v", theme, onPill, want)
		}
	}
	for _, scale := range []float64{0, -1, 1e6, math.NaN()} {
		if _, err := draw(t, jump, figure.Options{}).PNG(scale); err == nil {
			t.Errorf("a scale of %v was taken", scale)
		}
	}
}

func TestAQuestionsPictureShowsOnlyWhatIsGiven(t *testing.T) {
	for _, kind := range quiz.Kinds() {
		questions, _ := quiz.NewSet(quiz.Settings{Kind: kind.Name, Level: 3, Count: 3})
		for _, q := range questions {
			if q.Trace == nil {
				continue
			}
			var given []string
			for _, g := range q.Given {
				given = append(given, q.Format(g.Stamp))
			}
			shown := slices.DeleteFunc(strings.Fields(words(t, figure.OfQuestion(q, figure.QuestionOptions{}))), func(w string) bool { return strings.Trim(w, "(,)0123456789") != "" })
			if !slices.Equal(shown, slices.Sorted(slices.Values(given))) {
				t.Errorf("%s shows %q, but gives %q", q.ID, shown, given)
			}
		}
	}
}
