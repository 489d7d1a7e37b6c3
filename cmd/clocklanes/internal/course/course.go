// Package course exports the quiz's questions for paper and for course platforms, one format to a file.
package course

import (
	"archive/zip"
	"bytes"
	"encoding/xml"
	"fmt"
	"maps"
	"runtime"
	"slices"
	"strconv"
	"strings"
	"sync"
	"sync/atomic"
	"time"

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

func pools[T any](questions []*quiz.Question, converted []T) (all []pool[T]) {
	for i, q := range questions {
		name := fmt.Sprintf("%s, level %d", q.Title(), q.Level)
		at := slices.IndexFunc(all, func(p pool[T]) bool { return p.name == name })
		if at < 0 {
			at, all = len(all), append(all, pool[T]{name: name})
		}
		all[at].variants = append(all[at].variants, converted[i])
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
		data, _ := drawn.PNG(scale) // a question's diagram is far within the limit
		name := q.ID + "-" + strconv.Itoa(part+1) + ".png"
		*images = append(*images, image{name, data})
		width, _ := drawn.Size()
		return fmt.Sprintf(`<p><img src="%s%s" alt="%s" width="%.0f" style="max-width:100%%;height:auto"></p>`, folder, name, escape(drawn.Description()), width)
	}
}

// layOut writes a question as HTML. A picture or a set of cards comes before the first part that needs it.
func layOut(q *quiz.Question, picture func(part int) string, answer func(part int) string) string {
	var b strings.Builder
	for i, part := range q.Parts {
		b.WriteString(`<div class="part">`)
		if i == 0 {
			b.WriteString("<p>" + escape(q.Task+" "+q.Conventions) + "</p>")
		}
		if q.Trace != nil && (i == 0 || part.Cut != nil) {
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
	if sum, endsInKey := strings.CutSuffix(working, "= "+key+"."); endsInKey && part.Event != engine.None {
		return sum + `= <b class="key">` + key + "</b>."
	}
	return escape(part.Prompt) + ` <b class="key">` + key + "</b>. " + working
}

// archive is the same bytes for the same files. The manifest comes first.
func archive(files map[string][]byte) []byte {
	const manifest = "imsmanifest.xml"
	var out bytes.Buffer
	w := zip.NewWriter(&out)
	for _, name := range append([]string{manifest}, slices.DeleteFunc(slices.Sorted(maps.Keys(files)), func(name string) bool { return name == manifest })...) {
		header := &zip.FileHeader{Name: name, Method: zip.Deflate, Modified: time.Date(2000, 1, 1, 0, 0, 0, 0, time.UTC)}
		if strings.HasSuffix(name, ".png") {
			header.Method = zip.Store
		}
		file, _ := w.CreateHeader(header) // a buffer cannot fail
		_, _ = file.Write(files[name])
	}
	_ = w.Close()
	return out.Bytes()
}
