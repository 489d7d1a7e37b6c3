package assets

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"github.com/clocklanes/clocklanes/engine"
	"github.com/clocklanes/clocklanes/engine/scenario"
)

// Input is what the FILE argument of a command stands for.
type Input struct {
	Name   string // for messages
	Data   []byte
	Path   string   // if it is a file
	Parts  []string // the files of a folder
	Lesson string   // if it is a built-in lesson
}

// Open reads a file, a folder of logs, standard input for "-", or a built-in lesson. A file wins over a lesson of the same name.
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
	if err == nil && info.IsDir() {
		return openFolder(argument)
	}
	data, err := scenario.ReadFile(argument)
	return Input{Name: argument, Data: data, Path: argument}, err
}

// openFolder joins the logs of a run's processes.
func openFolder(folder string) (Input, error) {
	entries, err := os.ReadDir(folder)
	if err != nil {
		return Input{}, err
	}
	var paths []string
	for _, entry := range entries {
		if !entry.IsDir() && !strings.HasPrefix(entry.Name(), ".") {
			paths = append(paths, filepath.Join(folder, entry.Name()))
		}
	}
	if len(paths) == 0 {
		return Input{}, fmt.Errorf("%s: this folder has no files", folder)
	} else if len(paths) > engine.MaxProcesses {
		return Input{}, fmt.Errorf("%s: this is a folder, and not one with a log for each process of a run", folder)
	}
	data, err := scenario.ReadFiles(paths)
	return Input{Name: folder, Data: data, Parts: paths}, err
}

// LessonNames lists the names of the lessons for a message.
func LessonNames() string {
	var names []string
	for _, lesson := range lessons() {
		names = append(names, lesson.Name)
	}
	return strings.Join(names, ", ")
}
