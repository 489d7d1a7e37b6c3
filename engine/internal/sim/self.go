package sim

import (
	"fmt"
	"strconv"
	"strings"
	"time"

	"github.com/clocklanes/clocklanes/engine"
	"github.com/clocklanes/clocklanes/engine/internal/grow"
	"github.com/clocklanes/clocklanes/engine/internal/random"
)

// Self is all that a node can see and do.
type Self struct {
	run         *run
	id          int
	event       engine.Ref
	latest      int                      // the number of that event in the whole run
	lamport     engine.LamportDerivation // of that event
	logical     int64                    // the Lamport clock
	lastArrival []time.Duration          // of its messages at each process
	arriving    int                      // the message being handled, counting from 1, until an event receives it
}

func (s *Self) plan(at time.Duration, do func()) {
	s.run.plan(at, func() {
		if s.clock().Crash < 0 {
			do()
		}
	})
}

// ID returns the node's number.
func (s *Self) ID() int { return s.id }

// Name returns the name of a process.
func (s *Self) Name(p int) string { return s.run.Processes[p].Name }

// After calls the node's Timer once its oscillator has counted a duration.
func (s *Self) After(d time.Duration, tag any) {
	wait := engine.Share(max(0, d), time.Duration(engine.Whole), time.Duration(engine.Whole+s.drift()))
	s.plan(s.run.now+wait, func() { s.run.nodes[s.id].Timer(s, tag) })
}

// Event begins an event. In Receive, the first one receives the message.
func (s *Self) Event(deed string, args ...any) {
	r, act := s.run, engine.Act{Deed: fmt.Sprintf(deed, args...)}
	if s.lamport.Sent = s.lamport.Sent[:0]; s.arriving > 0 {
		s.lamport.Sent = append(s.lamport.Sent, r.messages[s.arriving-1].stamp)
	}
	if s.lamport.Own = s.logical; r.builder.LaneLen(s.id) > 0 {
		act.Phase, act.Shelves = r.story.Acts[s.latest].Phase, r.story.Acts[s.latest].Shelves
	}
	s.logical, s.latest = s.lamport.ClockAfter(), len(r.story.Acts)
	s.event, r.story.Acts = r.builder.Event(s.id, "", r.place()), grow.Append(r.story.Acts, act)
	if r.Kinds == nil {
		r.physics.Moments = grow.Append(r.physics.Moments, engine.Moment{True: r.now, Reading: s.Read()})
		r.physics.End = max(r.physics.End, r.now)
	}
	if s.arriving > 0 {
		r.messages[s.arriving-1].to, s.arriving = s.event, 0
	}
}

// Act returns the present event's part of the story, to add to. Its phase and shelves start as those of the event before.
func (s *Self) Act() *engine.Act { return &s.run.story.Acts[s.latest] }

// Stamp returns the Lamport stamp of the present event.
func (s *Self) Stamp() int64 { return s.lamport.Stamp() }

// Heard returns the Lamport stamp of the message that the present event receives.
func (s *Self) Heard() int64 { return s.lamport.Sent[0] }

// Explain adds a sentence to the working of the present event.
func (s *Self) Explain(sentence string, args ...any) {
	s.Act().Working = strings.TrimSpace(s.Act().Working + " " + fmt.Sprintf(sentence, args...))
}

// Send sends from the present event. shown is what the token says, or "" for the sender's reading.
func (s *Self) Send(to int, content any, shown string) {
	s.transmit(to, "", content, shown, s.run.delays, s.run.losses)
}

// Post is Send for a protocol. Each kind of message on each link draws from its own stream,
// so that the messages that two versions of a protocol share take the same time in both.
func (s *Self) Post(to int, kind engine.MessageKind, content any, shown string) {
	r, key := s.run, channel{s.id, to, kind.Name}
	if r.streams[key] == nil {
		r.streams[key] = random.New(r.Seed, "network/"+kind.Name+"/"+strconv.Itoa(s.id)+"/"+strconv.Itoa(to))
	}
	s.transmit(to, kind.Name, content, shown, r.streams[key], r.streams[key])
}

func (s *Self) transmit(to int, label string, content any, shown string, delays, losses *random.Stream) {
	r := s.run
	r.messages = grow.Append(r.messages, message{s.event, engine.Ref{Process: to, Index: engine.None}, s.Stamp(), label})
	r.story.Carried = grow.Append(r.story.Carried, shown)
	number, arrival, receiver := len(r.messages), r.now+r.Delay(s.id, to).draw(delays), r.selves[to]
	if engine.Rate(losses.Below(int(engine.Whole))) < r.Loss {
		return
	}
	if r.FIFO {
		arrival = max(arrival, s.lastArrival[to])
		s.lastArrival[to] = arrival
	}
	receiver.plan(arrival, func() {
		receiver.arriving = number
		r.nodes[to].Receive(receiver, s.id, content)
	})
}
