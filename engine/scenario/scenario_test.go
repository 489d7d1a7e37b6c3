package scenario_test

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"unicode/utf16"

	"github.com/google/go-cmp/cmp"

	"github.com/clocklanes/clocklanes/engine"
	"github.com/clocklanes/clocklanes/engine/scenario"
)

func parse(t testing.TB, text string) *scenario.Scenario {
	t.Helper()
	s, err := scenario.Parse([]byte(text), scenario.Options{Name: "t"})
	if err != nil {
		t.Fatalf("%v\nin:\n%s", err, text)
	}
	return s
}

// describe spells out everything that a scenario holds.
func describe(s *scenario.Scenario) string {
	var b strings.Builder
	tr := s.Trace
	fmt.Fprintf(&b, "%q %q %q\n", s.Title, s.Intro, s.Show)
	for e := range tr.Len() {
		event := tr.Event(e)
		fmt.Fprintf(&b, "%s %q %q @%d %d %v\n", tr.ID(e), event.Name, event.Note, event.Time, tr.Lamport(e), tr.Vector(e))
	}
	for m := range tr.Messages() {
		message := tr.Message(m)
		fmt.Fprintln(&b, message.From, message.To, message.Target, message.Lost, message.Label)
	}
	for i := range tr.Marks() {
		fmt.Fprintln(&b, "empty", tr.Mark(i).Process, tr.Mark(i).Time)
	}
	if ph := tr.Physics(); ph != nil {
		for _, moment := range ph.Moments {
			fmt.Fprintln(&b, int64(moment.True), int64(moment.Reading))
		}
	}
	for e := range tr.Len() {
		vector := make(engine.Vector, tr.Processes())
		if stamp, ok := s.Claims.Lamport(tr.Ref(e)); s.Claims.Vector(tr.Ref(e), vector) || ok {
			fmt.Fprintln(&b, "claim", e, stamp, vector)
		}
	}
	return b.String()
}

func workedCases(t testing.TB) map[string]string {
	paths, _ := filepath.Glob("testdata/worked/*.lanes")
	cases := map[string]string{}
	for _, path := range paths {
		data, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		cases[filepath.Base(path)] = string(data)
	}
	if len(cases) < 11 {
		t.Fatalf("found only %d worked cases", len(cases))
	}
	return cases
}

func TestWorkedCasesGiveTheirClaimedValues(t *testing.T) {
	for name, text := range workedCases(t) {
		s := parse(t, text)
		vector := make(engine.Vector, s.Trace.Processes())
		for e := range s.Trace.Len() {
			stamp, hasStamp := s.Claims.Lamport(s.Trace.Ref(e))
			hasVector := s.Claims.Vector(s.Trace.Ref(e), vector)
			if !hasStamp && !hasVector && !s.Simulated || hasStamp && stamp != s.Trace.Lamport(e) || hasVector && !slices.Equal(vector, s.Trace.Vector(e)) {
				t.Errorf("%s: the claim for %s is missing or wrong", name, s.Trace.Label(e))
			}
		}
		if findings := s.Check().Findings; findings != nil {
			t.Errorf("%s: %+v", name, findings)
		}
	}
}

func TestLamportsFigureHasTheRelationsThatHisTextStates(t *testing.T) {
	s := parse(t, workedCases(t)["lamport-1978.lanes"])
	for pair, want := range map[[2]string]engine.Relation{{"p1", "r4"}: engine.Before, {"p2", "q3"}: engine.Concurrent, {"P.3", "Q3"}: engine.Concurrent} {
		a, errA := s.Event(pair[0])
		b, errB := s.Event(pair[1])
		if errA != nil || errB != nil || s.Trace.Relate(a, b) != want {
			t.Errorf("%v is not %v (%v, %v)", pair, want, errA, errB)
		}
	}
}

const clean = `title A jump
rule catch-up
step P1=2 "Web server"=1000
P1: a b c'
"Web server": d e
P3: 2 events
b -> e: hello
d -> P3.2
a -> P3
c' -x "Web server"
note e: It jumps.
claim P1: (1,0,0) ? (3,0,0)
`

func TestEveryLineOfTheLanguage(t *testing.T) {
	want := `"A jump" "" ""
P1.1 "a" "" @1000 2 (1,0,0)
Web server.1 "d" "" @1333 1000 (0,1,0)
P3.1 "" "" @1666 1 (0,0,1)
P1.2 "b" "" @2000 4 (2,0,0)
P3.2 "" "" @2666 1001 (0,1,2)
P1.3 "c'" "" @3000 6 (3,0,0)
Web server.2 "e" "It jumps." @3333 2000 (2,2,0)
0 -1 2 false 
1 4 2 false 
3 6 1 false hello
5 -1 1 true 
claim 0 0 (1,0,0)
claim 5 0 (3,0,0)
`
	if diff := cmp.Diff(want, describe(parse(t, clean))); diff != "" {
		t.Error(diff)
	}
}

func inUTF16(text string, bigEndian bool) string {
	var data []byte
	for _, unit := range utf16.Encode([]rune(text)) {
		pair := []byte{byte(unit), byte(unit >> 8)}
		if bigEndian {
			slices.Reverse(pair)
		}
		data = append(data, pair...)
	}
	return string(data)
}

func TestLooseTypingMeansTheSame(t *testing.T) {
	replace := func(pairs ...string) string { return strings.NewReplacer(pairs...).Replace(clean) }
	lines := strings.Split(clean, "\n")
	want := describe(parse(t, clean))
	for name, text := range map[string]string{
		"keywords in any case":  replace("title", "TITLE", "rule catch-up", "Rule Catch-Up", "claim", "Claim", "events", "Events"),
		"keywords with a colon": replace("title", "title:", "rule", "rule :", "step", "step:", "note", "note:", "claim", "claim:"),
		"no colon after a name": replace("note e:", "note e", "claim P1:", "claim P1"),
		"commas":                replace("a b c'", "a, b,c',", "=2 ", "=2, ", ") ?", "), ?,", "1000", "1,000"),
		"arrows":                replace("b -> e", "b→e", "d -> ", "d-->", "a -> ", "a => ", "-x", "--X"),
		"autocorrected arrows":  replace("b -> e", "b –> e", "d -> ", "d \uf0e0 "),
		"brackets":              replace("(1,0,0)", "[1, 0, 0]", "(3,0,0)", "<3 0 0>"),
		"wrong case":            replace("b -> e", "B -> E", "P3.2", "p3.2", "claim P1", "claim p1", `-x "Web`, `-x "web`),
		"spaces":                replace(" ", "\t\u00a0", "=", " = ", "\n", " \u200b\n\n  "),
		"curly quotes":          replace(`"Web server"`, "“Web server”", "c'", "c’"),
		"single quotes":         replace(`"Web server"`, "‘Web server’"),
		"quoted text":           replace("A jump", `"A jump"`, "hello", "“hello”"),
		"ids":                   replace("b -> e", `P1.2 -> "Web server".2`),
		"catch up":              replace("catch-up", "catch up"),
		"comments":              replace("\n", "  # why: a -> z\n// more\n"),
		"any order":             strings.Join(slices.Concat(lines[6:], lines[3:6], lines[:3]), "\n"),
		"CRLF and BOM":          "\ufeff" + replace("\n", "\r\n") + "\x1a",
		"terminal colours":      replace("P3:", "\x1b[1;32mP3\x1b[0m:"),
		"CR":                    replace("\n", "\r"),
		"Windows-1252":          replace(`"Web server"`, "\x93Web\xa0server\x94"),
		"UTF-16":                inUTF16("\ufeff"+clean, false),
		"UTF-16, big-endian":    inUTF16("\ufeff"+clean, true),
		"UTF-16 without a mark": inUTF16(clean, false),
	} {
		if diff := cmp.Diff(want, describe(parse(t, text))); diff != "" {
			t.Errorf("%s:\n%s", name, diff)
		}
	}
}

func TestShorthandsMeanTheLongForm(t *testing.T) {
	const lanes = "A: a\nB: b\nC: c\n"
	for short, long := range map[string]string{
		lanes + "a -> b, c: hi":               lanes + "a -> b: hi\na -> c: hi",
		lanes + "a -> b -> c":                 lanes + "a -> b\nb -> c",
		"A: a 2 events b":                     "A: a _ _ b",
		"A: 1,000 events":                     "A: 1000 events",
		lanes + "step B=3\nstep 2":            lanes + "step A=2 B=3 C=2",
		lanes + "note a: One.\nnote a: Two.":  lanes + "note a: One. Two.",
		lanes + "title C# and message #2 # x": lanes + `title "C# and message #2"`,
		"simulate mailboxes":                  "simulate mailbox\nprocesses P1, P2, P3\nrounds 10\nseed 1\ngenerator 1",
	} {
		if diff := cmp.Diff(describe(parse(t, long)), describe(parse(t, short))); diff != "" {
			t.Errorf("%q:\n%s", short, diff)
		}
	}
}

func TestNamesThatLookLikeKeywords(t *testing.T) {
	s := parse(t, "Tick: start end\nClock: note node-x\n\"Step\": simulate\nstart -> note\nnode-x -> simulate\nsimulate -> end")
	parse(t, "Node: a\nRole: b\nStar: 2 events\nStop: c\nShop: d\nTile: e")
	if got := s.Trace.Lamport(s.Trace.Len() - 1); s.Trace.Processes() != 3 || got != 5 {
		t.Errorf("%d processes, last stamp %d; want 3 and 5", s.Trace.Processes(), got)
	}
}

func TestPositionsSetThePlayOrderAsFarAsCausalityAllows(t *testing.T) {
	tr := parse(t, "A: a@5 b@6.25\nB: c@1 d@2 e@9\nb -> d").Trace
	var got []string
	for e := range tr.Len() {
		got = append(got, fmt.Sprint(tr.Label(e), "@", tr.Event(e).Time))
	}
	if want := []string{"c@1000", "a@5000", "b@6250", "d@7500", "e@9000"}; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

var mistakes = map[string]string{
	"Rules: catch-up\nA: a":                  `1:1: did you mean the keyword "rule"?`,
	"Vector: sends\nA: a":                    `1:1: did you mean the keyword "vectors"?`,
	"Steps: 2\nA: a":                         `1:1: did you mean the keyword "step"?`,
	"Tick: aftr\nA: a":                       `1:1: did you mean the keyword "tick"?`,
	"Show: vector clocks\nA: a":              `1:1: did you mean the keyword "show"?`,
	"Titel: My run\nA: a":                    `1:1: did you mean the keyword "title"?`,
	"A: a c\nB: d\na -> b":                   `3:6: there is no event named "b"; for a message that process B never receives`,
	"A: e1 ... e5":                           "1:7: list every event",
	"A: 4 evnts":                             "1:4: did you mean a number of events",
	"A: 4events":                             "1:4: did you mean a number of events",
	"A: a c\nnote a, c: Both.":               "2:7: a note is about one event",
	"":                                       "1:1: there are no processes",
	"A: alpha\nB: b\nalpah -> b":             `3:1: there is no event named "alpah"; did you mean "alpha"?`,
	"A: a\nB: b\na -> bb":                    `3:6: there is no event or process named "bb"; did you mean "b"?`,
	"A: a\nB: b\na -> B.2":                   "3:6: there is no B.2: B has 1 event",
	"A: a\nB: b\na -> B.0":                   "3:6: events are counted from 1",
	"P1: a\nP2: b\na -> P9.1":                `3:6: there is no process named "P9"`,
	"A: a\nB: b\nA -> B":                     `3:1: "A" is a process, and an event is needed here, such as "a"`,
	"A: ab aB\nB: b\nAB -> b":                `3:1: "AB" could be "ab" or "aB"`,
	"A: a\nB: b\na -x b":                     `3:6: "b" is an event, and a process is needed here; did you mean "B"?`,
	"A: a b\nB: c d\nb -> c\nd -> a":         "4:1: these events form a cycle, so d would happen before itself: d → a → b → c → d",
	"A: a\na -> a":                           "2:1: these events form a cycle, so a would happen before itself: a → a",
	"A: a\nB: é a":                           `2:6: A already has an event named "a"`,
	"A: a\nA: b":                             `2:1: there is already a process named "A"`,
	"A: B\nB: b":                             `1:4: "B" is already the name of a process`,
	"A: A.2 x":                               `1:4: "A.2" means event 2 of A`,
	"A: 4":                                   `1:4: write "4 events"`,
	"A: -4 events":                           `1:7: "events" needs a whole number`,
	"A: 1 000 events":                        "1:6: write the number of events without spaces",
	"A: a -> b":                              "1:6: list a process's events without arrows",
	"A: \"a":                                 "1:4: this quote is never closed",
	"A: a@1,5":                               "1:6: write a position with a decimal point",
	"A: a@soon":                              `1:6: "soon" is not a position`,
	"Web server: a":                          `1:1: a name with spaces or punctuation needs quotes: "Web server"`,
	"P1 a b":                                 `1:1: expected "P1:" and its events`,
	"titel Clocks":                           `1:1: "titel" is not a keyword; did you mean "title"?`,
	"A: a\nB: b\nb <- a":                     "3:3: arrows point to the right",
	"A: a\nB: b\na ->":                       "3:5: expected the receiving event or process",
	"A: a\nB: b\na -> b hello":               "3:8: put a comma before another receiver, a colon before a label",
	"A: a\nstep 0":                           "2:6: a step must be at least 1",
	"A: a\nstep 1.5":                         `2:6: "step" takes a whole number`,
	"A: a\nB: b\nstep 6 8":                   "3:8: the step of every process is already 6",
	"A: a\nStart: x y":                       `2:8: "start" takes a whole number of at most 15 digits or PROCESS=NUMBER, not "x"; a process of that name needs quotes`,
	"A: a\nrule catchupp":                    `2:6: "rule" takes "standard" or "catch-up"; did you mean "catch-up"?`,
	"A: a\nrule standard\nrule catch-up":     `3:1: "rule" is already set on line 2`,
	"A: a b\nstep 9007199254740991":          "2:1: the Lamport clock would pass its limit of 9007199254740991 at b",
	"A: a\nseed 4":                           `2:1: "seed" needs a line such as "simulate mailboxes"`,
	"A: a\nclaim A: 1 2":                     "2:12: A has 1 event, but this line claims 2 stamps",
	"A: a\nclaim A: (1,0)":                   "2:10: a vector needs one entry for each process",
	"A: a\nclaim A: (1":                      "2:10: this bracket is never closed",
	"A: a b\nclaim A: 1 (2)":                 "2:12: this line mixes",
	"A: a\nclaim A: 1\nclaim A: 2":           "3:1: these stamps of A are already claimed on line 2",
	"simulate mailboxs2":                     `1:10: "simulate" takes`,
	"simulate mailboxes\nA: a":               "2:1: a simulated scenario makes its own events",
	"simulate mailboxes\nprocesses 1":        "2:1: a simulation needs at least 2 processes",
	"simulate mailboxes\nprocesses 257":      "2:11: this is over the limit of 256 processes",
	"simulate mailboxes\nrounds 99999999999": "2:8: with 3 processes, this is over the limit of 2",
	"simulate mailboxes\nrounds 0":           `2:8: "rounds" takes a whole number from 1 up`,
	"simulate mailboxes\nseed -1":            `2:6: "-1" is not a seed`,
	"simulate mailboxes\ngenerator 2":        "2:11: this run was made by a newer Clocklanes",
	"A: 99999999999999999999999 events":      "1:4: this is over the limit of 2",
	"\x89PNG\r\n\x1a\n\x00\x00\x00\rIHDR":    "1:1: this is not a text file",
	`{\rtf1\ansi A: a}`:                      "1:1: this is a rich text document",
}

func TestMistakesNameTheirPlaceAndCause(t *testing.T) {
	for text, want := range mistakes {
		if _, err := scenario.Parse([]byte(text), scenario.Options{Name: "t"}); err == nil || !strings.HasPrefix(err.Error(), "t:"+want) {
			t.Errorf("%q\n got %v\nwant t:%s", text, err, want)
		}
	}
}

func TestEveryBadLineIsReportedWithAnExcerpt(t *testing.T) {
	_, err := scenario.Parse([]byte("A: a\na\t-> x\na -> y"), scenario.Options{})
	first, _ := errors.AsType[*scenario.Error](err)
	if got := first.Excerpt(); got != "a -> x\n     ^" || !strings.Contains(err.Error(), "\nscenario:3:6: ") {
		t.Errorf("got %v with excerpt %q", err, got)
	}
}

func TestLimitsAreExact(t *testing.T) {
	var lanes strings.Builder
	for p := range engine.MaxProcesses {
		fmt.Fprintf(&lanes, "P%d:\n", p)
	}
	events := fmt.Sprintf("A: %d events\n", engine.MaxEvents())
	for atLimit, want := range map[string]string{lanes.String(): "256 processes", events: "00,000 events"} {
		parse(t, atLimit)
		if _, err := scenario.Parse([]byte(atLimit+"Z: z"), scenario.Options{}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("one past the limit gave %v, want %q", err, want)
		}
	}
}

func TestAHugeFileIsRefusedUnread(t *testing.T) {
	path := filepath.Join(t.TempDir(), "huge.lanes")
	if err := errors.Join(os.WriteFile(path, nil, 0o600), os.Truncate(path, scenario.MaxBytes()+1)); err != nil {
		t.Fatal(err)
	}
	if _, err := scenario.ReadFile(path); err == nil || !strings.Contains(err.Error(), " MB for an input") {
		t.Errorf("got %v", err)
	}
}

func FuzzParse(f *testing.F) {
	f.Add(clean)
	for text := range mistakes {
		f.Add(text)
	}
	for _, text := range workedCases(f) {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		s, err := scenario.Parse([]byte(text), scenario.Options{Format: scenario.Lanes})
		if err != nil {
			if located, ok := errors.AsType[*scenario.Error](err); !ok || located.Line < 1 || located.Column < 1 {
				t.Fatalf("an error without a place: %v", err)
			}
			return
		}
		for m := range s.Trace.Messages() {
			if message := s.Trace.Message(m); message.To != engine.None && s.Trace.Lamport(message.From) >= s.Trace.Lamport(message.To) {
				t.Fatalf("message %d breaks the clock condition", m)
			}
		}
	})
}
