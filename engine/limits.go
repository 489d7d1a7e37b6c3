package engine

import (
	"runtime"
	"strconv"
)

// MaxProcesses is the most processes that a trace may have.
const MaxProcesses = 256

// MaxClock is the largest Lamport stamp. JavaScript and JSON readers hold every
// whole number up to it exactly.
const MaxClock = 1<<53 - 1

// MaxBrowserEvents is [MaxEvents] in a browser.
const MaxBrowserEvents = 200_000

// MaxEvents returns the most events that a trace may have on this platform.
func MaxEvents() int {
	if runtime.GOOS == "js" {
		return MaxBrowserEvents
	}
	return 2_000_000
}

// MaxMessages returns the most messages that a trace may have on this platform.
func MaxMessages() int { return 4 * MaxEvents() }

// LimitError says that a run is larger than this platform takes.
type LimitError struct {
	What  string // "events", for example
	Limit int
}

func (e *LimitError) Error() string {
	digits := strconv.Itoa(e.Limit)
	for i := len(digits) - 3; i > 0; i -= 3 {
		digits = digits[:i] + "," + digits[i:]
	}
	where := ""
	if runtime.GOOS == "js" && e.Limit != MaxProcesses {
		where = " in a browser"
	}
	return "this is over the limit of " + digits + " " + e.What + where
}
