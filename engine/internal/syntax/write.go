package syntax

import (
	"slices"
	"strconv"
	"strings"

	"github.com/clocklanes/clocklanes/engine"
)

var quoteEscaper = strings.NewReplacer(`\`, `\\`, `"`, `\"`, "“", `\“`, "”", `\”`, "„", `\„`, "«", `\«`, "»", `\»`)

func quote(text string) string { return `"` + quoteEscaper.Replace(text) + `"` }

// CleanName returns a name as it will read back once it is written.
func CleanName(name string) string { return straighten(tidy(name)) }

// WriteName returns a name as a scenario must spell it: in quotes if it could be read as anything else.
func WriteName(name string) string {
	lower, first := strings.ToLower(name), []rune(name)[0]
	reserved := slices.Concat(keywords, softKeywords, simulationKeywords, []string{"events"})
	plain := bareLength(name) == len(name) && !strings.ContainsRune(singleQuotes+"0123456789./-…_", first) && !strings.HasSuffix(name, "-")
	if plain && (len(name) < 3 || Nearest(lower, slices.Values(reserved)) == "") {
		return name
	}
	return quote(name)
}

// WriteText returns a title, note or label as a scenario must spell it.
func WriteText(text string) string {
	text = tidy(text)
	if s := (scanner{text: text, end: len(text)}); s.freeText() != text || strings.HasPrefix(text, "-") || strings.HasPrefix(text, ":") {
		return quote(text)
	}
	return text
}

// WritePosition returns "@" and a time in columns, or "" for engine.Anywhere.
func WritePosition(time int64) string {
	if time == engine.Anywhere {
		return ""
	}
	return "@" + strconv.FormatFloat(float64(time)/engine.Column, 'f', -1, 64)
}
