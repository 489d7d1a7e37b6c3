// Package widget assembles the files of the web player.
package widget

import (
	"archive/zip"
	"bytes"
	"io/fs"
	"maps"
	"os"
	"path"
	"path/filepath"
	"runtime/debug"
	"slices"
	"time"

	"github.com/clocklanes/clocklanes/engine/safefile"
)

// Files maps a path in the site to its content.
type Files map[string][]byte

// The names of some of the files.
const (
	Module   = "clocklanes.wasm"
	Licences = "LICENSES.txt"
	// packedModule is the module again, as a script, for where a page may not fetch.
	packedModule = "module.js"
)

// bundled is the widget that a release build carries. See bundled.go.
var bundled fs.FS

// Load returns the widget. A program that does not carry it builds it from source with the Go toolchain,
// and says so first. One from "go install" does that once, as its source cannot change.
func Load(announce func(message string)) (Files, error) {
	if bundled != nil {
		return readAll(bundled)
	}
	var installed debug.Module
	if info, ok := debug.ReadBuildInfo(); ok && info.Main.Sum != "" {
		installed = info.Main
	}
	cache, err := os.UserCacheDir()
	if installed.Sum == "" || err != nil {
		announce("Building the web player with Go. The first time can take a minute.")
		return build(installed)
	}
	// The mark is written last, so that a copy which was cut short is not used.
	folder := filepath.Join(cache, "clocklanes", "widget-"+installed.Version)
	mark := folder + ".whole"
	if _, err := os.Stat(mark); err == nil {
		if files, err := readAll(os.DirFS(folder)); err == nil && files[Module] != nil {
			return files, nil
		}
	}
	announce("Building the web player with Go, which can take a minute. This is done once, and kept in " + folder + ".")
	files, err := build(installed)
	if err == nil && (files.Write(folder) != nil || safefile.WriteFile(mark, nil) != nil) {
		announce("It could not be kept there, and will be built again the next time.")
	}
	return files, err
}

// Write puts the files in a folder, all or none.
func (f Files) Write(folder string) error {
	placed := map[string][]byte{}
	for name, content := range f {
		placed[filepath.Join(folder, filepath.FromSlash(name))] = content
	}
	return safefile.WriteAll(placed)
}

// ArchiveDate is fixed, so that one commit gives the same bytes.
var ArchiveDate = time.Date(2000, 1, 1, 0, 0, 0, 0, time.UTC)

// Zip returns the files as an archive, which is the same bytes for the same files.
func (f Files) Zip() []byte {
	var out bytes.Buffer
	w := zip.NewWriter(&out)
	for _, name := range slices.Sorted(maps.Keys(f)) {
		header := &zip.FileHeader{Name: name, Method: zip.Deflate, Modified: ArchiveDate}
		if header.SetMode(0o644); path.Ext(name) == ".png" {
			header.Method = zip.Store
		}
		file, _ := w.CreateHeader(header) // a buffer cannot fail
		_, _ = file.Write(f[name])
	}
	_ = w.Close()
	return out.Bytes()
}

func readAll(folder fs.FS) (Files, error) {
	files := Files{}
	return files, fs.WalkDir(folder, ".", func(path string, entry fs.DirEntry, err error) error {
		if err == nil && !entry.IsDir() {
			files[path], err = fs.ReadFile(folder, path)
		}
		return err
	})
}
