package widget

import (
	"bytes"
	"cmp"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
)

var licenceName = regexp.MustCompile(`(?i)^(licen[sc]e|copying|notice|patents)(\.(md|txt))?$`)

// Licences returns the licence of every module that goes into a program, and those of Go and its fonts.
func (t Toolchain) Licences(program string) ([]byte, error) {
	listed, err := t.Run("list", "-deps", "-f", "{{with .Module}}{{.Path}}\t{{.Dir}}{{end}}", program)
	goRoot, rootErr := t.Run("env", "GOROOT")
	if err = cmp.Or(err, rootErr); err != nil {
		return nil, err
	}
	var text bytes.Buffer
	for _, line := range slices.Compact(slices.Sorted(strings.SplitSeq(listed+"\nGo\t"+goRoot, "\n"))) {
		name, folder, isModule := strings.Cut(line, "\t")
		if !isModule {
			continue
		}
		paths, _ := filepath.Glob(filepath.Join(folder, "*"))
		paths = slices.DeleteFunc(paths, func(path string) bool { return !licenceName.MatchString(filepath.Base(path)) })
		switch {
		case name == "golang.org/x/image":
			paths = append(paths, filepath.Join(folder, "font", "gofont", "ttfs", "README"))
		case len(paths) == 0 && name == "Go": // some distributions keep it elsewhere
			text.WriteString("==== Go\n\nGo is under the same licence as golang.org/x/image.\n\n")
		case len(paths) == 0:
			return nil, fmt.Errorf("%s has no licence file", name)
		}
		for _, path := range paths {
			content, err := os.ReadFile(path)
			if err != nil {
				return nil, err
			}
			fmt.Fprintf(&text, "==== %s: %s\n\n%s\n", name, filepath.ToSlash(strings.TrimPrefix(path, folder)[1:]), content)
		}
	}
	return text.Bytes(), nil
}
