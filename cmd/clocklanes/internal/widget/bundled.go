//go:build bundled

package widget

import (
	"embed"
	"io/fs"
)

// "make build" writes this folder with the site command, then builds again with the tag.
//
//go:embed all:bundle
var bundle embed.FS

func init() { bundled, _ = fs.Sub(bundle, "bundle") }
