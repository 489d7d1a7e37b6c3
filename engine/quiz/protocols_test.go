package quiz_test

import (
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/clocklanes/clocklanes/engine/quiz"
)

// The independent solver's part for the kinds about protocols.

var processName = regexp.MustCompile(`P[123]`)

func lanesIn(text string) (lanes []int) {
	for _, name := range processName.FindAllString(text, -1) {
		lanes = append(lanes, int(name[1]-'1'))
	}
	return lanes
}

func (s student) takesTurns(part quiz.Part) string {
	turn := func(p int) int {
		request := s.lanes[p][len(s.lanes[p])-1]
		switch s.habit {
		case "further-left":
			return s.drawnOrder(request)
		case "tie-break":
			p = -p
		}
		return 10*int(s.lamport(request)) + p
	}
	if two := lanesIn(part.Prompt); two != nil {
		return map[bool]string{true: "defer", false: "reply"}[turn(two[0]) < turn(two[1])]
	}
	order := []int{0, 1, 2}[:len(s.lanes)]
	slices.SortFunc(order, func(p, q int) int { return turn(p) - turn(q) })
	return fmt.Sprint("p", 1+order[strings.Count(part.Prompt, "next")])
}

// holdsBack finds when a message is free from what it depends on, and keeps no counts.
func (s student) holdsBack(part quiz.Part) string {
	cards := part.Cards[1:]
	entry := func(i, p int) int {
		n, _ := strconv.Atoi(strings.Split(strings.Trim(cards[i].Stamp, "()"), ",")[p])
		return n
	}
	var freeAt func(i int) int
	freeAt = func(i int) int {
		at := i
		for j := range cards {
			p := lanesIn(cards[j].Event)[0]
			same := p == lanesIn(cards[i].Event)[0]
			if j != i && entry(j, p) <= entry(i, p) && s.habit != map[bool]string{true: "skipped-gap", false: "only-sender"}[same] {
				at = max(at, freeAt(j))
			}
		}
		return at
	}
	if part.Form == quiz.OneOf {
		return cards[freeAt(int(strings.Fields(part.Prompt)[4][0]-'a'))].Event[:1]
	}
	var held []string
	for i, card := range cards {
		if freeAt(i) > i {
			held = append(held, card.Event[:1])
		}
	}
	return strings.Join(held, " ")
}

func (s student) judgesOrder(q *quiz.Question, part quiz.Part) string {
	ordering := strings.Fields(part.Prompt)[4]
	if instead, ok := map[string]string{"causal only-sender": "FIFO", "causal feared-concurrent": "total", "total freed-concurrent": "causal"}[ordering+" "+s.habit]; ok {
		ordering = instead
	}
	var orders []string
	for _, lane := range s.lanes {
		if strings.Contains(q.Conventions, "later") {
			lane = slices.DeleteFunc(slices.Clone(lane), func(name string) bool { return len(name) == 1 })
		}
		orders = append(orders, strings.Join(strings.FieldsFunc(strings.Join(lane, ""), func(r rune) bool { return r < 'a' }), ""))
	}
	for _, order := range orders {
		for i := range order {
			for j := range i {
				late, early := order[i:i+1], order[j:j+1]
				p, _ := s.place(late)
				r, _ := s.place(early)
				if ordering == "total" && order != orders[0] || s.reaches(late, early, 99) && (ordering == "causal" || ordering == "FIFO" && p == r) {
					return "no"
				}
			}
		}
	}
	return "yes"
}

// recordsSnapshot follows the algorithm along one lane.
func (s student) recordsSnapshot(q *quiz.Question, part quiz.Part) string {
	lanes := lanesIn(part.Prompt)
	balance, recorded, channel, open := 100, -1, 0, s.habit == "whole-channel"
	for _, name := range s.lanes[lanes[len(lanes)-1]] {
		from, _ := s.place(s.sender[name])
		watched := s.sender[name] != "" && from == lanes[0]
		amount, _ := strconv.Atoi(strings.TrimPrefix(s.label[name], "$"))
		isMarker := s.label[name] == "marker"
		if recorded < 0 && (isMarker || strings.HasSuffix(q.Task, " "+name+".")) {
			recorded, open = balance, s.habit != "empty-channels"
		}
		if isMarker && s.habit == "last-marker" {
			recorded = balance
		}
		if balance += amount; watched && open {
			channel, open = channel+amount, !isMarker || s.habit == "whole-channel"
		}
		for to, sender := range s.sender {
			if amount, _ = strconv.Atoi(strings.TrimPrefix(s.label[to], "$")); sender == name {
				balance -= amount
			}
		}
	}
	return fmt.Sprint("$", []int{recorded, channel}[len(lanes)-1])
}
