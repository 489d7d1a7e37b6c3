package scenario

import (
	"cmp"
	"slices"
	"time"

	"github.com/clocklanes/clocklanes/engine"
	"github.com/clocklanes/clocklanes/engine/internal/algorithms"
	"github.com/clocklanes/clocklanes/engine/internal/random"
	"github.com/clocklanes/clocklanes/engine/internal/sim"
	"github.com/clocklanes/clocklanes/engine/internal/syntax"
)

// Protocol is how a protocol was run, and how that went.
type Protocol struct {
	Name string
	On   bool // the algorithm; off, the processes do the naive thing
	FIFO bool
	engine.Verdict
}

// protocolDelay is wide enough for a chain of two messages to overtake one.
var protocolDelay = sim.Delay{Least: 2 * time.Millisecond, Most: 50 * time.Millisecond}

func protocolKeywords(name string) []string {
	own := map[string][]string{"lamport-mutex": {"hold"}, "ricart-agrawala": {"hold"}, "snapshot": {"snapshot"}}
	return append([]string{"algorithm", "channels", algorithms.Protocols[name].Verb}, own[name]...)
}

// setting returns what the tuning says, or else the text, or else the first option.
func (p *worldReader) setting(keyword, tuned string, options ...string) string {
	if written := p.choice(keyword, options...); tuned == "" {
		return cmp.Or(written, options[0])
	}
	if !slices.Contains(options, tuned) {
		p.fail(0, "%q takes %q or %q, not %q", keyword, options[0], options[1], syntax.Shorten(tuned))
	}
	return tuned
}

func (r *reader) simulateProtocol(name string, rounds, roundsAt int) {
	p, protocol, processes := r.newWorld(), algorithms.Protocols[name], len(r.names.processes)
	p.readDelays(protocolDelay)
	task := &algorithms.Task{Names: r.names.processes, Flight: max(time.Millisecond, (p.usual.Least+p.usual.Most)/2)}
	task.On = p.setting("algorithm", r.options.Tuning.Algorithm, "on", "off") == "on"
	p.world.FIFO = p.setting("channels", r.options.Tuning.Channels, "fifo", "unordered") == "fifo"
	task.Hold, task.Cues = p.duration("hold", task.Flight, time.Microsecond), p.readScript(name)
	task.Scripted = task.Cues != nil
	cues := rounds * (processes - 1)
	if task.Scripted {
		if cues = len(task.Cues); r.settings["rounds"] != nil {
			r.fail(roundsAt, "a script says all that happens, so it cannot have rounds too")
		}
	}
	length := min(task.RoundLength(), syntax.LongestDuration)
	each := protocol.Events(processes)
	if !task.On {
		each = min(each, processes)
	}
	if cues*each > engine.MaxEvents() {
		r.fail(roundsAt, "with %d processes, %v", processes, &engine.LimitError{What: "events", Limit: engine.MaxEvents()})
	} else if task.Hold > time.Hour || length > 4*syntax.LongestDuration/time.Duration(rounds) {
		r.fail(roundsAt, "this run would last too long; use fewer rounds, and a hold of at most 1 h")
	}
	// The seed picks the moment, so that a search can find the awkward one.
	p.readFaults(length / 64 * time.Duration(random.New(r.scenario.Seed, "protocol/crash").Below(64*rounds)))
	if p.world.Rules = r.readRules(); len(r.problems) > 0 {
		return
	}
	if !task.Scripted {
		task.Improvise(protocol, rounds, r.scenario.Seed)
	}
	if p.world.Flight, p.world.Kinds = task.Flight, protocol.Kinds[0]; task.On {
		p.world.Kinds = protocol.Kinds[1]
	}
	sim.Run(&r.builder, p.world, task.Nodes(protocol))
	r.scenario.Show, r.scenario.Protocol = cmp.Or(r.scenario.Show, "protocol"), &Protocol{Name: name, On: task.On, FIFO: p.world.FIFO}
	r.judge = func(trace *engine.Trace) *engine.Verdict { return task.Judge(protocol, trace) }
}

// Search is the result of [FindBreak].
type Search struct {
	Tried int
	Found *Scenario // nil if every run kept its promise and finished
}

// searchEvents and searchSeeds keep a search to a fraction of a second in a browser.
const (
	searchEvents = 20_000
	searchSeeds  = 500
)

// FindBreak runs a protocol on the seeds that follow its own. It returns the run that breaks the
// promise soonest, or if none does, the shortest that stalls. The options are those that s was parsed with.
func (s *Scenario) FindBreak(options Options) Search {
	var search Search
	cost := func(s *Scenario) int {
		if breach := s.Protocol.Breach; breach != nil {
			return breach.At
		}
		return engine.MaxEvents() + s.Trace.Len()
	}
	for events := 0; s.Protocol != nil && search.Tried < searchSeeds && events < searchEvents; {
		search.Tried++
		options.Seed = new(s.Seed + uint64(search.Tried))
		run, err := ParseString(s.Text, options)
		if err != nil { // another seed made it longer than the limit
			break
		}
		events += run.Trace.Len()
		if (run.Protocol.Breach != nil || run.Protocol.Stalls != nil) && (search.Found == nil || cost(run) < cost(search.Found)) {
			search.Found = run
		}
	}
	return search
}
