package quiz

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/clocklanes/clocklanes/engine/internal/syntax"
)

// Split breaks a typed answer into its entries, without brackets or separators.
func Split(typed string) []string {
	return strings.FieldsFunc(strings.Map(asciiDigit, typed), func(r rune) bool {
		return unicode.IsSpace(r) || strings.ContainsRune("()[]{}<>⟨⟩（）,;，、،→\u200b\ufeff", r)
	})
}

// asciiDigit turns the digits of other scripts' keyboards into 0 to 9.
func asciiDigit(r rune) rune {
	for _, zero := range "０٠۰०" {
		if zero <= r && r <= zero+9 {
			return '0' + r - zero
		}
	}
	return r
}

// Read understands an answer as a student types it. The error is a prompt to try again, and costs no mark.
func (p *Part) Read(typed string) (Answer, error) {
	if _, value, found := strings.Cut(typed, "="); found { // as in "h = 5"
		typed = value
	}
	if p.Form == Amount {
		return p.readAmount(typed)
	}
	if p.Unit != "" {
		typed = strings.NewReplacer(p.Unit, "", "dollars", "").Replace(typed)
	}
	words := Split(strings.ReplaceAll(strings.TrimSuffix(strings.TrimSpace(typed), "."), "->", " "))
	if p.Options == nil {
		return p.readStamp(words)
	}
	if p.Form == InOrder && strings.Contains(strings.ReplaceAll(typed, "->", ""), ">") && !strings.Contains(typed, "<") {
		return nil, errors.New(`">" could mean either way round; list them from first to last`)
	}
	if p.Form == OneOf {
		words = []string{strings.Join(words, " ")}
	} else if words = slices.DeleteFunc(words, func(w string) bool { return w == "and" }); len(words) == 1 && (p.Form == InOrder || slices.IsSorted([]byte(words[0]))) {
		words = strings.Split(words[0], "") // names have one letter, so "abk" is three events; "back" is a word
	}
	var answer Answer
	for _, word := range words {
		option, ok := p.findOption(word)
		if !ok || slices.Contains(answer, option) {
			return nil, p.howToPick()
		}
		answer = append(answer, option)
	}
	if p.Form == AllOf {
		slices.Sort(answer)
	}
	if !p.accepts(answer) {
		return nil, p.howToPick()
	}
	return answer, nil
}

func (p *Part) readStamp(words []string) (Answer, error) {
	var answer Answer
	for _, word := range words {
		value, ok := syntax.Integer(word)
		if !ok {
			return nil, fmt.Errorf("%q is not a whole number", syntax.Shorten(word))
		}
		answer = append(answer, value)
	}
	switch {
	case len(answer) == len(p.Key):
		return answer, nil
	case p.Form == Number:
		return nil, errors.New("give one whole number")
	default:
		return nil, fmt.Errorf("give %d whole numbers, one for each process", len(p.Key))
	}
}

// findOption takes an option's label, its number in a list of phrases, or a beginning that fits one phrase.
func (p *Part) findOption(word string) (int64, bool) {
	word = strings.ToLower(word)
	if number, err := strconv.Atoi(word); err == nil && !p.PicksEvents() {
		return int64(number - 1), true
	}
	var begun []int64
	for i, option := range p.Options {
		if strings.EqualFold(option.Label, word) {
			return int64(i), true
		}
		if len(word) > 2 && (strings.HasPrefix(option.Label, word) || strings.HasSuffix(option.Label, " "+word)) {
			begun = append(begun, int64(i))
		}
	}
	if len(begun) != 1 {
		return 0, false
	}
	return begun[0], true
}

// PicksEvents reports whether the options are events of the diagram.
func (p *Part) PicksEvents() bool { return len(p.Options) > 0 && p.Options[0].Event >= 0 }

func (p *Part) howToPick() error {
	labels := strings.Join(mapped(p.Options, func(o Option) string { return o.Label }), ", ")
	switch {
	case p.Form == InOrder:
		return errors.New("give each of these once: " + labels)
	case p.Form == AllOf:
		return errors.New("pick one or more of " + labels)
	case p.PicksEvents():
		return errors.New("pick one of " + labels)
	default:
		return errors.New("pick one of the options")
	}
}
