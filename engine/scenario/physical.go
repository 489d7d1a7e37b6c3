package scenario

import (
	"cmp"
	"slices"
	"strings"
	"time"

	"github.com/clocklanes/clocklanes/engine"
	"github.com/clocklanes/clocklanes/engine/internal/algorithms"
	"github.com/clocklanes/clocklanes/engine/internal/sim"
	"github.com/clocklanes/clocklanes/engine/internal/syntax"
)

const (
	defaultDelay      = 10 * time.Millisecond
	defaultPeriod     = 10 * time.Second
	defaultSyncRounds = 3
	slowestClock      = -engine.Whole * 9 / 10
)

// Tuning changes a run with physical clocks from outside its text. A zero field leaves what is written.
type Tuning struct {
	Drift     engine.Rate   // every clock but a time server gains or loses this, by turns
	Delay     time.Duration // every delay is scaled, so that the usual one is this
	Asymmetry int           // the percentage by which a message to an earlier process is slower, and one to a later faster
	Period    time.Duration
	Crash     string // a process that crashes half way through
}

var physicalKeywords = []string{"clock", "delay", "loss", "crash", "period", "now"}

// algorithmKeywords are the settings that only some algorithms have.
var algorithmKeywords = map[string][]string{
	"drift": nil, "cristian": {"adjust", "timeout", "samples"}, "active-server": {"adjust", "assume"}, "berkeley": {"adjust", "timeout", "tolerance"},
	"global-average": {"adjust", "timeout", "assume", "discard"}, "local-average": {"adjust", "timeout", "assume", "discard", "topology"}, "ntp": {"adjust", "timeout"},
}

// physicalReader gathers the world and the plan of a run with physical clocks.
type physicalReader struct {
	*reader
	algorithm string
	world     sim.World
	plan      algorithms.Plan
	usual     sim.Delay
	links     map[[2]int]sim.Delay
}

func (r *reader) simulateClocks(algorithm string, rounds, roundsAt int) {
	p := physicalReader{reader: r, algorithm: algorithm, world: sim.World{Seed: r.scenario.Seed}, links: map[[2]int]sim.Delay{}}
	for _, name := range r.names.processes {
		p.world.Processes = append(p.world.Processes, sim.Process{Name: name, Crash: -1})
	}
	p.plan = algorithms.Plan{Processes: len(r.names.processes), Rounds: rounds}
	p.readClocks()
	p.readDelays()
	p.readPlan()
	p.readFaults()
	// Each process has two events in a round at the least, and in global averaging one for every other.
	events := rounds * max(2, p.plan.Samples) * (p.plan.Processes - 1)
	if algorithm == "global-average" {
		events = rounds * p.plan.Processes * p.plan.Processes
	}
	if p.world.Loss == 0 && events > engine.MaxEvents() {
		r.fail(roundsAt, "%v", &engine.LimitError{What: "events", Limit: engine.MaxEvents()})
	} else if max(p.plan.Period, p.plan.Timeout*time.Duration(p.plan.Samples)) > 4*syntax.LongestDuration/time.Duration(rounds) {
		r.fail(roundsAt, "this run would last over 400 days; use fewer rounds or a shorter period")
	}
	if len(r.problems) > 0 {
		return
	}
	var nodes []sim.Node
	for id := range p.plan.Processes {
		nodes = append(nodes, algorithms.Synchronisers[algorithm](p.plan, id))
	}
	sim.Run(&r.builder, p.world, nodes)
	r.scenario.Show = cmp.Or(r.scenario.Show, "physical")
}

// argumentsOf joins what spaces have split: a number and its unit, or the ends of a range.
func argumentsOf(line syntax.Setting) []syntax.Argument {
	var joined []syntax.Argument
	for _, argument := range line.Arguments {
		last, text := len(joined)-1, argument.Value.Text
		if last >= 0 && argument.Name.Text == "" {
			before := joined[last].Value.Text
			unit, _, _ := strings.Cut(text, "..")
			afterNumber := strings.Trim(before[len(before)-1:], "0123456789") == "" && (last > 0 || line.Keyword.Text != "clock")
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
func (p *physicalReader) lone(keyword, example string) (syntax.Word, bool) {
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

func (p *physicalReader) atLeast(w syntax.Word, least time.Duration) time.Duration {
	d, err := syntax.Duration(w.Text)
	if err != nil {
		p.fail(w.Start, "%v", err)
	} else if d < least {
		p.fail(w.Start, "this must be at least %s", engine.Span(least))
	}
	return max(d, least)
}

func (p *physicalReader) duration(keyword string, standard, least time.Duration) time.Duration {
	if w, ok := p.lone(keyword, "10s"); ok {
		return p.atLeast(w, least)
	}
	return standard
}

// subject returns the process that a line is about, and the rest of its arguments.
func (p *physicalReader) subject(line syntax.Setting, example string) (*sim.Process, []syntax.Argument) {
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
func namedArguments(arguments []syntax.Argument) (named []syntax.Argument) {
	for i := 0; i < len(arguments); i++ {
		argument := arguments[i]
		switch word := strings.ToLower(argument.Value.Text); {
		case argument.Name.Text != "":
		case strings.Contains(word, ":"):
			argument.Name.Text = "time"
		case i+1 < len(arguments) && slices.Contains([]string{"offset", "time", "drift"}, word):
			i++
			argument = syntax.Argument{Name: argument.Value, Value: arguments[i].Value}
		}
		named = append(named, argument)
	}
	return named
}

func (p *physicalReader) readClocks() {
	readings, given := map[string]time.Duration{}, map[[2]string]bool{}
	for _, line := range p.settings["clock"] {
		process, arguments := p.subject(line, "clock "+p.names.processes[1]+" offset=-5s drift=50ppm")
		for _, argument := range namedArguments(arguments) {
			key, w := strings.ToLower(argument.Name.Text), argument.Value
			what := [2]string{process.Name, strings.Replace(key, "time", "offset", 1)}
			if given[what] && key != "" {
				p.fail(w.Start, "the %s of %s is already set", what[1], process.Name)
			}
			switch given[what] = true; key {
			case "offset":
				process.Offset = quantity(p.reader, w, syntax.Duration)
			case "time":
				readings[process.Name] = quantity(p.reader, w, syntax.TimeOfDay)
			case "drift":
				if process.Drift = quantity(p.reader, w, syntax.Rate); process.Drift <= -engine.Whole {
					p.fail(w.Start, "a drift of %s would stop the clock, or run it backwards", w.Text)
				} else if process.Drift < slowestClock || process.Drift > engine.Whole {
					p.fail(w.Start, "a drift must be from -90%% to +100%%")
				}
			default:
				p.fail(cmp.Or(argument.Name.Start, w.Start), "a clock takes offset=, time= and drift=%s", didYouMean(key, slices.Values([]string{"offset", "time", "drift"})))
			}
		}
	}
	p.setOrigin(readings)
	for id := range p.world.Processes {
		hasServer := slices.Contains([]string{"cristian", "active-server", "ntp"}, p.algorithm)
		if drift := p.options.Tuning.Drift; drift != 0 && (id > 0 || !hasServer) {
			p.world.Processes[id].Drift = drift * engine.Rate(id%2*2-1)
		}
	}
}

// setOrigin takes true time from "now", or else from the first clock that is given as a time of day.
// With neither, it starts late enough that no clock reads less than 0.
func (p *physicalReader) setOrigin(readings map[string]time.Duration) {
	if w, ok := p.lone("now", "3:00:00"); ok {
		p.world.Origin, p.world.OfDay = quantity(p.reader, w, syntax.TimeOfDay), true
	}
	var behind time.Duration
	for id, process := range p.world.Processes {
		reading, ok := readings[process.Name]
		if ok && !p.world.OfDay {
			p.world.Origin, p.world.OfDay = reading, true
		}
		if ok {
			p.world.Processes[id].Offset = (reading-p.world.Origin+engine.Day*3/2)%engine.Day - engine.Day/2 // the nearer way round midnight
		}
		behind = max(behind, -process.Offset)
	}
	if !p.world.OfDay {
		p.world.Origin = (behind + 10*time.Second - 1).Truncate(10 * time.Second)
	}
}

func (p *physicalReader) readDelays() {
	const everywhere = engine.None
	for _, line := range p.settings["delay"] {
		arguments, link := argumentsOf(line), [2]int{everywhere, everywhere}
		if len(arguments) == 2 && strings.Contains(arguments[0].Value.Text, "->") {
			for i, name := range strings.SplitN(arguments[0].Value.Text, "->", 2) {
				ref, _ := p.lookUp(syntax.Word{Text: name, Span: arguments[0].Value.Span}, aProcess)
				link[i] = ref.Process
			}
			if arguments = arguments[1:]; link[0] == link[1] && len(p.problems) == 0 {
				p.fail(line.Start, "a link joins two different processes")
			}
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
		usual = sim.Delay{Least: defaultDelay, Most: defaultDelay}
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

func (p *physicalReader) readPlan() {
	plan, processes := &p.plan, p.world.Processes
	slowest, earliest, latest := time.Duration(0), processes[0].Offset, processes[0].Offset
	plan.LeastDelay = syntax.LongestDuration
	for from, process := range processes {
		earliest, latest = min(earliest, process.Offset), max(latest, process.Offset)
		for to := range processes {
			if d := p.world.Delay(from, to); from != to && (p.algorithm != "cristian" || from*to == 0) {
				plan.LeastDelay, slowest = min(plan.LeastDelay, d.Least), max(slowest, d.Most)
			}
		}
	}
	// With no server, a round lasts until the slowest clock has reached its time.
	averaging, spread := strings.HasSuffix(p.algorithm, "-average"), time.Duration(0)
	if averaging {
		spread = latest - earliest
	}
	plan.Samples, _ = p.count("samples", 1)
	plan.Period = cmp.Or(p.options.Tuning.Period, p.duration("period", max(defaultPeriod, 4*spread+20*slowest*time.Duration(min(plan.Samples, 100))), time.Millisecond))
	if least := max(2*slowest*time.Duration(plan.Samples), spread); plan.Period < least && plan.Rounds > 1 {
		line, _ := p.single("period")
		p.fail(line.Start, "a round can take %s here, so the period must be at least that", engine.Span(least))
	}
	patience := 5*slowest + 3*algorithms.HandlingTime
	if averaging {
		patience = max(patience+spread, plan.Period/2)
	}
	plan.Timeout = p.duration("timeout", patience, time.Microsecond)
	plan.AssumedDelay = p.duration("assume", (p.usual.Least+p.usual.Most)/2, 0)
	plan.Tolerance = p.duration("tolerance", -1, 0)
	plan.Grid, plan.FirstRound = p.choice("topology", "ring", "grid") == "grid", p.world.Origin+latest
	if p.algorithm == "global-average" && plan.Processes >= 4 {
		plan.Discard = 1
	}
	if w, ok := p.lone("discard", "1"); ok {
		count, whole := syntax.Integer(w.Text)
		heard := plan.Processes
		if p.algorithm == "local-average" {
			heard = min(heard, map[bool]int{false: 3, true: 5}[plan.Grid])
		}
		if plan.Discard = int(count); !whole || count < 0 || 2*count >= int64(heard) {
			p.fail(w.Start, `"discard" takes a whole number that leaves a clock to average: from 0 to %d`, (heard-1)/2)
		}
	}
	if plan.Samples > 100 {
		p.fail(p.settings["samples"][0].Start, "a round has at most 100 samples")
		plan.Samples = 1
	}
	if p.choice("adjust", "step", "slew") == "slew" {
		p.world.SlewOver = plan.Period / 2
	}
}

func (p *physicalReader) readFaults() {
	if w, ok := p.lone("loss", "10%"); ok {
		if p.world.Loss = quantity(p.reader, w, syntax.Rate); p.world.Loss < 0 || p.world.Loss > engine.Whole {
			p.fail(w.Start, "loss must be from 0%% to 100%%")
		}
	}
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
			p.world.Processes[ref.Process].Crash = p.plan.Period*time.Duration(min(1000, max(0, p.plan.Rounds/2-1))) + p.plan.Period*3/4
		}
	}
}
