package app_test

import (
	"os"
	"strings"
	"testing"

	"github.com/clocklanes/clocklanes/game/internal/markup"
)

func TestLinksOpenWhatTheyAlwaysOpened(t *testing.T) {
	data, err := os.ReadFile("testdata/links.txt")
	if err != nil {
		t.Fatal(err)
	}
	for line := range strings.Lines(string(data)) {
		if address, want, _ := strings.Cut(strings.TrimSpace(line), " | "); address[0] != '#' {
			a := open(address)
			v := a.View()
			if shown := said(a) + " " + v.Stage.Description; !strings.Contains(shown+markup.View(v, ""), want) || v.Notice != "" {
				t.Errorf("%s shows %q with the notice %q, and not %q", address, shown, v.Notice, want)
			}
		}
	}
}
