package algorithms

import (
	"strings"
	"time"

	"github.com/clocklanes/clocklanes/engine"
	"github.com/clocklanes/clocklanes/engine/internal/sim"
)

// Plan is what every node of a clock synchronisation is told beforehand.
type Plan struct {
	Processes, Rounds int
	Period, Timeout   time.Duration
	LeastDelay        time.Duration // that any message takes
	AssumedDelay      time.Duration // by a node that cannot measure it
	Samples           int
	Tolerance         time.Duration // negative to leave no clock out
	Discard           int           // readings dropped at each end of an average
	Grid              bool
	FirstRound        time.Duration // the reading at which averaging starts
}

// Synchronisers makes the node of a process, for each algorithm by its name in a scenario.
var Synchronisers = map[string]func(plan Plan, p int) sim.Node{
	"drift": newDrifter, "cristian": newCristian, "active-server": newActiveServer, "berkeley": newBerkeley,
	"global-average": newGlobalAverage, "local-average": newLocalAverage, "ntp": newNTP,
}

const server = 0

// round is the tag of the timer that starts one, counting from 0.
type round int

// planNext sets the timer of the round after this one, if there is one.
func (p Plan) planNext(self *sim.Self, now round) {
	if int(now)+1 < p.Rounds {
		self.After(p.Period, now+1)
	}
}

// turn spreads the starts of the processes a little, so that their arrows do not lie on one another.
func (p Plan) turn(self *sim.Self) time.Duration {
	return min(4*p.AssumedDelay*time.Duration(max(1, p.Samples)), p.Period/time.Duration(p.Processes)) * time.Duration(max(0, self.ID()-1))
}

func (p Plan) giveUp(self *sim.Self, on int) {
	self.Event("gives up waiting for %s", self.Name(on))
	self.Explain("No answer came within %s.", engine.Span(p.Timeout))
}

func ignoreLate(self *sim.Self, from int) {
	self.Event("ignores a late message from %s", self.Name(from))
}

// estimate is another clock's reading at an instant. It is kept by the oscillator, so a correction does not spoil it.
type estimate struct {
	reading time.Duration
	at      sim.Instant
}

// ahead returns how far that clock is now ahead of the node's own.
func (e estimate) ahead(self *sim.Self) time.Duration {
	return e.reading + self.Since(e.at) - self.Read()
}

func mean(values []time.Duration) time.Duration {
	var sum time.Duration
	for _, value := range values {
		sum += value
	}
	return sum / time.Duration(len(values))
}

func spans(values []time.Duration) string {
	const shown = 10
	var words []string
	for _, value := range values[:min(shown, len(values))] {
		words = append(words, engine.SignedSpan(value))
	}
	return strings.Join(words, ", ") + strings.Repeat(", …", min(1, len(values)-len(words)))
}

// passive is a node with no timers and nothing to start.
type passive struct{}

func (passive) Start(*sim.Self)      {}
func (passive) Timer(*sim.Self, any) {}
