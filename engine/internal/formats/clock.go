package formats

import (
	"strconv"
	"strings"
)

// largestCount leaves room in 32 bits for the ticks that follow.
const largestCount = 1_000_000_000

// eachEntry reads a clock such as {"a":1, "b":2}, and reports whether the text is one. The quotes may be single, escaped or absent.
func eachEntry(text string, visit func(host string, count int)) bool {
	if strings.HasPrefix(text, `{\"`) || strings.HasPrefix(text, `{ \"`) {
		text = strings.ReplaceAll(text, `\"`, `"`)
	}
	if len(text) < 2 || text[0] != '{' || text[len(text)-1] != '}' {
		return false
	}
	// The closing brace stops every loop below.
	at, last := skipSpaces(text, 1), len(text)-1
	for ; at < last; at = skipSpaces(text, at) {
		host, used := readKey(text[at:last])
		if at = skipSpaces(text, at+used); used == 0 || text[at] != ':' {
			return false
		}
		at = skipSpaces(text, at+1)
		count, end := readCount(text, at)
		if end == at {
			return false
		}
		if at = skipSpaces(text, end); text[at] != ',' && at < last {
			return false
		}
		if visit(host, count); at < last {
			at++
		}
	}
	return true
}

func skipSpaces(text string, at int) int {
	for text[at] <= ' ' {
		at++
	}
	return at
}

func readCount(text string, at int) (count, end int) {
	for ; isDigit(text[at]) && count < largestCount/10; at++ {
		count = 10*count + int(text[at]-'0')
	}
	return count, at
}

func readKey(text string) (key string, used int) {
	quote := text[0]
	if quote != '"' && quote != '\'' {
		used = max(0, strings.IndexAny(text, ": \t"))
		return text[:used], used
	}
	escaped := false
	for i := 1; i < len(text); i++ {
		switch {
		case text[i] == '\\':
			i, escaped = i+1, true
		case text[i] != quote:
		case !escaped:
			return text[1:i], i + 1
		default:
			if key, err := strconv.Unquote(strings.ReplaceAll(text[:i+1], `\/`, "/")); err == nil {
				return key, i + 1
			}
			return "", 0
		}
	}
	return "", 0
}

// ownCount returns a host's entry in a clock, or 0.
// If that is written the usual way, the rest is left for later.
func ownCount(host, clock string) (own int, isClock bool) {
	for at, last := 2, len(clock)-1; at+len(host)+2 < last && clock[last] == '}'; at++ {
		if end := at + len(host); clock[at-1] == '"' && clock[end] == '"' && clock[end+1] == ':' && clock[at:end] == host {
			if own, _ = readCount(clock, end+2); own > 0 {
				return own, true
			}
		}
	}
	isClock = eachEntry(clock, func(name string, count int) {
		if name == host {
			own = count
		}
	})
	return own, isClock
}

// looksLikeClock also takes one that is damaged or cut short.
func looksLikeClock(text string) bool {
	_, rest, found := strings.Cut(text, "{")
	rest = strings.TrimLeft(rest, ` \`)
	if !found || rest == "" || strings.IndexAny(rest, `"'“`) != 0 {
		return false
	}
	_, value, hasValue := strings.Cut(rest, `":`)
	value = strings.TrimLeft(value, " -")
	return !hasValue || value == "" || '0' <= value[0] && value[0] <= '9'
}

// readList reads a vector such as (1,0,2), [1 0 2] or <1;0;2>, and appends its entries.
func readList(text string, into []int32) ([]int32, bool) {
	start := len(into)
	for i := 0; i < len(text); i++ {
		c := text[i]
		if c == ',' || !isDigit(c) && strings.IndexByte("()[]<>{}; \t", c) >= 0 {
			continue
		}
		negative := c == '-'
		if negative {
			i++
		}
		entry, first := int32(0), i
		for ; i < len(text) && '0' <= text[i] && text[i] <= '9' && entry < largestCount/10; i++ {
			entry = 10*entry + int32(text[i]-'0')
		}
		if i == first || i < len(text) && text[i] != ',' && strings.IndexByte(")]>}; \t", text[i]) < 0 {
			return into[:start], false
		}
		if negative {
			entry = -entry
		}
		into = append(into, entry)
	}
	return into, len(into) > start
}
