package quiz

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/clocklanes/clocklanes/engine"
	"github.com/clocklanes/clocklanes/engine/internal/algorithms"
	"github.com/clocklanes/clocklanes/engine/internal/mistakes"
	"github.com/clocklanes/clocklanes/engine/internal/random"
)

func init() {
	register(Kind{Name: "snapshot", Title: "What a snapshot records", rank: 180, draw: drawSnapshot})
}

// drawTransfers returns a run over FIFO channels in which some transfers are made and one snapshot is taken.
func drawTransfers(stream *random.Stream, processes, transfers int) *engine.Trace {
	type step struct {
		lane, from int // from is the step whose message it receives, or engine.None
		label      string
	}
	var steps, flying []step
	amounts, recorded := []int{4, 7, 10, 15, 20, 25, 30}, make([]bool, processes)
	random.Shuffle(stream, amounts) // no four of them overdraw an account
	record := func(p int) {
		for q := range processes {
			if q != p && !recorded[p] {
				flying = append(flying, step{q, len(steps) - 1, algorithms.MarkerKind.Name})
			}
		}
		recorded[p] = true
	}
	start := stream.Between(1, transfers)
	for cue := 0; cue <= transfers || len(flying) > 0; {
		if p := stream.Below(processes); cue <= transfers && stream.Below(len(flying)+2) < 2 {
			if steps = append(steps, step{p, engine.None, ""}); cue == start {
				record(p)
			} else {
				flying = append(flying, step{stream.Other(processes, p), len(steps) - 1, dollars(int64(amounts[cue]))})
			}
			cue++
			continue
		}
		chosen := pick(stream, flying)
		oldest := slices.IndexFunc(flying, func(f step) bool { return f.lane == chosen.lane && steps[f.from].lane == steps[chosen.from].lane })
		arrival := flying[oldest]
		if steps, flying = append(steps, arrival), slices.Delete(flying, oldest, oldest+1); arrival.label == algorithms.MarkerKind.Name {
			record(arrival.lane)
		}
	}
	var b engine.Builder
	refs, named := make([]engine.Ref, len(steps)), 0
	for p, name := range processNames[:processes] {
		b.Process(name)
		for i, s := range steps {
			if s.lane == p {
				refs[i], named = b.Event(p, eventNames[named:named+1], engine.Anywhere), named+1
			}
		}
	}
	for i, s := range steps {
		if s.from != engine.None {
			b.Message(refs[s.from], refs[i], s.label)
		}
	}
	b.UseStory(&engine.Story{Kinds: []engine.MessageKind{algorithms.TransferKind, algorithms.MarkerKind}})
	return mustBuild(&b, engine.Rules{})
}

func dollars(amount int64) string { return "$" + strconv.FormatInt(amount, 10) }

// ledger reads a snapshot off its run.
type ledger struct {
	*engine.Trace
	transfers           []engine.Message
	records, lastMarker []int // the event of each process
}

func amountOf(m engine.Message) int64 {
	amount, _ := strconv.ParseInt(m.Label[1:], 10, 64)
	return amount
}

func newLedger(trace *engine.Trace) ledger {
	l := ledger{Trace: trace, records: make([]int, trace.Processes()), lastMarker: make([]int, trace.Processes())}
	for i := range trace.Messages() {
		if m := trace.Message(i); m.Label == algorithms.MarkerKind.Name {
			l.records[trace.Ref(m.From).Process], l.lastMarker[m.Target] = m.From, max(l.lastMarker[m.Target], m.To)
		} else {
			l.transfers = append(l.transfers, m)
		}
	}
	return l
}

func (l ledger) balanceAt(e int) (balance int64, sum string) {
	balance, sum = algorithms.OpeningDollars, dollars(algorithms.OpeningDollars)
	for at := l.Find(engine.Ref{Process: l.Ref(e).Process}); at != e; at = l.Next(at) {
		for _, m := range l.transfers {
			if m.From == at {
				balance, sum = balance-amountOf(m), sum+" − "+m.Label
			} else if m.To == at {
				balance, sum = balance+amountOf(m), sum+" + "+m.Label
			}
		}
	}
	return balance, sum
}

// channel returns the money that the snapshot catches between two processes, and all that ever passes.
func (l ledger) channel(from, to int) (caught, all int64) {
	for _, m := range l.transfers {
		if l.Ref(m.From).Process == from && m.Target == to {
			all += amountOf(m)
			caught += amountOf(m) * int64(oneIf(m.From < l.records[from] && m.To > l.records[to]))
		}
	}
	return caught, all
}

func drawSnapshot(stream *random.Stream, level int) *Question {
	processes := shapes[level].processes
	l := newLedger(drawTransfers(stream, processes, 3+level/3))
	var telling []int
	var full, others [][2]int
	for p, e := range l.records {
		atFirst, _ := l.balanceAt(e)
		if atLast, _ := l.balanceAt(l.lastMarker[p]); atFirst != atLast && atFirst != algorithms.OpeningDollars {
			telling = append(telling, p)
		}
		for q := range processes {
			if caught, all := l.channel(p, q); caught > 0 {
				full = append(full, [2]int{p, q})
			} else if all > 0 {
				others = append(others, [2]int{p, q})
			}
		}
	}
	if telling == nil || full == nil || others == nil {
		return nil
	}
	channels := [][2]int{pick(stream, full), pick(stream, others)}
	random.Shuffle(stream, channels)
	transfers := mapped(l.transfers, func(m engine.Message) string { return l.Label(m.From) + " sends " + m.Label })
	return &Question{
		Task: "A Chandy–Lamport snapshot starts at " + l.Label(slices.Min(l.records)) + ".", Trace: l.Trace,
		Conventions: "Each account starts with " + dollars(algorithms.OpeningDollars) + ". Dashed arrows are markers. " + strings.Join(transfers, ", ") + ".",
		Parts:       []Part{l.balancePart(pick(stream, telling)), l.channelPart(channels[0]), l.channelPart(channels[1])},
	}
}

func dollarPart(prompt string, key int64, solution Solution, guesses ...guess) Part {
	return Part{
		Form: Number, Prompt: prompt, Unit: "$", Event: engine.None, Key: Answer{key},
		guesses: func() []guess { return guesses }, explain: func() Solution { return solution },
	}
}

func (l ledger) balancePart(p int) Part {
	balance, sum := l.balanceAt(l.records[p])
	late, _ := l.balanceAt(l.lastMarker[p])
	return dollarPart("What balance does "+processNames[p]+" record?", balance, Solution{
		Hints:   []string{"A process records when it starts the snapshot, or at its first marker.", processNames[p] + " records at " + l.Label(l.records[p]) + "."},
		Working: fmt.Sprintf("%s records at %s: %s = %s.", processNames[p], l.Label(l.records[p]), sum, dollars(balance)),
		Chain:   l.records[p : p+1],
	}, guess{Mistake: mistakes.LastMarker, Answer: Answer{late}})
}

func (l ledger) channelPart(ends [2]int) Part {
	from, to := ends[0], ends[1]
	caught, all := l.channel(from, to)
	span := fmt.Sprintf("leaves %s before %s and reaches %s after %s", processNames[from], l.Label(l.records[from]), processNames[to], l.Label(l.records[to]))
	return dollarPart("How much is recorded in the channel from "+processNames[from]+" to "+processNames[to]+"?", caught, Solution{
		Hints:   []string{"A channel is recorded from when its receiver records, until the channel's own marker arrives.", "Look for money that " + span + "."},
		Working: "The money that " + span + " is " + dollars(caught) + ".",
	}, guess{Mistake: mistakes.EmptyChannels, Answer: Answer{0}}, guess{Mistake: mistakes.WholeChannel, Answer: Answer{all}})
}
