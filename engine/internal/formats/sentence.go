package formats

import (
	"cmp"
	"slices"
	"strings"
)

// sentence is what one line of a prose log says.
type sentence struct {
	subject, from, id string
	to                []string
	kind              meaning // unknownKind if it has no verb
	noise, idle       bool
	updates           bool
	strayNumber       bool
	numbers, vectors  []stamp

	// While it is read.
	role         meaning
	clock        meaning // the word that makes the next number a stamp, or otherWord
	weakName     bool    // the subject is a thread, which may run a process
	afterPeers   int     // the token after the last receiver
	place        string  // the number of "received at 2" or "happened in 2", which may be a process or a time
	placeIsFirst bool    // of the numbers, as it has been taken for a time
}

// stamp is a value, with what the words before it say that it is.
type stamp struct {
	text string
	role meaning // newWord, oldWord, ownWord, messageWord, stampWord or otherWord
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
	*s = sentence{kind: unknownKind, numbers: s.numbers[:0], vectors: s.vectors[:0], to: s.to[:0], afterPeers: -2}
	bare := ""
	for i := 0; i < len(tokens); i++ {
		t, before, next := tokens[i], token{meaning: fillerWord}, token{meaning: fillerWord}
		if i > 0 {
			before = tokens[i-1]
		}
		if i+1 < len(tokens) {
			next = tokens[i+1]
		}
		if used := s.takeName(tokens, i, before); used > 0 {
			i += used - 1
			continue
		}
		switch {
		case t.meaning == numberWord || t.meaning == listWord:
			s.takeValue(before, t, next)
		case t.meaning >= sendKind:
			s.takeVerb(t.meaning)
		case t.meaning == quoteWord || t.meaning == otherWord && isDigit(t.text[len(t.text)-1]) && (before.meaning == messageWord || before.meaning == sendKind || before.meaning == receiveKind):
			s.id = cmp.Or(s.id, t.text)
		case t.meaning == otherWord && s.kind == unknownKind:
			bare = t.text
		default:
			s.takeWord(before, t, next)
		}
	}
	if s.subject == "" && s.place != "" && s.kind > broadcastKind && len(s.to) == 0 {
		s.takePlace()
	}
	if s.subject == "" && s.kind == receiveKind && len(s.to) > 0 {
		s.subject = s.to[0]
	} else if s.subject == "" && s.kind != unknownKind {
		s.subject = cmp.Or(strings.Repeat(s.from, oneIf(s.kind != receiveKind)), bare)
	}
}

// takePlace takes the place for the process, if the line gives its own clock besides.
func (s *sentence) takePlace() {
	others := slices.Clone(s.numbers)
	if len(others) > 0 && s.placeIsFirst {
		others = others[1:]
	}
	if slices.ContainsFunc(slices.Concat(others, s.vectors), func(value stamp) bool { return ownness[value.role] >= ownness[otherWord] }) {
		s.subject, s.numbers, s.strayNumber = s.place, others, false
	}
}

// takeName returns how many tokens name a process.
func (s *sentence) takeName(tokens []token, i int, before token) int {
	t := tokens[i]
	name, used := mention(tokens[i:])
	// "to 3" names a process, unless the words are about a clock.
	isPeer := (before.meaning == fromWord || before.meaning == toWord || before.meaning == backWord) && s.clock == otherWord && s.role != newWord && s.kind != internalKind
	if name == "" && isPeer && (t.meaning == numberWord || t.meaning == otherWord || len(t.text) == 1 && t.text != "a") {
		name, used = t.text, 1
	}
	if name == "" {
		return used
	}
	switch weak := len(t.text) > 2 && !strings.EqualFold(t.text[:3], "pro") && !isDigit(t.text[1]); {
	case before.meaning == fromWord || before.meaning == backWord:
		if s.from = cmp.Or(s.from, name); before.meaning == backWord && s.kind == unknownKind {
			s.kind = receiveKind
		}
	case before.meaning == toWord && len(s.to) == 0 || i == s.afterPeers || i == s.afterPeers+1 && strings.EqualFold(before.text, "and"):
		if s.to, s.afterPeers = append(s.to, name), i+used; before.text == "->" && s.kind == unknownKind {
			s.kind = sendKind
		}
	case before.meaning != toWord && (s.subject == "" || s.weakName && !weak && s.kind == unknownKind):
		s.subject, s.weakName = name, weak
	}
	return used
}

func (s *sentence) takeValue(before, t, next token) {
	role := s.role
	if isAt := strings.EqualFold(before.text, "at"); s.subject == "" && t.meaning == numberWord && s.clock == otherWord && !s.hasStamp() && (isAt || slices.Contains([]string{"in", "on", "by"}, strings.ToLower(before.text))) {
		s.place, s.placeIsFirst = t.text, isAt
	}
	if before.meaning == fromWord || next.text == "->" && s.clock != otherWord {
		role = oldWord
	} else if role == otherWord && s.clock == stampWord {
		role = stampWord
	}
	switch {
	case t.meaning == listWord:
		s.vectors = append(s.vectors, stamp{t.text, role})
	case before.meaning == messageWord && s.clock == otherWord:
		s.id = cmp.Or(s.id, t.text)
	case s.clock != otherWord || role == newWord || role == oldWord || strings.EqualFold(before.text, "at"):
		s.numbers = append(s.numbers, stamp{t.text, role})
	default:
		s.strayNumber = s.strayNumber || s.subject != "" || s.kind != unknownKind
	}
	// Any other role lasts for a Lamport stamp and the vector after it.
	if s.clock = otherWord; role == oldWord && next.meaning == toWord {
		s.role = newWord
	} else if role == oldWord {
		s.role = otherWord
	}
}

func (s *sentence) takeVerb(verb meaning) {
	switch {
	case s.kind == unknownKind || s.kind == internalKind && verb != internalKind || verb == emptyKind && !s.hasStamp() || s.kind == emptyKind && verb == internalKind:
		s.kind = verb
	case verb != internalKind:
		s.role = messageWord
	case s.role != newWord && s.role != oldWord: // as in "local time"
		s.role = ownWord
	}
}

func (s *sentence) takeWord(before, t, next token) {
	switch t.meaning {
	case clockWord, stampWord:
		s.clock = max(s.clock, t.meaning)
	case newWord, oldWord, ownWord:
		isAdjective := next.meaning == messageWord || next.meaning >= sendKind && t.meaning == oldWord // "new message", "was sent"
		if !isAdjective && (t.meaning != ownWord || s.role != newWord && s.role != oldWord) {
			s.role, s.updates = t.meaning, s.updates || t.meaning == newWord
		}
	case messageWord:
		if strings.EqualFold(before.text, "no") {
			s.kind = emptyKind
		} else if s.hasStamp() {
			s.role = messageWord
		}
	case noiseWord:
		s.noise = true
	case idleWord:
		s.idle = s.idle || s.kind == unknownKind
	case unreadWord:
		s.vectors = append(s.vectors, stamp{t.text, s.role})
	}
}

var ownness = [...]int{oldWord: 0, messageWord: 1, stampWord: 2, otherWord: 3, ownWord: 4, newWord: 5}

// split returns the process's stamp after the event, and the one that a message carried. ownFirst settles it where the words do not.
func split(stamps []stamp, ownFirst bool) (own stamp, carried string) {
	best := -1
	for i, s := range stamps {
		if s.role != oldWord && (best < 0 || ownness[s.role] > ownness[stamps[best].role] || s.role == stamps[best].role && !ownFirst) {
			best = i
		}
	}
	for i, s := range stamps {
		if i == best {
			own = s
		} else if carried == "" && s.role != oldWord && ownness[s.role] <= ownness[otherWord] {
			carried = s.text
		}
	}
	return own, carried
}

func (s *sentence) hasStamp() bool { return len(s.numbers)+len(s.vectors) > 0 }

func (s *sentence) isRecord() bool {
	return s.subject != "" && !s.idle && (s.hasStamp() || s.kind != unknownKind && !s.noise)
}
