package syntax

import (
	"slices"
	"strings"

	"github.com/clocklanes/clocklanes/engine"
	"github.com/clocklanes/clocklanes/engine/internal/grow"
)

// MaxProblems is how many mistakes are reported before reading stops.
const MaxProblems = 10

var (
	// A process can take one of these names only in quotes.
	keywords = []string{"title", "intro", "note", "claim", "step", "start", "rule", "vectors", "simulate"}
	// These are keywords only before one of their values, so "Tick: a b" is a process.
	softKeywords  = []string{"tick", "show"}
	keywordValues = map[string][]string{
		"tick": {"before", "after"}, "show": {"lamport", "vector", "vectors", "both", "physical", "hybrid", "protocol"},
		"rule": {"standard", "catch-up", "catch"}, "vectors": {"events", "sends"}, "simulate": {"mailboxes"},
	}
	// These are keywords only in a simulated scenario, so a drawn one may have a process named Clock.
	simulationKeywords = []string{
		"processes", "rounds", "seed", "generator", "clock", "delay", "loss", "crash", "adjust", "tolerance",
		"period", "timeout", "samples", "assume", "discard", "topology", "now",
		"algorithm", "channels", "hold", "request", "broadcast", "transfer", "snapshot",
	}
)

type parser struct {
	scanner
	file      File
	events    int
	lineStart int
	overLimit bool
}

// Parse reads a scenario whose lines end in "\n".
func Parse(text string) *File {
	p := parser{scanner: scanner{text: text}}
	p.eachLine(func() {
		if w, ok := p.word(); ok && !w.Quoted && strings.EqualFold(w.Text, "simulate") {
			isSender, _ := p.arrow()
			p.file.Simulated = p.file.Simulated || !isSender
		}
		p.problem = nil
	})
	p.eachLine(p.line)
	return &p.file
}

func (p *parser) eachLine(read func()) {
	for start := 0; start < len(p.text) && len(p.file.Problems) < MaxProblems && !p.overLimit; start = p.end + 1 {
		p.at, p.end, p.problem = start, len(p.text), nil
		if length := strings.IndexByte(p.text[start:], '\n'); length >= 0 {
			p.end = start + length
		}
		if p.done() {
			continue
		}
		p.lineStart, p.consumed = p.at, p.at
		read()
		if p.problem != nil {
			p.file.Problems = append(p.file.Problems, *p.problem)
		}
	}
}

func (p *parser) span() Span { return Span{p.lineStart, p.consumed} }

func (p *parser) line() {
	first := p.expectWord("a process, an event or a keyword")
	if found, lost := p.arrow(); found {
		p.arrows(first, lost)
		return
	}
	hasColon := p.colon()
	keyword := first
	keyword.Text = strings.ToLower(first.Text)
	switch {
	case p.problem != nil:
	case !first.Quoted && p.isKeyword(keyword.Text, hasColon):
		p.keywordLine(keyword)
	case hasColon && !first.Quoted && p.slipFor(keyword.Text) != "":
		p.fail(first.Start, "did you mean the keyword %q? For a process named %s, put the name in quotes", p.slipFor(keyword.Text), Shorten(first.Text))
	case hasColon:
		p.lane(first)
	default:
		p.explainUnknownLine(first)
	}
}

func (p *parser) isKeyword(word string, hasColon bool) bool {
	if slices.Contains(softKeywords, word) {
		ahead := p.scanner
		value, _ := ahead.word()
		return !hasColon || slices.Contains(keywordValues[word], strings.ToLower(value.Text)) && ahead.done()
	}
	return slices.Contains(keywords, word) || slices.Contains(simulationKeywords, word) && (p.file.Simulated || !hasColon)
}

// slipFor returns the keyword that the name before a colon was probably meant to be, or "".
// Read as a process, "Rules: catch-up" would silently add an entry to every vector.
func (p *parser) slipFor(name string) string {
	ahead := p.scanner
	first, _ := ahead.word()
	value := strings.ToLower(first.Text)
	near := Nearest(name, slices.Values(slices.Concat(keywords, softKeywords)))
	if values, ok := keywordValues[near]; ok {
		if Nearest(value, slices.Values(values)) == "" {
			return ""
		}
		return near
	}
	_, isCount := p.peekCount()
	startsWithNumber := value != "" && isDigit(value[0]) && !isCount
	switch {
	case (near == "step" || near == "start") && (startsWithNumber || ahead.accept("=")):
	case near == "title" && distance([]rune(name), []rune(near)) == 1 && name != "tile" && !isCount:
	default:
		return ""
	}
	return near
}

func (p *parser) peekCount() (int, bool) {
	ahead := parser{scanner: p.scanner}
	ahead.done()
	return ahead.count()
}

func (p *parser) explainUnknownLine(first Word) {
	rest, name := p.rest(), Shorten(first.Text)
	before, _, hasColon := strings.Cut(rest, ":")
	known := slices.Concat(keywords, simulationKeywords, softKeywords)
	near := Nearest(first.Text, slices.Values(known))
	switch {
	case strings.HasPrefix(rest, "<-") || strings.HasPrefix(rest, "←"):
		p.fail(p.at, "arrows point to the right: write the sender first, as in %q", "a -> b")
	case near != "":
		p.fail(first.Start, "%q is not a keyword; did you mean %q?", name, near)
	case strings.Contains(before, "->") || strings.Contains(before, "→"):
		p.fail(first.Start, "a message has one sender; put a name with spaces in quotes")
	case hasColon:
		p.fail(first.Start, "a name with spaces or punctuation needs quotes: %q", Shorten(tidy(p.text[first.Start:p.at]+before)))
	default:
		p.fail(first.Start, "expected %q and its events, or %q and the receiver", name+":", name+" ->")
	}
}

// arrows reads the rest of "a -> b", "a -> b, c" or "a -> b -> c", and a label.
func (p *parser) arrows(from Word, lost bool) {
	first := len(p.file.Arrows)
	for found := true; found && p.problem == nil; {
		to, receivers := p.expectWord("the receiving event or process"), 0
		for more := p.problem == nil; more && p.withinLimit(len(p.file.Arrows)+1, engine.MaxMessages(), "messages", to.Start); receivers++ {
			p.file.Arrows = grow.Append(p.file.Arrows, Arrow{From: from, To: to, Lost: lost})
			end := p.consumed
			var next Word
			if next, more = p.word(); more && !strings.ContainsAny(p.text[end:next.Start], ",，") {
				p.fail(next.Start, "put a comma before another receiver, a colon before a label, or a name with spaces in quotes")
			} else if more {
				to = next
			}
			more = more && p.problem == nil
		}
		if found, lost = p.arrow(); found && receivers > 1 {
			p.fail(to.Start, "it is not clear which of these receivers sends on; give each message its own line")
		}
		from = to
	}
	label := ""
	if p.colon() {
		label = p.freeText()
	} else if !p.done() {
		p.unexpected(`":" before a label`)
	}
	if p.problem != nil {
		p.file.Arrows = p.file.Arrows[:first]
	}
	for i := first; i < len(p.file.Arrows); i++ {
		p.file.Arrows[i].Label, p.file.Arrows[i].Span = label, p.span()
	}
}

func (p *parser) withinLimit(count, limit int, what string, offset int) bool {
	if count > limit {
		p.overLimit = true
		p.fail(offset, "%v", &engine.LimitError{What: what, Limit: limit})
	}
	return !p.overLimit
}
