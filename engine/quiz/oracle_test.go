package quiz_test

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/clocklanes/clocklanes/engine/quiz"
)

// figure is a question's scenario, read and solved with none of the engine's code.
type figure struct {
	lanes       [][]string
	sender      map[string]string
	label       map[string]string // of the message that an event receives
	step, start []int64
	catchUp     bool
	drawnOrder  func(name string) int
}

func readFigure(q *quiz.Question) *figure {
	f := &figure{sender: map[string]string{}, label: map[string]string{}, step: []int64{1, 1, 1}, start: make([]int64, 3)}
	for line := range strings.Lines(q.Scenario()) {
		switch words := strings.Fields(line); {
		case strings.HasSuffix(words[0], ":"):
			f.lanes = append(f.lanes, words[1:])
		case words[1] == "->":
			to := strings.TrimSuffix(words[2], ":")
			f.sender[to], f.label[to] = words[0], words[len(words)-1]
		case words[0] == "rule":
			f.catchUp = true
		default:
			for p, word := range words[1:] {
				map[string][]int64{"step": f.step, "start": f.start}[words[0]][p], _ = strconv.ParseInt(word[3:], 10, 64)
			}
		}
	}
	f.drawnOrder = func(name string) int {
		e := 0
		for q.Trace.Label(e) != name {
			e++
		}
		return e
	}
	return f
}

func (f *figure) place(name string) (lane, index int) {
	for lane = range f.lanes {
		if index = slices.Index(f.lanes[lane], name); index >= 0 {
			break
		}
	}
	return lane, index
}

func (f *figure) previous(name string) string {
	if p, i := f.place(name); i > 0 {
		return f.lanes[p][i-1]
	}
	return ""
}

// reaches reports whether a path of at most so many messages leads from a to b.
func (f *figure) reaches(a, b string, messages int) bool {
	return b != "" && messages >= 0 && (a == b || f.reaches(a, f.previous(b), messages) || f.reaches(a, f.sender[b], messages-1))
}

func (f *figure) relation(a, b string, messages int) string {
	switch {
	case f.reaches(a, b, messages):
		return "before"
	case f.reaches(b, a, messages):
		return "after"
	}
	return "concurrent"
}

// student answers by a habit, which is a mistake's code or "" for the right way.
type student struct {
	*figure
	habit string
}

// source is the event whose clock the student takes for a message's.
func (s student) source(name string) string {
	from := s.sender[name]
	if s.habit != "later-clock" || from == "" {
		return from
	}
	p, i := s.place(from)
	for _, later := range s.lanes[p][i:] {
		if s.drawnOrder(later) < s.drawnOrder(name) {
			from = later
		}
	}
	return from
}

func (s student) lamport(name string) int64 {
	p, _ := s.place(name)
	own, step := s.start[p], s.step[p]
	if previous := s.previous(name); previous != "" {
		own = s.lamport(previous)
	}
	if s.sender[name] == "" || s.habit == "ignored-message" {
		return own + step
	}
	sent := s.lamport(s.source(name))
	switch {
	case s.habit == "no-maximum":
		return sent + 1
	case s.habit == "forgot-tick":
		return max(own, sent)
	case s.habit == "ticked-first":
		return max(own+step, sent)
	case s.catchUp && s.habit != "whole-step":
		return max(own+step, sent+1)
	}
	return max(own, sent) + step
}

func (s student) vector(name string) []int {
	v := make([]int, len(s.lanes))
	if name == "" {
		return v
	}
	if s.habit == "" { // by counting the causal past
		for p, lane := range s.lanes {
			for _, cause := range lane {
				if s.reaches(cause, name, 99) {
					v[p]++
				}
			}
		}
		return v
	}
	ticked, _ := s.place(name)
	own, sent, receives := s.vector(s.previous(name)), s.vector(s.source(name)), s.sender[name] != ""
	for p := range v {
		switch v[p] = max(own[p], sent[p]); {
		case !receives:
		case s.habit == "ignored-message":
			v[p] = own[p]
		case s.habit == "no-maximum":
			v[p] = sent[p]
		case s.habit == "added":
			v[p] = own[p] + sent[p]
		case s.habit == "ticked-all" && p != ticked:
			v[p]++
		}
	}
	if receives && s.habit == "ticked-sender" {
		ticked, _ = s.place(s.sender[name])
	}
	if !receives || s.habit != "forgot-tick" {
		v[ticked]++
	}
	return v
}

func (s student) stamp(q *quiz.Question, name string) string {
	if q.Vectors {
		return strings.NewReplacer("[", "(", " ", ",", "]", ")").Replace(fmt.Sprint(s.vector(name)))
	}
	return fmt.Sprint(s.lamport(name))
}

func byOrder(difference int) string {
	return map[int]string{-1: "before", 0: "concurrent", 1: "after"}[max(-1, min(1, difference))]
}

func (s student) compareVectors(v, w []int) string {
	sum, less, more := 0, false, false
	for p := range v {
		sum, less, more = sum+v[p]-w[p], less || v[p] < w[p], more || v[p] > w[p]
	}
	switch {
	case s.habit == "compared-sums":
		return byOrder(sum)
	case s.habit == "ignored-message" || less && more && s.habit != "left-to-right":
		return "concurrent"
	}
	return byOrder(slices.Compare(v, w))
}

func (s student) relate(q *quiz.Question, a, b string) string {
	right := student{s.figure, ""}
	switch s.habit {
	case "ignored-message":
		return s.relation(a, b, 0)
	case "missed-chain":
		return s.relation(a, b, 1)
	case "further-left":
		return byOrder(s.drawnOrder(a) - s.drawnOrder(b))
	case "smaller-stamp":
		return byOrder(int(right.lamport(a) - right.lamport(b)))
	case "compared-sums", "left-to-right":
		if q.Vectors {
			return s.compareVectors(right.vector(a), right.vector(b))
		}
	}
	return s.relation(a, b, 99)
}

func (s student) readCards(cards []quiz.Card) string {
	var stamps [2][]int
	for i, card := range cards {
		for entry := range strings.SplitSeq(strings.Trim(card.Stamp, "()"), ",") {
			n, _ := strconv.Atoi(entry)
			stamps[i] = append(stamps[i], n)
		}
	}
	relation := s.compareVectors(stamps[0], stamps[1])
	if len(stamps[0]) == 1 && s.habit != "smaller-stamp" && relation != "concurrent" {
		return map[string]string{"before": "only that y is not before x", "after": "only that x is not before y"}[relation]
	}
	return map[string]string{"before": "x is before y", "after": "y is before x", "concurrent": "they are concurrent"}[relation]
}

// types returns what the student types for a part.
func (s student) types(q *quiz.Question, part quiz.Part) string {
	var about, options []string
	for _, e := range part.About {
		about = append(about, q.Trace.Label(e))
	}
	for _, option := range part.Options {
		options = append(options, option.Label)
	}
	if part.Form == quiz.Amount {
		return strconv.FormatFloat(s.reckon(q, part), 'f', 4, 64)
	}
	switch q.Kind {
	case "mutex":
		return s.takesTurns(part)
	case "holdback":
		return s.holdsBack(part)
	case "orderings":
		return s.judgesOrder(q, part)
	case "snapshot":
		return s.recordsSnapshot(q, part)
	case "stamps":
		return s.readCards(part.Cards)
	case "cut":
		inside := func(name string) bool {
			p, i := s.place(name)
			return i < part.Cut[p]
		}
		for to, from := range s.sender {
			if s.habit != "ignored-message" && s.habit != "missed-orphan" && inside(to) != inside(from) && (inside(to) || s.habit == "feared-flight") {
				return "no"
			}
		}
		return "yes"
	case "relate":
		return s.relate(q, about[0], about[1])
	case "concurrent":
		return strings.Join(slices.DeleteFunc(options, func(e string) bool { return s.relate(q, e, about[0]) != "concurrent" }), " ")
	case "order":
		slices.SortFunc(options, func(a, b string) int {
			p, _ := s.place(a)
			r, _ := s.place(b)
			switch s.habit {
			case "further-left":
				return s.drawnOrder(a) - s.drawnOrder(b)
			case "tie-break":
				p, r = r, p
			}
			return 10*int(s.lamport(a)-s.lamport(b)) + p - r
		})
		return strings.Join(options, " ")
	case "wrong-stamp":
		var objections []string
		for _, given := range q.Given {
			if name := q.Trace.Label(given.Event); q.Format(given.Stamp) != s.stamp(q, name) {
				objections = append(objections, name)
			}
		}
		if s.habit == "" || objections == nil {
			return strings.Join(objections, " ") // unreadable unless there is exactly one
		}
		return slices.MinFunc(objections, func(a, b string) int { return s.drawnOrder(a) - s.drawnOrder(b) })
	}
	return s.stamp(q, about[0])
}

// reckon answers a question about physical clocks from its cards, in floating point.
func (s student) reckon(q *quiz.Question, part quiz.Part) float64 {
	var n []float64
	for _, card := range part.Cards {
		hours, minutes, isTime := strings.Cut(strings.Trim(card.Stamp, "± mps"), ":")
		value, _ := strconv.ParseFloat(hours, 64)
		if isTime {
			m, _ := strconv.ParseFloat(minutes, 64)
			value = 60*value + m
		}
		n = append(n, value)
	}
	by := func(right float64, habits map[string]float64) float64 {
		habits["ignored-message"] = right + 1000 // these kinds have no lanes to count along, so any wrong answer stands for it
		if answer, ok := habits[s.habit]; ok {
			return answer
		}
		return right
	}
	if q.Kind == "cristian" && len(n) == 7 && n[4]-n[3] < n[1]-n[0] {
		n = n[3:]
	}
	first := part.Prompt == q.Parts[0].Prompt
	switch trip := n[1] - n[0]; {
	case q.Kind == "cristian" && first:
		return by(n[2]+trip/2, map[string]float64{"whole-trip": n[2] + trip, "ignored-delay": n[2]})
	case q.Kind == "cristian":
		return by(trip/2-n[len(n)-1], map[string]float64{"ignored-least-delay": trip / 2})
	case q.Kind == "ntp" && first:
		return by((n[1]+n[2])/2-(n[0]+n[3])/2, map[string]float64{"flipped-sign": (n[0]+n[3])/2 - (n[1]+n[2])/2})
	case q.Kind == "ntp":
		return by(n[1]-n[0]+n[3]-n[2], map[string]float64{"counted-handling": n[3] - n[0]})
	case q.Kind == "resync":
		room := n[1] - append(n, 0)[2]
		return by(room*1000/(2*n[0]), map[string]float64{"one-drift": room * 1000 / n[0]})
	}
	sum, count := 0.0, 0.0
	for i, reading := range n {
		near := len(slices.DeleteFunc(slices.Clone(n), func(other float64) bool { return max(other-reading, reading-other) > 40 }))
		if (near > 1 || s.habit == "counted-outlier") && (i > 0 || s.habit != "left-out-coordinator") {
			sum, count = sum+reading, count+1
		}
	}
	correction := sum/count - n[part.Prompt[len(part.Prompt)-2]-'A']
	if s.habit == "uncorrected-outlier" && max(correction, -correction) > 40 {
		return 0
	}
	return by(correction, map[string]float64{})
}
