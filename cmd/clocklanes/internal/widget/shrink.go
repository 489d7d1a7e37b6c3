package widget

import (
	"bytes"
	"encoding/json"
	"errors"
	"os"
	"path/filepath"
	"strings"
)

const own, ebitengine = "github.com/clocklanes/clocklanes/", "github.com/hajimehoshi/ebiten/v2/internal/"

// seldomRun lists the packages that take little of a frame. Compiling them without inlining makes the download smaller.
var seldomRun = []string{
	"go/...", "math/big", "text/...", "regexp/...", "reflect", "archive/...", "compress/...", "encoding/...", "image/...", "golang.org/x/...",
	"time", "os", "io/...", "bufio", "fmt", "syscall", "internal/poll", "internal/bisect",
	ebitengine + "shader", ebitengine + "shaderir/...", ebitengine + "png", ebitengine + "gamepad", ebitengine + "affine", ebitengine + "file", ebitengine + "ui",
	own + "engine/quiz", own + "engine/scenario", own + "engine/check", own + "engine/internal/...", own + "game/internal/app", own + "game/internal/raster",
}

// shrinkFlags returns the build flags that make the module smaller. The files that they name go in scratch.
func shrinkFlags(goRoot, moduleCache, scratch string) ([]string, error) {
	var flags []string
	for _, name := range seldomRun {
		flags = append(flags, "-gcflags="+name+"=-l")
	}

	// A template may call any method by its name, so the linker keeps every exported method of a program that has one.
	// The module's only template is Ebitengine's, which reads fields alone, so it is compiled without that lookup.
	const lookup = "ptr.MethodByName(fieldName)"
	original := filepath.Join(goRoot, "src", "text", "template", "exec.go")
	code, err := os.ReadFile(original)
	// Go allows no overlay on a toolchain that it downloaded itself. The module is then larger, and otherwise the same.
	if err != nil || !bytes.Contains(code, []byte(lookup)) || strings.HasPrefix(goRoot, moduleCache+string(filepath.Separator)) {
		return flags, nil
	}
	changed, overlay := filepath.Join(scratch, "exec.go"), filepath.Join(scratch, "overlay.json")
	listing, err := json.Marshal(map[string]any{"Replace": map[string]string{original: changed}})
	return append(flags, "-overlay="+overlay), errors.Join(err,
		os.WriteFile(changed, bytes.ReplaceAll(code, []byte(lookup), []byte("(reflect.Value{})")), 0o600),
		os.WriteFile(overlay, listing, 0o600))
}
