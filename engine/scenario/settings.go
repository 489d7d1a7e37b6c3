package scenario

import (
	"slices"
	"strings"

	"github.com/clocklanes/clocklanes/engine"
	"github.com/clocklanes/clocklanes/engine/internal/syntax"
)

var drawnKeywords = []string{"title", "intro", "show", "step", "start", "rule", "vectors", "tick"}

func (r *reader) readSettings() {
	r.settings = map[string][]syntax.Setting{}
	for _, setting := range r.file.Settings {
		keyword := setting.Keyword.Text
		if !r.file.Simulated && !slices.Contains(drawnKeywords, keyword) {
			r.fail(setting.Start, "%q needs a line such as %q; a drawn scenario lists its events, as in %q", keyword, "simulate mailboxes", "P1: a b c")
		}
		r.settings[keyword] = append(r.settings[keyword], setting)
	}
	if title, ok := r.single("title"); ok {
		r.scenario.Title = title.Text
	}
	var intro []string
	for _, line := range r.settings["intro"] {
		intro = append(intro, line.Text)
	}
	r.scenario.Intro = strings.Join(intro, " ")
	r.scenario.Show = r.choice("show", "lamport", "vector", "both", "physical", "hybrid", "protocol")
}

// single returns the one line with a keyword. A repeat that says the same is harmless.
func (r *reader) single(keyword string) (syntax.Setting, bool) {
	lines := r.settings[keyword]
	if len(lines) == 0 {
		return syntax.Setting{}, false
	}
	for _, line := range lines[1:] {
		same := slices.EqualFunc(line.Arguments, lines[0].Arguments, func(a, b syntax.Argument) bool {
			return a.Name.Text == b.Name.Text && a.Value.Text == b.Value.Text
		})
		if !same || line.Text != lines[0].Text {
			r.fail(line.Start, "%q is already set on line %d", keyword, r.lineOf(lines[0].Start))
			break
		}
	}
	return lines[0], true
}

// value returns the only argument of the one line with a keyword.
func (r *reader) value(keyword, example string) (syntax.Word, bool) {
	line, ok := r.single(keyword)
	if ok && (len(line.Arguments) != 1 || line.Arguments[0].Name.Text != "") {
		r.fail(line.Start, "%q takes one value, as in %q", keyword, keyword+" "+example)
		return syntax.Word{}, false
	}
	if !ok {
		return syntax.Word{}, false
	}
	return line.Arguments[0].Value, true
}

// choice returns which option a keyword is set to, or "". Case, hyphens, spaces and a plural do not matter.
func (r *reader) choice(keyword string, options ...string) string {
	line, ok := r.single(keyword)
	if !ok {
		return ""
	}
	typed, offset := "", line.End
	for _, argument := range slices.Backward(line.Arguments) {
		typed, offset = argument.Name.Text+argument.Value.Text+typed, argument.Value.Start
	}
	for _, option := range options {
		if looseKey(typed) == looseKey(option) {
			return option
		}
	}
	hint := didYouMean(typed, slices.Values(options))
	if hint == "" {
		hint = r.processHint(line)
	}
	r.fail(offset, `%q takes "%s"%s`, keyword, strings.Join(options, `" or "`), hint)
	return ""
}

func looseKey(word string) string {
	word = strings.Map(func(r rune) rune {
		if strings.ContainsRune("-_–‑", r) {
			return -1
		}
		return r
	}, strings.ToLower(word))
	return strings.TrimRight(word, "es")
}

// processHint helps someone who meant "Start: a b" as a process.
func (r *reader) processHint(line syntax.Setting) string {
	if !strings.HasPrefix(r.scenario.Text[line.Keyword.End:], ":") {
		return ""
	}
	return "; a process of that name needs quotes"
}

func (r *reader) readRules() engine.Rules {
	return engine.Rules{
		Step:        r.perProcess("step", 1, 1),
		Start:       r.perProcess("start", 0, -engine.MaxClock),
		CatchUp:     r.choice("rule", "standard", "catch-up") == "catch-up",
		TickOnSends: r.choice("vectors", "events", "sends") == "sends",
		TickAfter:   r.choice("tick", "before", "after") == "after",
	}
}

// perProcess reads lines such as "step 2" and "step P1=6 P2=8". A named value wins over a bare one.
func (r *reader) perProcess(keyword string, standard, least int64) []int64 {
	if len(r.settings[keyword]) == 0 {
		return nil
	}
	const everyone = engine.None
	given := map[int]int64{}
	for _, line := range r.settings[keyword] {
		if len(line.Arguments) == 0 {
			r.fail(line.End, "%q needs a number, as in %q or %q", keyword, keyword+" 2", keyword+" "+r.names.processes[0]+"=2")
		}
		for _, argument := range line.Arguments {
			p, whose := everyone, "every process"
			if argument.Name.Text != "" {
				ref, found := r.lookUp(argument.Name, aProcess)
				if !found {
					break
				}
				p, whose = ref.Process, argument.Name.Text
			}
			value, ok := syntax.Integer(argument.Value.Text)
			earlier, repeated := given[p]
			switch {
			case !ok:
				r.fail(argument.Value.Start, "%q takes a whole number of at most 15 digits or PROCESS=NUMBER, not %q%s", keyword, syntax.Shorten(argument.Value.Text), r.processHint(line))
			case value < least:
				r.fail(argument.Value.Start, "a %s must be at least %d, or the clock would not move forward", keyword, least)
			case repeated && earlier != value:
				r.fail(argument.Value.Start, "the %s of %s is already %d; give different values as PROCESS=NUMBER", keyword, whose, earlier)
			default:
				given[p] = value
				continue
			}
			break
		}
	}
	if value, ok := given[everyone]; ok {
		standard = value
	}
	values := slices.Repeat([]int64{standard}, len(r.names.processes))
	for p := range values {
		if value, ok := given[p]; ok {
			values[p] = value
		}
	}
	return values
}
