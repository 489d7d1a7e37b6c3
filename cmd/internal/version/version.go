// Package version says which Clocklanes a program is.
package version

import "runtime/debug"

// Number is that of the release.
const Number = "0.1.0"

// String returns the number, and the commit or the module's version if the build recorded one.
func String() string {
	if info, ok := debug.ReadBuildInfo(); ok && info.Main.Version != "" && info.Main.Version != "(devel)" {
		return Number + " (" + info.Main.Version + ")"
	}
	return Number
}
