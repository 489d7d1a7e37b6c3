package scenario

import (
	"slices"
	"strconv"
	"strings"

	"github.com/clocklanes/clocklanes/engine"
	"github.com/clocklanes/clocklanes/engine/internal/algorithms"
	"github.com/clocklanes/clocklanes/engine/internal/syntax"
)

// Generator is the version of the simulator that turns seeds into runs. A
// scenario or link that names no version means 1, for ever.
const Generator = 1

const (
	defaultProcesses = 3
	defaultRounds    = 10
	defaultSeed      = 1
)

var simulationKeywords = slices.Concat(drawnKeywords, []string{"simulate", "processes", "rounds", "seed", "generator"})

func (r *reader) simulate() {
	r.refuseDrawing()
	algorithm := r.choice("simulate", "mailboxes", "drift", "cristian", "active-server", "berkeley", "global-average", "local-average", "ntp",
		"disk", "lamport-mutex", "ricart-agrawala", "causal-broadcast", "total-order", "snapshot")
	if algorithm == "" {
		return
	}
	allowed, standardRounds := simulationKeywords, defaultRounds
	own, physical := algorithmKeywords[algorithm]
	protocol := algorithms.Protocols[algorithm]
	if physical {
		allowed, standardRounds = slices.Concat(allowed, networkKeywords, physicalKeywords, own), defaultSyncRounds
	} else if protocol != nil {
		allowed, standardRounds = slices.Concat(allowed, networkKeywords, protocolKeywords(algorithm)), 1
	}
	for _, setting := range r.file.Settings {
		if !slices.Contains(allowed, setting.Keyword.Text) {
			r.fail(setting.Start, "%q has no meaning for %q", setting.Keyword.Text, "simulate "+algorithm)
		}
	}
	if version, offset := r.count("generator", 1); version > Generator {
		r.fail(offset, "this run was made by a newer Clocklanes, with generator %d; this one has %d", version, Generator)
	}
	r.simulatedProcesses()
	r.readSeed()
	processes := len(r.names.processes)
	rounds, offset := r.count("rounds", standardRounds)
	if rounds*processes > engine.MaxEvents() {
		r.fail(offset, "with %d processes, %v", processes, &engine.LimitError{What: "events", Limit: engine.MaxEvents()})
	}
	if len(r.problems) > 0 {
		return
	}
	switch {
	case physical:
		r.simulateClocks(algorithm, rounds, offset)
	case protocol != nil:
		r.simulateProtocol(algorithm, rounds, offset)
	default:
		algorithms.Mailboxes(&r.builder, processes, rounds, r.scenario.Seed)
	}
	for p := range processes {
		r.names.lengths[p] = r.builder.LaneLen(p)
	}
}

func (r *reader) refuseDrawing() {
	if len(r.file.Lanes) > 0 {
		name := r.file.Lanes[0].Name
		hint := didYouMean(name.Text, slices.Values(simulationKeywords))
		r.fail(name.Start, "a simulated scenario makes its own events, so it cannot list those of %q%s", syntax.Shorten(name.Text), hint)
	}
	if len(r.file.Arrows) > 0 {
		r.fail(r.file.Arrows[0].Start, "a simulated scenario makes its own messages, so it cannot have arrows")
	}
}

// count reads a setting that is a whole number from 1 up. One too large for any limit comes back as just that.
func (r *reader) count(keyword string, standard int) (value, offset int) {
	word, ok := r.value(keyword, strconv.Itoa(standard))
	if !ok {
		return standard, 0
	}
	if !isNumber(word.Text) || strings.Trim(word.Text, "0") == "" {
		r.fail(word.Start, "%q takes a whole number from 1 up, not %q", keyword, syntax.Shorten(word.Text))
		return standard, word.Start
	}
	value, err := strconv.Atoi(word.Text)
	if err != nil || value > engine.MaxEvents() {
		value = engine.MaxEvents() + 1
	}
	return value, word.Start
}

func isNumber(text string) bool { return text != "" && strings.Trim(text, "0123456789") == "" }

func (r *reader) simulatedProcesses() {
	line, given := r.single("processes")
	if !given || len(line.Arguments) == 1 && !line.Arguments[0].Value.Quoted && isNumber(line.Arguments[0].Value.Text) {
		count, offset := r.count("processes", defaultProcesses)
		if count > engine.MaxProcesses {
			r.fail(offset, "%v", &engine.LimitError{What: "processes", Limit: engine.MaxProcesses})
			return
		}
		for p := range count {
			r.addProcess(syntax.Word{Text: "P" + strconv.Itoa(p+1)})
		}
	} else {
		for _, argument := range line.Arguments {
			if argument.Name.Text != "" {
				r.fail(argument.Name.Start, "%q takes names or a count, as in %q or %q", "processes", "processes A B", "processes 3")
			}
			r.addProcess(argument.Value)
		}
	}
	switch count := len(r.names.processes); {
	case count > engine.MaxProcesses:
		r.fail(line.Start, "%v", &engine.LimitError{What: "processes", Limit: engine.MaxProcesses})
	case count < 2 && len(r.problems) == 0:
		r.fail(line.Start, "a simulation needs at least 2 processes")
	}
}

func (r *reader) readSeed() {
	r.scenario.Simulated, r.scenario.Seed = true, defaultSeed
	if word, ok := r.value("seed", "42"); ok {
		var err error
		if r.scenario.Seed, err = ParseSeed(word.Text); err != nil {
			r.fail(word.Start, "%v", err)
		}
	}
	if seed := r.options.Seed; seed != nil && *seed != r.scenario.Seed {
		r.scenario.Seed, r.reseeded = *seed, true
	}
}
