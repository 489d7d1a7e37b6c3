package quiz

import (
	"fmt"
	"slices"
	"strings"

	"github.com/clocklanes/clocklanes/engine/internal/random"
)

// Session is one student working through a set, or practising. It saves after every answer.
type Session struct {
	settings  Settings
	progress  *Progress
	questions []*Question // in practice, only the current one
	answers   [][]Answer  // by question and part; they end where the student has not been
	question  int
	part      int
	saved     string // as last read or written

	passed, passedMarks, passedParts int // practice questions that are over
}

// Start begins a session, or resumes the one with the same settings.
func Start(settings Settings, progress *Progress) (*Session, error) {
	settings.Kind = strings.ToLower(settings.Kind)
	settings.Practice = settings.Practice && settings.ID == ""
	settings.Exam = settings.Exam && !settings.Practice
	s := &Session{settings: settings, progress: progress}
	var err error
	if settings.Practice {
		_, err = settings.kinds()
	} else {
		s.questions, err = NewSet(settings)
	}
	if err != nil {
		return nil, err
	}
	progress.refresh()
	if !s.resume(progress.sitting(s.key())) {
		s.begin()
	}
	return s, nil
}

// key names the session in saved progress.
func (s *Session) key() string {
	set := s.settings
	switch {
	case set.Practice:
		return fmt.Sprintf("practice/%s/%d", set.Kind, set.Level)
	case set.ID != "":
		return fmt.Sprintf("%s/%t", s.questions[0].ID, set.Exam)
	default:
		return fmt.Sprintf("%s/%s/%d/%d/%d/%t", idVersion, set.Kind, set.Level, set.Seed, set.Count, set.Exam)
	}
}

func (s *Session) begin() {
	if s.settings.Practice {
		s.questions = []*Question{s.nextPractice()}
	}
	s.answers, s.question, s.part = make([][]Answer, len(s.questions)), 0, 0
}

// Restart forgets the answers given so far.
func (s *Session) Restart() {
	s.begin()
	s.progress.update(s.save)
}

// nextPractice mostly draws until a question would catch one of the student's own mistakes.
func (s *Session) nextPractice() *Question {
	const tries = 30
	kinds, _ := s.settings.kinds()
	stream := random.New(s.settings.Seed, fmt.Sprint("quiz/practice/", s.progress.answered, "/", s.passed))
	target := s.progress.drawWeakness(stream)
	for try := 1; ; try++ {
		q := pick(stream, kinds).generate(s.settings.Level, stream.Uint64()%seedRange)
		if target == "" || try == tries || q.exposes()[target] {
			return q
		}
	}
}

// Settings returns what the session was started with.
func (s *Session) Settings() Settings { return s.settings }

// Len returns the number of questions, or 0 in practice.
func (s *Session) Len() int {
	if s.settings.Practice {
		return 0
	}
	return len(s.questions)
}

// Finished reports whether every question is answered. Practice never finishes.
func (s *Session) Finished() bool { return s.question == len(s.questions) }

// Position is a part that is being asked, or has been.
type Position struct {
	Question *Question
	Number   int // of the question, from 1
	Part     int
	Answers  []Answer // to the question so far

	corrected bool
}

// Verdicts grades the answers.
func (p Position) Verdicts() []Verdict { return p.Question.grade(p.Answers, p.corrected) }

// Now returns the part to ask. The session must not be finished.
func (s *Session) Now() Position {
	now := s.Review(s.question)
	now.Number, now.Part = now.Number+s.passed, s.part
	return now
}

// Review returns question i of a set, counting from 0, with its answers.
func (s *Session) Review(i int) Position {
	return Position{Question: s.questions[i], Number: i + 1, Answers: slices.Clone(s.answers[i]), corrected: s.settings.Corrected && !s.settings.Exam}
}

// Answer records the answer to the current part and moves on. Nil passes over
// the part, and keeps any earlier answer to it. It returns the position that was answered.
// If another window has taken the session further, this one joins it there and records nothing.
func (s *Session) Answer(answer Answer) Position {
	if given := s.answers[s.question]; s.part == len(given) {
		s.answers[s.question] = append(given, answer)
	} else if answer != nil {
		given[s.part] = answer
	}
	answered := s.Now()
	s.progress.update(func() {
		elsewhere := *s
		if saved := s.progress.sitting(s.key()); saved != s.saved && elsewhere.resume(saved) {
			*s = elsewhere
			return
		}
		if s.part++; s.part == len(answered.Question.Parts) {
			s.finishQuestion()
		}
		s.save()
	})
	return answered
}

func (s *Session) save() {
	s.saved = s.encode()
	s.progress.keep(s.key(), s.saved)
}

func (s *Session) finishQuestion() {
	s.question, s.part = s.question+1, 0
	switch {
	case !s.settings.Exam:
		s.progress.learn(s.Review(s.question - 1))
	case s.Finished(): // until now, any answer could be changed
		for i := range s.questions {
			s.progress.learn(s.Review(i))
		}
	}
	if s.settings.Practice {
		s.passedMarks, s.passedParts = s.Score()
		s.passed++
		s.begin()
	}
}

// CanGoBack reports whether there is an answer to change, which only an exam allows.
func (s *Session) CanGoBack() bool { return s.settings.Exam && !s.Finished() && s.question+s.part > 0 }

// Back goes to the part before, if CanGoBack.
func (s *Session) Back() {
	if !s.CanGoBack() {
		return
	}
	if s.part--; s.part < 0 {
		s.question--
		s.part = len(s.questions[s.question].Parts) - 1
	}
}

// Score returns the marks earned, and the number of parts answered or passed over.
func (s *Session) Score() (marks, parts int) {
	marks, parts = s.passedMarks, s.passedParts
	for i, answers := range s.answers {
		marks, parts = marks+Marks(s.Review(i).Verdicts()), parts+len(answers)
	}
	return marks, parts
}

// Marks counts the verdicts that earn one.
func Marks(verdicts []Verdict) int {
	marks := 0
	for _, verdict := range verdicts {
		if verdict.EarnsMark() {
			marks++
		}
	}
	return marks
}
