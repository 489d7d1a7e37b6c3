// Package nodisplay answers where there is no X11 display, before Ebitengine's start-up would panic there.
// Go initialises it first because its path sorts first and it imports nothing that Ebitengine does not.
package nodisplay

import (
	"fmt"
	"os"
	"runtime"

	"github.com/clocklanes/clocklanes/cmd/internal/version"
)

func init() {
	if runtime.GOOS != "linux" || os.Getenv("DISPLAY") != "" {
		return
	}
	if len(os.Args) == 2 && (os.Args[1] == "--version" || os.Args[1] == "-v") {
		fmt.Println("clocklanes-desktop version", version.String())
		os.Exit(0)
	}
	fmt.Fprintln(os.Stderr, `clocklanes-desktop: there is no display, as DISPLAY is not set; "clocklanes serve" needs none`)
	os.Exit(2)
}
