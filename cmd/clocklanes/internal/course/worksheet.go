package course

import (
	_ "embed"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/clocklanes/clocklanes/engine"
	"github.com/clocklanes/clocklanes/engine/quiz"
	"github.com/clocklanes/clocklanes/game/figure"
)

//go:embed worksheet.css
var worksheetStyles string

// Worksheets returns a page of sheets and a page of their keys. There is one for each name, or else so many.
// Every sheet has the same kinds at the same level.
func (k Kit) Worksheets(names []string, count int) (sheets, keys []byte, err error) {
	sets, err := k.sets(names, count)
	if err != nil {
		return nil, nil, err
	}
	both := each(k, slices.Concat(sets...), func(q *quiz.Question) [2]string { return [2]string{k.onPaper(q, false), k.onPaper(q, true)} })
	var pages [2]strings.Builder
	for side, title := range [2]string{k.Title, k.Title + ": keys"} {
		page := &pages[side]
		fmt.Fprintf(page, "<!doctype html>\n<html lang=\"en\">\n<meta charset=\"utf-8\">\n<meta name=\"viewport\" content=\"width=device-width\">\n<title>%s</title>\n<style>\n%s</style>\n", escape(title), worksheetStyles)
		for i, set := range sets {
			owner := [2]string{`Name <span class="line wide"></span> `, ""}[side]
			if names != nil {
				owner = "<b><bdi>" + escape(names[i]) + "</bdi></b> · "
			}
			fmt.Fprintf(page, "<article class=\"sheet\">\n<header><h1>%s</h1><span>%sSheet&nbsp;%d</span></header>\n", escape(title), owner, i+1)
			for j, q := range set {
				class := ""
				if q.Parts[0].Cut != nil { // its pictures may not fit on one page
					class = ` class="long"`
				}
				fmt.Fprintf(page, "<section%s><h2><span>%d. %s</span> <small>Sheet %d · <code>%s</code></small></h2>%s</section>\n", class, j+1, escape(q.Title()), i+1, q.ID, both[i*len(set)+j][side])
			}
			page.WriteString("</article>\n")
		}
	}
	return []byte(pages[0].String()), []byte(pages[1].String()), nil
}

// sets gives a named student the questions that the name gives everywhere else. Unnamed sheets are cut from one long set, so that none repeats another.
func (k Kit) sets(names []string, count int) (sets [][]*quiz.Question, err error) {
	settings := k.Settings
	if names != nil {
		taken := map[uint64]bool{}
		for _, name := range names {
			settings.Seed = quiz.SeedFor(name, k.Seed)
			for namesake := 2; taken[settings.Seed]; namesake++ {
				settings.Seed = quiz.SeedFor(name+" "+strconv.Itoa(namesake), k.Seed)
			}
			set, err := quiz.NewSet(settings)
			if err != nil {
				return nil, err
			}
			sets, taken[settings.Seed] = append(sets, set), true
		}
		return sets, nil
	}
	first, err := quiz.NewSet(settings)
	if err != nil || k.ID != "" {
		return slices.Repeat([][]*quiz.Question{first}, count), err
	}
	round := 1
	if strings.EqualFold(k.Kind, quiz.Mixed) {
		round = quiz.MixedKinds()
	}
	stride := (k.Count + round - 1) / round * round
	settings.Count = count * stride
	all, err := quiz.NewSet(settings)
	for set := range slices.Chunk(all, stride) {
		sets = append(sets, set[:k.Count])
	}
	return sets, err
}

func (k Kit) onPaper(q *quiz.Question, solved bool) string {
	picture := func(part int) string {
		return string(figure.OfQuestion(q, figure.QuestionOptions{Part: part, Solved: solved, Writable: !solved, Theme: k.Theme}).SVG())
	}
	return layOut(q, partOrder(q, false), picture, func(i int) string {
		part := &q.Parts[i]
		var labels, boxes []string
		for _, option := range part.Options {
			labels, boxes = append(labels, escape(option.Label)), append(boxes, `<span class="option">`+escape(option.Label)+"</span>")
		}
		prompt := "<p>" + escape(part.Prompt) + " "
		switch {
		case solved && part.Event != engine.None:
			return `<p class="sum">` + worked(part) + "</p>"
		case solved:
			return "<p>" + worked(part) + "</p>"
		case part.Event != engine.None: // it has a box in the picture
			return ""
		case part.Form == quiz.InOrder:
			return prompt + "They are " + engine.JoinWithAnd(labels) + `. <span class="line wide"></span></p>`
		case boxes != nil:
			return prompt + strings.Join(boxes, " ") + "</p>"
		case part.Form == quiz.Number:
			return prompt + part.Unit + ` <span class="line"></span></p>`
		}
		return prompt + `<span class="line"></span> ` + part.Unit + "</p>"
	})
}
