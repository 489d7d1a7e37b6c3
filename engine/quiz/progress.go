package quiz

import (
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/clocklanes/clocklanes/engine/internal/mistakes"
	"github.com/clocklanes/clocklanes/engine/internal/random"
	"github.com/clocklanes/clocklanes/engine/safefile"
)

const (
	progressHeader  = "clocklanes-progress"
	progressVersion = 1
	keptSittings    = 40

	// A mistake adds to its weight. Each question that could have caught it, and did not, takes 1 off.
	weightGained = 3
	mostWeight   = 12
)

// Store keeps one text. Load returns "" if nothing has been saved.
type Store interface {
	Load() (string, error)
	Save(text string) error
}

// Progress is what a student has done, and where they go wrong. It works on
// in memory when its store is missing, denied or damaged.
type Progress struct {
	store    Store
	unsaved  bool
	answered int // questions
	weights  map[string]int
	sittings []sitting // oldest first
}

type sitting struct {
	key, state string
}

// OpenProgress returns the progress in a store, which may be nil.
func OpenProgress(store Store) *Progress {
	p := &Progress{store: store, unsaved: store == nil, weights: map[string]int{}}
	p.refresh()
	return p
}

// Saved reports whether the progress will outlast the program.
func (p *Progress) Saved() bool { return !p.unsaved }

// Weaknesses returns the mistakes that practice leans toward, most pressing first.
func (p *Progress) Weaknesses() []Mistake {
	var list []Mistake
	for _, m := range mistakes.All() {
		if p.weights[m.Code] > 0 {
			list = append(list, Mistake(*m))
		}
	}
	slices.SortStableFunc(list, func(a, b Mistake) int { return p.weights[b.Code] - p.weights[a.Code] })
	return list
}

// refresh reads the store again, because another tab or window may have written to it.
func (p *Progress) refresh() {
	if p.unsaved {
		return
	}
	text, err := p.store.Load()
	p.unsaved = err != nil || !p.decode(text)
}

func (p *Progress) update(change func()) {
	p.refresh()
	change()
	if !p.unsaved {
		p.unsaved = p.store.Save(p.encode()) != nil
	}
}

func (p *Progress) encode() string {
	var b strings.Builder
	fmt.Fprintf(&b, "%s %d\nanswered %d\n", progressHeader, progressVersion, p.answered)
	for _, code := range slices.Sorted(maps.Keys(p.weights)) {
		fmt.Fprintf(&b, "mistake %s %d\n", code, p.weights[code])
	}
	for _, s := range p.sittings {
		fmt.Fprintf(&b, "session %s %s\n", s.key, s.state)
	}
	return b.String()
}

// decode keeps every line that it can read. It refuses a later version, which must not be overwritten.
func (p *Progress) decode(text string) bool {
	loaded := Progress{store: p.store, weights: map[string]int{}}
	for line := range strings.Lines(strings.TrimPrefix(text, "\ufeff")) {
		fields := strings.Fields(line)
		if len(fields) < 2 {
			continue
		}
		number, err := strconv.ParseUint(fields[len(fields)-1], 10, 30)
		switch {
		case fields[0] == "session":
			loaded.keep(fields[1], strings.Join(fields[2:], " "))
		case err != nil:
		case fields[0] == progressHeader && number > progressVersion:
			return false
		case fields[0] == "answered":
			loaded.answered = int(number)
		case fields[0] == "mistake" && len(fields) == 3:
			loaded.weights[fields[1]] = min(int(number), mostWeight)
		}
	}
	*p = loaded
	return true
}

func (p *Progress) sitting(key string) string {
	if i := slices.IndexFunc(p.sittings, func(s sitting) bool { return s.key == key }); i >= 0 {
		return p.sittings[i].state
	}
	return ""
}

func (p *Progress) keep(key, state string) {
	p.sittings = append(slices.DeleteFunc(p.sittings, func(s sitting) bool { return s.key == key }), sitting{key, state})
	p.sittings = p.sittings[max(0, len(p.sittings)-keptSittings):]
}

// Learn takes note of a question that was answered outside a session.
func (p *Progress) Learn(answered Position) { p.update(func() { p.learn(answered) }) }

func (p *Progress) learn(answered Position) {
	p.answered++
	q, made, verdicts := answered.Question, map[string]bool{}, answered.Verdicts()
	for _, verdict := range verdicts {
		if verdict.Mistake != nil {
			made[verdict.Mistake.Code] = true
		}
	}
	for code := range made {
		p.weights[code] = min(mostWeight, p.weights[code]+weightGained)
	}
	if Marks(verdicts) < len(q.Parts) {
		return
	}
	for code := range q.exposes() {
		if p.weights[code]--; p.weights[code] <= 0 {
			delete(p.weights, code)
		}
	}
}

// drawWeakness returns the code of a mistake to practise, or now and then "" for variety.
func (p *Progress) drawWeakness(stream *random.Stream) string {
	var urn []string
	for _, m := range p.Weaknesses() {
		urn = append(urn, slices.Repeat([]string{m.Code}, p.weights[m.Code])...)
	}
	if len(urn) == 0 || stream.Below(4) == 0 {
		return ""
	}
	return pick(stream, urn)
}

// UserStore returns the store of a name, such as "progress", in the user's configuration folder. It is nil if there is no such folder.
func UserStore(name string) Store {
	folder, err := os.UserConfigDir()
	if err != nil {
		return nil
	}
	return fileStore(filepath.Join(folder, "clocklanes", name+".txt"))
}

type fileStore string

func (f fileStore) Load() (string, error) {
	data, err := os.ReadFile(string(f))
	if errors.Is(err, fs.ErrNotExist) {
		return "", nil
	}
	return string(data), err
}

func (f fileStore) Save(text string) error { return safefile.WriteFile(string(f), []byte(text)) }
