package listing

import (
	"bufio"
	"fmt"
	"strings"

	"github.com/clocklanes/clocklanes/engine"
)

// MailboxLog prints a run as the classic lab program does. Processes are
// numbered from 0, and the start time is fixed so that a seed gives the same bytes.
func MailboxLog(w *bufio.Writer, trace *engine.Trace) error {
	for e := range trace.Len() {
		if count := trace.Sends(e) + trace.Receives(e); count > 1 {
			return fmt.Errorf("a mailbox log has one message to an event, but %s has %d; use the table or --json", trace.Label(e), count)
		}
	}
	turnsLeft := make([]int, trace.Processes())
	for i := range trace.Marks() {
		turnsLeft[trace.Mark(i).Process]++
	}
	completed := func(p int) {
		last, clock := trace.Find(engine.Ref{Process: p, Index: trace.LaneLen(p) - 1}), trace.Rules().StartOf(p)
		if last != engine.None {
			clock = trace.DeriveLamport(last).ClockAfter()
		}
		fmt.Fprintf(w, "Thread %d completed their iterations. Final Clock Value: %s\n", p, clocks(clock, trace.Vector(last)))
	}
	endTurn := func(p int) {
		if turnsLeft[p]--; turnsLeft[p] == 0 {
			completed(p)
		}
	}
	fmt.Fprintln(w, "Simulation started at: 1970-01-01 00:00:00")
	for p := range turnsLeft {
		if turnsLeft[p] += trace.LaneLen(p); turnsLeft[p] == 0 {
			completed(p)
		}
	}
	marks := marksOf(trace)
	logMark := func(mark engine.Mark) {
		fmt.Fprintf(w, "Process %d's mailbox is empty or no message received.\n", mark.Process)
		endTurn(mark.Process)
	}
	for e, vector := range trace.Vectors() {
		marks(e, logMark)
		fmt.Fprintf(w, "Process %d %s%s\n", vector.Process, deed(trace, e, vector), clocks(trace.Lamport(e), vector.Stamp()))
		endTurn(vector.Process)
	}
	marks(trace.Len(), logMark)
	return nil
}

func deed(trace *engine.Trace, e int, vector engine.VectorDerivation) string {
	for _, m := range trace.Sent(e) {
		return fmt.Sprintf("sent Message from Process %d to Process %d at Time ", vector.Process, m.Target)
	}
	for _, m := range trace.Received(e) {
		return fmt.Sprintf("received Message from Process %d to Process %d at Time %s. Updated clock: ",
			trace.Ref(m.From).Process, m.Target, clocks(trace.Lamport(m.From), vector.Sent[0]))
	}
	return "performed internal event at time "
}

var listStyle = strings.NewReplacer("(", "[", ",", ", ", ")", "]")

func clocks(lamport int64, vector engine.Vector) string {
	return fmt.Sprintf("%d, Vector Clock: %s", lamport, listStyle.Replace(vector.String()))
}
