package main

import (
	"os"
	"os/exec"
	"slices"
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
		list.Env = platform(rule.goos)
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

func TestWhoImportsDirectly(t *testing.T) {
	const ebitengine = "github.com/hajimehoshi/ebiten/v2"
	for _, rule := range []struct {
		imported, goos string
		args, want     []string
	}{
		// In the module, templates cannot call methods. See internal/widget/shrink.go.
		{"text/template", "js", []string{"-deps", module + "wasm"}, []string{ebitengine + "/internal/builtinshader"}},
		{ebitengine, "js", []string{module + "..."}, []string{"game/internal/paint", "game/internal/web", "wasm/test/bare"}},
		{ebitengine, "linux", []string{module + "..."}, []string{"game/internal/desktop", "game/internal/paint"}},
	} {
		list := exec.Command("go", append([]string{"list", "-e", "-f", `{{range .Imports}}{{if eq . "` + rule.imported + `"}}{{$.ImportPath}}{{end}}{{end}}`}, rule.args...)...)
		list.Env = platform(rule.goos)
		out, err := list.Output()
		if got := strings.Fields(strings.ReplaceAll(string(out), module, "")); err != nil || !slices.Equal(got, rule.want) {
			t.Errorf("on %s, %s is imported by %v, want %v; %v", rule.goos, rule.imported, got, rule.want, err)
		}
	}
}

func platform(goos string) []string {
	return append(os.Environ(), "GOOS="+goos, "GOARCH="+map[string]string{"linux": "amd64", "js": "wasm"}[goos])
}
