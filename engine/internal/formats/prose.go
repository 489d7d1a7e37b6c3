package formats

import (
	"slices"
	"strings"

	"github.com/clocklanes/clocklanes/engine"
	"github.com/clocklanes/clocklanes/engine/internal/grow"
)

// Logs in sentences, such as "Process 1 sent a message to Process 2 at time 3". The mailbox log is one wording of many.

type proseReader struct {
	*steps
	said   sentence
	tokens []token

	// The habits of the log, from its first lines.
	ownFirst     bool // of two stamps on a receive's line
	saysInternal bool // so a line with no verb is less likely to be an event

	concluding bool           // a heading such as "Final clocks" has been passed
	unfinished map[int32]open // by process
}

// open is a receive whose line gave one stamp, which the next line may show to be the message's.
type open struct {
	receipt int
	role    meaning
}

func (r *proseReader) parse(l line) {
	r.tokens = tokenize(l.text, r.tokens[:0])
	r.said.read(r.tokens)
}

// learn reports whether the text is a prose log. A process's own stamp is, as a rule, the larger of the two.
func (r *proseReader) learn() (isProse bool) {
	votes, verbs, stamps := 0, false, false
	size := func(s stamp) (sum int32) {
		entries, _ := readList(s.text, nil)
		for _, entry := range entries {
			sum += entry
		}
		return sum
	}
	for _, l := range r.whole().firstLines() {
		r.parse(l)
		s := &r.said
		isProse, verbs, stamps = isProse || s.isRecord() && s.hasStamp(), verbs || s.isRecord() && s.kind <= receiveKind, stamps || s.hasStamp()
		r.saysInternal = r.saysInternal || s.isRecord() && s.kind == internalKind && !s.updates
		for _, values := range [...][]stamp{s.numbers, s.vectors} {
			if s.kind == receiveKind && len(values) == 2 {
				votes += oneIf(size(values[0]) > size(values[1])) - oneIf(size(values[0]) < size(values[1]))
			}
		}
	}
	r.ownFirst = votes > 0
	return isProse || verbs && stamps
}

func readProse(r *run, _ Options) error {
	reader := proseReader{steps: newSteps(r), unfinished: map[int32]open{}}
	if !reader.learn() {
		return ErrUnknown
	}
	reader.reserve()
	for l := range r.whole().lines() {
		reader.parse(l)
		switch s, last := &reader.said, len(reader.list)-1; {
		case s.isRecord():
			reader.take(l)
		case s.noise || s.idle:
			reader.concluding = s.noise && s.subject == ""
		case s.hasStamp() && s.kind == unknownKind && last >= 0 && reader.list[last].isBare():
			reader.stamp(l, &reader.list[last])
		case s.subject != "" && (s.strayNumber || len(reader.tokens) > 2):
			r.unread(l, "it says neither what happens nor the time")
		case s.kind != unknownKind && (s.hasStamp() || s.strayNumber):
			r.unread(l, "it names no process")
		}
		if reader.err != nil {
			break
		}
	}
	return reader.finish()
}

func (s *step) isBare() bool { return !s.hasLamport && s.width == 0 }

func (r *proseReader) stamp(l line, to *step) {
	lamport, _ := split(r.said.numbers, r.ownFirst)
	vector, _ := split(r.said.vectors, r.ownFirst)
	to.lamport, to.hasLamport = wholeNumber(lamport.text)
	if to.line = int32(l.number); vector.text != "" && !r.setVector(to, vector.text) || lamport.text != "" && !to.hasLamport || !r.said.hasStamp() && r.said.strayNumber {
		r.unread(l, "a number in it was not understood, and is not checked")
	}
}

// repeats reports whether the line gives the stamps that a step has. Before the first step they are zeros.
func (r *proseReader) repeats(i int32) bool {
	lamport, _ := split(r.said.numbers, r.ownFirst)
	vector, _ := split(r.said.vectors, r.ownFirst)
	number, _ := wholeNumber(lamport.text)
	if i != engine.None && lamport.text != "" && number != r.list[i].lamport {
		return false
	}
	entries, _ := readList(vector.text, nil)
	if i == engine.None {
		return number == 0 && !slices.ContainsFunc(entries, func(entry int32) bool { return entry != 0 })
	}
	return entries == nil || slices.Equal(entries, r.vectorOf(i))
}

// takeStatus reports whether a line with no verb only tells of a clock, and is no event of its own.
func (r *proseReader) takeStatus(l line, p int32) bool {
	last := r.latest[p]
	receive, isOpen := r.unfinished[p]
	switch {
	case last != engine.None && r.list[last].isBare():
		r.stamp(l, &r.list[last])
	case r.repeats(last) && (last == engine.None || r.said.noise || r.concluding || r.saysInternal || r.said.updates):
	case isOpen && !r.said.noise && (r.said.updates || receive.role == stampWord && r.saysInternal):
		message := &r.receives[receive.receipt]
		message.carried, message.hasCarried = r.list[last].lamport, r.list[last].hasLamport && len(r.said.numbers) > 0
		r.stamp(l, &r.list[last])
	case r.said.noise && (strings.Contains(strings.ToLower(l.text), "final") || strings.Contains(strings.ToLower(l.text), "initial")):
		r.unread(l, "it is no event, and gives another clock than the events do")
	default:
		return false
	}
	return true
}

// continuesBroadcast reports whether a send is one more copy of the last event's message: that event ticked, and this line has its stamps.
func (r *proseReader) continuesBroadcast(p int32) bool {
	last := r.latest[p]
	if last == engine.None || len(r.said.to) != 1 || !r.said.hasStamp() || !r.repeats(last) || r.repeats(r.list[last].previous) {
		return false
	}
	copies := 0
	for _, send := range slices.Backward(r.sends[max(0, len(r.sends)-window):]) {
		if copies += oneIf(send.step == last); send.step == last && send.peer == r.process(r.said.to[0]) {
			return false
		}
	}
	return copies > 0
}

func (r *proseReader) take(l line) {
	s := &r.said
	p := r.process(s.subject)
	if s.kind == emptyKind {
		r.addMark(p)
		return
	}
	isStatus := s.kind == unknownKind && r.takeStatus(l, p)
	if len(r.unfinished) > 0 {
		delete(r.unfinished, p)
	}
	if isStatus {
		return
	}
	if r.concluding = false; s.kind != sendKind || !r.continuesBroadcast(p) {
		r.stamp(l, r.add(p, l.event()))
	}
	message := end{step: r.latest[p], id: r.id(s.id), peer: engine.None}
	switch {
	case s.kind == receiveKind:
		own, carried := split(s.numbers, r.ownFirst)
		message.peer = r.process(s.from)
		if message.carried, message.hasCarried = wholeNumber(carried); !s.updates && !message.hasCarried {
			r.unfinished[p] = open{len(r.receives), own.role}
		}
		r.receives = grow.Append(r.receives, message)
	case s.kind > receiveKind:
		if s.from != "" || len(s.to) > 0 {
			r.unread(l, "it names another process with no word for sending or receiving, so it is taken as internal")
		}
	case len(s.to) == 0 || strings.EqualFold(s.to[0], "all") || strings.EqualFold(s.to[0], "everyone"):
		message.shared = len(s.to) > 0 || s.kind == broadcastKind
		r.sends = grow.Append(r.sends, message)
	default:
		for _, name := range s.to {
			message.peer = r.process(name)
			r.sends = grow.Append(r.sends, message)
		}
	}
}
