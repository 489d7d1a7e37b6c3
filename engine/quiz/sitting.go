package quiz

import (
	"fmt"
	"strconv"
	"strings"
)

// A saved session is "QUESTION PART ANSWERS", and in practice also "ID PASSED MARKS PARTS".
// In ANSWERS, ";" ends each answer in the order asked, "," separates its numbers, and "-" is no answer.

func (s *Session) encode() string {
	var answers strings.Builder
	for _, given := range s.answers {
		for _, answer := range given {
			if len(answer) == 0 {
				answers.WriteByte('-')
			}
			answers.WriteString(strings.Join(mapped(answer, func(n int64) string { return strconv.FormatInt(n, 10) }), ",") + ";")
		}
	}
	text := fmt.Sprintf("%d %d =%s", s.question, s.part, answers.String())
	if s.settings.Practice {
		text += fmt.Sprintf(" %s %d %d %d", s.questions[0].ID, s.passed, s.passedMarks, s.passedParts)
	}
	return text
}

// resume reports whether the saved text was whole. If not, the session must begin afresh.
func (s *Session) resume(saved string) bool {
	fields, ok := strings.Fields(saved), true
	s.saved = saved
	count := func(field int) int {
		n, err := strconv.ParseUint(fields[field], 10, 30)
		ok = ok && err == nil
		return int(n)
	}
	if s.settings.Practice && len(fields) == 7 {
		q, err := FromID(fields[3])
		passed, marks, parts := count(4), count(5), count(6)
		if err != nil || !ok {
			return false
		}
		s.questions, s.passed, s.passedMarks, s.passedParts = []*Question{q}, passed, marks, parts
	} else if s.settings.Practice || len(fields) != 3 {
		return false
	}
	s.question, s.part = count(0), count(1)
	if !ok || !s.decodeAnswers(strings.TrimPrefix(fields[2], "=")) || s.question > len(s.questions) {
		return false
	}
	for i, answers := range s.answers[:s.question] {
		ok = ok && len(answers) == len(s.questions[i].Parts)
	}
	if s.Finished() {
		return ok && !s.settings.Practice
	}
	return ok && s.part <= len(s.answers[s.question]) && s.part < len(s.questions[s.question].Parts)
}

func (s *Session) decodeAnswers(text string) bool {
	s.answers = make([][]Answer, len(s.questions))
	for i := 0; text != ""; {
		entry, rest, whole := strings.Cut(text, ";")
		if !whole || i == len(s.questions) {
			return false
		}
		var answer Answer
		for number := range strings.SplitSeq(entry, ",") {
			if n, err := strconv.ParseInt(number, 10, 64); err == nil {
				answer = append(answer, n)
			}
		}
		if entry != "-" && !s.questions[i].Parts[len(s.answers[i])].accepts(answer) {
			return false
		}
		if s.answers[i], text = append(s.answers[i], answer), rest; len(s.answers[i]) == len(s.questions[i].Parts) {
			i++
		}
	}
	return true
}
