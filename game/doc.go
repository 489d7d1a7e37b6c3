// Package game is the Clocklanes app on Ebitengine, in a browser and on the desktop.
//
// Importing it needs a display. Programs without one use the engine and the packages below this one.
package game

// Options say what the desktop app starts with. In a browser, the page's address does.
type Options struct {
	// File is a path, "-" for standard input, or the name of a lesson. Empty means the first lesson.
	File string
	// Font is the path of a TrueType or OpenType font, for labels in scripts that the bundled one lacks.
	Font string
}
