package syntax

import (
	"iter"
	"math"
	"strings"
	"unicode/utf8"
)

const longestQuoted = 40

// Shorten cuts a user's word to a length that an error message can quote.
func Shorten(word string) string {
	count := 0
	for i := range word {
		if count++; count > longestQuoted {
			return word[:i] + "…"
		}
	}
	return word
}

// Nearest returns the candidate that word is most likely a slip for, or "".
// Every one-letter name is a single slip from every other, so such a word matches only by case.
func Nearest(word string, candidates iter.Seq[string]) string {
	if len(word) > 4*longestQuoted {
		return ""
	}
	typed := []rune(strings.ToLower(word))
	most := min(2, (len(typed)+2)/4)
	best, least := "", math.MaxInt
	for candidate := range candidates {
		if gap := utf8.RuneCountInString(candidate) - len(typed); gap > most || -gap > most {
			continue
		}
		if slips := distance(typed, []rune(strings.ToLower(candidate))); slips <= most {
			// Among equals, the one that also agrees in case wins.
			if cost := 1000*slips + distance([]rune(word), []rune(candidate)); cost < least {
				best, least = candidate, cost
			}
		}
	}
	return best
}

// distance counts insertions, deletions, replacements and swaps of neighbours.
func distance(a, b []rune) int {
	older, previous, row := make([]int, len(b)+1), make([]int, len(b)+1), make([]int, len(b)+1)
	for j := range row {
		row[j] = j
	}
	for i := range a {
		older, previous, row = previous, row, older
		row[0] = i + 1
		for j := range b {
			replace := previous[j]
			if a[i] != b[j] {
				replace++
			}
			row[j+1] = min(replace, previous[j+1]+1, row[j]+1)
			if i > 0 && j > 0 && a[i] == b[j-1] && a[i-1] == b[j] {
				row[j+1] = min(row[j+1], older[j-1]+1)
			}
		}
	}
	return row[len(b)]
}
