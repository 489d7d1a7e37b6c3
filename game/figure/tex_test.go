//go:build tex

package figure_test

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/clocklanes/clocklanes/assets"
	"github.com/clocklanes/clocklanes/game/figure"
)

// compile returns the text of each page.
func compile(t *testing.T, folder, name string, source []byte) []string {
	t.Helper()
	if err := os.WriteFile(filepath.Join(folder, name+".tex"), source, 0o644); err != nil {
		t.Fatal(err)
	}
	var out []byte
	for _, words := range [][]string{{"pdflatex", "-halt-on-error", "-interaction=nonstopmode", "-no-shell-escape", name}, {"pdftotext", name + ".pdf", "-"}} {
		command := exec.Command(words[0], words[1:]...)
		command.Dir = folder
		var err error
		if out, err = command.Output(); err != nil {
			t.Fatalf("%v: %v\n%s", words, err, out[max(0, len(out)-1500):])
		}
	}
	return strings.Split(strings.TrimSuffix(string(out), "\f"), "\f")
}

func TestTeXCompilesAFigureAloneWithItsTextAsText(t *testing.T) {
	source, _ := draw(t, oddNames, figure.Options{Clocks: "both"}).TikZ()
	pages := compile(t, t.TempDir(), "odd", source)
	for _, want := range []string{"<a&b>", "1%", "[z]", "--", "(1,1)", `\input{x}`} {
		if len(pages) != 1 || !strings.Contains(strings.ReplaceAll(pages[0], " ", ""), want) {
			t.Errorf("%q is not in %q", want, pages)
		}
	}
}

func TestTeXCompilesEveryLessonInsideADocument(t *testing.T) {
	folder, document := t.TempDir(), "\\documentclass{article}\\usepackage{tikz}\\begin{document}\n"
	for i, lesson := range assets.Lessons() {
		options := []figure.Options{{}, {Down: true, Theme: "mono"}, {At: new(2), Theme: "dark"}, {Clocks: "vector", Blank: true, Highlight: []int{1}}}[i%4]
		source, err := draw(t, lesson.Text, options).TikZ()
		if err == nil {
			err = os.WriteFile(filepath.Join(folder, lesson.Name+".tex"), source, 0o644)
		}
		if err != nil {
			t.Fatal(err)
		}
		document += fmt.Sprintf("Lesson\\par\\vbox to 0pt{\\input{%s}\\vss}\\newpage\n", lesson.Name)
	}
	if pages := compile(t, folder, "all", []byte(document+`\end{document}`)); len(pages) != len(assets.Lessons()) {
		t.Errorf("%d pages", len(pages))
	}
}
