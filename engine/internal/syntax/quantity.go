package syntax

import (
	"cmp"
	"fmt"
	"math/bits"
	"strconv"
	"strings"
	"time"

	"github.com/clocklanes/clocklanes/engine"
)

// LongestDuration keeps sums of many durations far from overflow.
const LongestDuration = 100 * 24 * time.Hour

var durationUnits = map[string]time.Duration{
	"ns": 1, "us": time.Microsecond, "µs": time.Microsecond, "μs": time.Microsecond, "ms": time.Millisecond, "msec": time.Millisecond, "millisecond": time.Millisecond,
	"s": time.Second, "sec": time.Second, "second": time.Second, "m": time.Minute, "min": time.Minute, "minute": time.Minute,
	"h": time.Hour, "hr": time.Hour, "hour": time.Hour, "d": 24 * time.Hour, "day": 24 * time.Hour,
}

var rateUnits = map[string]engine.Rate{"%": engine.Whole / 100, "ppm": 1000, "ppb": 1}

// IsUnit reports whether a word is the unit of a duration or a rate.
func IsUnit(word string) bool {
	_, err := Duration("1" + word)
	return !strings.ContainsAny(word, "0123456789.") && (err == nil || rateUnits[strings.ToLower(word)] != 0)
}

// splitNumber takes "−1.5ms" apart.
func splitNumber(text string) (number, unit string) {
	text = strings.NewReplacer("−", "-", "–", "-", "½", ".5", " ", "").Replace(strings.ToLower(text))
	unit = strings.TrimLeft(text, "+-0123456789.")
	return text[:len(text)-len(unit)], unit
}

// scaled multiplies a decimal number by a unit exactly, if the result is within a limit.
func scaled(number string, unit, limit int64) (int64, bool) {
	digits, negative := strings.CutPrefix(strings.TrimPrefix(number, "+"), "-")
	whole, fraction, _ := strings.Cut(digits, ".")
	mantissa, err := strconv.ParseUint(whole+fraction, 10, 63)
	divisor := uint64(1)
	for range min(len(fraction), 18) {
		divisor *= 10
	}
	high, low := bits.Mul64(mantissa, uint64(unit))
	if err != nil || len(fraction) > 18 || high >= divisor {
		return 0, false
	}
	value, _ := bits.Div64(high, low, divisor)
	if negative {
		return -int64(value), value <= uint64(limit)
	}
	return int64(value), value <= uint64(limit)
}

// Duration reads "10ms" or "-1.5 min". Only 0 may have no unit.
func Duration(text string) (time.Duration, error) {
	number, name := splitNumber(text)
	unit := durationUnits[name]
	if unit == 0 && len(name) > 3 {
		unit = durationUnits[strings.TrimSuffix(name, "s")]
	}
	value, ok := scaled(number, int64(cmp.Or(unit, time.Millisecond)), int64(LongestDuration))
	switch {
	case name == "" && ok && value != 0:
		return 0, fmt.Errorf("%q needs a unit, as in %sms or %[2]ss", Shorten(text), Shorten(number))
	case !ok || unit == 0 && name != "":
		return 0, fmt.Errorf("%q is not a duration of up to 100 days, such as 10ms, 1.5s or 25min", Shorten(text))
	}
	return time.Duration(value), nil
}

// Rate reads "50ppm" or "0.1%". Only 0 may have no unit.
func Rate(text string) (engine.Rate, error) {
	number, name := splitNumber(text)
	unit, known := rateUnits[name]
	if !known {
		unit = engine.Whole
	}
	value, ok := scaled(number, int64(unit), 1000*int64(engine.Whole))
	if !ok || !known && (name != "" || value != 0) {
		return 0, fmt.Errorf("%q needs to be a number with ppm or %%, as in 50ppm or 0.1%%", Shorten(text))
	}
	return engine.Rate(value), nil
}

// TimeOfDay reads "3:25", "3:25:00" or "10:54:23.674".
func TimeOfDay(text string) (time.Duration, error) {
	fields, total := strings.Split(text, ":"), time.Duration(0)
	ok := len(fields) == 2 || len(fields) == 3
	for i := 0; ok && i < len(fields); i++ {
		unit, most := [...]time.Duration{time.Hour, time.Minute, time.Second}[i], [...]time.Duration{24 * time.Hour, time.Hour, time.Minute}[i]
		value, fits := scaled(fields[i], int64(unit), int64(most-1))
		ok = fits && isDigit(fields[i][0]) && (i == 2 || !strings.Contains(fields[i], "."))
		total += time.Duration(value)
	}
	if !ok {
		return 0, fmt.Errorf("%q is not a time of day, such as 3:25, 3:25:00 or 10:54:23.674", Shorten(text))
	}
	return total, nil
}
