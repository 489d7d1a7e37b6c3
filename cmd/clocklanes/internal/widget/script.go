package widget

import (
	"io/fs"
	"regexp"
	"strings"
)

// source reads the checkout, and keeps the first error.
type source struct {
	root fs.FS
	err  error
}

func (s *source) read(path string) string {
	data, err := fs.ReadFile(s.root, path)
	if s.err == nil {
		s.err = err
	}
	return strings.ReplaceAll(string(data), "\r\n", "\n")
}

var (
	importLine = regexp.MustCompile(`(?m)^import .* from "\./(.+)";\n`)
	// Indentation, whole lines of comment, and the export keyword. The scripts have no string that spans lines.
	unneeded = regexp.MustCompile(`(?m)^[ \t]*(//.*|/\*.*\*/|/\*\*|\* .*|\*/)\n|^[ \t]+|^export `)
)

// script joins a module and its imports into one classic script. Unlike a
// module, that loads from disk and in a sandboxed frame with no CORS header.
func (s *source) script(entry, prelude string) []byte {
	joined, seen := "", map[string]bool{}
	var add func(name string)
	add = func(name string) {
		if seen[name] {
			return
		}
		seen[name] = true
		text := s.read("wasm/src/" + name)
		for _, match := range importLine.FindAllStringSubmatch(text, -1) {
			add(match[1])
		}
		joined += unneeded.ReplaceAllString(importLine.ReplaceAllString(text, ""), "")
	}
	add(entry)
	return []byte("(() => {\n\"use strict\";\n" + prelude + joined + "})();\n")
}
