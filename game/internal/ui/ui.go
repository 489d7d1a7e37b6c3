// Package ui is what the app shows besides its picture: text, and controls from
// a small closed set. The browser and the desktop each turn it into widgets.
package ui

import (
	"slices"
	"strings"

	"github.com/clocklanes/clocklanes/game/internal/picture"
)

// NarrowWidth is the stage width below which time runs down and controls fold away.
const NarrowWidth = 560

// ComfortWidth is the stage width above which the diagram is magnified.
const ComfortWidth = 860

// RoomyWidth is the window width from which the toolbar holds the tools too.
const RoomyWidth = 1000

// View is one state of the screen, from top to bottom.
type View struct {
	Toolbar    []Control // outside the card; an embed has none
	Title      string
	Header     []Control
	Caption    Prose  // under the title
	Notice     string // something went wrong, but the diagram stands
	Stage      Stage
	Transcript *Control // the diagram as a table, for screen readers
	Narration  Prose
	Longest    []Prose // what the narration must leave room for, so that the controls never move
	Bar        []Control
	Panels     []Control // groups
	Status     string    // where we are, in a few words, for a window's title
	Focus      Focus
	Dark       bool
	Embedded   bool
}

// Focus asks for the keyboard to go to a control, once for each new Serial. An
// adapter obeys only if the user is already working in the app.
type Focus struct {
	Serial int
	Key    string
	Select bool // a field's text, so that typing replaces it
}

// Stage is the place of the diagram.
type Stage struct {
	Loading      bool
	Form         []Control // shown in place of the diagram
	Failed       bool      // the form is an error
	Grabs        bool      // a drag on it does something other than scroll
	Whole        bool      // the diagram should be seen at once, even if the page must scroll
	Description  string
	Height       int // that the diagram wants
	NarrowHeight int
	Scrolls      picture.Point // how much is out of view
}

// Kind says what a Control is.
type Kind uint8

// The kinds of control.
const (
	Button Kind = iota
	Choice
	Slider
	Field
	Text
	Table
	Group
)

// Style is a set of hints on how a control looks.
type Style uint32

// The styles.
const (
	Primary    Style = 1 << iota // the button to press next
	Expanded                     // a button whose panel is open
	Discloses                    // a button that opens a panel
	Menu                         // a choice that drops down
	Captioned                    // the label is shown as well as spoken
	Numeric                      // a field that wants the number pad
	Code                         // text or a field in a fixed-width font, with its line breaks
	Quiet                        // small, muted text
	Invalid                      // a field whose value was refused
	Disabled                     // shown, but not usable now
	WideOnly                     // hidden on a narrow stage
	NarrowOnly                   // hidden on a wide one
	RoomyOnly                    // hidden unless the window is wider than RoomyWidth
	Trailing                     // this and what follows go to the far end of the row
	Row                          // a group whose children stand side by side
	Broad                        // a panel that wants more width than the others, or a row that wants a line to itself
	Default                      // the button that Enter in a field presses
	Toggles                      // a button that stays down
	Pressed                      // and is down now
	Live                         // a field that reports each change, and always shows the app's value
	Large                        // text to be read from afar
	Announced                    // text that a screen reader speaks when it changes
	Unwrapped                    // a row whose text wraps, and not its controls
)

// Icon replaces a button's label on screen.
type Icon uint8

// The icons.
const (
	NoIcon Icon = iota
	PlayIcon
	PauseIcon
	BackIcon
	ForwardIcon
)

// Outline returns the icon as filled polygons in a 16 by 16 square, each a list of x and y.
func (i Icon) Outline() [][]float32 {
	return [...][][]float32{
		PlayIcon:    {{4, 2, 14, 8, 4, 14}},
		PauseIcon:   {{3, 2, 6.5, 2, 6.5, 14, 3, 14}, {9.5, 2, 13, 2, 13, 14, 9.5, 14}},
		BackIcon:    {{2, 2, 4, 2, 4, 14, 2, 14}, {14, 2, 14, 14, 5, 8}},
		ForwardIcon: {{2, 2, 11, 8, 2, 14}, {12, 2, 14, 2, 14, 14, 12, 14}},
	}[i]
}

// Control is one thing to read or operate.
type Control struct {
	Kind     Kind
	Key      string // identifies it from one view to the next
	Label    string
	Style    Style
	Icon     Icon
	Value    string
	Options  []Option  // of a choice
	Max      int       // of a slider, which starts at 0; of a field, its width in characters, or for code the line of its mistake
	Prose    Prose     // of a text; of a slider, its value in words
	Columns  []string  // of a table
	Rows     [][]Span  // of a table
	Children []Control // of a group

	// Do is the control's behaviour. Adapters never call it: they send the app the key and the value.
	Do func(value string)
}

// Is reports whether the control has a style.
func (c Control) Is(style Style) bool { return c.Style&style != 0 }

// With returns the control with more styles.
func (c Control) With(style Style) Control {
	c.Style |= style
	return c
}

// When returns the control with more styles if the condition holds.
func (c Control) When(condition bool, style Style) Control {
	if condition {
		c.Style |= style
	}
	return c
}

// Option is one value of a choice.
type Option struct {
	Value, Label string
}

// Span is a run of text in one style.
type Span struct {
	Text     string
	Strong   bool
	Ink      picture.Ink // NoInk for the usual colour
	NewLine  bool
	Unbroken bool // kept on one line if it fits on one
}

// Prose is styled text.
type Prose []Span

// Plain returns text with no styling.
func Plain(text string) Prose { return Prose{{Text: text}} }

// Then returns a copy with a space and one more span.
func (p Prose) Then(span Span) Prose { return slices.Concat(p, Prose{{Text: " "}, span}) }

// String returns the text alone.
func (p Prose) String() string {
	var b strings.Builder
	for _, span := range p {
		if span.NewLine && b.Len() > 0 {
			b.WriteByte(' ')
		}
		b.WriteString(span.Text)
	}
	return b.String()
}

// DefaultKey returns the key of the button that Enter presses, or "".
func (v *View) DefaultKey() string {
	for _, c := range v.Bar {
		if c.Is(Default) {
			return c.Key
		}
	}
	return ""
}

// Find returns the control of a key.
func (v *View) Find(key string) (Control, bool) {
	return find(key, v.Toolbar, v.Header, v.Stage.Form, v.Bar, v.Panels)
}

func find(key string, lists ...[]Control) (Control, bool) {
	for _, list := range lists {
		for _, c := range list {
			if c.Key == key {
				return c, true
			}
			if child, ok := find(key, c.Children); ok {
				return child, true
			}
		}
	}
	return Control{}, false
}
