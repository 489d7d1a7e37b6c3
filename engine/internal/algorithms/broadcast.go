package algorithms

import (
	"time"

	"github.com/clocklanes/clocklanes/engine"
	"github.com/clocklanes/clocklanes/engine/internal/random"
	"github.com/clocklanes/clocklanes/engine/internal/sim"
)

// What the two ordered broadcasts share.

var broadcastKind = engine.MessageKind{Name: "broadcast"}

// improviseBroadcasts makes so many broadcasts in four a reply to the one before.
func improviseBroadcasts(replies int) func(*Task, *random.Stream, time.Duration) {
	return func(t *Task, stream *random.Stream, start time.Duration) {
		for place, p := range t.inAnyOrder(stream, 0) {
			c := Cue{Process: p, At: t.moment(stream, start), After: engine.None}
			if stream.Below(4) < replies && place > 0 {
				c.After = len(t.Cues) - 1
			}
			c.Amount, c.Percent = UsualUpdate(len(t.Cues))
			t.cue("m", c)
		}
	}
}

// listener is a node that broadcasts are delivered to.
type listener struct {
	actor
	log []int
}

// deliver hands a message over in the present event, and sets off this node's replies to it.
func (l *listener) deliver(self *sim.Self, cue int) {
	l.log = append(l.log, cue)
	l.mark(self, "deliver", cue)
	self.Act().Role, self.Act().Caption = engine.Commits, l.cueName(cue)
	for _, reply := range l.followers[cue] {
		if l.Cues[reply].Process == l.id {
			self.After(0, due(reply))
		}
	}
}

// announce begins the event of a broadcast.
func (l *listener) announce(self *sim.Self, cue int) {
	if after := l.Cues[cue].After; after != engine.None {
		self.Event("broadcasts %s, in answer to %s", l.cueName(cue), l.cueName(after))
	} else {
		self.Event("broadcasts %s", l.cueName(cue))
	}
	l.mark(self, "broadcast", cue)
	self.Act().Caption, l.issued[l.id] = l.cueName(cue), append(l.issued[l.id], cue)
}

// missed names a broadcast that has been made and never reached this node.
func (l *listener) missed() string {
	has := map[int]bool{}
	for _, cue := range l.log {
		has[cue] = true
	}
	for _, cues := range l.issued {
		for _, cue := range cues {
			if !has[cue] {
				return l.cueName(cue) + ", which never arrives"
			}
		}
	}
	return ""
}
