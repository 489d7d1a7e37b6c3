package algorithms

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/clocklanes/clocklanes/engine"
	"github.com/clocklanes/clocklanes/engine/internal/random"
	"github.com/clocklanes/clocklanes/engine/internal/sim"
)

// Chandy and Lamport's snapshot (1985), of accounts that send one another money. A process records its balance at its first
// marker and sends markers on. It then records what arrives on each other channel, until that channel's marker.
// The naive version just asks everyone to record a balance.

// The messages of a snapshot's run.
var (
	TransferKind = engine.MessageKind{Name: "transfer"}
	MarkerKind   = engine.MessageKind{Name: "marker", Weight: engine.Signal}
	orderKind    = engine.MessageKind{Name: "record now", Weight: engine.Signal}
)

// OpeningDollars is what each account of a snapshot's run starts with.
const OpeningDollars = 100

var chandyLamport = Protocol{
	Promise: "The money adds up", Verb: "transfer",
	Kinds:  [2][]engine.MessageKind{{TransferKind, orderKind}, {TransferKind, MarkerKind}},
	Events: func(int) int { return 2 },
	Improvise: func(t *Task, stream *random.Stream, start time.Duration) {
		for p := range t.Names {
			t.cue("t", Cue{Process: p, At: t.moment(stream, start), After: engine.None, To: stream.Other(len(t.Names), p), Amount: int64(5 * stream.Between(1, 8))})
		}
	},
	Node:  func(t *Task, p int) Waiter { return &account{actor: actor{t, p}, dollars: OpeningDollars} },
	Judge: judgeSnapshot,
}

func dollars(amount int64) string { return money(100 * amount) }

// judgeSnapshot holds the promise: no transfer is received before the cut and sent after it, and the channels' records
// are exactly the transfers that are sent before it and not received. Then the money adds up.
func judgeSnapshot(t *Task, trace *engine.Trace, verdict *engine.Verdict) {
	record, total := engine.Record{Cut: make(engine.Cut, len(t.Names))}, int64(0)
	var balances []int64
	for e := range trace.Len() {
		for _, tag := range trace.Act(e).Tags {
			if amount, ok := strings.CutPrefix(tag, "record "); ok {
				balance, _ := strconv.ParseInt(amount, 10, 64)
				record.At, record.Cut[trace.Ref(e).Process], balances, total = e, trace.Ref(e).Index+1, append(balances, balance), total+balance
			}
		}
	}
	unfinished := func() {
		if verdict.Stalls == nil {
			verdict.Stalls = []string{"The snapshot waits for " + list(crashed(trace), t.processName) + " for ever, after the crash."}
		}
	}
	var blamed []int
	inChannels := int64(0)
	for m := range trace.Messages() {
		message := trace.Message(m)
		cue, isTransfer := t.tagged(trace, message.From, "transfer")
		if !isTransfer {
			if record.At = max(record.At, message.To); message.To == engine.None && t.On {
				unfinished()
				return
			}
			continue
		}
		recorded := false
		if message.To != engine.None {
			_, recorded = t.tagged(trace, message.To, "channel")
		}
		if recorded {
			record.Messages, inChannels = append(record.Messages, m), inChannels+t.Cues[cue].Amount
		}
		sent, received := trace.Inside(record.Cut, message.From), trace.Inside(record.Cut, message.To)
		if sent != (received || recorded) {
			blamed = append(blamed, m)
		}
	}
	if len(balances) < len(t.Names) {
		unfinished()
		return
	}
	sum := fmt.Sprintf("The snapshot has %s in accounts and %s in channels: %s of %s.",
		dollars(total), dollars(inChannels), dollars(total+inChannels), dollars(OpeningDollars*int64(len(t.Names))))
	if verdict.Record, verdict.Summary = &record, sum; blamed == nil {
		return
	}
	verdict.Breach = &engine.Breach{At: record.At, Messages: blamed}
	fates := list(blamed, func(m int) string {
		message, fate := trace.Message(m), "is counted twice"
		if trace.Inside(record.Cut, message.From) {
			fate = "is left out"
		}
		cue, _ := t.tagged(trace, message.From, "transfer")
		verdict.Breach.Events = append(verdict.Breach.Events, message.From)
		return fmt.Sprintf("the %s from %s to %s %s", dollars(t.Cues[cue].Amount), t.Names[t.Cues[cue].Process], t.Names[message.Target], fate)
	})
	if verdict.Breach.Reason = sum + " In it, " + fates + "."; total+inChannels == OpeningDollars*int64(len(t.Names)) {
		verdict.Breach.Reason += " Those errors only happen to cancel."
	}
}

type account struct {
	actor
	dollars  int64
	recorded []int64 // its balance, once it has
	open     []int   // the processes whose channels it is recording
	caught   []int   // transfers recorded in channels
}

func (a *account) Timer(self *sim.Self, tag any) {
	index, _ := tag.(due)
	switch cue := a.Cues[index]; {
	case !cue.Snapshot:
		self.Event("sends %s to %s", dollars(cue.Amount), a.Names[cue.To])
		a.mark(self, "transfer", int(index))
		a.dollars -= cue.Amount
		self.Post(cue.To, TransferKind, index, dollars(cue.Amount))
	case a.recorded != nil:
		return
	default:
		self.Event("starts a snapshot")
		if a.record(self, engine.None); !a.On {
			self.Explain("It asks the others to record theirs.")
			a.postToAll(self, orderKind, orderKind, "record!")
		}
	}
	a.show(self)
}

func (a *account) Receive(self *sim.Self, from int, message any) {
	cue, isTransfer := message.(due)
	switch {
	case isTransfer:
		self.Event("receives %s from %s", dollars(a.Cues[cue].Amount), a.Names[from])
		a.mark(self, "credit", int(cue))
		if a.dollars += a.Cues[cue].Amount; slices.Contains(a.open, from) {
			self.Explain("It has recorded its balance, and that channel's marker is still to come, so this is recorded as in the channel.")
			a.mark(self, "channel", int(cue))
			a.caught, self.Act().Role, self.Act().Caption = append(a.caught, int(cue)), engine.Queues, "caught"
		}
	case !a.On:
		self.Event("is asked to record")
		a.record(self, from)
	case a.recorded == nil:
		self.Event("receives its first marker, from %s", a.Names[from])
		a.record(self, from)
	default:
		self.Event("receives a marker from %s", a.Names[from])
		inChannel := slices.DeleteFunc(slices.Clone(a.caught), func(cue int) bool { return a.Cues[cue].Process != from })
		if a.open = slices.DeleteFunc(a.open, func(p int) bool { return p == from }); len(inChannel) == 0 {
			self.Explain("That channel's record ends, empty.")
		} else {
			self.Explain("That channel's record ends with %s.", list(inChannel, func(cue int) string { return dollars(a.Cues[cue].Amount) }))
		}
	}
	a.show(self)
}

func (a *account) record(self *sim.Self, from int) {
	if a.recorded != nil {
		self.Explain("It already has.")
		return
	}
	act := self.Act()
	a.recorded, act.Role, act.Caption, act.Tags = []int64{a.dollars}, engine.Commits, "record", []string{"record " + strconv.FormatInt(a.dollars, 10)}
	if self.Explain("It records %s.", dollars(a.dollars)); !a.On {
		return
	}
	if a.postToAll(self, MarkerKind, MarkerKind, "marker"); from != engine.None {
		self.Explain("The channel from %s is recorded as empty.", a.Names[from])
	}
	if a.open = a.others(func(p int) bool { return p != from }); a.open == nil {
		self.Explain("It sends a marker back.")
	} else {
		self.Explain("It sends a marker on every channel, and starts to record what comes from %s.", list(a.open, a.processName))
	}
}

func (a *account) show(self *sim.Self) {
	act := self.Act()
	act.Stamp, act.Phase, act.Shelves = dollars(a.dollars), waitingIf(len(a.open) > 0), []engine.Shelf{shelf("recorded", a.recorded, dollars)}
	if a.On {
		caught := shelf("caught", a.caught, func(cue int) string { return dollars(a.Cues[cue].Amount) + " from " + a.Names[a.Cues[cue].Process] })
		act.Shelves = append(act.Shelves, caught, shelf("open", a.open, a.processName))
	}
}

func (a *account) Awaits() string {
	switch {
	case a.recorded == nil:
		return "word of the snapshot"
	case len(a.open) > 0:
		return "a marker from " + list(a.open, a.processName)
	default:
		return ""
	}
}
