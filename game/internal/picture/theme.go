package picture

import "image/color"

// Ink is a colour by its use. A Theme gives it a value.
type Ink uint8

// The inks. Process inks follow the last.
const (
	NoInk     Ink = iota
	Paper         // the card and the past
	Future        // the background ahead of the cursor
	Page          // around the card
	Strong        // text and main buttons
	Muted         // names and captions
	Faint         // future lines and the outlines of controls
	Rule          // dividers, which carry no meaning
	Well          // behind grouped controls
	Wrong         // errors
	WrongTint     // behind them
	Right         // correct answers
	RightTint     // behind them
	Focus         // the keyboard's position
	firstProcess
)

const processInks = 8

// Inks is one more than the last ink.
const Inks = firstProcess + processInks

// ProcessInk returns the colour of process p. Paper is readable on it.
func ProcessInk(p int) Ink { return firstProcess + Ink(p%processInks) }

var inkNames = [Inks]string{
	"none", "paper", "future", "page", "strong", "muted", "faint", "rule", "well", "wrong", "wrong-tint", "right", "right-tint", "focus",
	"p0", "p1", "p2", "p3", "p4", "p5", "p6", "p7",
}

// String returns the ink's name in style sheets.
func (i Ink) String() string { return inkNames[i] }

// Theme holds a colour for each ink as 0xRRGGBB.
type Theme [Inks]uint32

// Light and Dark are the two themes.
var (
	Light = &Theme{
		0, 0xffffff, 0xf5f7fb, 0xe9ecf3, 0x1b2230, 0x525c70, 0x7f899c, 0xd9dee8, 0xedf0f5, 0xb3261e, 0xfdeceb, 0x176b34, 0xe6f5ea, 0x1558d6,
		0x0b69b3, 0xb44608, 0x087854, 0x7a3fb8, 0xb0266d, 0x0a6f82, 0x776200, 0x4a55c8,
	}
	Dark = &Theme{
		0, 0x171c26, 0x1f2531, 0x0e1118, 0xeef1f6, 0xaab3c4, 0x768094, 0x323a4a, 0x272e3c, 0xff9d94, 0x44211f, 0x7fdc9c, 0x193524, 0x8ab4ff,
		0x6db8f7, 0xffa56b, 0x54d1a4, 0xc6a0f5, 0xf78fc2, 0x5ccfe3, 0xdcc452, 0xa3adff,
	}
)

// Mono is for printing in black and white. Shapes, names and line styles carry all that colour does.
var Mono = &Theme{Paper: 0xffffff, Future: 0xf4f4f4, Page: 0xffffff, Muted: 0x333333, Faint: 0x808080, Rule: 0xcccccc, Well: 0xeeeeee, WrongTint: 0xffffff, RightTint: 0xe4e4e4, Focus: 0x222222}

// Color returns the value of an ink.
func (t *Theme) Color(i Ink) color.RGBA {
	if i == NoInk {
		return color.RGBA{}
	}
	return color.RGBA{R: uint8(t[i] >> 16), G: uint8(t[i] >> 8), B: uint8(t[i]), A: 0xff}
}
