package formats

import (
	"cmp"
	"slices"
	"strings"

	"github.com/clocklanes/clocklanes/engine"
	"github.com/clocklanes/clocklanes/engine/internal/grow"
)

// Logs in sentences, such as "Process 1 sent a message to Process 2 at time 3". The mailbox log is one wording of many.

// sentence is what one line says.
type sentence struct {
	subject, from, to, id string
	kind                  meaning // unknownKind if it has no verb
	noise, updates        bool
	strayNumber           bool
	numbers, vectors      []stamp
}

// stamp is a value, with what the words before it say that it is.
type stamp struct {
	text string
	role meaning // newWord, oldWord, ownWord, messageWord or otherWord
}

// mention reads a process's name at the start of some tokens: "Process 1", "node A" or "P1".
func mention(tokens []token) (name string, used int) {
	first := tokens[0]
	if first.meaning == processWord && len(tokens) > 1 {
		if strings.EqualFold(tokens[1].text, "id") && len(tokens) > 2 {
			tokens, used = tokens[1:], 1
		}
		if inner, _ := mention(tokens[1:2]); inner != "" {
			return inner, used + 2
		}
		next := tokens[1]
		if next.meaning == numberWord || next.meaning == otherWord || next.meaning == quoteWord || len(next.text) == 1 && next.text != "s" {
			return next.text, used + 2
		}
	}
	if first.meaning == otherWord && isDigit(first.text[len(first.text)-1]) {
		if prefix := strings.TrimRight(first.text, "0123456789"); prefix == "P" || prefix == "p" || meaningOf(prefix) == processWord {
			return first.text[len(prefix):], 1
		}
	}
	return "", 0
}

func (s *sentence) read(tokens []token) {
	*s = sentence{kind: unknownKind, numbers: s.numbers[:0], vectors: s.vectors[:0]}
	role, aboutClock, bare := otherWord, false, ""
	for i := 0; i < len(tokens); i++ {
		t, before := tokens[i], fillerWord
		if i > 0 {
			before = tokens[i-1].meaning
		}
		name, used := mention(tokens[i:])
		// "to 3" names a process, unless the words are about a clock.
		if isPeer := (before == fromWord || before == toWord) && !aboutClock && role != newWord; name == "" && isPeer && s.kind != internalKind && (t.meaning == numberWord || t.meaning == otherWord || len(t.text) == 1 && t.text != "a") {
			name, used = t.text, 1
		}
		if name != "" {
			if i += used - 1; before == fromWord {
				s.from = cmp.Or(s.from, name)
			} else if before == toWord {
				s.to = cmp.Or(s.to, name)
			} else {
				s.subject = cmp.Or(s.subject, name)
			}
			continue
		}
		switch t.meaning {
		case numberWord, listWord:
			if before == fromWord || i+1 < len(tokens) && tokens[i+1].text == "->" && aboutClock {
				role = oldWord
			}
			switch {
			case t.meaning == listWord:
				s.vectors = append(s.vectors, stamp{t.text, role})
			case before == messageWord && !aboutClock:
				s.id = cmp.Or(s.id, t.text)
			case aboutClock || role == newWord:
				s.numbers = append(s.numbers, stamp{t.text, role})
			default:
				s.strayNumber = s.strayNumber || s.subject != "" || s.kind != unknownKind
			}
			// A role lasts for a Lamport stamp and the vector after it.
			if aboutClock = false; role == oldWord {
				role = otherWord
				if i+1 < len(tokens) && tokens[i+1].meaning == toWord {
					role = newWord
				}
			}
		case clockWord:
			aboutClock = true
		case newWord, oldWord, ownWord:
			if s.updates = s.updates || t.meaning == newWord; t.meaning != ownWord || role != newWord && role != oldWord {
				role = t.meaning
			}
		case messageWord:
			if strings.EqualFold(tokens[max(0, i-1)].text, "no") {
				s.kind = emptyKind
			} else if len(s.numbers)+len(s.vectors) > 0 {
				role = messageWord
			}
		case noiseWord:
			s.noise = s.noise || s.kind == unknownKind
		case quoteWord:
			s.id = cmp.Or(s.id, t.text)
		case otherWord:
			if isDigit(t.text[len(t.text)-1]) && (before == messageWord || before == sendKind || before == receiveKind) {
				s.id = cmp.Or(s.id, t.text)
			} else if s.kind == unknownKind {
				bare = t.text
			}
		case sendKind, broadcastKind, receiveKind, internalKind, emptyKind:
			switch {
			case s.kind == unknownKind || s.kind == internalKind && t.meaning != internalKind || t.meaning == emptyKind && len(s.numbers) == 0:
				s.kind = t.meaning
			case t.meaning == internalKind && role != newWord && role != oldWord: // as in "local time"
				role = ownWord
			case t.meaning != internalKind:
				role = messageWord
			}
		}
	}
	if s.subject == "" && s.kind == receiveKind {
		s.subject = cmp.Or(s.to, bare)
	} else if s.subject == "" && s.kind != unknownKind {
		s.subject = cmp.Or(s.from, bare)
	}
}

// split returns the process's stamp after the event, and the one that a message carried. Either may be "".
func split(stamps []stamp) (own, carried string) {
	best, rank := -1, -1
	for i, s := range stamps {
		if r := [...]int{messageWord: 1, otherWord: 2, ownWord: 3, newWord: 4, oldWord: 0}[s.role]; r >= rank {
			best, rank = i, r
		}
	}
	for i, s := range stamps {
		if i == best && s.role != oldWord {
			own = s.text
		} else if carried == "" && (s.role == otherWord || s.role == messageWord) {
			carried = s.text
		}
	}
	return own, carried
}

func (s *sentence) hasStamp() bool { return len(s.numbers)+len(s.vectors) > 0 }

func (s *sentence) isRecord() bool {
	return s.subject != "" && !s.noise && (s.hasStamp() || s.kind != unknownKind)
}

type proseReader struct {
	*steps
	sentence
	tokens []token
	// unfinished is, for each process, a receive whose line gave one stamp, which the next line may update.
	unfinished map[int32]int
}

func (r *proseReader) parse(l line) {
	r.tokens = tokenize(l.text, r.tokens[:0])
	r.read(r.tokens)
}

func readProse(r *run, _ Options) error {
	reader := proseReader{steps: newSteps(r), unfinished: map[int32]int{}}
	if !slices.ContainsFunc(r.whole().firstLines(), func(l line) bool {
		reader.parse(l)
		return reader.isRecord() && reader.hasStamp()
	}) {
		return ErrUnknown
	}
	reader.reserve()
	for l := range r.whole().lines() {
		switch reader.parse(l); {
		case reader.isRecord():
			reader.take(l)
		case reader.noise:
		case reader.subject != "" && reader.strayNumber:
			r.unread(l, "it says neither what happens nor the time")
		case reader.kind != unknownKind && (reader.hasStamp() || reader.strayNumber):
			r.unread(l, "it names no process")
		case reader.subject != "" && len(reader.tokens) > 2:
			r.unread(l, "it says neither what happens nor the time")
		}
		if reader.err != nil {
			break
		}
	}
	return reader.finish()
}

func (r *proseReader) take(l line) {
	p := r.process(r.subject)
	if r.kind == emptyKind {
		r.addMark(p)
		return
	}
	lamport, carried := split(r.sentence.numbers)
	vector, _ := split(r.vectors)
	receipt, goesOn := r.unfinished[p]
	var added *step
	if delete(r.unfinished, p); goesOn && r.kind == unknownKind && r.updates {
		added = &r.list[r.latest[p]]
		r.receives[receipt].carried, r.receives[receipt].hasCarried = added.lamport, added.hasLamport && lamport != ""
		added.line = int32(l.number)
	} else {
		added = r.add(p, l.event())
	}
	added.lamport, added.hasLamport = wholeNumber(lamport)
	if vector != "" && !r.setVector(added, vector) || lamport != "" && !added.hasLamport || !r.hasStamp() && r.strayNumber {
		r.unread(l, "a number in it was not understood, and is not checked")
	}
	message := end{step: r.latest[p], id: r.steps.id(r.sentence.id)}
	switch r.kind {
	case sendKind, broadcastKind:
		if message.peer = engine.None; !strings.EqualFold(r.to, "all") && !strings.EqualFold(r.to, "everyone") && r.kind == sendKind {
			message.peer = r.process(r.to)
		}
		message.shared = message.peer == engine.None && (r.to != "" || r.kind == broadcastKind)
		r.sends = grow.Append(r.sends, message)
	case receiveKind:
		message.peer = r.process(r.from)
		if message.carried, message.hasCarried = wholeNumber(carried); !r.updates && !message.hasCarried {
			r.unfinished[p] = len(r.receives)
		}
		r.receives = grow.Append(r.receives, message)
	}
}
