// Package assets holds the built-in lessons, and opens what a command is given as FILE.
package assets

import (
	"embed"
	"io/fs"
	"strings"
	"sync"
)

//go:embed lessons/*.lanes
var files embed.FS

// Lesson is a built-in scenario.
type Lesson struct {
	Name  string // what commands and links call it
	Title string
	Text  string
}

// Lessons returns the built-in lessons in teaching order.
func Lessons() []Lesson { return append([]Lesson(nil), lessons()...) }

// FindLesson returns the lesson of a name, in any case.
func FindLesson(name string) (Lesson, bool) {
	for _, lesson := range lessons() {
		if strings.EqualFold(lesson.Name, name) {
			return lesson, true
		}
	}
	return Lesson{}, false
}

// A lesson's file is ORDER-NAME.lanes, so lessons can be reordered without breaking a link.
var lessons = sync.OnceValue(func() []Lesson {
	var list []Lesson
	paths, _ := fs.Glob(files, "lessons/*.lanes")
	for _, path := range paths {
		data, _ := files.ReadFile(path) // it is compiled in
		_, name, _ := strings.Cut(strings.TrimSuffix(path, ".lanes"), "-")
		title, _, _ := strings.Cut(strings.TrimPrefix(string(data), "title "), "\n")
		list = append(list, Lesson{Name: name, Title: strings.TrimSpace(title), Text: string(data)})
	}
	return list
})
