// Package decode turns the bytes of a text file, however it was saved, into UTF-8.
package decode

import (
	"encoding/binary"
	"errors"
	"fmt"
	"strings"
	"unicode/utf16"
	"unicode/utf8"
)

// Text decodes UTF-8, UTF-16 and UTF-32, and reads any byte that is not valid
// UTF-8 as Windows-1252. Byte order marks and terminal colours are dropped, and every line ends in "\n".
func Text(data string) (string, error) {
	if strings.HasPrefix(data, `{\rtf`) {
		return "", errors.New("this is a rich text document; save it as plain text")
	}
	if strings.HasPrefix(data, "PK\x03\x04") {
		return "", errors.New("this is a zip archive or an office document; save it as plain text")
	}
	text := strings.TrimRight(toUTF8(data), "\x00\x1a") // padding, and DOS's end-of-file mark
	if strings.HasPrefix(data, "%PDF-") {
		return "", errors.New("this is a PDF, not a text file")
	}
	if before, _, found := strings.Cut(text, "\x00"); found {
		return "", fmt.Errorf("this is not a text file: line %d has a NUL byte", 1+strings.Count(before, "\n"))
	}
	text = strings.TrimPrefix(text, "\ufeff") // the usual place, which needs no copy
	for _, pair := range [][2]string{{"\ufeff", ""}, {"\u2028", "\n"}, {"\u2029", "\n"}, {"\u0085", "\n"}} {
		text = strings.ReplaceAll(text, pair[0], pair[1])
	}
	if strings.Contains(text, "\r") {
		text = strings.ReplaceAll(strings.ReplaceAll(strings.ReplaceAll(text, "\r\r\n", "\n"), "\r\n", "\n"), "\r", "\n")
	}
	return withoutColours(text), nil
}

// withoutColours drops the escape sequences that come along when a terminal's output is saved.
func withoutColours(text string) string {
	const escape = "\x1b["
	if !strings.Contains(text, escape) {
		return text
	}
	var plain strings.Builder
	for found := true; found; {
		var before string
		before, text, found = strings.Cut(text, escape)
		plain.WriteString(before)
		if text = strings.TrimLeft(text, "0123456789;?"); text != "" && '@' <= text[0] && text[0] <= '~' {
			text = text[1:]
		}
	}
	return plain.String()
}

func toUTF8(data string) string {
	has := func(mark string) bool { return strings.HasPrefix(data, mark) }
	switch {
	case has("\xff\xfe\x00\x00"):
		return fromUTF32([]byte(data), binary.LittleEndian)
	case has("\x00\x00\xfe\xff"):
		return fromUTF32([]byte(data), binary.BigEndian)
	case has("\xff\xfe") || mostlyZero(data, 1):
		return fromUTF16([]byte(data), binary.LittleEndian)
	case has("\xfe\xff") || mostlyZero(data, 0):
		return fromUTF16([]byte(data), binary.BigEndian)
	case utf8.ValidString(data):
		return data
	default:
		return fromMixed(data)
	}
}

// mostlyZero recognises UTF-16 without a mark: in Latin text every other byte is 0.
func mostlyZero(data string, offset int) bool {
	pairs, zeros := min(len(data), 512)/2, 0
	for i := range pairs {
		if data[2*i+offset] == 0 && data[2*i+1-offset] != 0 {
			zeros++
		}
	}
	return 2*zeros > pairs
}

func fromUTF16(data []byte, order binary.ByteOrder) string {
	var text strings.Builder
	for ; len(data) >= 2; data = data[2:] {
		r := rune(order.Uint16(data))
		if utf16.IsSurrogate(r) && len(data) >= 4 {
			if pair := utf16.DecodeRune(r, rune(order.Uint16(data[2:]))); pair != utf8.RuneError {
				r, data = pair, data[2:]
			}
		}
		text.WriteRune(r)
	}
	return text.String()
}

func fromUTF32(data []byte, order binary.ByteOrder) string {
	var text strings.Builder
	for ; len(data) >= 4; data = data[4:] {
		text.WriteRune(rune(order.Uint32(data)))
	}
	return text.String()
}

// windows1252 is where that encoding differs from Latin-1: bytes 0x80 to 0x9f.
var windows1252 = []rune("€\ufffd‚ƒ„…†‡ˆ‰Š‹Œ\ufffdŽ\ufffd\ufffd‘’“”•–—˜™š›œ\ufffdžŸ")

func fromMixed(data string) string {
	var text strings.Builder
	for len(data) > 0 {
		r, size := utf8.DecodeRuneInString(data)
		if r == utf8.RuneError && size == 1 {
			if r = rune(data[0]); r < 0xa0 {
				r = windows1252[r-0x80]
			}
		}
		text.WriteRune(r)
		data = data[size:]
	}
	return text.String()
}
