// Package course exports the quiz's questions for paper and for course platforms, one format to a file.
package course

import (
	"crypto/sha256"
	"encoding/xml"
	"fmt"
	"runtime"
	"slices"
	"strings"
	"sync"
	"sync/atomic"

	"github.com/clocklanes/clocklanes/engine"
	"github.com/clocklanes/clocklanes/engine/quiz"
	"github.com/clocklanes/clocklanes/game/figure"
)

// MaxQuestions keeps an export within what a platform will take, and what fits in memory.
const MaxQuestions = 10_000

// Kit is what every export is made from.
type Kit struct {
	quiz.Settings
	Title string
	Theme string // of the pictures
	Warn  func(message string)
	Done  func() // is called for each finished question, from any goroutine
}

// each converts the questions on all cores, and keeps their order.
func each[T any](k Kit, questions []*quiz.Question, convert func(*quiz.Question) T) []T {
	results := make([]T, len(questions))
	var next atomic.Int64
	var workers sync.WaitGroup
	for range runtime.GOMAXPROCS(0) {
		workers.Go(func() {
			for i := next.Add(1) - 1; i < int64(len(results)); i = next.Add(1) - 1 {
				results[i] = convert(questions[i])
				k.Done()
			}
		})
	}
	workers.Wait()
	return results
}

// pool is the variants of one task, for a random draw.
type pool[T any] struct {
	name     string
	variants []T
}

// pools warns of one that is too small for students to get different questions.
func pools[T any](k Kit, draw int, questions []*quiz.Question, converted []T) (all []pool[T]) {
	for i, q := range questions {
		name := fmt.Sprintf("%s, level %d", q.Title(), q.Level)
		at := slices.IndexFunc(all, func(p pool[T]) bool { return p.name == name })
		if at < 0 {
			at, all = len(all), append(all, pool[T]{name: name})
		}
		all[at].variants = append(all[at].variants, converted[i])
	}
	small := slices.DeleteFunc(slices.Clone(all), func(p pool[T]) bool { return len(p.variants) > draw })
	if len(small) > 0 && k.ID == "" {
		k.Warn(fmt.Sprintf("every student gets the same from %d of the %d kinds, such as %q, which has only %d to draw from; raise --count", len(small), len(all), small[0].name, len(small[0].variants)))
	}
	return all
}

// escape uses no numeric entity, which a Cloze gap would take for the start of feedback.
var escape = strings.NewReplacer("&", "&amp;", "<", "&lt;", ">", "&gt;", `"`, "&quot;").Replace

// xmlText also replaces the characters that XML cannot hold.
func xmlText(text string) string {
	var b strings.Builder
	_ = xml.EscapeText(&b, []byte(text)) // a strings.Builder cannot fail
	return b.String()
}

// image is a picture that travels as a file.
type image struct {
	name string
	png  []byte
}

// platformPictures returns a function for layOut that gathers PNGs.
func (k Kit) platformPictures(q *quiz.Question, folder string, images *[]image) func(part int) string {
	const scale = 1.5
	return func(part int) string {
		drawn := figure.OfQuestion(q, figure.QuestionOptions{Part: part, Theme: k.Theme})
		data, _ := drawn.PNG(scale)                           // a question's diagram is far within the limit
		name := fmt.Sprintf("%.10x.png", sha256.Sum256(data)) // not the id, which would give a student the key
		*images = append(*images, image{name, data})
		width, _ := drawn.Size()
		return fmt.Sprintf(`<p><img src="%s%s" alt="%s" width="%.0f" style="max-width:100%%;height:auto"></p>`, folder, name, escape(drawn.Description()), width)
	}
}

// partOrder lists the parts as the quiz asks them, or for a platform with stamps lane by lane: in causal order, their keys would only rise.
func partOrder(q *quiz.Question, byLane bool) []int {
	order := make([]int, len(q.Parts))
	for i := range order {
		order[i] = i
	}
	if byLane && q.Parts[0].Event != engine.None {
		slices.SortStableFunc(order, func(a, b int) int {
			return q.Trace.Ref(q.Parts[a].Event).Process - q.Trace.Ref(q.Parts[b].Event).Process
		})
	}
	return order
}

// layOut writes a question as HTML. A picture or a set of cards comes before the first part that needs it.
func layOut(q *quiz.Question, order []int, picture func(part int) string, answer func(part int) string) string {
	var b strings.Builder
	for place, i := range order {
		part := q.Parts[i]
		if b.WriteString(`<div class="part">`); place == 0 {
			b.WriteString("<p>" + escape(q.Task+" "+q.Conventions) + "</p>")
		}
		if q.Trace != nil && (place == 0 || part.Cut != nil) {
			b.WriteString(picture(i))
		}
		if part.Cards != nil && (i == 0 || !slices.Equal(part.Cards, q.Parts[i-1].Cards)) {
			b.WriteString("<ul>")
			for _, card := range part.Cards {
				b.WriteString("<li>" + escape(card.Event) + ": <b>" + escape(card.Stamp) + "</b></li>")
			}
			b.WriteString("</ul>")
		}
		b.WriteString(answer(i) + "</div>")
	}
	return b.String()
}

// solution is the worked answer of every part.
func solution(q *quiz.Question) string {
	var b strings.Builder
	for _, part := range q.Parts {
		b.WriteString("<li>" + worked(&part) + "</li>")
	}
	return "<ol>" + b.String() + "</ol>"
}

func worked(part *quiz.Part) string {
	key, working := escape(part.Format(part.Key)), escape(part.Solution().Working)
	if rest, repeats := strings.CutPrefix(working, strings.ToUpper(key[:1])+key[1:]+". "); repeats {
		working = rest
	}
	if sum, endsInKey := strings.CutSuffix(working, "= "+key+"."); endsInKey && part.Event != engine.None {
		return sum + `= <b class="key">` + key + "</b>."
	}
	return escape(part.Prompt) + ` <b class="key">` + key + "</b>. " + working
}
