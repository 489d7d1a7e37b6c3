// Package widget assembles the files of the web player.
package widget

import (
	"crypto/sha256"
	"encoding/base64"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"runtime"
	"strings"

	"github.com/clocklanes/clocklanes/game/page"
)

// Files maps a path in the site to its content.
type Files map[string][]byte

// Module is the name of the WebAssembly file.
const Module = "clocklanes.wasm"

// packedModule is the module again, as a script, for where a page may not fetch.
const packedModule = "module.js"

// bundled is the widget that a release build carries. See bundled.go.
var bundled fs.FS

// Load returns the widget. A program that does not carry it builds it from
// source with the Go toolchain, and calls announce first.
func Load(announce func()) (Files, error) {
	if bundled != nil {
		return readAll(bundled)
	}
	announce()
	return build()
}

func readAll(folder fs.FS) (Files, error) {
	files := Files{}
	return files, fs.WalkDir(folder, ".", func(path string, entry fs.DirEntry, err error) error {
		if err == nil && !entry.IsDir() {
			files[path], err = fs.ReadFile(folder, path)
		}
		return err
	})
}

func build() (Files, error) {
	_, here, _, _ := runtime.Caller(0)
	root := filepath.Join(filepath.Dir(here), "..", "..", "..", "..")
	s := source{root: os.DirFS(root)}
	files := Files{
		"index.html": []byte(s.read("index.html")),
		"player.css": []byte(page.Colours() + unneeded.ReplaceAllString(s.read("wasm/src/player.css"), "")),
	}
	for _, name := range []string{"icon.svg", "clocklanes.d.ts", "course.html", "course.css"} {
		files[name] = []byte(s.read("wasm/src/" + name))
	}
	if s.err != nil {
		return nil, fmt.Errorf(`this program was built without the web player, and its source is gone; run "make build" in a checkout: %w`, s.err)
	}
	module, goRuntime, err := compile(root)
	if err != nil {
		return nil, err
	}
	files[Module] = module
	files[packedModule] = dataScript(base64.StdEncoding.EncodeToString(Gzip(module)))
	files["clocklanes.js"] = s.script("element.js", "")
	files["scorm.js"] = s.script("scorm.js", "")
	files["player.js"] = s.script("main.js", fmt.Sprintf(
		"const moduleSize = %d, moduleHash = \"%x\";\nfunction defineGo(setTimeout, clearTimeout) {\n%sreturn globalThis.Go;\n}\n",
		len(module), sha256.Sum256(module), unneeded.ReplaceAllString(goRuntime, "")))
	return files, errors.Join(s.err, files.addStills())
}

// compile returns the module and the script that it needs, which must come from the same toolchain.
func compile(root string) (module []byte, goRuntime string, err error) {
	goTool := func(args ...string) (string, error) {
		command := exec.Command("go", args...)
		command.Dir, command.Env = root, append(os.Environ(), "GOOS=js", "GOARCH=wasm")
		var complaints strings.Builder
		command.Stderr = &complaints
		out, err := command.Output()
		if err != nil {
			return "", fmt.Errorf("building the web player needs Go: %w\n%s", err, complaints.String())
		}
		return strings.TrimSpace(string(out)), nil
	}
	scratch, err := os.MkdirTemp("", "clocklanes")
	if err != nil {
		return nil, "", err
	}
	defer os.RemoveAll(scratch)
	if _, err := goTool("build", "-trimpath", "-ldflags=-s -w", "-o", filepath.Join(scratch, Module), "./wasm"); err != nil {
		return nil, "", err
	}
	goRoot, err := goTool("env", "GOROOT")
	if err != nil {
		return nil, "", err
	}
	script, err := os.ReadFile(filepath.Join(goRoot, "lib", "wasm", "wasm_exec.js"))
	if err != nil {
		return nil, "", err
	}
	module, err = os.ReadFile(filepath.Join(scratch, Module))
	return module, string(script), err
}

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
