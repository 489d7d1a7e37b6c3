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

var physicalKeywords = []string{"clock", "period", "now"}

// algorithmKeywords are the settings that only some algorithms have.
var algorithmKeywords = map[string][]string{
	"drift": nil, "cristian": {"adjust", "timeout", "samples"}, "active-server": {"adjust", "assume"}, "berkeley": {"adjust", "timeout", "tolerance"},
	"global-average": {"adjust", "timeout", "assume", "discard"}, "local-average": {"adjust", "timeout", "assume", "discard", "topology"}, "ntp": {"adjust", "timeout"},
}

// physicalReader gathers the world and the plan of a run with physical clocks.
type physicalReader struct {
	worldReader
	algorithm string
	plan      algorithms.Plan
}

func (r *reader) simulateClocks(algorithm string, rounds, roundsAt int) {
	p := physicalReader{worldReader: r.newWorld(), algorithm: algorithm}
	p.plan = algorithms.Plan{Processes: len(r.names.processes), Rounds: rounds}
	p.readClocks()
	p.readDelays(sim.Delay{Least: defaultDelay, Most: defaultDelay})
	p.readPlan()
	halfWay := p.plan.Period*time.Duration(min(1000, max(0, rounds/2-1))) + p.plan.Period*3/4
	if rounds == 1 { // while the first messages are on their way
		halfWay = p.usual.Least / 2
	}
	p.readFaults(halfWay)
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

func (p *physicalReader) readClocks() {
	readings, given := map[string]time.Duration{}, map[[2]string]bool{}
	for _, line := range p.settings["clock"] {
		process, arguments := p.subject(line, "clock "+p.names.processes[1]+" offset=-5s drift=50ppm")
		for _, argument := range namedArguments(arguments, "offset", "time", "drift") {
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
