package engine

import (
	"cmp"
	"iter"
	"slices"
	"strconv"
	"strings"
)

// Describe says what event e does, as words that follow its process's name:
// "receives from P1 and sends to P3", or "has an internal event".
func (t *Trace) Describe(e int) string {
	if deed := cmp.Or(t.Act(e).Deed, t.deeds[t.Ref(e)]); deed != "" {
		return deed
	}
	var parts []string
	if count := t.Receives(e); count > 0 {
		parts = append(parts, "receives "+peers(count, "from", t.Received(e), func(m Message) string {
			return t.ProcessName(t.Ref(m.From).Process)
		}))
	}
	if count := t.Sends(e); count > 0 {
		parts = append(parts, "sends "+peers(count, "to", t.Sent(e), func(m Message) string {
			if m.Lost {
				return t.ProcessName(m.Target) + " (lost)"
			}
			return t.ProcessName(m.Target)
		}))
	}
	if len(parts) == 0 {
		return "has an internal event"
	}
	return strings.Join(parts, " and ")
}

// Outline gives the lanes and arrows in sentences, with no stamps.
func (t *Trace) Outline() string {
	var sentences, messages []string
	for p, lane := range t.lanes {
		var labels []string
		for _, e := range lane.events {
			labels = append(labels, t.Label(int(e)))
		}
		sentences = append(sentences, t.ProcessName(p)+cmp.Or(strings.Repeat(" has the events ", min(1, len(labels))), " has no events")+strings.Join(labels, ", ")+".")
	}
	for _, m := range t.messages {
		to := t.ProcessName(m.Target) + ", never received"
		if m.To != None {
			to = t.Label(m.To)
		}
		messages = append(messages, strings.TrimSuffix(t.Label(m.From)+" to "+to+" ("+m.Label+")", " ()"))
	}
	if messages != nil {
		sentences = append(sentences, "Messages go from "+strings.Join(messages, ", from ")+".")
	}
	return strings.Join(sentences, " ")
}

// peers lists the other ends of some messages, and their labels.
func peers(count int, preposition string, messages iter.Seq2[int, Message], name func(Message) string) string {
	var names, labels []string
	for _, m := range messages {
		if peer := name(m); len(names) <= listedProcesses && !slices.Contains(names, peer) {
			names = append(names, peer)
		}
		if label := "“" + m.Label + "”"; m.Label != "" && len(labels) <= listedProcesses && !slices.Contains(labels, label) {
			labels = append(labels, label)
		}
	}
	var words []string
	if count > len(names) || len(names) > listedProcesses {
		words = append(words, strconv.Itoa(count)+" messages")
	}
	if labels != nil {
		words = append(words, listed(labels))
	}
	return strings.Join(append(words, preposition, listed(names)), " ")
}

// listed joins words, and cuts a long list short.
func listed(words []string) string {
	if len(words) > listedProcesses {
		words = append(words[:listedProcesses:listedProcesses], "others")
	}
	return JoinWithAnd(words)
}

// JoinWithAnd joins words as a sentence does: "a, b and c".
func JoinWithAnd(words []string) string {
	if last := len(words) - 1; last > 0 {
		return strings.Join(words[:last], ", ") + " and " + words[last]
	}
	return strings.Join(words, "")
}

// DescribeLamport states, in whole sentences, the rules of the trace's Lamport stamps.
func (t *Trace) DescribeLamport() string {
	step, uniform := t.listPerProcess(t.rules.StepOf)
	start, _ := t.listPerProcess(t.rules.StartOf)
	text := "Clocks start at " + start + ". Each event adds " + step
	if t.rules.TickAfter {
		text = "Clocks start at " + start + ". An event takes the clock's value, then adds " + step
	}
	if !uniform {
		step = "step"
	}
	switch {
	case t.rules.TickAfter && t.rules.CatchUp:
		return text + ". A receive takes max(own, sent + 1)."
	case t.rules.TickAfter:
		return text + ". A receive takes max(own, sent + " + step + ")."
	case t.rules.CatchUp:
		return text + ". A receive is max(own + " + step + ", sent + 1)."
	default:
		return text + ". A receive is max(own, sent) + " + step + "."
	}
}

// DescribeVectors states, in whole sentences, the rules of the trace's vector stamps.
func (t *Trace) DescribeVectors() string {
	var names []string
	for p := range min(t.Processes(), listedProcesses) {
		names = append(names, t.ProcessName(p))
	}
	if t.Processes() > listedProcesses {
		names = append(names, "…")
	}
	text := "Vectors are (" + strings.Join(names, ",") + ") and start at zero. "
	if t.rules.TickOnSends {
		return text + "A receive takes the larger of each entry. Only a send adds 1 to the own entry."
	}
	return text + "A receive first takes the larger of each entry. Every event adds 1 to the own entry."
}

const listedProcesses = 8

func (t *Trace) listPerProcess(value func(p int) int64) (text string, uniform bool) {
	var parts []string
	uniform = true
	for p := range t.Processes() {
		uniform = uniform && value(p) == value(0)
		parts = append(parts, strconv.FormatInt(value(p), 10)+" on "+t.ProcessName(p))
	}
	if uniform {
		return strconv.FormatInt(value(0), 10), true
	}
	return listed(parts), false
}
