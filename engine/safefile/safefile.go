// Package safefile writes files so that a failure leaves nothing half written.
package safefile

import (
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strconv"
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

// stage keeps the permissions of a file that is there. A new one gets what the user's umask allows.
func stage(path string, content []byte) (temporary string, err error) {
	old, missing := os.Stat(path)
	if missing == nil && !old.Mode().IsRegular() {
		return "", errors.New("it is not an ordinary file")
	}
	if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
		return "", err
	}
	temporary = filepath.Join(filepath.Dir(path), ".clocklanes-"+strconv.FormatUint(rand.Uint64(), 36))
	file, err := os.OpenFile(temporary, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if err != nil {
		return "", err
	}
	if missing == nil {
		err = file.Chmod(old.Mode().Perm())
	}
	if err == nil {
		_, err = file.Write(content)
	}
	return temporary, errors.Join(err, file.Close())
}

func describe(path string, err error) error {
	if onPath, ok := errors.AsType[*fs.PathError](err); ok {
		err = onPath.Err
	}
	return fmt.Errorf("cannot write %s: %w", path, err)
}
