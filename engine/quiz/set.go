package quiz

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/clocklanes/clocklanes/engine/internal/random"
)

// maxCount is the most questions in a set.
const maxCount = 100_000

// Settings choose questions, and how they are asked.
type Settings struct {
	Kind  string // a kind's name, or Mixed
	Level int
	Seed  uint64
	Count int

	ID        string // if set, this one question is asked, whatever the fields above
	Exam      bool   // no hints, and no answers until the end
	Corrected bool   // the diagram shows the right stamp after each answer, so no slip can be carried forward
	Practice  bool   // endless questions that lean toward the student's mistakes; Count is not used
}

func (s Settings) kinds() ([]Kind, error) {
	if s.Level < 1 || s.Level > Levels {
		return nil, fmt.Errorf("the level must be from 1 to %d", Levels)
	}
	if strings.EqualFold(s.Kind, Mixed) {
		return slices.DeleteFunc(Kinds(), func(k Kind) bool { return !k.inMix && !s.Practice }), nil
	}
	kind, err := findKind(s.Kind)
	return []Kind{kind}, err
}

// NewSet returns the questions of a seed. A longer set begins with the shorter one.
// No two share a diagram until a level has no others left, which happens only at level 1.
func NewSet(s Settings) ([]*Question, error) {
	if s.ID != "" {
		q, err := FromID(s.ID)
		return []*Question{q}, err
	}
	kinds, err := s.kinds()
	if err != nil {
		return nil, err
	}
	if s.Count < 1 || s.Count > maxCount {
		return nil, fmt.Errorf("the number of questions must be from 1 to %d", maxCount)
	}
	const patience = 12
	stream := random.New(s.Seed, "quiz/set")
	questions, seen := make([]*Question, 0, s.Count), map[string]bool{}
	for repeats := 0; len(questions) < s.Count; {
		q := kinds[len(questions)%len(kinds)].generate(s.Level, stream.Uint64()%seedRange)
		if key := q.fingerprint(); !seen[key] {
			seen[key], questions, repeats = true, append(questions, q), 0
		} else if repeats++; repeats == patience {
			clear(seen)
		}
	}
	return questions, nil
}

// fingerprint is the same for two diagrams with the same lanes and arrows, whatever their numbers.
func (q *Question) fingerprint() string {
	if q.Trace == nil {
		var cards []string
		for _, part := range q.Parts {
			cards = append(cards, strings.Join(mapped(part.Cards, func(c Card) string { return c.Stamp }), " "))
		}
		slices.Sort(cards)
		return strings.Join(cards, " ")
	}
	var key []byte
	for _, e := range inLaneOrder(q.Trace, everyEvent) {
		key = append(key, byte(q.Trace.Ref(e).Process))
		for _, m := range q.Trace.Received(e) {
			key = append(key, q.Trace.Label(m.From)...)
		}
	}
	return string(key)
}

// Each accented letter is followed by its plain one.
const accents = "àaáaâaãaäaåaāaăaąaçcćcčcďdèeéeêeëeēeėeęeěeğgìiíiîiïiīiįiıiķkļlľlñnńnņnňnòoóoôoõoöoōoőořrśsşsšsșsţtťtțtùuúuûuüuūuůuűuýyÿyźzżzžz"

// SeedFor returns the seed of a student's own set. Case, spaces, punctuation and
// common accents do not matter. A different base gives everyone a different set.
func SeedFor(name string, base uint64) uint64 {
	folded := strings.Map(func(r rune) rune {
		if _, after, ok := strings.Cut(accents, string(r)); ok && r > unicode.MaxASCII {
			return rune(after[0])
		}
		if unicode.IsSpace(r) || unicode.IsPunct(r) || unicode.Is(unicode.Cf, r) || '\u0300' <= r && r <= '\u036f' {
			return -1
		}
		return r
	}, strings.ToLower(name))
	if number, err := strconv.ParseUint(folded, 10, 64); err == nil && base == 0 {
		return number // a student's number gives the same set as a name and as a seed
	}
	return random.Hash(strconv.FormatUint(base, 10)+" "+folded) % 1e12
}
