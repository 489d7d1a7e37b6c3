package scenario

import (
	"cmp"
	"slices"
	"strings"
	"time"

	"github.com/clocklanes/clocklanes/engine"
	"github.com/clocklanes/clocklanes/engine/internal/sim"
	"github.com/clocklanes/clocklanes/engine/internal/syntax"
)

// Tuning changes a simulated run from outside its text. A zero field leaves what is written.
type Tuning struct {
	Delay     time.Duration // every delay is scaled, so that the usual one is this
	Asymmetry int           // the percentage by which a message to an earlier process is slower, and one to a later faster
	Loss      engine.Rate
	Crash     string // a process that crashes during the run

	// For physical clocks.
	Drift  engine.Rate // every clock but a time server gains or loses this, by turns
	Period time.Duration

	// For protocols.
	Algorithm string // "on" or "off"
	Channels  string // "fifo" or "unordered"
}

var networkKeywords = []string{"delay", "loss", "crash"}

// worldReader gathers what every simulation in real time has: a network, and its faults.
type worldReader struct {
	*reader
	world sim.World
	usual sim.Delay
	links map[[2]int]sim.Delay
}

func (r *reader) newWorld() worldReader {
	p := worldReader{reader: r, world: sim.World{Seed: r.scenario.Seed}, links: map[[2]int]sim.Delay{}}
	for _, name := range r.names.processes {
		p.world.Processes = append(p.world.Processes, sim.Process{Name: name, Crash: -1})
	}
	r.reseeded = r.reseeded || r.options.Tuning != Tuning{}
	return p
}

// argumentsOf joins what spaces have split: a number and its unit, or the ends of a range.
func argumentsOf(line syntax.Setting) []syntax.Argument {
	var joined []syntax.Argument
	for _, argument := range line.Arguments {
		last, text := len(joined)-1, argument.Value.Text
		if last >= 0 && argument.Name.Text == "" {
			before := joined[last].Value.Text
			unit, _, _ := strings.Cut(text, "..")
			namesProcess := strings.Contains(before, "->") || last == 0 && slices.Contains([]string{"clock", "crash", "request", "broadcast", "snapshot"}, line.Keyword.Text)
			afterNumber := strings.Trim(before[len(before)-1:], "0123456789") == "" && !namesProcess
			if afterNumber && syntax.IsUnit(unit) || strings.HasPrefix(text, "..") || strings.HasSuffix(before, "..") {
				joined[last].Value.Text += text
				continue
			}
		}
		joined = append(joined, argument)
	}
	return joined
}

// quantity reads a word, and reports a mistake at it.
func quantity[T any](r *reader, w syntax.Word, read func(string) (T, error)) T {
	value, err := read(w.Text)
	if err != nil {
		r.fail(w.Start, "%v", err)
	}
	return value
}

// lone returns the only value of the one line with a keyword.
func (p *worldReader) lone(keyword, example string) (syntax.Word, bool) {
	line, ok := p.single(keyword)
	arguments := argumentsOf(line)
	if ok && (len(arguments) != 1 || arguments[0].Name.Text != "") {
		p.fail(line.Start, "%q takes one value, as in %q", keyword, keyword+" "+example)
	}
	if len(arguments) != 1 {
		return syntax.Word{}, false
	}
	return arguments[0].Value, true
}

func (p *worldReader) atLeast(w syntax.Word, least time.Duration) time.Duration {
	d, err := syntax.Duration(w.Text)
	if err != nil {
		p.fail(w.Start, "%v", err)
	} else if d < least {
		p.fail(w.Start, "this must be at least %s", engine.Span(least))
	}
	return max(d, least)
}

func (p *worldReader) duration(keyword string, standard, least time.Duration) time.Duration {
	if w, ok := p.lone(keyword, "10s"); ok {
		return p.atLeast(w, least)
	}
	return standard
}

// subject returns the process that a line is about, and the rest of its arguments.
func (p *worldReader) subject(line syntax.Setting, example string) (*sim.Process, []syntax.Argument) {
	arguments := argumentsOf(line)
	if len(arguments) < 2 || arguments[0].Name.Text != "" {
		p.fail(line.Start, "%q takes a process and its values, as in %q", line.Keyword.Text, example)
		return nil, nil
	}
	ref, found := p.lookUp(arguments[0].Value, aProcess)
	if !found {
		return nil, nil
	}
	return &p.world.Processes[ref.Process], arguments[1:]
}

// namedArguments reads "drift 50ppm" as "drift=50ppm", and a bare time of day as "time=".
func namedArguments(arguments []syntax.Argument, keys ...string) (named []syntax.Argument) {
	for i := 0; i < len(arguments); i++ {
		argument := arguments[i]
		switch word := strings.ToLower(argument.Value.Text); {
		case argument.Name.Text != "":
		case strings.Contains(word, ":") && !argument.Value.Quoted:
			argument.Name.Text = "time"
		case i+1 < len(arguments) && slices.Contains(keys, word):
			i++
			argument = syntax.Argument{Name: argument.Value, Value: arguments[i].Value}
		}
		named = append(named, argument)
	}
	return named
}

// link reads "A->B".
func (p *worldReader) link(w syntax.Word) (link [2]int) {
	for i, name := range strings.SplitN(w.Text, "->", 2) {
		ref, _ := p.lookUp(syntax.Word{Text: name, Span: w.Span}, aProcess)
		link[i] = ref.Process
	}
	if link[0] == link[1] && len(p.problems) == 0 {
		p.fail(w.Start, "a link joins two different processes")
	}
	return link
}

// readDelays takes the delay of a scenario that gives none.
func (p *worldReader) readDelays(standard sim.Delay) {
	const everywhere = engine.None
	for _, line := range p.settings["delay"] {
		arguments, link := argumentsOf(line), [2]int{everywhere, everywhere}
		if len(arguments) == 2 && strings.Contains(arguments[0].Value.Text, "->") {
			link, arguments = p.link(arguments[0].Value), arguments[1:]
		}
		if len(arguments) != 1 || arguments[0].Name.Text != "" {
			p.fail(line.Start, `"delay" takes one duration or a range, as in "delay 5ms..40ms" or "delay C->S 30ms"`)
			continue
		}
		w := arguments[0].Value
		least, most, isRange := strings.Cut(w.Text, "..")
		delay := sim.Delay{Least: p.atLeast(syntax.Word{Text: least, Span: w.Span}, 0)}
		if delay.Most = delay.Least; isRange {
			delay.Most = p.atLeast(syntax.Word{Text: most, Span: w.Span}, delay.Least)
		}
		if earlier, repeated := p.links[link]; repeated && earlier != delay {
			p.fail(line.Start, "this delay is already set")
		} else if delay.Most > time.Hour {
			p.fail(w.Start, "a delay is at most 1 h")
		}
		p.links[link] = delay
	}
	usual, given := p.links[[2]int{everywhere, everywhere}]
	if !given {
		usual = standard
	}
	tuning := p.options.Tuning
	tune := func(d sim.Delay, percent int) sim.Delay {
		if middle := (usual.Least + usual.Most) / 2; tuning.Delay > 0 && middle >= time.Microsecond*100 {
			d = sim.Delay{Least: engine.Share(d.Least, tuning.Delay, middle), Most: engine.Share(d.Most, tuning.Delay, middle)}
		} else if tuning.Delay > 0 {
			d = sim.Delay{Least: d.Least + tuning.Delay, Most: d.Most + tuning.Delay}
		}
		scale := func(d time.Duration) time.Duration {
			return (min(d, time.Hour) * time.Duration(100+percent) / 100).Round(time.Microsecond)
		}
		return sim.Delay{Least: scale(d.Least), Most: scale(d.Most)}
	}
	p.usual = tune(usual, 0)
	p.world.Delay = func(from, to int) sim.Delay {
		d, ok := p.links[[2]int{from, to}]
		if !ok {
			d = usual
		}
		return tune(d, tuning.Asymmetry*cmp.Compare(from, to))
	}
}

// readFaults takes the time of a crash that the tuning asks for.
func (p *worldReader) readFaults(tunedCrash time.Duration) {
	if w, ok := p.lone("loss", "10%"); ok {
		if p.world.Loss = quantity(p.reader, w, syntax.Rate); p.world.Loss < 0 || p.world.Loss > engine.Whole {
			p.fail(w.Start, "loss must be from 0%% to 100%%")
		}
	}
	p.world.Loss = cmp.Or(p.options.Tuning.Loss, p.world.Loss)
	for _, line := range p.settings["crash"] {
		process, arguments := p.subject(line, "crash "+p.names.processes[0]+" at=30s")
		arguments = slices.DeleteFunc(arguments, func(a syntax.Argument) bool { return strings.EqualFold(a.Value.Text, "at") })
		if process != nil && (len(arguments) != 1 || !strings.EqualFold(cmp.Or(arguments[0].Name.Text, "at"), "at") || process.Crash >= 0) {
			p.fail(line.Start, "a process crashes once, as in %q", "crash "+process.Name+" at=30s")
		} else if process != nil {
			process.Crash = p.atLeast(arguments[0].Value, 0)
		}
	}
	if name := p.options.Tuning.Crash; name != "" {
		if ref, found := p.lookUp(syntax.Word{Text: name}, aProcess); found {
			p.world.Processes[ref.Process].Crash = tunedCrash
		}
	}
}
