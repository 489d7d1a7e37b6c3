package app

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/clocklanes/clocklanes/engine/quiz"
	"github.com/clocklanes/clocklanes/engine/scenario"
)

const (
	draftsHeader  = "clocklanes-drawings"
	draftsVersion = "1"
	keptDrafts    = 12
)

// drafts keeps the latest drawings after every edit, so that closing the window loses none.
// After a header, each line is an id, a quoted title and a quoted text.
type drafts struct {
	store  quiz.Store
	failed bool
	list   []draft // newest first
}

type draft struct {
	id, title, text string
}

func (d *drafts) saved() bool { return d.store != nil && !d.failed }

// load skips a damaged line, and leaves a later version alone.
func (d *drafts) load() {
	if !d.saved() {
		return
	}
	text, err := d.store.Load()
	d.failed, d.list = err != nil, nil
	for line := range strings.Lines(text) {
		id, rest, _ := strings.Cut(strings.TrimSpace(line), " ")
		if id == draftsHeader && rest != draftsVersion {
			d.failed, d.list = true, nil
			return
		}
		quoted, _ := strconv.QuotedPrefix(rest)
		title, _ := strconv.Unquote(quoted)
		if content, err := strconv.Unquote(strings.TrimSpace(rest[len(quoted):])); err == nil {
			d.list = append(d.list, draft{id, title, content})
		}
	}
}

// idOf returns the id of the draft with a text, or a new one.
func (d *drafts) idOf(text string) string {
	if i := slices.IndexFunc(d.list, func(other draft) bool { return other.text == text }); i >= 0 {
		return d.list[i].id
	}
	return newDraftID()
}

func newDraftID() string {
	return strconv.FormatUint(scenario.RandomSeed()<<20+scenario.RandomSeed(), 36)
}

func (d *drafts) keep(latest draft) {
	d.list = slices.Insert(slices.DeleteFunc(d.list, func(other draft) bool { return other.id == latest.id }), 0, latest)
	d.list = d.list[:min(len(d.list), keptDrafts)]
	if !d.saved() {
		return
	}
	text := []byte(draftsHeader + " " + draftsVersion + "\n")
	for _, each := range d.list {
		text = append(strconv.AppendQuote(append(strconv.AppendQuote(append(text, each.id+" "...), each.title), ' '), each.text), '\n')
	}
	d.failed = d.store.Save(string(text)) != nil
}

func (a *App) keepDraft() {
	title := cmp.Or(a.doc.scenario.Title, "Untitled") + ", " + counted(a.trace().Len(), "event", "events")
	d := a.drawing
	// If another window has changed this drawing, the two go their own ways.
	if a.drafts.load(); slices.ContainsFunc(a.drafts.list, func(other draft) bool { return other.id == d.draft && other.text != d.kept }) {
		d.draft = newDraftID()
	}
	a.drafts.keep(draft{d.draft, title, d.text})
	d.kept = d.text
}
