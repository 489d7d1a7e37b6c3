package scenario_test

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/clocklanes/clocklanes/engine"
	"github.com/clocklanes/clocklanes/engine/scenario"
)

func sample(t testing.TB, path string) string {
	t.Helper()
	data, err := os.ReadFile("testdata/" + path)
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

// outcome gives the Lamport stamps of each lane, and then each finding as line:code:event.
func outcome(s *scenario.Scenario) string {
	var parts []string
	for p := range s.Trace.Processes() {
		lane := s.Trace.ProcessName(p)
		for e := s.Trace.Find(engine.Ref{Process: p}); e != engine.None; e = s.Trace.Next(e) {
			lane += fmt.Sprint(" ", s.Trace.Lamport(e))
		}
		parts = append(parts, lane)
	}
	return strings.TrimSpace(strings.Join(parts, "; ") + " | " + findings(s))
}

func findings(s *scenario.Scenario) string {
	var all []string
	for _, f := range s.Check().Findings {
		text := fmt.Sprint(f.File, f.Line, ":", f.Code)
		if e := s.Trace.Find(f.At); e != engine.None {
			text += ":" + s.Trace.ID(e)
		}
		all = append(all, text)
	}
	return strings.Join(all, " ")
}

func messages(s *scenario.Scenario) (text string) {
	for _, f := range s.Check().Findings {
		text += f.Message + " " + strings.Join(f.Mistakes, ",") + "\n"
	}
	return text
}

var samples = map[string]string{
	"logs/matrix.txt":                 "P1 1 2 3; P2 1 2 3 4 | 1:no-stamps",
	"logs/matrix-labelled.txt":        "P1 1 4 5; P2 2 3 4 5 | 1:no-stamps",
	"logs/event-matrix.txt":           "P1 1 2 8 9; P2 1 6 7; P3 3 4 5 6 | 1:no-stamps",
	"logs/mailbox-log.txt":            "P0 1 2 3 4 5 6 7; P1 1 2 3 4 5; P2 1 2 3 4 5 6 7 |",
	"logs/no-peer-log.txt":            "X 1 5; Y 1 2 3 4 |",
	"logs/no-peer-log-2.txt":          "X 1 2 3; Y 4 5 |",
	"logs/shared-counter-log.txt":     "P0 2 3 4; P1 1 4; P2 1 2 3 | 1:shared-counter:P2.1 2:wrong-receiver:P0.1",
	"logs/table.csv":                  "P1 1 2 5; P2 1 3 4 |",
	"wrong/later-vector-merged.lanes": "p1 1 2 3; p2 1 2 3 4 5; p5 1 | 8:not-the-rule:p2.2",
	"wrong/no-maximum.lanes":          "p1 1 2 3 5; p2 1 2 3 4 5 | 6:clock-condition:p1.4",
	"wrong/one-slip.lanes":            "Alice 4 5 7 10; Bob 2 3 4 6 7; Carol 1 5 6 8 9 | 15:entry-went-down:Carol.4",
}

func TestEachSampleHoweverItIsSaved(t *testing.T) {
	for path, want := range samples {
		text := sample(t, path)
		windows := strings.ReplaceAll(text, "\n", "\r\n")
		for _, saved := range []string{text, "\ufeff" + windows, inUTF16("\ufeff"+windows, false), strings.TrimSpace(text), strings.ReplaceAll(text, "\n", " \t\n") + "\n\n"} {
			if got := outcome(parse(t, saved)); got != want {
				t.Errorf("%s gave\n%s, want\n%s, as\n%q", path, got, want, saved)
			}
		}
	}
}

func TestTablesAsSpreadsheetsSaveThem(t *testing.T) {
	text := sample(t, "logs/table.csv")
	with := func(separator string) string {
		var rows []string
		for row := range strings.Lines(text) {
			rows = append(rows, strings.Replace(strings.ReplaceAll(row, `"`, ""), ",", separator, 4))
		}
		return strings.Join(rows, "")
	}
	for _, saved := range []string{
		with(";"), with("\t"), with(","), "sep=;\n" + with(";"), "Lab 3,,,,\n,,,,\n" + text + ",,,,\n", strings.ToUpper(text),
		strings.ReplaceAll(text, `,"(`, `.0,"(`), strings.Replace(text, "process,kind,message,lamport,vector", "Process ID, Event, Msg, Lamport clock, Vector clock", 1),
		strings.Replace(text, "\nP1,send", "\n,send", 1),
	} {
		if got := outcome(parse(t, saved)); got != samples["logs/table.csv"] {
			t.Errorf("got %s from\n%s", got, saved)
		}
	}
}

// Each row is a log with " / " for a line break, its findings, and words that their messages must hold.
var faults = [][3]string{
	{`a {"a":1} / a {"a":2} / a {"a":3} / a {"a":6}`, "4:missing-events:a.4", "4 and 5 are missing"},
	{`a {"a":1} / b {"b":2}`, "2:missing-events:b.1", "b's first event is missing"},
	{`a {"a":1} / {"a":2}`, "2:no-host", "no host"},
	{`ann {"ann":1} / bo {"bo":1,"an":1}`, "2:unknown-host:bo.1", `"an", but no such host has a record. Did you mean "ann"?`},
	{`a {"a":1} / b {"a":1}`, "2:own-entry-missing:b.1", "b's own entry is missing"},
	{`a {"a":1} / b {"a":2,"b":1}`, "2:unknown-event:b.1", "a has no event 2: most likely b ticked a's entry as well as its own. ticked-sender"},
	{`a {"a":1,"b":1} / b {"a":1,"b":1}`, "2:cycle:b.1", "a.1 → b.1 → a.1"},
	{`a {"a":1} / b {"a":1,"b":1} / b {"b":2} / b {"b":3}`, "3:entry-went-down:b.2", "a's entry went down"},
	{`a {"a":1} / b {"a":1,"b":1} / c {"b":1,"c":1} / c {"b":1,"c":2}`, "3:incomplete-merge:c.1", "should be (1,1,1)"},
	{`a {"a":1} / go / a {"a":2, / on / a {"a":3} / end`, "3:unread-line 5:missing-events:a.2", "looks like a record"},
	{`a {"a":1} / sent {"a":7} / a {"a":2} / got {"key": 1} / a {"a":3} / end`, "", ""},
	{`up / a {"a":1} / ok / port 80a {"a":2}  / on / a {"a":2}`, "4:unread-line", "runs into"},
	{`banner / a {"a":1} / text / a {"a":2} / bye`, "2:ambiguous", "either side"},
	{`x / b {\"a\":1,\"b\":1}  / y / a {\"a\":1,\"b\":0}`, "", ""},

	{"start A=4 / A: a / B: x y / a -> y / claim B: 1 5", "5:clock-condition:B.2", "should be 6: max(1, 5) + 1 = 6. That breaks the clock condition: a happened before it, and has 5. " +
		"Likely mistake: forgot the tick, or ticked before the maximum. The tick comes after the maximum."},
	{"A: 4 events / claim A: 1 2 7 8", "2:not-the-rule:A.3", "legal"},
	{"P1 sent to P2 at time 3 / P2 received from P1 at time 2", "1:clock-condition:P1.1", "it happened before P2.1, which has 2."},
	{"A: 4 events / claim A: 1 9 ? 4", "2:clock-condition:A.2", "it happened before A.4, which has 4."},
	{"A: 4 events / claim A: 1 9 10 4", "2:clock-condition:A.2", "it happened before A.4, which has 4."},
	{"A: a b / B: c / a -> c / claim A: (1,0) (2,0) / claim B: (1,4)", "5:not-the-rule:B.1", "legal"},
	{"A: a b / B: c / claim A: (1,5) (2,0)", "3:clock-condition:A.1", "it happened before b, which has 0 for B."},
	{"A: a b c / B: d / claim A: (1,0) (3,0) (3,0)", "3:clock-condition:A.2", "it happened before c, which has the same vector."},
	{"A: a b / B: c / claim A: (1,0) (2,0) / claim B: (2,1)", "4:not-the-rule:B.1", "look later than a, but the two are concurrent"},
	{"A: a b c / B: d e / b -> e / claim A: 1 5 6 / claim B: 1 2", "4:not-the-rule:A.2 5:clock-condition:B.2", "1 + 1 = 2. That is not what the rule gives."},
	{"A: a b c d / claim A: 1 5 ? 5", "2:not-the-rule:A.2 2:clock-condition:A.4", "c happened before it, and has 6, as follows from the stamps given."},
	{"process,kind,message,lamport,carried / A,internal,,1, / A,send,m1,2,1 / B,receive,m1,2,1", "4:carried-stamp:B.1", "its send, on line 3, has 2"},
	{"P1 sent to P2, vector [1,0] / P1 sent to P2, vector [2,0] / P2 received from P1, vector [2,1]", "3:ambiguous:P2.1", "line 2 ahead of that of line 1"},
	{"P1 sent to P2 [1,0,0] / P2 received from P1 [1,0,0] / P2 sent to P3 [1,1,0] / P3 received from P2 [1,1,0]", "2:other-convention:P2.1", "should be (1,1,0)"},
	{"P1 sent to P3 [1,0,0] / P3 received from P1 [1,0,0]", "2:clock-condition:P3.1", "should be (1,0,1)"},
	{"node c sent to node a [1,0,0] / node a received from node c [1,0,0] / node a sent to node b [1,0,1] / node b received from node a [1,0,1]", "2:other-convention:a.1", "should be (1,0,1)"},
	{"A: a b c / B: d e / b -> e / claim A: (1,0) (5,0) (6,0) / claim B: (0,1) (1,2)", "4:not-the-rule:A.2 5:incomplete-merge:B.2", "= (2,0). That is not what the rule gives."},
	{"A: a b c d / B: x / claim A: (1,0) (5,0) ? (5,0)", "3:not-the-rule:A.2 3:entry-went-down:A.4", "from 6 to 5, as follows from the stamps given."},
	{"A: a b / B: c / claim A: 0 1 / claim B: 0 / claim B: (0,1)", "3:other-convention:A.1", "Every Lamport stamp is right under another"},
	{"node a internal [1,0] / node b internal [1,0]", "2:not-the-rule:b.1", "should be (0,1)"},
	{"P1 sent to P2 [1,0] / P1 sent to P2 [2,0] / P1 sent to P2 [3,0] / P2 received from P1 [2,1] / P2 received from P1 [3,2]", "4:ambiguous:P2.1", ""},
	{"A: 5 events / claim A: 1 7 ? 9 3", "2:not-the-rule:A.2 2:clock-condition:A.5", "should be 10: 9 + 1 = 10, going by the stamps given before it"},
	{"A: a b / B: c d / b -> d / claim A: 0 1 / claim B: 0 2", "4:other-convention:A.1", "check with --tick after"},
	{"A: a b c / B: d e / c -> e / claim A: 2 4 6 / claim B: 2 8", "4:other-convention:A.1", "check with --step 2"},
	{"A: a b / B: c d / a -> c / claim A: (1,0) (1,0) / claim B: (1,0) (1,0)", "4:other-convention:A.2", "--vectors sends"},
	{"3 4 / 1 0 0 0 / 0 -1 0 0 / 0 0 0 0 / P1: 1 4 3 / P2: 2 3 5 4", "5:clock-condition:P1.3 6:not-the-rule:P2.3 6:clock-condition:P2.4", "should be 5"},

	{"P1 sent m1 to P2 at time 1 / P1 sent m2 to P2 at time 2 / P2 received m2 at time 2 / P2 internal event at time 4 / P2 received m1 at time 1", "3:message-stamps:P2.1", "stamp of its message"},
	{"P1 internal at time 1 / P2 received from P1 with timestamp 4, updated to 5", "2:never-sent:P2.1", "from P1 with the stamp 4 that was never sent"},
	{"P1 internal clock 1 / P1 sent to P2, clock 2 / P2 received from P1 with timestamp 1, updated clock to 2", "3:carried-stamp:P2.1", "its send, on line 2, has 2"},
	{"P1 internal clock 1 / P2 internal clock 2 / P1 internal clock 3 / P2 internal clock 4 / P1 sent to P2 clock 5 / P2 received from P1 clock 6", "2:shared-counter:P2.1", ""},
	{"2 2 / 1 0 / 0 0 / P1 : 1 2 / Segmentation fault", "2:missing-stamps:P2.1", "Only 2 of the 4"},
	{"2 2 / 1 0 / 0 0 / P2 : 2 3 / P1 : 1 2", "", ""},
	{"P1 internal clock 1 / P1 completed internal event, clock 99", "2:not-the-rule:P1.2", ""},
	{"P1 sent to P2 and P3, clock 1 / P2 got it from P1, clock 2 / P3 got it from P1, clock 2 / P2 replies to P1, clock 3 / P2 sent to P3, clock 3", "", ""},
	{"P1 sent to P2 clock 0 / P1 sent to P3 clock 0 / P2 internal clock 1", "1:not-the-rule:P1.1 2:clock-condition:P1.2", ""},
	{"Process 1 clock: 0 / P1 sent to P2 clock 1 / P2 received from P1 clock 2 / Final clocks: / Process 1: clock 1 / Process 2: clock 2", "", ""},
	{"process,kind,message,to,lamport,Vector TS / P1,send,m1,p2,1,[1 0] / P2,receive,m1,,2,[7 7]", "3:not-the-rule:P2.1", ""},
	{"Process A sent, clock 1 / Process B sent, clock 1 / Process C received, clock 2", "3:ambiguous:C.1", "line 1 and line 2"},
	{"Process A sent, clock 1 / Process B sent, clock 1 / Process C received, clock 7", "3:no-send-fits:C.1", ""},
	{"P1 sent to P2 at time 1 / P2 blorped 17 / P2 received from P1 at time 2", "2:unread-line", "blorped"},
	{"P1 sent to P2, vector [1,0] / P2 received from P1, vector [1,1] / P2 internal, vector [1,2,0]", "3:vector-length:P2.2", ""},
	{"process,kind,message,lamport / A,receive,x,1 / A,send,y,2 / B,receive,y,3 / B,send,x,4", "4:cycle:B.1", ""},
}

func TestEachKindOfFaultIsFoundOnceAtItsCause(t *testing.T) {
	for _, row := range faults {
		s := parse(t, strings.ReplaceAll(row[0], " / ", "\n"))
		if got := findings(s); got != row[1] || !strings.Contains(messages(s), row[2]) {
			t.Errorf("%s\n got %s: %s\nwant %s: %s", row[0], got, messages(s), row[1], row[2])
		}
	}
}

func TestOneRunInManyWordings(t *testing.T) {
	const want = "P1 1 2; P2 3 4 |"
	for _, text := range []string{
		"[10:00:01.123] Process 1: internal event, clock=1 / [10:00:01.200] Process 1: SEND to Process 2, clock=2 / [10:00:02] Process 2: RECV from Process 1, clock=3 / [10:00:03] Process 2: local event, clock=4",
		"$ python lab.py / Enter the number of processes: 2 / P2 received message 'hi' from P1 (msg ts 2), clock now 3 / P1 local event at t=1 / P1 sends 'hi' to P2 with timestamp 2 / P2 tick, clock 3 -> 4 / Done.",
		"node-1 increments its clock to 1 / Message sent from node-1 to node-2 at time 2 / Message received by node-2 from node-1 with timestamp 2 / node-2 updated its clock to 3 / node-2 clock: 4",
		"Thread 1 time: 1 / Thread 1 sends message 7 to 2 at time 2 / Thread 2 gets message 7, local time 3 (received timestamp 2) / Thread 2 updated clock from 3 to 4",
		"Enter the no. of events in P1: 2 / Enter the no. of events in P2: 2 / Enter the matrix: / 0 0 / 1 0 / The time stamps of events in P1: / 1 2 / The time stamps of events in P2: / 3 4",
		"a s1 / r1 b / P1 : 1 2 / P2 : 3 4",
	} {
		if got := outcome(parse(t, strings.ReplaceAll(text, " / ", "\n"))); got != want {
			t.Errorf("got %s from %s", got, text)
		}
	}
	reused := "P1 sent message 1 to P2 at time 1\nP1 sent message 1 to P2 at time 2\nP2 received message 1 at time 2\nP2 received message 1 at time 3\nP1 sent message 2 to P2 at ti"
	if got := outcome(parse(t, reused)); got != "P1 1 2 3; P2 2 3 | 5:missing-stamps:P1.3" {
		t.Errorf("a reused number and a cut-off line gave %s", got)
	}
}

func TestWhatCannotBeReadIsRefusedWithItsCause(t *testing.T) {
	for text, want := range map[string]string{
		sample(t, "logs/matrix-cycle.txt"):   "3:1: these events form a cycle",
		"2 2\n0 1\n0":                        "3:1: this row has 1 values, but P2 has 2 events",
		"e11 (1) 0\ne12 0 0":                 "1:1: this looks like a row",
		"a s1 oops\nb r1":                    `1:1: "oops" is not sN`,
		"a s1\ns1 r1":                        "2:1: there is already a send s1",
		"P1: a s1\nP2: r1 b":                 "can be read two ways",
		"Dear diary\nnothing today":          "a dependency matrix, an event matrix, a mailbox or prose log",
		"process,kind,lamport,lc\nA,send,1,": `two columns mean the same as "lc"`,
		strings.Repeat(strings.Repeat("0 ", 2000)+"\n", engine.MaxEvents()/1000+1): "cells in a matrix",
		"1999999 1999999\n0": "over the limit",
	} {
		if _, err := scenario.Parse([]byte(text), scenario.Options{Name: "in.txt"}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%.80q gave %v, want %q", text, err, want)
		}
	}
}

func TestShiVizHeadersOrdersExecutionsAndFiles(t *testing.T) {
	read := func(text string, options scenario.Options) string {
		s, err := scenario.Parse([]byte(strings.ReplaceAll(text, " / ", "\n")), options)
		if err != nil {
			return err.Error()
		}
		place, said := s.Log.Source(s.Trace.Ref(s.Trace.Len() - 1))
		return fmt.Sprint(outcome(s), " ", place, ": ", said, s.Log.Executions)
	}
	joined, _ := scenario.Join([]scenario.File{{Name: "b.log", Data: []byte(inUTF16("b {\"a\":1,\"b\":1}\r\nheard", false))}, {Name: "a.log", Data: []byte("a {\"a\":1}\nsaid\n")}})
	const twice = `=== one === / a {"a":1} / x / === two === / a {"a":1} / y / a {"a":2} / z`
	for _, c := range []struct {
		text    string
		options scenario.Options
		want    string
	}{
		{`b {"a":1,"b":1} / heard / a {"a":1} / said`, scenario.Options{}, "b 2; a 1 | line 1: heard[]"},
		{`said / a {"a":1} / heard / b {"a":1,"b":1}`, scenario.Options{}, "a 1; b 2 | line 4: heard[]"},
		{`(?<event>.*)\n(?<host>\S*) (?<clock>{.*}) /  / said / a {"a":1} / trailer`, scenario.Options{}, "a 1 | line 4: said[]"},
		{`<(?<host>\w+)> (?<event>.*) @(?<clock>.*) / ^-- (?<trace>.*)$ / -- first / <a> x @{"a":1} / -- second / <b> y @{"b":1} / [b] z @{"b":2}`, scenario.Options{Execution: 1}, "b 1 | 7:unread-line line 6: y[first second]"},
		{twice, scenario.Options{Execution: 1}, "a 1 2 | line 7: z[one two]"},
		{twice, scenario.Options{Execution: 2}, "scenario: there is no such execution; this holds 2"},
		{string(joined), scenario.Options{}, "b 2; a 1 | line 1 of b.log: heard[]"},
		{"A!m@1 / B?m@1 / B#@x2", scenario.Options{Pattern: `^(?<host>\w)[!?](?<message>\w)@(?<lamport>\d+)`}, "A 1; B 1 | 3:unread-line line 2: B?m@1[]"},
		{"A send m 1 / B recv m 1", scenario.Options{Pattern: `(?<host>\w) (?<kind>\w+) (?<message>\w) (?<clock>\d+)`}, "A 1; B 2 | 2:clock-condition:B.1 line 2: B recv m 1[]"},
		{"x", scenario.Options{Pattern: `(?<host>`}, "scenario: the pattern is not a regular expression: missing closing ): `(?<host>`"},
	} {
		if got := read(c.text, c.options); got != c.want {
			t.Errorf("%s\n got %s\nwant %s", c.text, got, c.want)
		}
	}
}

func TestTheFlagsThatAFindingNamesAcceptTheLog(t *testing.T) {
	text := strings.NewReplacer("step P1=6 P2=8 P3=10", "", "rule catch-up", "").Replace(workedCases(t)["different-rates.lanes"])
	if got := messages(parse(t, text)); !strings.Contains(got, "check with --step P1=6,P2=8,P3=10 --rule catch-up.") {
		t.Error(got)
	}
	s, err := scenario.Parse([]byte(text), scenario.Options{Conventions: scenario.Conventions{Step: "P1=6,P2=8,P3=10", Rule: "catch-up"}})
	if err != nil || findings(s) != "" {
		t.Error(err, findings(s))
	}
}

func TestVectorsWithMissingEntriesCompareAsZeros(t *testing.T) {
	v, w := engine.Vector{1, 1}, engine.Vector{0, 1, 1, 1}
	if v.Compare(w) != engine.Concurrent || w.Compare(v) != engine.Concurrent || (engine.Vector{3}).Compare(engine.Vector{3, 0}) != engine.Same {
		t.Error(v.Compare(w), w.Compare(v))
	}
}

func written(t testing.TB, s *scenario.Scenario, format string) string {
	var b strings.Builder
	if err := s.Write(&b, format); err != nil {
		t.Fatal(err)
	}
	return b.String()
}

// vectorsByName does not depend on the order of the processes.
func vectorsByName(trace *engine.Trace) map[string]int {
	all := map[string]int{}
	for e := range trace.Len() {
		for p, count := range trace.Vector(e) {
			if count > 0 {
				all[trace.ID(e)+" "+trace.ProcessName(p)] = count
			}
		}
	}
	return all
}

func TestEveryRunReadsBackFromEachFormat(t *testing.T) {
	texts := []string{"\"=cmd\": a b\nP2: c\n\"P,1\": d\na -> c\na -> d\nc -> b\nd -> b\nb -x P2\nnote a: {\"a\":1} === x ===", sample(t, "logs/mailbox-log.txt"), sample(t, "logs/event-matrix.txt")}
	for seed := range 60 {
		texts = append(texts, fmt.Sprintf("simulate %s\nprocesses %d\nseed %d", append(protocols, "mailboxes", "ntp")[seed%8], 2+seed%11, seed))
	}
	for _, text := range texts {
		s := parse(t, text)
		for _, format := range []string{"lanes", "table", "shiviz"} {
			again := parse(t, written(t, s, format))
			if report := again.Check(); fmt.Sprint(vectorsByName(again.Trace)) != fmt.Sprint(vectorsByName(s.Trace)) || report.Errors > 0 || format != "lanes" && report.Warnings > 0 ||
				format != "shiviz" && again.Trace.Messages() != s.Trace.Messages() {
				t.Fatalf("%s as %s came back different: %s\n%s", text, format, messages(again), written(t, s, format))
			}
		}
	}
	if table := written(t, parse(t, texts[0]), "table"); !strings.Contains(table, "\n'=cmd,") {
		t.Errorf("a name would run as a formula:\n%s", table)
	}
	if got := findings(parse(t, written(t, parse(t, strings.Replace(sample(t, "logs/table.csv"), "m2,5", "m2,4", 1)), "lanes"))); !strings.HasSuffix(got, ":clock-condition:P1.3") {
		t.Errorf("a scenario lost the log's claim: %s", got)
	}
}

func fuzzFormat(f *testing.F, options scenario.Options) {
	paths, _ := filepath.Glob("testdata/logs/*")
	for _, path := range paths {
		f.Add(sample(f, strings.TrimPrefix(path, "testdata/")))
	}
	for _, row := range faults {
		f.Add(strings.ReplaceAll(row[0], " / ", "\n"))
	}
	f.Fuzz(func(t *testing.T, text string) {
		s, err := scenario.Parse([]byte(text), options)
		if _, ok := errors.AsType[*scenario.Error](err); err != nil && !ok {
			t.Fatalf("an error with no file: %v", err)
		} else if err != nil || s.Trace.Len() > 5000 {
			return
		}
		for _, finding := range s.Check().Findings {
			if finding.Message == "" || strings.Contains(finding.Message, "%!") && !strings.Contains(text, "%") {
				t.Fatalf("%+v", finding)
			}
		}
		readsBack(t, s)
	})
}

func readsBack(t *testing.T, s *scenario.Scenario) {
	again, err := scenario.Parse([]byte(written(t, s, "lanes")), scenario.Options{Format: scenario.Lanes})
	if err != nil || again.Trace.Len() != s.Trace.Len() {
		t.Fatalf("it does not read back: %v", err)
	}
}

func FuzzAnyFormat(f *testing.F)   { fuzzFormat(f, scenario.Options{}) }
func FuzzShiViz(f *testing.F)      { fuzzFormat(f, scenario.Options{Format: "shiviz"}) }
func FuzzTable(f *testing.F)       { fuzzFormat(f, scenario.Options{Format: "table"}) }
func FuzzMatrix(f *testing.F)      { fuzzFormat(f, scenario.Options{Format: "matrix"}) }
func FuzzEventMatrix(f *testing.F) { fuzzFormat(f, scenario.Options{Format: "event-matrix"}) }
func FuzzProse(f *testing.F)       { fuzzFormat(f, scenario.Options{Format: "prose"}) }

const loosePattern = `(?<host>\w*) (?<kind>\w+ )?(?<message>m\d )?(?<clock>.*)`

func FuzzPattern(f *testing.F) { fuzzFormat(f, scenario.Options{Pattern: loosePattern}) }

// FuzzOptions varies what a user types beside a log.
func FuzzOptions(f *testing.F) {
	const log = "a send m1 {\"a\":1} t=1\nb receive m1 {\"a\":1, \"b\":1} t=2\n=== two ===\nb local [0,2] t=3\n"
	f.Add(loosePattern, "2", "a=1,b=3", "catch-up", 0)
	f.Add(`(?<host>\w) (?<kind>\w+) (?<message>m\d)?.*t=(?<lamport>\d)`, "a=6 b=8", "", "", 1)
	f.Add(`(?<event>.*)\n(?<host>\w) \w+ \w+ (?<clock>{.*})`, "", "0", "standard", 0)
	f.Fuzz(func(t *testing.T, pattern, step, start, rule string, execution int) {
		s, err := scenario.Parse([]byte(log), scenario.Options{Pattern: pattern, Execution: execution, Conventions: scenario.Conventions{Step: step, Start: start, Rule: rule}})
		if err == nil {
			readsBack(t, s)
		}
	})
}

func TestAPatternReportsEachRecordWhoseClockIsNotLikeTheRest(t *testing.T) {
	s, err := scenario.Parse([]byte("a 7\na {\"a\":1}\na 0\"a\":8}000{00000}"), scenario.Options{Pattern: `(?<host>\w) (?<clock>.*)`})
	if err != nil || s.Trace.Len() != 1 || strings.Count(findings(s), "unread-line") != 2 {
		t.Errorf("got %v, %s", err, findings(s))
	}
}

func BenchmarkReadAndCheck(b *testing.B) {
	run := parse(b, "simulate mailboxes\nprocesses 8\nrounds 14700")
	for _, format := range []string{"shiviz", "table"} {
		data := []byte(written(b, run, format))
		b.Run(format, func(b *testing.B) {
			for b.Loop() {
				s, _ := scenario.Parse(data, scenario.Options{})
				b.ReportMetric(float64(s.Trace.Len()+s.Check().Errors), "events")
			}
		})
	}
}
