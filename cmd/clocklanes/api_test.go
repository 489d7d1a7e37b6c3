package main

import (
	"fmt"
	"go/types"
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/spf13/pflag"
	"golang.org/x/tools/go/packages"
)

// goAPI lists every exported name outside an internal folder, with its type, and a constant's value.
func goAPI(t *testing.T) (lines []string) {
	config := &packages.Config{Mode: packages.NeedName | packages.NeedTypes, Env: append(os.Environ(), "GOOS=js", "GOARCH=wasm")} // which needs no C compiler
	loaded, err := packages.Load(config, module+"assets/...", module+"engine/...", module+"game/...")
	if err != nil || packages.PrintErrors(loaded) > 0 {
		t.Fatal(err)
	}
	for _, p := range loaded {
		if strings.Contains(p.PkgPath, "/internal/") {
			continue
		}
		short := func(other *types.Package) string { return other.Name() }
		add := func(format string, args ...any) {
			lines = append(lines, strings.TrimPrefix(p.PkgPath, module)+": "+strings.ReplaceAll(fmt.Sprintf(format, args...), p.Name+".", ""))
		}
		for _, name := range p.Types.Scope().Names() {
			object := p.Types.Scope().Lookup(name)
			named, isType := object.Type().(*types.Named)
			if constant, ok := object.(*types.Const); ok && object.Exported() {
				add("%s = %s", types.ObjectString(object, short), constant.Val().ExactString())
			} else if _, ok := object.(*types.TypeName); object.Exported() && !(ok && isType) {
				add("%s", types.ObjectString(object, short))
			} else if object.Exported() {
				describeType(named, short, add)
			}
		}
	}
	return lines
}

func describeType(named *types.Named, short types.Qualifier, add func(string, ...any)) {
	if fields, ok := named.Underlying().(*types.Struct); ok {
		add("type %s struct", named.Obj().Name())
		for field := range fields.Fields() {
			if field.Exported() {
				add("field %s.%s %s", named.Obj().Name(), field.Name(), types.TypeString(field.Type(), short))
			}
		}
	} else {
		add("%s", types.ObjectString(named.Obj(), short))
	}
	for method := range named.Methods() {
		if method.Exported() {
			add("%s", types.ObjectString(method, short))
		}
	}
}

// otherAPI lists the commands' flags, the keys of their JSON, and the element's attributes and events.
func otherAPI(t *testing.T) (lines []string) {
	for _, command := range rootCommand().Commands() {
		lines = append(lines, "command: "+command.Name())
		command.Flags().VisitAll(func(f *pflag.Flag) {
			lines = append(lines, strings.TrimSuffix(fmt.Sprintf("command: %s --%s %s -%s", command.Name(), f.Name, f.Value.Type(), f.Shorthand), " -"))
		})
	}
	const streamedKey = `(?:json:"|out\.open\("|out\.value\(.{1,6}")(\w+)`
	for _, source := range []struct{ what, path, from, to, pattern string }{
		{"run JSON", "internal/listing/json.go", "", "", streamedKey},
		{"quiz JSON", "internal/listing/questions.go", "", "", streamedKey},
		{"check JSON", "internal/marking/print.go", "", "", `json:"(\w+)`},
		{"attribute", "../../wasm/src/element.js", "const lookSettings", "const narrowWidth", `"(\w+)"`},
		{"attribute", "../../wasm/src/element.js", "static observedAttributes", ";", `"(\w+)"`},
		{"event", "../../wasm/src/clocklanes.d.ts", "", "", `(\w+): CustomEvent`},
		{"mistake", "../../engine/internal/mistakes/mistakes.go", "", "", `add\("([\w-]+)"`},
	} {
		data, err := os.ReadFile(source.path)
		if err != nil {
			t.Fatal(err)
		}
		_, text, _ := strings.Cut(string(data), source.from)
		if source.to != "" {
			text, _, _ = strings.Cut(text, source.to)
		}
		for _, match := range regexp.MustCompile(source.pattern).FindAllStringSubmatch(text, -1) {
			lines = append(lines, source.what+": "+match[1])
		}
	}
	return lines
}

func TestWhatWasPromisedIsStillThereAndNothingIsPromisedByAccident(t *testing.T) {
	data, err := os.ReadFile("testdata/promised.list")
	if err != nil {
		t.Fatal(err)
	}
	promised, actual := strings.Split(strings.TrimSpace(string(data)), "\n"), slices.Compact(slices.Sorted(slices.Values(append(goAPI(t), otherAPI(t)...))))
	for _, line := range promised {
		if !strings.HasPrefix(line, "#") && !slices.Contains(actual, line) {
			t.Errorf("this is gone or has changed, which breaks its users: %s", line)
		}
	}
	for _, line := range actual {
		if !slices.Contains(promised, line) {
			t.Errorf("if this is to be kept for ever, add it to testdata/promised.list: %s", line)
		}
	}
}

func TestTheElementAndEmbedTakeTheSameSettings(t *testing.T) {
	want := []string{"lesson", "text", "src", "z", "preview", "height", "label"} // these choose the scenario, or are about the frame
	want = append(want, slices.DeleteFunc(slices.Clone(embedSettings), func(key string) bool { return key == "id" })...)
	var got []string
	for _, line := range otherAPI(t) {
		if name, ok := strings.CutPrefix(line, "attribute: "); ok {
			got = append(got, name)
		}
	}
	slices.Sort(want)
	if slices.Sort(got); !slices.Equal(got, want) {
		t.Errorf("the element takes %v, want %v", got, want)
	}
}
