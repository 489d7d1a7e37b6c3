package widget

import (
	"crypto/sha256"
	"encoding/base64"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"runtime/debug"
	"strings"

	"github.com/clocklanes/clocklanes/cmd/internal/version"
	"github.com/clocklanes/clocklanes/game/page"
)

// Toolchain runs the go command in a folder, for one platform.
type Toolchain struct {
	Folder string
	Env    []string
}

// Run returns what a go command prints.
func (t Toolchain) Run(args ...string) (string, error) {
	command := exec.Command("go", args...)
	command.Dir, command.Env = t.Folder, append(append(os.Environ(), "GOWORK=off"), t.Env...)
	var complaints strings.Builder
	command.Stderr = &complaints
	out, err := command.Output()
	if err != nil {
		return "", fmt.Errorf("go %s: %w\n%s", args[0], err, complaints.String())
	}
	return strings.TrimSpace(string(out)), nil
}

// Build returns a compiled program.
func (t Toolchain) Build(args ...string) ([]byte, error) {
	scratch, err := os.MkdirTemp("", "clocklanes")
	if err != nil {
		return nil, err
	}
	defer os.RemoveAll(scratch)
	program := filepath.Join(scratch, "program")
	if _, err := t.Run(append([]string{"build", "-trimpath", "-ldflags=-s -w", "-o", program}, args...)...); err != nil {
		return nil, err
	}
	return os.ReadFile(program)
}

// sourceFolder is the checkout, or for an installed program its module in Go's cache.
func sourceFolder(installed debug.Module) (string, error) {
	_, here, _, _ := runtime.Caller(0)
	root := filepath.Join(filepath.Dir(here), "..", "..", "..", "..")
	if _, err := os.Stat(filepath.Join(root, "index.html")); err == nil && filepath.IsAbs(root) {
		return root, nil
	} else if installed.Path == "" {
		return "", errors.New(`this program was built without the web player, and its source is gone; run "make build" in a checkout`)
	}
	var downloaded struct{ Dir string }
	out, err := Toolchain{Folder: os.TempDir()}.Run("mod", "download", "-json", installed.Path+"@"+installed.Version)
	if err == nil {
		err = json.Unmarshal([]byte(out), &downloaded)
	}
	return downloaded.Dir, err
}

// buildModule compiles the player, and also returns the folder of the toolchain that did it.
func buildModule(browser Toolchain) (module []byte, goRoot string, err error) {
	folders, err := browser.Run("env", "GOROOT", "GOMODCACHE")
	if err != nil {
		return nil, "", err
	}
	goRoot, moduleCache, _ := strings.Cut(folders, "\n")
	scratch, err := os.MkdirTemp("", "clocklanes")
	if err != nil {
		return nil, "", err
	}
	defer os.RemoveAll(scratch)
	flags, err := shrinkFlags(goRoot, moduleCache, scratch)
	if err == nil {
		module, err = browser.Build(append(flags, "-buildvcs=false", "./wasm")...)
	}
	return module, goRoot, err
}

func build(installed debug.Module) (Files, error) {
	root, err := sourceFolder(installed)
	if err != nil {
		return nil, err
	}
	browser := Toolchain{root, []string{"GOOS=js", "GOARCH=wasm"}}
	module, goRoot, err := buildModule(browser)
	if err != nil {
		return nil, fmt.Errorf("building the web player needs Go: %w", err)
	}
	// The script that starts the module must come from the same toolchain.
	toolchain, s := source{root: os.DirFS(goRoot)}, source{root: os.DirFS(root)}
	files := Files{
		Module:       module,
		packedModule: dataScript(base64.StdEncoding.EncodeToString(Gzip(module))),
		"index.html": []byte(s.read("index.html")),
		"player.css": []byte(page.Colours() + unneeded.ReplaceAllString(s.read("wasm/src/player.css"), "")),
		"player.js": s.script("main.js", fmt.Sprintf(
			"const moduleSize = %d, moduleHash = \"%x\";\nfunction defineGo(setTimeout, clearTimeout) {\n%sreturn globalThis.Go;\n}\n",
			len(module), sha256.Sum256(module), unneeded.ReplaceAllString(toolchain.read("lib/wasm/wasm_exec.js"), ""))),
		"clocklanes.js": s.script("element.js", ""),
		"scorm.js":      s.script("scorm.js", ""),
		"version.txt":   []byte(version.Number + "\n"),
	}
	for _, name := range []string{"icon.svg", "clocklanes.d.ts", "course.html", "course.css"} {
		files[name] = []byte(s.read("wasm/src/" + name))
	}
	files[Licences], err = browser.Licences("./wasm")
	return files, errors.Join(toolchain.err, s.err, err, files.addStills())
}
