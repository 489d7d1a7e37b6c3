package scenario

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/clocklanes/clocklanes/engine"
	"github.com/clocklanes/clocklanes/engine/internal/algorithms"
	"github.com/clocklanes/clocklanes/engine/internal/syntax"
)

// These keep compound interest far from overflow.
const (
	mostCues    = 200
	mostDollars = 10_000
	mostPercent = 10
)

// scriptForm is what a line of one protocol's script may say.
type scriptForm struct {
	prefix  string // of a name that is left out
	keys    []string
	example string // with %s for a process
}

var scriptForms = map[string]scriptForm{
	"disk":             {"r", []string{"at", "after"}, "request %s write at=5ms"},
	"lamport-mutex":    {"r", []string{"at"}, "request %s at=5ms"},
	"ricart-agrawala":  {"r", []string{"at"}, "request %s at=5ms"},
	"causal-broadcast": {"m", []string{"at", "after"}, "broadcast %s question at=5ms"},
	"total-order":      {"m", []string{"at", "after", "amount"}, "broadcast %s interest amount=1% at=5ms"},
	"snapshot":         {"t", []string{"at", "amount"}, "transfer %s->OTHER amount=10 at=5ms"},
}

// readScript returns the cues that a scenario lists, or nil.
func (p *worldReader) readScript(protocol string) (cues []algorithms.Cue) {
	lines := slices.Concat(p.settings[algorithms.Protocols[protocol].Verb], p.settings["snapshot"])
	if len(lines) > mostCues {
		p.fail(lines[mostCues].Start, "a script has at most %d lines", mostCues)
		return nil
	}
	var names []string
	var causes []syntax.Word
	for i, line := range lines {
		cue, cause := p.readCue(line, protocol, i)
		if slices.Contains(names, cue.Name) {
			p.fail(line.Start, "another line of the script is already named %q", syntax.Shorten(cue.Name))
		}
		cues, names, causes = append(cues, cue), append(names, cue.Name), append(causes, cause)
	}
	for i, cause := range causes {
		if cues[i].After = slices.Index(names, cause.Text); cause.Text != "" && cues[i].After == engine.None {
			p.fail(cause.Start, "no line of the script is named %q%s", syntax.Shorten(cause.Text), cmp.Or(didYouMean(cause.Text, slices.Values(names)), "; a name follows the process"))
		}
	}
	for i := range cues {
		for at, steps := cues[i].After, 0; at != engine.None && steps < len(cues); at, steps = cues[at].After, steps+1 {
			if at == i {
				p.fail(causes[i].Start, "%q would have to come after itself", syntax.Shorten(names[i]))
				return nil
			}
		}
	}
	if protocol == "snapshot" && cues != nil && p.settings["snapshot"] == nil {
		p.fail(lines[0].Start, "a script must also say who starts the snapshot, as in %q", "snapshot "+p.names.processes[0]+" at=10ms")
	}
	return cues
}

func (p *worldReader) readCue(line syntax.Setting, protocol string, index int) (cue algorithms.Cue, cause syntax.Word) {
	form, arguments := scriptForms[protocol], argumentsOf(line)
	if cue.Snapshot = line.Keyword.Text == "snapshot"; cue.Snapshot {
		form = scriptForm{"s", []string{"at"}, "snapshot %s at=10ms"}
	}
	example := strings.Replace(form.example, "%s", p.names.processes[1], 1)
	isTransfer := line.Keyword.Text == "transfer"
	if len(arguments) == 0 || arguments[0].Name.Text != "" || isTransfer != strings.Contains(arguments[0].Value.Text, "->") {
		p.fail(line.Start, "%q starts with who does it, as in %q", line.Keyword.Text, example)
		return cue, cause
	}
	if isTransfer {
		link := p.link(arguments[0].Value)
		cue.Process, cue.To, cue.Amount = link[0], link[1], 10
	} else if ref, found := p.lookUp(arguments[0].Value, aProcess); found {
		if cue.Process = ref.Process; protocol == "disk" && ref.Process == 0 {
			p.fail(arguments[0].Value.Start, "the first process is the disk, and only its clients send requests")
		}
		cue.Amount, cue.Percent = algorithms.UsualUpdate(index)
	}
	given := map[string]bool{}
	for _, argument := range namedArguments(arguments[1:], form.keys...) {
		key, w := strings.ToLower(argument.Name.Text), argument.Value
		what := strings.Replace(key, "after", "at", 1)
		switch {
		case key != "" && !slices.Contains(form.keys, key):
			p.fail(cmp.Or(argument.Name.Start, w.Start), "this line takes %s=%s", strings.Join(form.keys, "=, "), didYouMean(key, slices.Values(form.keys)))
		case given[what]:
			p.fail(w.Start, "a line has one name, one amount, and either a time or something that it comes after, as in %q", example)
		case key == "at":
			cue.At = p.atLeast(w, 0)
		case key == "after":
			cause = w
		case key == "amount":
			cue.Amount, cue.Percent = p.readAmount(w, isTransfer)
		case !w.Quoted && strings.ContainsAny(w.Text[:1], "0123456789$+-"):
			p.fail(w.Start, "say what %q is, as in %q", syntax.Shorten(w.Text), example)
		default:
			cue.Name = w.Text
		}
		given[what] = true
	}
	cue.Name = cmp.Or(cue.Name, form.prefix+strconv.Itoa(index+1))
	return cue, cause
}

func (p *worldReader) readAmount(w syntax.Word, isTransfer bool) (int64, bool) {
	number, percent := strings.CutSuffix(strings.Replace(w.Text, "$", "", 1), "%")
	amount, whole := syntax.Integer(number)
	switch size := max(amount, -amount); {
	case isTransfer && (!whole || percent || amount < 1 || amount > mostDollars):
		p.fail(w.Start, "a transfer is a whole number of dollars from 1 to %d", mostDollars)
	case !whole || size > mostDollars || percent && size > mostPercent:
		p.fail(w.Start, "an amount is a whole number of dollars up to %d, or of percent up to %d%%, with or without a sign", mostDollars, mostPercent)
	}
	return amount, percent
}
