package assets

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"strings"

	"github.com/clocklanes/clocklanes/engine/scenario"
)

// Input is what the FILE argument of a command stands for.
type Input struct {
	Name   string // for messages
	Data   []byte
	Path   string // if it is a file
	Lesson string // if it is a built-in lesson
}

// Open reads a path, standard input for "-", or a built-in lesson. A file wins over a lesson of the same name.
func Open(argument string) (Input, error) {
	if argument == "-" {
		data, err := scenario.ReadAll("stdin", os.Stdin)
		return Input{Name: "stdin", Data: data}, err
	}
	info, err := os.Stat(argument)
	if lesson, ok := FindLesson(argument); ok && (err != nil || info.IsDir()) {
		return Input{Name: lesson.Name, Data: []byte(lesson.Text), Lesson: lesson.Name}, nil
	}
	if errors.Is(err, fs.ErrNotExist) && !strings.ContainsAny(argument, `./\`) {
		return Input{}, fmt.Errorf("there is no file or lesson named %q; the lessons are %s", argument, LessonNames())
	}
	data, err := scenario.ReadFile(argument)
	return Input{Name: argument, Data: data, Path: argument}, err
}

// LessonNames lists the names of the lessons for a message.
func LessonNames() string {
	var names []string
	for _, lesson := range lessons() {
		names = append(names, lesson.Name)
	}
	return strings.Join(names, ", ")
}
