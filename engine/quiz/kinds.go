package quiz

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/clocklanes/clocklanes/engine/internal/random"
	"github.com/clocklanes/clocklanes/engine/internal/syntax"
)

// Levels is the number of levels, which count from 1.
const Levels = 3

// Mixed stands for several kinds in turn.
const Mixed = "mixed"

// Kind is a family of questions.
type Kind struct {
	Name  string
	Title string

	// rank orders the kinds for teaching.
	rank int
	// inMix is fixed for good when a kind is added, because a seed must keep giving the same mixed set.
	inMix bool
	// draw makes a question, or nil if what it drew does not teach enough. It is then called again.
	draw func(stream *random.Stream, level int) *Question
}

var kinds []Kind

// register is called by the file of each kind.
func register(k Kind) {
	kinds = append(kinds, k)
	slices.SortFunc(kinds, func(a, b Kind) int { return a.rank - b.rank })
}

// Kinds returns every kind, in teaching order.
func Kinds() []Kind { return slices.Clone(kinds) }

// MixedKinds returns how many kinds a [Mixed] set goes through before it starts again.
func MixedKinds() int {
	mixed, _ := Settings{Kind: Mixed, Level: 1}.kinds()
	return len(mixed)
}

// Title returns that of the question's kind.
func (q *Question) Title() string {
	kind, _ := findKind(q.Kind)
	return kind.Title
}

func findKind(name string) (Kind, error) {
	names := []string{Mixed}
	for _, k := range kinds {
		if strings.EqualFold(k.Name, name) {
			return k, nil
		}
		names = append(names, k.Name)
	}
	return Kind{}, fmt.Errorf("there is no kind of question named %q; the kinds are %s", syntax.Shorten(name), strings.Join(names, ", "))
}

// An id is "v1-KIND-LEVEL-CODE". The code is a seed and a check character, in
// Crockford's base 32, so that an id copied wrongly from paper is refused.
const (
	idVersion  = "v1"
	idAlphabet = "0123456789abcdefghjkmnpqrstvwxyz"
	seedDigits = 7
	seedRange  = 1 << (5 * seedDigits)
)

func makeID(kind string, level int, seed uint64) string {
	code := make([]byte, seedDigits+1)
	check := uint64(level) + random.Hash(kind)%32
	for i := range seedDigits {
		digit := seed >> (5 * i) % 32
		code[i], check = idAlphabet[digit], check+digit*uint64(2*i+1) // an odd weight notices any one wrong digit
	}
	code[seedDigits] = idAlphabet[check%32]
	return idVersion + "-" + kind + "-" + strconv.Itoa(level) + "-" + string(code)
}

func (k Kind) generate(level int, seed uint64) *Question {
	stream := random.New(seed, "quiz/"+k.Name+"/"+strconv.Itoa(level))
	for {
		if q := k.draw(stream, level); q != nil {
			q.ID, q.Kind, q.Level = makeID(k.Name, level, seed), k.Name, level
			return q
		}
	}
}

var lookAlikes = strings.NewReplacer("o", "0", "i", "1", "l", "1")

// FromID returns the question that an id stands for.
func FromID(id string) (*Question, error) {
	fields := strings.Split(strings.ToLower(strings.TrimSpace(id)), "-")
	last := len(fields) - 1
	if last < 3 || !strings.HasPrefix(fields[0], "v") || len(fields[last]) != seedDigits+1 {
		return nil, fmt.Errorf("%q is not a question id; one looks like %s", syntax.Shorten(id), makeID("lamport", 2, 123456789012))
	}
	if fields[0] != idVersion {
		return nil, errors.New("this question was made by a newer Clocklanes")
	}
	kind, err := findKind(strings.Join(fields[1:last-1], "-"))
	if err != nil {
		return nil, err
	}
	level, _ := strconv.Atoi(fields[last-1])
	code, seed := lookAlikes.Replace(fields[last]), uint64(0)
	for i := range seedDigits {
		seed |= uint64(max(0, strings.IndexByte(idAlphabet, code[i]))) << (5 * i)
	}
	if level < 1 || level > Levels || !strings.HasSuffix(makeID(kind.Name, level, seed), code) {
		return nil, fmt.Errorf("the question id %q has a typing mistake", syntax.Shorten(id))
	}
	return kind.generate(level, seed), nil
}
