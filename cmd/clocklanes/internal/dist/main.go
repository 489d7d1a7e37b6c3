// Command dist packs a release into a folder. "make dist" runs it in the checkout, once the widget is built.
package main

import (
	"archive/tar"
	"bytes"
	"compress/gzip"
	"crypto/sha256"
	"errors"
	"fmt"
	"io/fs"
	"log"
	"maps"
	"os"
	"runtime"
	"slices"
	"strings"

	"github.com/clocklanes/clocklanes/cmd/clocklanes/internal/widget"
	"github.com/clocklanes/clocklanes/cmd/internal/version"
)

const packageJSON = `{
  "name": "clocklanes",
  "version": "` + version.Number + `",
  "description": "The <clock-lanes> element: Lamport, vector and physical clocks, animated, with quizzes",
  "license": "MIT",
  "browser": "clocklanes.js",
  "types": "clocklanes.d.ts"
}
`

const packageReadme = `# Clocklanes

Serve this whole folder as static files, and load its clocklanes.js with a script tag. It finds the rest beside itself, so do not bundle it.

    <script src="clocklanes/clocklanes.js"></script>
    <clock-lanes lesson="vectors"></clock-lanes>

course.html is a sample page, and clocklanes.d.ts describes the element.
`

type target struct{ program, system, processor string }

var targets = []target{
	{"clocklanes", "linux", "amd64"}, {"clocklanes", "linux", "arm64"}, {"clocklanes", "darwin", "amd64"}, {"clocklanes", "darwin", "arm64"}, {"clocklanes", "windows", "amd64"},
	{"clocklanes-desktop", "windows", "amd64"}, {"clocklanes-desktop", "linux", runtime.GOARCH},
}

func main() {
	log.SetFlags(0)
	if len(os.Args) != 2 {
		log.Fatal("usage: dist FOLDER")
	}
	site, err := widget.Load(func(message string) { log.Print(message) })
	if err != nil {
		log.Fatal(err)
	}
	name := "clocklanes-" + version.Number
	npm := maps.Clone(site)
	npm["package.json"], npm["README.md"] = []byte(packageJSON), []byte(packageReadme)
	release := widget.Files{name + "-site.zip": zipped(name+"-site", site), name + ".tgz": tarred("package", npm)}
	for _, t := range targets {
		if err := t.add(release, site[widget.Licences]); err != nil {
			log.Fatal(err)
		}
	}
	var sums []byte
	for _, name := range slices.Sorted(maps.Keys(release)) {
		sums = fmt.Appendf(sums, "%x  %s\n", sha256.Sum256(release[name]), name)
	}
	release["SHA256SUMS"] = sums
	if err := release.Write(os.Args[1]); err != nil {
		log.Fatal(err)
	}
}

func (t target) add(release widget.Files, widgetLicences []byte) error {
	name, cgo := strings.Join([]string{t.program, version.Number, t.system, t.processor}, "-"), "CGO_ENABLED=0"
	if t.program == "clocklanes-desktop" && t.system == "linux" {
		if cgo = "CGO_ENABLED=1"; runtime.GOOS != "linux" {
			log.Printf("Leaving out %s, which has to be built on Linux.", name)
			return nil
		}
	}
	log.Print("Building ", name)
	toolchain, source := widget.Toolchain{Env: []string{"GOOS=" + t.system, "GOARCH=" + t.processor, cgo}}, "./cmd/"+t.program
	program, buildErr := toolchain.Build("-tags=bundled", source)
	licences, err := toolchain.Licences(source)
	files := widget.Files{widget.Licences: licences}
	if t.program == "clocklanes" {
		files["LICENSES-player.txt"] = widgetLicences
	}
	if t.system == "windows" {
		files[t.program+".exe"] = program
		release[name+".zip"] = zipped(name, files)
	} else {
		files[t.program] = program
		release[name+".tar.gz"] = tarred(name, files)
	}
	return errors.Join(buildErr, err)
}

func modeOf(name string) fs.FileMode {
	if strings.HasPrefix(name, "clocklanes") && !strings.Contains(name, ".") {
		return 0o755
	}
	return 0o644
}

// tarred writes to memory, which cannot fail.
func tarred(folder string, files widget.Files) []byte {
	var out bytes.Buffer
	packer := gzip.NewWriter(&out)
	w := tar.NewWriter(packer)
	for _, name := range slices.Sorted(maps.Keys(files)) {
		_ = w.WriteHeader(&tar.Header{Name: folder + "/" + name, Mode: int64(modeOf(name)), Size: int64(len(files[name])), ModTime: widget.ArchiveDate})
		_, _ = w.Write(files[name])
	}
	_, _ = w.Close(), packer.Close()
	return out.Bytes()
}

func zipped(folder string, files widget.Files) []byte {
	inside := widget.Files{}
	for name, content := range files {
		inside[folder+"/"+name] = content
	}
	return inside.Zip()
}
