package quiz_test

import (
	"errors"
	"os"
	"strings"
	"testing"

	"github.com/clocklanes/clocklanes/engine/quiz"
)

type memory struct {
	text   string
	denied error
}

func (m *memory) Load() (string, error) { return m.text, m.denied }

func (m *memory) Save(text string) error {
	if m.denied == nil {
		m.text = text
	}
	return m.denied
}

func start(t testing.TB, settings quiz.Settings, store quiz.Store) *quiz.Session {
	t.Helper()
	s, err := quiz.Start(settings, quiz.OpenProgress(store))
	if err != nil {
		t.Fatal(err)
	}
	return s
}

func answerQuestion(t testing.TB, s *quiz.Session, habit string) *quiz.Question {
	now := s.Now()
	for _, answer := range answersOf(t, now.Question, habit)[now.Part:] {
		s.Answer(answer)
	}
	return now.Question
}

var (
	nine     = quiz.Settings{Kind: quiz.Mixed, Level: 2, Seed: 7, Count: 9}
	practice = quiz.Settings{Kind: quiz.Mixed, Level: 2, Seed: 7, Practice: true}
)

func TestASetResumesAfterEveryAnswer(t *testing.T) {
	store := &memory{}
	start(t, nine, store).Answer(nil)
	parts := 1
	for s := start(t, nine, store); !s.Finished(); s = start(t, nine, store) {
		now := s.Now()
		s.Answer(now.Question.Parts[now.Part].Key)
		if parts++; parts > 100 {
			t.Fatal("it does not move on")
		}
	}
	if marks, of := start(t, nine, store).Score(); marks != parts-1 || of != parts {
		t.Errorf("the score is %d of %d, want %d of %d", marks, of, parts-1, parts)
	}
}

func TestAnExamLetsAnswersBeChanged(t *testing.T) {
	s := start(t, quiz.Settings{Kind: "wrong-stamp", Level: 1, Count: 2, Exam: true}, nil)
	answerQuestion(t, s, "ignored-message")
	s.Back()
	answerQuestion(t, s, "")
	s.Back()
	s.Answer(nil) // keeps the answer
	answerQuestion(t, s, "")
	if marks, _ := s.Score(); marks != 2 || !s.Finished() || s.CanGoBack() {
		t.Errorf("%d marks, finished: %v", marks, s.Finished())
	}
}

func TestPracticeLeansTowardTheStudentsMistakeUntilItStops(t *testing.T) {
	vectorsAmong := func(store *memory, habit string) (count int) {
		for range 90 { // with a restart after each question
			if q := answerQuestion(t, start(t, practice, store), habit); q.Kind == "vector" {
				count++
			}
		}
		return count
	}
	store := &memory{}
	if count := vectorsAmong(store, "ticked-all"); count < 45 {
		t.Errorf("only %d of 90 questions were about vectors", count)
	}
	if weak := quiz.OpenProgress(store).Weaknesses(); len(weak) != 1 || weak[0].Code != "ticked-all" {
		t.Errorf("the weaknesses are %v", weak)
	}
	if count := vectorsAmong(store, ""); count > 35 || len(quiz.OpenProgress(store).Weaknesses()) > 0 {
		t.Errorf("after the habit was dropped, %d of 90 were still about vectors", count)
	}
}

func TestTwoTabsKeepEachOthersProgress(t *testing.T) {
	store := &memory{}
	first, second := start(t, nine, store), start(t, practice, store)
	answerQuestion(t, first, "")
	answerQuestion(t, second, "")
	if a, b := start(t, nine, store).Now().Number, start(t, practice, store).Now().Number; a != 2 || b != 2 {
		t.Errorf("they resume at questions %d and %d", a, b)
	}
}

func TestAStaleTabJoinsTheOneThatIsAhead(t *testing.T) {
	store := &memory{}
	ahead, stale := start(t, nine, store), start(t, nine, store)
	answerQuestion(t, ahead, "")
	stale.Answer(nil)
	if marks, _ := start(t, nine, store).Score(); marks != 13 || stale.Now().Number != 2 {
		t.Errorf("%d marks are left, and the stale tab is at question %d", marks, stale.Now().Number)
	}
}

func TestItWorksWhenStorageDoesNot(t *testing.T) {
	const newer = "clocklanes-progress 2\nsomething new\n"
	for name, c := range map[string]struct {
		store *memory
		saved bool
	}{
		"denied":  {&memory{denied: errors.New("denied")}, false},
		"newer":   {&memory{text: newer}, false},
		"garbage": {&memory{text: "\x00\xff{]\nsession v1/mixed/2/7/9/false 4 x =1,2;"}, true},
	} {
		progress := quiz.OpenProgress(c.store)
		s, _ := quiz.Start(nine, progress)
		answerQuestion(t, s, "")
		if s.Now().Number != 2 || progress.Saved() != c.saved || name == "newer" && c.store.text != newer {
			t.Errorf("%s: at question %d, saved: %v, store: %q", name, s.Now().Number, progress.Saved(), c.store.text)
		}
	}
}

// Append only: students have this in their browsers.
func TestProgressOfVersionOneStillOpens(t *testing.T) {
	data, err := os.ReadFile("testdata/progress-1.txt")
	if err != nil {
		t.Fatal(err)
	}
	for _, text := range []string{string(data), "\ufeff" + strings.ReplaceAll(string(data), "\n", "\r\n")} {
		store := &memory{text: text}
		s := start(t, nine, store)
		marks, of := s.Score()
		if weak := quiz.OpenProgress(store).Weaknesses(); s.Now().Part != 3 || marks != 1 || of != 3 || len(weak) != 2 || weak[0].Code != "forgot-tick" {
			t.Errorf("at part %d with %d of %d, and weak at %v", s.Now().Part, marks, of, weak)
		}
	}
}

func FuzzProgress(f *testing.F) {
	store := &memory{}
	answerQuestion(f, start(f, nine, store), "forgot-tick")
	start(f, practice, store).Answer(nil)
	f.Add(store.text)
	f.Fuzz(func(t *testing.T, text string) {
		for _, settings := range []quiz.Settings{nine, practice} {
			s := start(t, settings, &memory{text: text})
			if !s.Finished() {
				s.Answer(nil)
			}
			if marks, of := s.Score(); of < 1 || !settings.Practice && marks > of {
				t.Fatalf("the score is %d of %d", marks, of)
			}
		}
	})
}
