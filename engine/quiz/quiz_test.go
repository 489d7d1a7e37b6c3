package quiz_test

import (
	"crypto/sha256"
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/clocklanes/clocklanes/engine/internal/mistakes"
	"github.com/clocklanes/clocklanes/engine/quiz"
	"github.com/clocklanes/clocklanes/engine/scenario"
)

func set(t testing.TB, kind string, level, count int) []*quiz.Question {
	t.Helper()
	questions, err := quiz.NewSet(quiz.Settings{Kind: kind, Level: level, Seed: 1, Count: count})
	if err != nil {
		t.Fatal(err)
	}
	return questions
}

func eachQuestion(t *testing.T, count int, check func(q *quiz.Question)) {
	for _, kind := range quiz.Kinds() {
		for level := 1; level <= quiz.Levels; level++ {
			for _, q := range set(t, kind.Name, level, count) {
				check(q)
			}
		}
	}
}

func answersOf(t testing.TB, q *quiz.Question, habit string) []quiz.Answer {
	t.Helper()
	s := student{readFigure(q), habit}
	var answers []quiz.Answer
	for _, part := range q.Parts {
		answer, err := part.Read(s.types(q, part))
		if err != nil {
			t.Fatalf("%s: %q: %v", q.ID, s.types(q, part), err)
		}
		answers = append(answers, answer)
	}
	return answers
}

func TestKeysAgreeWithAnIndependentSolver(t *testing.T) {
	eachQuestion(t, 150, func(q *quiz.Question) {
		for i, answer := range answersOf(t, q, "") {
			if part := q.Parts[i]; !slices.Equal(answer, part.Key) {
				t.Fatalf("%s: %s The key is %s, but the solver says %s", q.ID, part.Prompt, part.Format(part.Key), part.Format(answer))
			}
		}
		solver := student{readFigure(q), ""}
		for _, given := range q.Given {
			if q.Kind != "wrong-stamp" && q.Format(given.Stamp) != solver.stamp(q, q.Trace.Label(given.Event)) {
				t.Fatalf("%s shows a wrong stamp at %s", q.ID, q.Trace.Label(given.Event))
			}
		}
	})
}

func TestEveryQuestionTeaches(t *testing.T) {
	parts := map[string]int{}
	eachQuestion(t, 60, func(q *quiz.Question) {
		aboutStamps := !slices.Contains([]string{"holdback", "orderings", "snapshot"}, q.Kind)
		if aboutStamps && quiz.Marks(q.Grade(answersOf(t, q, "ignored-message"))) == len(q.Parts) {
			t.Fatalf("%s: ignoring the messages scores full marks", q.ID)
		}
		group := fmt.Sprint(q.Kind, q.Level)
		if parts[group] != 0 && parts[group] != len(q.Parts) || q.Conventions == "" || q.Task == "" {
			t.Fatalf("%s has %d parts, where others have %d, and says %q", q.ID, len(q.Parts), parts[group], q.Conventions)
		}
		parts[group] = len(q.Parts)
		for _, part := range q.Parts {
			if s := part.Solution(); len(s.Hints) < 2 || s.Working == "" || strings.Contains(fmt.Sprint(s), "%!") {
				t.Fatalf("%s: %+v", q.ID, s)
			}
		}
		if q.Trace == nil || !aboutStamps {
			return
		}
		s, jumps, chain := student{readFigure(q), ""}, 0, false
		for receive := range s.sender {
			p, _ := s.place(receive)
			own := s.start[p]
			if previous := s.previous(receive); previous != "" {
				own = s.lamport(previous)
			}
			if s.lamport(receive) > own+s.step[p] {
				jumps++
			}
			for _, cause := range slices.Concat(s.lanes...) {
				chain = chain || s.reaches(cause, receive, 99) && !s.reaches(cause, receive, 1)
			}
		}
		if want := [][2]int{1: {1, 2}, 2: {3, 5}, 3: {3, 6}}[q.Level]; [2]int{jumps, len(s.sender)} != want || q.Level > 1 && !chain {
			t.Fatalf("%s: %d of %d receives jump, want %v; chain: %v", q.ID, jumps, len(s.sender), want, chain)
		}
	})
}

func TestScenarioTextGivesTheSameRun(t *testing.T) {
	eachQuestion(t, 10, func(q *quiz.Question) {
		if q.Trace == nil {
			return
		}
		s, err := scenario.Parse([]byte(q.Scenario()), scenario.Options{})
		if err != nil {
			t.Fatal(err)
		}
		for e := range q.Trace.Len() {
			if s.Trace.Event(e) != q.Trace.Event(e) || s.Trace.Lamport(e) != q.Trace.Lamport(e) {
				t.Fatalf("%s: event %d differs", q.ID, e)
			}
		}
	})
}

func TestAThousandQuestionsAtLevelTwoAllDiffer(t *testing.T) {
	for _, kind := range quiz.Kinds() {
		seen := map[string]string{}
		for _, q := range set(t, kind.Name, 2, 1000) {
			diagram, _, _ := strings.Cut(q.Scenario(), "\nst") // without the numbers
			for _, part := range q.Parts {
				diagram += fmt.Sprint(part.Cards)
			}
			if seen[diagram] != "" {
				t.Fatalf("%s and %s have the same diagram", q.ID, seen[diagram])
			}
			seen[diagram] = q.ID
		}
	}
}

func TestEachMisconceptionIsDiagnosedAndNeverMistakenForAnother(t *testing.T) {
	type trial struct {
		habit, kind string
		level       int
	}
	trials := []trial{
		{"ignored-message", "lamport", 2}, {"no-maximum", "lamport", 2}, {"forgot-tick", "lamport", 2}, {"ticked-first", "lamport", 2},
		{"later-clock", "lamport", 3}, {"forgot-tick", "partial", 2}, {"whole-step", "rates", 2},
		{"ignored-message", "vector", 2}, {"no-maximum", "vector", 2}, {"forgot-tick", "vector", 2}, {"later-clock", "vector", 2},
		{"ticked-sender", "vector", 2}, {"ticked-all", "vector", 2}, {"added", "vector", 3},
		{"smaller-stamp", "relate", 2}, {"further-left", "relate", 2}, {"missed-chain", "concurrent", 2}, {"ignored-message", "concurrent", 2},
		{"smaller-stamp", "stamps", 2}, {"compared-sums", "stamps", 2}, {"left-to-right", "stamps", 2},
		{"whole-trip", "cristian", 2}, {"ignored-delay", "cristian", 1}, {"ignored-least-delay", "cristian", 3}, {"flipped-sign", "ntp", 2}, {"counted-handling", "ntp", 3},
		{"left-out-coordinator", "berkeley", 1}, {"counted-outlier", "berkeley", 2}, {"uncorrected-outlier", "berkeley", 3}, {"one-drift", "resync", 2},
		{"missed-orphan", "cut", 2}, {"feared-flight", "cut", 2}, {"tie-break", "order", 2}, {"further-left", "order", 2},
		{"only-sender", "holdback", 2}, {"skipped-gap", "holdback", 3}, {"only-sender", "orderings", 2}, {"feared-concurrent", "orderings", 1}, {"freed-concurrent", "orderings", 2},
		{"last-marker", "snapshot", 2}, {"empty-channels", "snapshot", 1}, {"whole-channel", "snapshot", 3},
	}
	for _, m := range mistakes.All() {
		if !slices.ContainsFunc(trials, func(c trial) bool { return c.habit == m.Code }) {
			t.Errorf("%s has no simulated student", m.Code)
		}
	}
	for _, c := range trials {
		failed, diagnosed := 0, 0
		for _, q := range set(t, c.kind, c.level, 100) {
			verdicts := q.Grade(answersOf(t, q, c.habit))
			named := false
			for _, v := range verdicts {
				if named = named || v.Mistake != nil; v.Mistake != nil && v.Mistake.Code != c.habit {
					t.Fatalf("%+v: %s blames %s", c, q.ID, v.Mistake.Code)
				}
			}
			if quiz.Marks(verdicts) < len(q.Parts) {
				failed++
			}
			if named {
				diagnosed++
			}
		}
		least := 65 // percent; the rest are answers that two misconceptions share
		if c.habit == "later-clock" && c.kind == "vector" {
			least = 35 // the sender's next vector is also its entry ticked once more
		}
		if c.habit == "tie-break" {
			least = 40 // a stamp that is 1 too small also swaps a tie
		}
		if failed < 20 || diagnosed*100 < failed*least {
			t.Errorf("%+v: of 100 questions %d were failed and %d diagnosed", c, failed, diagnosed)
		}
	}
}

// A student sees the verdict on each part before answering the next.
func TestNoHabitIsEverCalledAnotherAsAQuestionGoesOn(t *testing.T) {
	eachQuestion(t, 40, func(q *quiz.Question) {
		habits := []string{"ignored-message", "no-maximum", "forgot-tick", "later-clock", "ticked-first"}
		if q.Vectors {
			habits = append(habits[:4], "ticked-sender", "added")
		}
		switch q.Kind {
		case "relate", "stamps", "concurrent", "cut", "cristian", "berkeley", "ntp", "resync", "holdback", "orderings", "snapshot":
			habits = nil
		case "rates", "partial":
			habits = habits[:4]
		}
		for _, habit := range habits {
			s := student{readFigure(q), habit}
			var answers []quiz.Answer
			for i, part := range q.Parts {
				answer, _ := part.Read(s.types(q, part))
				answers = append(answers, answer)
				if m := q.Grade(answers)[i].Mistake; m != nil && m.Code != habit {
					t.Fatalf("%s, part %d: %s is called %s", q.ID, i+1, habit, m.Code)
				}
			}
		}
	})
}

func TestAnAmbiguousOrUnknownSlipIsNotGuessedAt(t *testing.T) {
	s, _ := scenario.Parse([]byte("A: 5 events\nB: x y\nA.5 -> y"), scenario.Options{})
	y, _ := s.Event("y")
	q := quiz.Predict(s.Trace, y, false)
	// 5 is both max(1, 5) and max(1 + 1, 5).
	for answer, want := range map[int64]string{5: "", 40: "", 2: "ignored-message"} {
		v := q.Grade([]quiz.Answer{{answer}})[0]
		if v.Outcome != quiz.Wrong || (v.Mistake == nil) != (want == "") || want != "" && v.Mistake.Code != want {
			t.Errorf("%d gave %+v, want %q", answer, v.Mistake, want)
		}
	}
	if got := q.Parts[0].Solution().Working; got != "y is max(1, 5) + 1 = 6." {
		t.Errorf("the working is %q", got)
	}
}

func TestOneSlipCarriedForwardCostsOneMark(t *testing.T) {
	carried := 0
	for _, q := range set(t, "lamport", 2, 100) {
		s := student{readFigure(q), ""}
		s.start[0] += 10 // as if the first event of P1 were 10 too large
		if s.sender[s.lanes[0][0]] != "" {
			continue
		}
		var answers []quiz.Answer
		for _, part := range q.Parts {
			answers = append(answers, quiz.Answer{s.lamport(q.Trace.Label(part.Event))})
		}
		verdicts := q.Grade(answers)
		if quiz.Marks(verdicts) != len(q.Parts)-1 {
			t.Fatalf("%s: %v", q.ID, verdicts)
		}
		carried += len(slices.DeleteFunc(verdicts, func(v quiz.Verdict) bool { return v.Outcome != quiz.Carried }))
	}
	if carried < 200 {
		t.Errorf("only %d answers were carried forward", carried)
	}
}

func TestAnswersAsPeopleTypeThem(t *testing.T) {
	part := func(kind string) *quiz.Part { return &set(t, kind, 2, 1)[0].Parts[0] }
	for kind, cases := range map[string]map[string]string{
		"vector":      {"1,0,2": "(1,0,2)", "(1 0 2)": "(1,0,2)", " [1, 0, 2] ": "(1,0,2)", "h = <1;0;2>.": "(1,0,2)", "１，０，２": "(1,0,2)", "102": "", "1,0": "", "1,x,2": "", "1.0.2": ""},
		"lamport":     {"5": "5", " 05\r": "5", "(5)": "5", "": "", "5 6": "", "five": "", "5.5": "", "99999999999999999999": ""},
		"relate":      {"Before": "before", "con": "concurrent", "a": "", "2": "after", "4": "", "maybe": "", "": ""},
		"stamps":      {"concurrent": "they are concurrent", "5": "only that x is not before y", "only": ""},
		"concurrent":  {"back": "", "idk": ""},
		"ntp":         {"-0.5": "−0.5 ms", "−½ ms": "−0.5 ms", "-1/2": "−0.5 ms", "2 1/2": "2.5 ms", "2,5ms": "2.5 ms", "± 6": "6 ms", "0.02 s": "20 ms", "2 m": "120000 ms", "+20 milliseconds": "20 ms", "1 2": "", "1,500": "", "soon": "", "": ""},
		"order":       {"a > b": ""},
		"mutex":       {"p2": "P2", "2": "P2", "P4": ""},
		"holdback":    {"c, a": "a, c", "ab": "a, b", "z": ""},
		"snapshot":    {"$90": "$90", "90 dollars": "$90", "0": "$0", "$": ""},
		"wrong-stamp": {"C": "c", "c d": "", "z": "", "1": ""},
	} {
		for typed, want := range cases {
			answer, err := part(kind).Read(typed)
			if (err != nil) != (want == "") || err == nil && part(kind).Format(answer) != want {
				t.Errorf("%s: %q gave %v, %v; want %q", kind, typed, answer, err, want)
			}
		}
	}
}

func digest(questions ...*quiz.Question) string {
	hash := sha256.New()
	for _, q := range questions {
		fmt.Fprint(hash, q.ID, q.Scenario(), q.Given)
		for _, part := range q.Parts {
			fmt.Fprint(hash, part.About, len(part.Options), part.Key)
			for _, count := range part.Cut {
				fmt.Fprint(hash, count)
			}
			for _, card := range part.Cards {
				fmt.Fprint(hash, card.Stamp)
			}
		}
	}
	return fmt.Sprintf("%x", hash.Sum(nil))[:16]
}

// The same file is checked natively and as WebAssembly.
func TestSeedsAndIDsGiveTheQuestionsTheyAlwaysGave(t *testing.T) {
	data, err := os.ReadFile("testdata/sets.txt")
	if err != nil {
		t.Fatal(err)
	}
	for line := range strings.Lines(string(data)) {
		var kind, want string
		var level int
		if n, _ := fmt.Sscan(line, &kind, &level, &want); n < 3 {
			continue
		}
		questions := set(t, kind, level, 20)
		if got := digest(questions...); got != want {
			t.Errorf("%s %d %s: the hash was %s", kind, level, got, want)
		}
		for _, q := range questions {
			if again, err := quiz.FromID(" " + strings.ToUpper(q.ID)); err != nil || digest(again) != digest(q) {
				t.Errorf("%s does not come back: %v", q.ID, err)
			}
		}
	}
}

func TestAMistypedIDIsRefused(t *testing.T) {
	id := set(t, "wrong-stamp", 2, 1)[0].ID
	for i := len(id) - 8; i < len(id); i++ {
		for _, typo := range "0123456789abcdefghjkmnpqrstvwxyz" {
			if _, err := quiz.FromID(id[:i] + string(typo) + id[i+1:]); (err == nil) != (byte(typo) == id[i]) {
				t.Fatalf("%s with %c at %d gave %v", id, typo, i, err)
			}
		}
	}
}

func TestANameSeedsASetHoweverItIsTyped(t *testing.T) {
	want := quiz.SeedFor("José O'Neil", 0)
	for _, name := range []string{" jose  o’neil\r", "JOSE\u0301 ONEIL", "\ufeffJosé\u00a0O'Neil"} {
		if quiz.SeedFor(name, 0) != want {
			t.Errorf("%q gives another seed", name)
		}
	}
	if quiz.SeedFor("José O'Neill", 0) == want || quiz.SeedFor("José O'Neil", 1) == want || quiz.SeedFor("李明", 0) == quiz.SeedFor("李华", 0) {
		t.Error("different students share a seed")
	}
}

func FuzzFromID(f *testing.F) {
	f.Add(set(f, "order", 3, 1)[0].ID)
	f.Fuzz(func(t *testing.T, id string) {
		if q, err := quiz.FromID(id); err == nil && len(q.Parts) == 0 {
			t.Fatal("a question with no parts")
		}
	})
}

func FuzzRead(f *testing.F) {
	var questions []*quiz.Question
	for _, kind := range quiz.Kinds() {
		questions = append(questions, set(f, kind.Name, 2, 1)...)
	}
	for _, typed := range []string{"(1,0,2)", "a b and c", "before", "-7", "−2½ min", "10:54:23.674", "+0,5 s", "$40"} {
		f.Add(typed)
	}
	f.Fuzz(func(t *testing.T, typed string) {
		for _, q := range questions {
			for i, part := range q.Parts {
				answer, err := part.Read(typed)
				if err == nil && q.Grade(append(make([]quiz.Answer, i), answer))[i].Outcome == quiz.Unanswered {
					t.Fatalf("%s read %q as %v, which it cannot grade", q.ID, typed, answer)
				}
			}
		}
	})
}

func BenchmarkTenThousandQuestions(b *testing.B) {
	for _, kind := range []string{quiz.Mixed, "lamport", "vector"} {
		for level := 1; level <= quiz.Levels; level++ {
			b.Run(fmt.Sprint(kind, "-", level), func(b *testing.B) {
				for b.Loop() {
					set(b, kind, level, 10_000)
				}
			})
		}
	}
}

func TestAPredictionBlamesNoClockThatHasNotBeenShown(t *testing.T) {
	for text, want := range map[string]bool{"A: a@1 b@2 x@3\nB: c@4\na -> c": true, "A: a@1 b@2 x@5\nB: c@4\na -> c": false} {
		s, err := scenario.Parse([]byte(text), scenario.Options{})
		if err != nil {
			t.Fatal(err)
		}
		c, _ := s.Event("c")
		if mistake := quiz.Predict(s.Trace, c, true).Grade([]quiz.Answer{{3, 1}})[0].Mistake; (mistake != nil && mistake.Code == "later-clock") != want {
			t.Errorf("%q gave %v", text, mistake)
		}
	}
}
