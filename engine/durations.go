package engine

import (
	"fmt"
	"math/bits"
	"strconv"
	"strings"
	"time"
)

// Day is when a time of day starts again.
const Day = 24 * time.Hour

// Share returns d × part / whole, rounded toward zero, without overflow. The result must fit, and part and whole be positive.
func Share(d, part, whole time.Duration) time.Duration {
	high, low := bits.Mul64(uint64(d.Abs()), uint64(part))
	quotient, _ := bits.Div64(high, low, uint64(whole))
	if d < 0 {
		return -time.Duration(quotient)
	}
	return time.Duration(quotient)
}

// InUnit returns a duration as a decimal number of some unit, to at most six places.
func InUnit(d, unit time.Duration) string {
	millionths := (Share(d.Abs()%unit, 2e6, unit) + 1) / 2
	text := strconv.FormatInt(int64(d.Abs()/unit+millionths/1e6), 10) + strings.TrimRight(fmt.Sprintf(".%06d", int64(millionths%1e6)), "0")
	if text = strings.TrimSuffix(text, "."); d < 0 && text != "0" {
		return "−" + text
	}
	return text
}

// Span returns a duration, to the microsecond, in the unit that suits it: "10.5 ms", "2 s" or "25 min".
func Span(d time.Duration) string {
	switch d = d.Round(time.Microsecond); {
	case d != 0 && d%time.Hour == 0:
		return InUnit(d, time.Hour) + " h"
	case d.Abs() >= 2*time.Minute && d%(30*time.Second) == 0:
		return InUnit(d, time.Minute) + " min"
	case d.Abs() >= time.Second:
		return InUnit(d, time.Second) + " s"
	default:
		return InUnit(d, time.Millisecond) + " ms"
	}
}

// SignedSpan is Span with a sign even if it is positive.
func SignedSpan(d time.Duration) string {
	if d.Round(time.Microsecond) > 0 {
		return "+" + Span(d)
	}
	return Span(d)
}

// Write returns a reading to the microsecond: "3:25:00.01" for a time of day, or else "12.01 s".
func (ph *Physics) Write(reading time.Duration) string {
	if reading = reading.Round(time.Microsecond); !ph.OfDay {
		return InUnit(reading, time.Second) + " s"
	}
	reading = (reading%Day + Day) % Day
	return fmt.Sprintf("%d:%02d:%02d%s", reading/time.Hour, reading/time.Minute%60, reading/time.Second%60, InUnit(reading%time.Second, time.Second)[1:])
}

// Dial returns a reading to the millisecond and with all its places, for a label that must keep its width.
func (ph *Physics) Dial(reading time.Duration) string {
	whole, places, _ := strings.Cut(strings.TrimSuffix(ph.Write(reading.Round(time.Millisecond)), " s"), ".")
	return whole + "." + (places + "000")[:3]
}
