package main

import (
	"os"
	"os/exec"
	"strings"
	"testing"
)

const module = "github.com/clocklanes/clocklanes/"

func TestImportRules(t *testing.T) {
	foreign := func(path string) bool {
		host, _, _ := strings.Cut(path, "/")
		return strings.Contains(host, ".") && !strings.HasPrefix(path, module+"engine")
	}
	anyOf := func(parts ...string) func(string) bool {
		return func(path string) bool {
			for _, part := range parts {
				if strings.Contains(path, part) {
					return true
				}
			}
			return false
		}
	}
	for _, rule := range []struct {
		why, goos string
		packages  []string
		forbidden func(string) bool
	}{
		{"the engine uses the standard library alone", "linux", []string{"engine/..."}, foreign},
		{"importing Ebitengine needs a display", "linux", []string{"cmd/clocklanes", "game/figure", "game/internal/app", "game/internal/markup", "game/internal/sheet"}, anyOf("ebiten")},
		{"the download must stay small", "js", []string{"wasm"}, anyOf("ebitenui", "zenity", "ebiten/v2/text", "textinput", "encoding/json", "net/http")},
	} {
		list := exec.Command("go", "list", "-deps")
		for _, name := range rule.packages {
			list.Args = append(list.Args, module+name)
		}
		list.Env = append(os.Environ(), "GOOS="+rule.goos, "GOARCH="+map[string]string{"linux": "amd64", "js": "wasm"}[rule.goos])
		out, err := list.Output()
		if err != nil || !strings.Contains(string(out), module+"engine\n") {
			t.Fatalf("%v: %v\n%s", list, err, out)
		}
		for path := range strings.FieldsSeq(string(out)) {
			if rule.forbidden(path) {
				t.Errorf("%v imports %s, but %s", rule.packages, path, rule.why)
			}
		}
	}
}

// In the module, templates cannot call methods. See internal/widget/shrink.go.
func TestOnlyEbitengineHasATemplateInTheModule(t *testing.T) {
	list := exec.Command("go", "list", "-deps", "-f", `{{range .Imports}}{{if eq . "text/template"}}{{$.ImportPath}}{{end}}{{end}}`, module+"wasm")
	list.Env = append(os.Environ(), "GOOS=js", "GOARCH=wasm")
	out, err := list.Output()
	if got := strings.TrimSpace(string(out)); err != nil || got != "github.com/hajimehoshi/ebiten/v2/internal/builtinshader" {
		t.Errorf("text/template is imported by %q, %v", got, err)
	}
}
