package safefile

import (
	"os"
	"path/filepath"
	"testing"
)

func TestAFailureSpoilsNothing(t *testing.T) {
	dir := t.TempDir()
	kept, blocked := filepath.Join(dir, "a.html"), filepath.Join(dir, "a.html", "b.html")
	if err := WriteFile(kept, []byte("old")); err != nil {
		t.Fatal(err)
	}
	err := WriteAll(map[string][]byte{kept: []byte("new"), blocked: nil})
	content, _ := os.ReadFile(kept)
	if entries, _ := os.ReadDir(dir); err == nil || string(content) != "old" || len(entries) != 1 {
		t.Errorf("got %v, with %q among %v", err, content, entries)
	}
}
