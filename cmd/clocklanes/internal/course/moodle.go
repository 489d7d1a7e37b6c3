package course

import (
	"bytes"
	"encoding/base64"
	"fmt"
	"slices"
	"strings"

	"github.com/clocklanes/clocklanes/engine/quiz"
)

// Moodle returns Moodle XML: a Cloze question for each, in a category for each kind.
func (k Kit) Moodle() ([]byte, error) {
	questions, err := quiz.NewSet(k.Settings)
	if err != nil {
		return nil, err
	}
	// A slash would start another level, and Moodle reads a category's name as HTML.
	top := strings.ReplaceAll(strings.Trim(escape(k.Title), "/$ "), "/", "//")
	var out bytes.Buffer
	out.WriteString(xmlHeader + "<quiz>\n")
	for _, p := range pools(k, 1, questions, each(k, questions, k.cloze)) {
		fmt.Fprintf(&out, "<question type=\"category\"><category><text>%s</text></category></question>\n", xmlText(top+"/"+p.name))
		for _, variant := range p.variants {
			out.WriteString(variant)
		}
	}
	out.WriteString("</quiz>\n")
	return out.Bytes(), nil
}

func (k Kit) cloze(q *quiz.Question) string {
	var images []image
	text := layOut(q, partOrder(q, true), k.platformPictures(q, "@@PLUGINFILE@@/", &images), func(i int) string {
		if part := &q.Parts[i]; part.Form == quiz.AllOf {
			return "<p>" + escape(part.Prompt) + " " + tickBoxes(gapsOf(q, part)) + "</p>"
		}
		return withGaps(q, &q.Parts[i], clozeGap)
	})
	var b strings.Builder
	fmt.Fprintf(&b, "<question type=\"cloze\">\n<name><text>%s</text></name>\n<questiontext format=\"html\"><text>%s</text>\n", xmlText(q.Title()+" ("+q.ID+")"), xmlText(text))
	for _, picture := range images {
		fmt.Fprintf(&b, "<file name=\"%s\" path=\"/\" encoding=\"base64\">%s</file>\n", picture.name, base64.StdEncoding.EncodeToString(picture.png))
	}
	fmt.Fprintf(&b, "</questiontext>\n<generalfeedback format=\"html\"><text>%s</text></generalfeedback>\n<idnumber>%s</idnumber>\n</question>\n", xmlText(solution(q)), q.ID)
	return b.String()
}

var inGap = strings.NewReplacer("}", `\}`, "#", `\#`, "~", "∼")

func (g gap) alternative(answer string) string {
	text := "%0%" + inGap.Replace(escape(answer))
	if answer == g.key {
		return "=" + text[3:]
	} else if at := slices.IndexFunc(g.slips, func(s slip) bool { return s.answer == answer }); at >= 0 {
		text += "#" + inGap.Replace(escape(g.slips[at].feedback()))
	}
	return text
}

// filler is a wrong answer that makes every box equally wide, so that the width says nothing.
const filler = "-99999999"

func clozeGap(g gap) string {
	kind, answers := "MULTICHOICE", g.options
	if answers == nil {
		kind, answers = "NUMERICAL", []string{g.key}
		for _, s := range g.slips {
			answers = append(answers, s.answer)
		}
		answers = append(answers, filler)
	}
	var alternatives []string
	for _, answer := range answers {
		alternatives = append(alternatives, g.alternative(answer))
	}
	return "{1:" + kind + ":" + strings.Join(alternatives, "~") + "}"
}

// tickBoxes joins yes-or-no gaps into one, in which a wrong tick costs what a right one earns. Moodle shows feedback only for a box that is ticked.
func tickBoxes(gaps []gap) string {
	var alternatives []string
	for _, g := range gaps {
		label := inGap.Replace(escape(strings.TrimSuffix(g.before, ":")))
		if g.key == "yes" {
			label = "=" + label
		} else if g.slips != nil {
			label += "#" + inGap.Replace(escape(g.slips[0].feedback()))
		}
		alternatives = append(alternatives, label)
	}
	return "{1:MULTIRESPONSE_H:" + strings.Join(alternatives, "~") + "}"
}
