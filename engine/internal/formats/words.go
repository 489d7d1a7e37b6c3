package formats

import (
	"strings"
	"unicode/utf8"
)

// A line of a prose log, as tokens with the meanings that students' programs give them.

type meaning uint8

const (
	otherWord meaning = iota
	fillerWord
	processWord
	messageWord
	clockWord
	fromWord
	toWord
	newWord    // the value after the event
	oldWord    // the value before it
	ownWord    // the process's own
	noiseWord  // the line is no event
	numberWord // an integer
	listWord   // a vector
	quoteWord  // text in quotes

	// The kinds of event.
	sendKind
	broadcastKind
	receiveKind
	internalKind
	emptyKind
	unknownKind
)

var meanings = func() map[string]meaning {
	all := map[string]meaning{}
	for m, words := range map[meaning]string{
		fillerWord:    "a an the at with and is of by in on s has have for its it id no was",
		processWord:   "process proc node thread pid rank host worker machine replica site peer",
		messageWord:   "message msg packet letter",
		clockWord:     "time clock timestamp stamp lamport logical ts lc vc vector counter value t tick",
		fromWord:      "from",
		toWord:        "to",
		newWord:       "updated update updates updating new now after adjusted adjusts adjusting becomes became set sets",
		oldWord:       "old before previous prev prior",
		ownWord:       "my own current",
		noiseWord:     "completed completes final finished finishes terminated terminates exits exited exiting started starts starting initial initialized initialised created enter number total waiting waits sleeping sleeps listening connected done",
		sendKind:      "send sends sent sending snd",
		broadcastKind: "broadcast broadcasts broadcasting broadcasted multicast multicasts",
		receiveKind:   "receive receives received receiving recv rcv rcvd recieve recieves recieved recieving got gets", //nolint:misspell // as students spell it
		internalKind:  "internal local increment increments incremented incrementing ticks ticked performed performs executes executed computes",
		emptyKind:     "empty",
	} {
		for word := range strings.FieldsSeq(words) {
			all[word] = m
		}
	}
	return all
}()

func meaningOf(word string) meaning {
	var lower [16]byte
	if word == "" || len(word) > len(lower) || isDigit(word[len(word)-1]) {
		return otherWord
	}
	for i := range len(word) {
		if lower[i] = word[i]; 'A' <= word[i] && word[i] <= 'Z' {
			lower[i] += 'a' - 'A'
		}
	}
	return meanings[string(lower[:len(word)])]
}

// kindOf reads a cell such as "Send" or "recv", or an event's text.
func kindOf(text string) meaning {
	if short, ok := shortKinds[strings.ToLower(text)]; ok {
		return short
	}
	for _, t := range tokenize(strings.ReplaceAll(text, "_", " "), nil) {
		if t.meaning >= sendKind {
			return t.meaning
		}
	}
	return unknownKind
}

var shortKinds = map[string]meaning{
	"": unknownKind, "internal": internalKind, "s": sendKind, "send": sendKind, "r": receiveKind, "receive": receiveKind,
	"i": internalKind, "l": internalKind, "e": internalKind, "int": internalKind, "event": internalKind, "tick": internalKind, "compute": internalKind,
}

type token struct {
	text    string
	meaning meaning
}

var plainPunctuation = strings.NewReplacer("\u00a0", " ", "\u202f", " ", "\u200b", "", "’", "'", "‘", "'", "“", `"`, "”", `"`, "→", "->", "−", "-", "–", " ", "—", " ", "⟨", "<", "⟩", ">")

func isDigit(c byte) bool { return '0' <= c && c <= '9' }

func isLetter(c byte) bool { return 'a' <= c|0x20 && c|0x20 <= 'z' || c >= utf8.RuneSelf }

// tokenize leaves out punctuation, dates and times of day.
func tokenize(text string, into []token) []token {
	for i := range len(text) {
		if text[i] >= utf8.RuneSelf {
			text = plainPunctuation.Replace(text)
			break
		}
	}
	for i := 0; i < len(text); {
		start, c := i, text[i]
		afterWord := i > 0 && (isLetter(text[i-1]) || isDigit(text[i-1]))
		switch i++; {
		case c == ' ':
		case isLetter(c):
			for i < len(text) && (isLetter(text[i]) || isDigit(text[i])) {
				i++
			}
			into = append(into, token{text[start:i], meaningOf(text[start:i])})
		case isDigit(c) || c == '-' && !afterWord && i < len(text) && isDigit(text[i]):
			whole := true
			for ; i < len(text) && (isDigit(text[i]) || strings.IndexByte(":./-", text[i]) >= 0 && i+1 < len(text) && isDigit(text[i+1])); i++ {
				whole = whole && isDigit(text[i])
			}
			if whole {
				into = append(into, token{text[start:i], numberWord})
			}
		case (c == '-' || c == '=') && strings.HasPrefix(text[i:], ">"):
			into, i = append(into, token{"->", toWord}), i+1
		case c == '(' || c == '[' || c == '<':
			end := i
			for end < len(text) && (isDigit(text[end]) || text[end] == ',' || text[end] == ' ' || text[end] == ';' || text[end] == '-') {
				end++
			}
			if end < len(text) && strings.IndexByte(")]>", text[end]) >= 0 && strings.ContainsAny(strings.TrimSpace(text[i:end]), ",; ") {
				into, i = append(into, token{text[i:end], listWord}), end+1
			}
		case c == '"' || c == '\'' && !afterWord:
			if length := strings.IndexByte(text[i:], c); length >= 0 {
				into, i = append(into, token{text[i : i+length], quoteWord}), i+length+1
			}
		}
	}
	return into
}
