package formats

import (
	"cmp"
	"slices"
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
	stampWord // more often a message's than a process's
	fromWord
	toWord
	newWord    // the value after the event
	oldWord    // the value before it
	ownWord    // the process's own
	noiseWord  // the line may be no event
	idleWord   // the line is no event, whatever else it says
	backWord   // "<-"
	unreadWord // a vector in a form that is not understood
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

// shelfOf spreads the known words so thinly that finding one is quicker than hashing it.
func shelfOf(word string) byte {
	return (word[0]|0x20)*9 + (word[len(word)-1]|0x20)*5 + byte(len(word))*37
}

var meanings = func() (all [256][]token) {
	for m, words := range map[meaning]string{
		fillerWord:    "a an the at with and is of by in on s has have for its it id no",
		processWord:   "process proc node thread pid rank host worker machine replica site peer",
		messageWord:   "message msg packet letter sender incoming",
		clockWord:     "time clock lamport logical lc vc vector counter value t tick",
		stampWord:     "timestamp stamp ts",
		fromWord:      "from src source",
		toWord:        "to dest dst destination target",
		newWord:       "updated update updates updating new now after adjusted adjusts adjusting becomes became set sets",
		oldWord:       "old before previous prev prior was",
		ownWord:       "my own current",
		noiseWord:     "completed completes final finished finishes terminated terminates exits exited exiting started starts starting initial initialized initialised created done",
		idleWord:      "enter number total waiting waits sleeping sleeps listening connected ready will about",
		sendKind:      "send sends sent sending snd replies replied forwards forwarded acks acked",
		broadcastKind: "broadcast broadcasts broadcasting broadcasted multicast multicasts",
		receiveKind:   "receive receives received receiving recv rcv rcvd recieve recieves recieved recieving got gets", //nolint:misspell // as students spell it
		internalKind:  "internal local increment increments incremented incrementing ticks ticked performed performs executes executed computes does did happened",
		emptyKind:     "empty",
	} {
		for word := range strings.FieldsSeq(words) {
			all[shelfOf(word)] = append(all[shelfOf(word)], token{word, m})
		}
	}
	return all
}()

func meaningOf(word string) meaning {
	if word != "" {
		for _, known := range meanings[shelfOf(word)] {
			if len(known.text) == len(word) && strings.EqualFold(known.text, word) {
				return known.meaning
			}
		}
	}
	return otherWord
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

var plainPunctuation = strings.NewReplacer("\u00a0", " ", "\u202f", " ", "\u200b", "", "’", "'", "‘", "'", "“", `"`, "”", `"`, "→", "->", "←", "<-", "−", "-", "–", " ", "—", " ", "⟨", "<", "⟩", ">")

func isDigit(c byte) bool { return '0' <= c && c <= '9' }

func isLetter(c byte) bool { return 'a' <= c|0x20 && c|0x20 <= 'z' || c >= utf8.RuneSelf }

// longestSentence has room for two vectors of the most processes.
const longestSentence = 16 << 10

// tokenize leaves out punctuation, dates and times of day.
func tokenize(text string, into []token) []token {
	text = text[:min(len(text), longestSentence)]
	if strings.Contains(text, "\xc2") || strings.Contains(text, "\xe2") { // the first bytes of all that it replaces
		text = plainPunctuation.Replace(text)
	}
	if strings.HasPrefix(text, `{"`) && strings.Count(text, "{") == 1 { // a line of JSON reads as keys and values
		text = strings.ReplaceAll(text[1:], `"`, " ")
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
			if rest, ok := afterArithmetic(text[start:i], text[i:]); ok {
				i = len(text) - len(rest)
			} else {
				into = appendWord(into, text[start:i], text[i:])
			}
		case isDigit(c) || c == '-' && !afterWord && i < len(text) && isDigit(text[i]):
			kind := numberWord
			afterVector := len(into) > 0 && into[len(into)-1].meaning == clockWord && into[len(into)-1].text[0]|0x20 == 'v'
			for ; i < len(text) && (isDigit(text[i]) || i+1 < len(text) && isDigit(text[i+1]) && (strings.IndexByte(":./-", text[i]) >= 0 || text[i] == ',' && afterVector)); i++ {
				if text[i] == ',' {
					kind = listWord
				} else if !isDigit(text[i]) {
					kind = fillerWord
				}
			}
			if rest, ok := afterArithmetic(text[start:i], text[i:]); ok {
				i = len(text) - len(rest)
			} else if kind != fillerWord {
				into = append(into, token{text[start:i], kind})
			}
		case (c == '-' || c == '=') && strings.HasPrefix(text[i:], ">"):
			into, i = append(into, token{"->", toWord}), i+1
		case c == '<' && strings.HasPrefix(text[i:], "-") && !(i+1 < len(text) && isDigit(text[i+1])):
			into, i = append(into, token{"<-", backWord}), i+1
		case c == '(' || c == '[' || c == '<' || c == '{':
			if t, used := readBrackets(text[start:], c == '{' || strings.HasSuffix(text[:start], "map")); used > 0 {
				into, i = append(into, t), start+used
			}
		case c == '"' || c == '\'' && !afterWord:
			if length := strings.IndexByte(text[i:], c); length >= 0 {
				into, i = append(into, token{text[i : i+length], quoteWord}), i+length+1
			}
		}
	}
	return into
}

// appendWord splits a word such as "msgVC", and takes the "L" of "L=3" for a clock.
func appendWord(into []token, word, rest string) []token {
	m := meaningOf(word)
	if m == otherWord && len(word) < 3 && strings.HasPrefix(rest, "=") && slices.Contains([]string{"l", "c", "v", "lt", "vt"}, strings.ToLower(word)) {
		m = clockWord
	}
	for cut := 3; m == otherWord && cut < min(len(word)-1, 8) && (strings.HasPrefix(rest, "=") || strings.HasPrefix(rest, ":")); cut++ {
		if first, second := meaningOf(word[:cut]), meaningOf(word[cut:]); first != otherWord && (second == clockWord || second == stampWord) {
			return append(into, token{word[:cut], first}, token{word[cut:], second})
		}
	}
	return append(into, token{word, m})
}

// afterArithmetic skips "max(2, 4) + 1 =" or "2 + 1 =", and leaves the result.
func afterArithmetic(word, after string) (rest string, ok bool) {
	switch {
	case isDigit(word[0]) && (strings.HasPrefix(after, "+") || strings.HasPrefix(after, " +")):
		return strings.CutPrefix(strings.TrimLeft(after, " +0123456789"), "=")
	case strings.HasPrefix(after, "(") && strings.EqualFold(word, "max"):
		_, rest, ok = strings.Cut(after, "=")
	}
	return rest, ok
}

// readBrackets reads a list of numbers, or a map of processes to numbers as the list of its values in the order of its keys.
func readBrackets(text string, mayBeMap bool) (t token, used int) {
	end := 1
	for end < len(text) && (isDigit(text[end]) || text[end] == ',' || text[end] == ' ' || text[end] == ';' || text[end] == '-') {
		end++
	}
	if end < len(text) && strings.IndexByte(")]>}", text[end]) >= 0 && strings.ContainsAny(strings.TrimSpace(text[1:end]), ",; ") {
		return token{text[1:end], listWord}, end + 1
	}
	if end = strings.IndexAny(text, "]}"); !mayBeMap || end < 0 {
		return token{}, 0
	}
	words := strings.FieldsFunc(text[1:end], func(r rune) bool { return strings.ContainsRune(` ,:="'`, r) })
	pairs := slices.Collect(slices.Chunk(words, 2))
	if len(words) == 0 || len(words)%2 == 1 || slices.ContainsFunc(pairs, func(pair []string) bool { return strings.Trim(pair[1], "0123456789") != "" }) {
		return token{}, 0
	} else if len(pairs) == 1 {
		return token{text[:end], unreadWord}, end + 1
	}
	slices.SortFunc(pairs, func(a, b []string) int {
		return cmp.Or(len(a[0])*oneIf(isDigit(a[0][len(a[0])-1]))-len(b[0])*oneIf(isDigit(b[0][len(b[0])-1])), strings.Compare(a[0], b[0]))
	})
	var values []string
	for _, pair := range pairs {
		values = append(values, pair[1])
	}
	return token{strings.Join(values, ","), listWord}, end + 1
}
