package picture

import (
	"math"
	"testing"
)

// contrast is WCAG 2's ratio.
func contrast(theme *Theme, a, b Ink) float64 {
	luminance := func(ink Ink) float64 {
		c, sum := theme.Color(ink), 0.05
		for i, channel := range []uint8{c.R, c.G, c.B} {
			v := float64(channel) / 255
			linear := v / 12.92
			if v > 0.04045 {
				linear = math.Pow((v+0.055)/1.055, 2.4)
			}
			sum += []float64{0.2126, 0.7152, 0.0722}[i] * linear
		}
		return sum
	}
	return max(luminance(a)/luminance(b), luminance(b)/luminance(a))
}

func TestBothThemesHaveEnoughContrast(t *testing.T) {
	if got := contrast(&Theme{Paper: 0xffffff, Strong: 0x767676}, Paper, Strong); math.Abs(got-4.54) > 0.01 {
		t.Fatalf("the well-known grey #767676 on white has a contrast of 4.54, not %.2f", got)
	}
	text := []Ink{Strong, Muted, Wrong, Right}
	for p := range processInks {
		text = append(text, ProcessInk(p))
	}
	for name, theme := range map[string]*Theme{"light": Light, "dark": Dark} {
		require := func(least float64, ink Ink, grounds ...Ink) {
			for _, ground := range grounds {
				if got := contrast(theme, ink, ground); got < least {
					t.Errorf("%s: %v on %v has a contrast of %.2f, under %v", name, ink, ground, got, least)
				}
			}
		}
		for _, ink := range text {
			require(4.5, ink, Paper, Future, Well)
		}
		require(4.5, Muted, Page)
		require(4.5, Wrong, WrongTint, Page)
		require(4.5, Right, RightTint)
		require(3, Faint, Paper, Future, Well)
		require(3, Focus, Paper, Future, Page)
	}
}
