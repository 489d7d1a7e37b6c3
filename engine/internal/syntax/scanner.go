package syntax

import (
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"
)

// Longer forms come first. The dashes and U+F0E0 are what word processors make of "->" and "-->".
var (
	arrowForms = []string{"--->", "-->", "==>", "->", "=>", "–>", "—>", "−>", "→", "⟶", "⇒", "➔", "\uf0e0"}
	lostForms  = []string{"--x", "--X", "-x", "-X", "-×", "–x", "—x"}
)

const (
	doubleQuotes = `"“”„«»`
	singleQuotes = `'‘’`
	punctuation  = `:：=@#()[]<>{}`
)

// scanner reads one line. After the first problem it reads nothing more.
type scanner struct {
	text     string
	at, end  int
	consumed int // the end of the last thing read
	problem  *Problem
}

func isBlank(r rune) bool {
	return r <= ' ' || r >= 0x7f && (unicode.IsSpace(r) || unicode.IsControl(r) || r == '\u200b' || r == '\u2060')
}

func isSeparator(r rune) bool { return isBlank(r) || r == ',' || r == ';' || r == '，' }

func isDigit(b byte) bool { return '0' <= b && b <= '9' }

func (s *scanner) rest() string { return s.text[s.at:s.end] }

func (s *scanner) peek() rune {
	r, _ := utf8.DecodeRuneInString(s.rest())
	return r
}

func (s *scanner) advance(bytes int) {
	s.at += bytes
	s.consumed = s.at
}

func (s *scanner) fail(offset int, format string, args ...any) {
	if s.problem == nil {
		s.problem = &Problem{offset, fmt.Sprintf(format, args...)}
	}
	s.at = s.end
}

// done skips separators, and reports whether only a comment is left.
func (s *scanner) done() bool {
	s.at = s.end - len(strings.TrimLeftFunc(s.rest(), isSeparator))
	return s.at == s.end || s.text[s.at] == '#' || strings.HasPrefix(s.rest(), "//")
}

// accept reads one of the given characters, if it comes next.
func (s *scanner) accept(characters string) bool {
	if s.done() || !strings.ContainsRune(characters, s.peek()) {
		return false
	}
	s.advance(utf8.RuneLen(s.peek()))
	return true
}

func (s *scanner) colon() bool { return s.accept(":：") }

func (s *scanner) arrow() (found, lost bool) {
	if s.done() {
		return false, false
	}
	size, lost := arrowAt(s.rest())
	if size > 0 {
		s.advance(size)
	}
	return size > 0, lost
}

// arrowAt measures the arrow that text starts with. "-x" counts only before a blank.
func arrowAt(text string) (size int, lost bool) {
	if text[0] != '-' && text[0] != '=' && text[0] < utf8.RuneSelf {
		return 0, false
	}
	for _, form := range arrowForms {
		if strings.HasPrefix(text, form) {
			return len(form), false
		}
	}
	for _, form := range lostForms {
		if after, ok := strings.CutPrefix(text, form); ok {
			if r, _ := utf8.DecodeRuneInString(after); after == "" || isBlank(r) {
				return len(form), true
			}
		}
	}
	return 0, false
}

// word reads a bare or quoted word, if one comes next.
func (s *scanner) word() (Word, bool) {
	if s.done() {
		return Word{}, false
	}
	start := s.at
	for _, quotes := range []string{doubleQuotes, singleQuotes} {
		if strings.ContainsRune(quotes, s.peek()) {
			return s.quoted(quotes)
		}
	}
	size := bareLength(s.rest())
	if size == 0 {
		return Word{}, false
	}
	s.advance(size)
	return Word{Text: straighten(s.text[start:s.at]), Span: Span{start, s.at}}, true
}

func bareLength(text string) int {
	for i, r := range text {
		if 'a' <= r && r <= 'z' || 'A' <= r && r <= 'Z' || '0' <= r && r <= '9' {
			continue
		}
		if isSeparator(r) || strings.ContainsRune(punctuation+doubleQuotes, r) {
			return i
		}
		// "node-x" is a name, so a lost arrow needs a blank before it as well.
		if size, lost := arrowAt(text[i:]); size > 0 && (!lost || i == 0) {
			return i
		}
	}
	return len(text)
}

// straighten makes a curly prime, as in a’, the same as a straight one.
func straighten(name string) string { return strings.ReplaceAll(name, "’", "'") }

func (s *scanner) quoted(quotes string) (Word, bool) {
	start := s.at
	text, size := unquote(s.rest(), quotes)
	switch {
	case size == 0:
		s.fail(start, "this quote is never closed")
	case text == "":
		s.fail(start, "a name cannot be empty")
	default:
		s.advance(size)
		if strings.HasPrefix(s.rest(), ".") { // as in "Web server".2
			suffix := s.rest()[:bareLength(s.rest())]
			text += suffix
			s.advance(len(suffix))
		}
	}
	return Word{Text: straighten(text), Span: Span{start, s.at}, Quoted: true}, s.problem == nil
}

// unquote reads from an opening quote to the closing one. A backslash keeps the
// next quote or backslash as it is. The size is 0 if the quote is not closed.
func unquote(text, quotes string) (content string, size int) {
	var b strings.Builder
	escaped := false
	for i, r := range text {
		isQuote := strings.ContainsRune(quotes, r)
		switch {
		case i == 0:
		case escaped:
			if !isQuote && r != '\\' {
				b.WriteByte('\\')
			}
			b.WriteRune(r)
			escaped = false
		case r == '\\':
			escaped = true
		case isQuote:
			return tidy(b.String()), i + utf8.RuneLen(r)
		default:
			b.WriteRune(r)
		}
	}
	return "", 0
}

func tidy(text string) string { return strings.Join(strings.FieldsFunc(text, isBlank), " ") }

// freeText reads the rest of the line as prose. A "#" after a blank starts a
// comment unless a digit follows, so "C#" and "message #2" are text.
func (s *scanner) freeText() string {
	s.at = s.end - len(strings.TrimLeftFunc(s.rest(), isBlank))
	text := s.rest()
	if text != "" && strings.ContainsRune(doubleQuotes, s.peek()) {
		content, size := unquote(text, doubleQuotes)
		if after := (scanner{text: text, at: size, end: len(text)}); size > 0 && after.done() {
			s.advance(size)
			return content
		}
	}
	afterBlank := true
	for i, r := range text {
		if r == '#' && afterBlank && (i+1 == len(text) || !isDigit(text[i+1])) {
			text = text[:i]
			break
		}
		afterBlank = isBlank(r)
	}
	if text = strings.TrimRightFunc(text, isBlank); text != "" {
		s.advance(len(text))
	}
	return tidy(text)
}

// expectWord reads a word, or fails and says what was wanted.
func (s *scanner) expectWord(wanted string) Word {
	w, ok := s.word()
	if !ok {
		s.unexpected(wanted)
	}
	return w
}

func (s *scanner) unexpected(wanted string) {
	if s.done() {
		s.fail(s.consumed, "expected %s before the end of the line", wanted)
		return
	}
	found := s.rest()
	size, _ := arrowAt(found)
	size = max(size, bareLength(found), utf8.RuneLen(s.peek()))
	s.fail(s.at, "expected %s, but found %q", wanted, Shorten(found[:min(size, len(found))]))
}

// groupedDigits measures a number such as 20,000 at the start of text.
func groupedDigits(text string) int {
	digits := func(from int) int {
		return len(text[from:]) - len(strings.TrimLeft(text[from:], "0123456789"))
	}
	size := digits(0)
	for lead := size; lead > 0 && lead <= 3 && strings.HasPrefix(text[size:], ",") && digits(size+1) == 3; {
		size += 4
	}
	return size
}
