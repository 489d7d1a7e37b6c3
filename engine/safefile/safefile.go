// Package safefile writes files so that a failure leaves nothing half written.
package safefile

import (
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"
)

// WriteFile replaces the file at path, or leaves it as it was.
func WriteFile(path string, content []byte) error {
	return WriteAll(map[string][]byte{path: content})
}

// WriteAll writes every file beside its place first, and moves them in only when all are whole.
func WriteAll(files map[string][]byte) error {
	type move struct{ from, to string }
	var moves []move
	defer func() {
		for _, m := range moves {
			_ = os.Remove(m.from) // gone already, unless something failed
		}
	}()
	for _, path := range slices.Sorted(maps.Keys(files)) {
		target := path
		if resolved, err := filepath.EvalSymlinks(path); err == nil {
			target = resolved
		}
		temporary, err := stage(target, files[path])
		if temporary != "" {
			moves = append(moves, move{temporary, target})
		}
		if err != nil {
			return describe(path, err)
		}
	}
	for _, m := range moves {
		if err := os.Rename(m.from, m.to); err != nil {
			return describe(m.to, err)
		}
	}
	return nil
}

func stage(path string, content []byte) (temporary string, err error) {
	mode := fs.FileMode(0o644)
	if info, err := os.Stat(path); err == nil && !info.Mode().IsRegular() {
		return "", errors.New("it is not an ordinary file")
	} else if err == nil {
		mode = info.Mode().Perm()
	}
	if err := os.MkdirAll(filepath.Dir(path), 0o755); err != nil {
		return "", err
	}
	file, err := os.CreateTemp(filepath.Dir(path), ".clocklanes-*")
	if err != nil {
		return "", err
	}
	_, err = file.Write(content)
	return file.Name(), errors.Join(err, file.Chmod(mode), file.Close())
}

func describe(path string, err error) error {
	if onPath, ok := errors.AsType[*fs.PathError](err); ok {
		err = onPath.Err
	}
	return fmt.Errorf("cannot write %s: %w", path, err)
}
