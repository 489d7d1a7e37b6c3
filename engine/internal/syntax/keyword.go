package syntax

import (
	"strconv"
	"strings"

	"github.com/clocklanes/clocklanes/engine"
	"github.com/clocklanes/clocklanes/engine/internal/grow"
)

func (p *parser) keywordLine(keyword Word) {
	switch keyword.Text {
	case "note":
		p.note()
	case "claim":
		p.claim()
	default:
		setting := Setting{Keyword: keyword}
		if keyword.Text == "title" || keyword.Text == "intro" {
			setting.Text = p.freeText()
		}
		for !p.done() && p.withinLimit(len(setting.Arguments), engine.MaxProcesses, "processes", p.at) {
			setting.Arguments = append(setting.Arguments, p.argument())
		}
		if setting.Span = p.span(); p.problem == nil {
			p.file.Settings = append(p.file.Settings, setting)
		}
	}
}

func (p *parser) note() {
	event := p.expectWord("the event that the note is about")
	if strings.HasPrefix(p.rest(), ",") {
		p.fail(p.at, "a note is about one event; give each event its own note")
	}
	p.colon()
	text := p.freeText()
	if text == "" {
		p.unexpected("the note's text")
	}
	if p.problem == nil {
		p.file.Notes = append(p.file.Notes, Note{event, text, p.span()})
	}
}

func (p *parser) argument() Argument {
	first := p.value()
	if found, _ := p.arrow(); found { // one direction of a link, as in C->S
		to := p.expectWord("a process")
		return Argument{Value: Word{Text: first.Text + "->" + to.Text, Span: Span{first.Start, to.End}}}
	}
	if p.accept("=:") {
		return Argument{first, p.value()}
	}
	return Argument{Value: first}
}

// value is a word, in which a comma may group digits and a colon may part hours from minutes.
func (p *parser) value() Word {
	p.done()
	if size := groupedDigits(p.rest()); size > bareLength(p.rest()) {
		size += bareLength(p.rest()[size:]) // its unit
		w := Word{Text: strings.ReplaceAll(p.rest()[:size], ",", ""), Span: Span{p.at, p.at + size}}
		p.advance(size)
		return w
	}
	w := p.expectWord("a value")
	for rest := p.rest(); len(rest) > 1 && rest[0] == ':' && isDigit(rest[1]) && isDigit(w.Text[0]); rest = p.rest() { // a time of day
		p.advance(1 + bareLength(rest[1:]))
		w.Text, w.End = p.text[w.Start:p.at], p.at
	}
	return w
}

func (p *parser) claim() {
	claim := Claim{Process: p.expectWord("the process that the claim is about")}
	p.colon()
	claim.Values = make([]ClaimedValue, 0, min(engine.MaxEvents(), strings.Count(p.text[p.at:p.end], " ")))
	for !p.done() && p.withinLimit(len(claim.Values)+1, engine.MaxEvents(), "events", p.at) {
		value := ClaimedValue{Span: Span{Start: p.at}}
		if value.IsVector = p.accept("([<{"); value.IsVector {
			value.Numbers = p.vector(value.Start)
		} else if w := p.expectWord(`a number, a vector or "?"`); w.Text != "?" {
			value.Numbers = []int64{p.claimedNumber(w)}
		}
		value.End = p.consumed
		claim.Values = grow.Append(claim.Values, value)
	}
	if len(claim.Values) == 0 {
		p.unexpected("the claimed stamps")
	}
	if claim.Span = p.span(); p.problem == nil {
		p.file.Claims = append(p.file.Claims, claim)
	}
}

func (p *parser) vector(start int) []int64 {
	if entries, ok := p.plainVector(); ok {
		return entries
	}
	var entries []int64
	for p.problem == nil && !p.accept(")]>}") {
		if p.done() {
			p.fail(start, "this bracket is never closed")
		}
		if p.withinLimit(len(entries)+1, engine.MaxProcesses, "processes", p.at) {
			entries = append(entries, p.claimedNumber(p.expectWord("a number or a closing bracket")))
		}
	}
	return entries
}

// plainVector is a quick way through the rest of a vector such as (1,0,2), of which a file may have millions.
func (p *parser) plainVector() ([]int64, bool) {
	rest := p.text[p.at:p.end]
	count, digits := 1, 0
	for length := range len(rest) {
		switch c := rest[length]; {
		case '0' <= c && c <= '9' && digits < 15:
			digits++
		case c == ',' && digits > 0 && count < engine.MaxProcesses:
			count, digits = count+1, 0
		case c == ')' && digits > 0:
			entries, i := make([]int64, count), 0
			for _, c := range rest[:length] {
				if c == ',' {
					i++
				} else {
					entries[i] = 10*entries[i] + int64(c-'0')
				}
			}
			p.at += length + 1
			p.consumed = p.at
			return entries, true
		default:
			return nil, false
		}
	}
	return nil, false
}

func (p *parser) claimedNumber(w Word) int64 {
	n, ok := Integer(w.Text)
	if !ok {
		p.fail(w.Start, "%q is not a whole number that a clock can hold", Shorten(w.Text))
	}
	return n
}

// Integer reads a whole number within engine.MaxClock of 0.
func Integer(text string) (int64, bool) {
	n, err := strconv.ParseInt(strings.Replace(text, "−", "-", 1), 10, 64)
	return n, err == nil && -engine.MaxClock <= n && n <= engine.MaxClock
}
