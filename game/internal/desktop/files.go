//go:build !js

package desktop

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"strconv"
	"time"

	"github.com/fsnotify/fsnotify"
	"github.com/hajimehoshi/ebiten/v2"
	"github.com/ncruces/zenity"

	"github.com/clocklanes/clocklanes/assets"
	"github.com/clocklanes/clocklanes/engine/safefile"
	"github.com/clocklanes/clocklanes/engine/scenario"
	"github.com/clocklanes/clocklanes/game/internal/app"
)

// quietTime is how long a file must rest before it is read: editors save in several steps.
const quietTime = 120 * time.Millisecond

// files opens scenarios and watches the open one. Other goroutines reach the app only through jobs.
type files struct {
	app      *app.App
	jobs     chan func()
	watcher  *fsnotify.Watcher
	path     string // of the watched file
	choosing bool
}

func newFiles(a *app.App) *files { return &files{app: a, jobs: make(chan func(), 16)} }

func (f *files) later(job func()) {
	f.jobs <- job
	wake()
}

// poll handles what has arrived since the last frame, and reports whether there was anything.
func (f *files) poll() bool {
	if dropped := ebiten.DroppedFiles(); dropped != nil {
		f.openDropped(dropped)
		return true
	}
	select {
	case job := <-f.jobs:
		job()
		return true
	default:
		return false
	}
}

// openArgument fails only if there is nothing to read. A mistake in the file is shown in the window, to be mended there and then.
func (f *files) openArgument(argument string) error {
	if argument == "" {
		return nil
	}
	input, err := assets.Open(argument)
	switch {
	case err != nil:
		return err
	case input.Lesson != "":
		f.app.OpenLesson(input.Lesson)
	default:
		f.app.Open(input.Name, input.Data)
		f.watch(input.Path)
	}
	return nil
}

// open takes one file, or the logs of several processes.
func (f *files) open(paths ...string) {
	const quick = 1 << 20
	input, err := assets.Open(paths[0])
	if len(paths) > 1 {
		input = assets.Input{Name: strconv.Itoa(len(paths)) + " files"}
		input.Data, err = scenario.ReadFiles(paths)
	}
	show := func() {
		f.app.Open(input.Name, input.Data)
		f.watch(input.Path)
	}
	switch {
	case err != nil:
		f.app.Notify(err.Error())
	case len(input.Data) < quick:
		show()
	default:
		f.app.Opening(input.Name)
		time.AfterFunc(quietTime, func() { f.later(show) })
	}
}

func (f *files) openDropped(dropped fs.FS) {
	entries, err := fs.ReadDir(dropped, ".")
	if err != nil || len(entries) == 0 {
		f.app.Notify("What was dropped could not be read.")
		return
	}
	var paths []string
	for _, entry := range entries {
		file, err := dropped.Open(entry.Name())
		if err != nil {
			f.app.Notify(err.Error())
			return
		}
		if onDisk, ok := file.(*os.File); ok {
			paths = append(paths, onDisk.Name())
		}
		_ = file.Close() // it was only opened for its path
	}
	if paths != nil {
		f.open(paths...)
	}
}

// ask shows a file dialog without stopping the window.
func (f *files) ask(dialog func(...zenity.Option) (string, error), then func(path string), options ...zenity.Option) {
	if f.choosing {
		return
	}
	f.choosing = true
	go func() {
		path, err := dialog(append(options, zenity.FileFilters{
			{Name: "Scenarios and logs", Patterns: []string{"*.lanes", "*.txt", "*.log", "*.csv", "*.tsv"}, CaseFold: true}, {Name: "All files", Patterns: []string{"*"}},
		})...)
		f.later(func() {
			f.choosing = false
			if err == nil {
				then(path)
			} else if !errors.Is(err, zenity.ErrCanceled) {
				f.app.Notify("The file dialog did not open. On Linux it needs the zenity package. A file can also be dropped on this window.")
			}
		})
	}()
}

func (f *files) choose() {
	f.ask(zenity.SelectFile, func(path string) { f.open(path) }, zenity.Title("Open a scenario or a log"))
}

func (f *files) export(name string, data []byte) {
	f.ask(zenity.SelectFileSave, func(path string) {
		if err := safefile.WriteFile(path, data); err != nil {
			f.app.Notify(err.Error())
		}
	}, zenity.Title("Save a copy"), zenity.Filename(name), zenity.ConfirmOverwrite())
}

// save writes over the open file, or asks where if there is none.
func (f *files) save(name, text string) {
	write := func(path string) {
		if err := safefile.WriteFile(path, []byte(text)); err != nil {
			f.app.Notify(err.Error())
			return
		}
		f.app.Saved(path)
		f.watch(path)
	}
	if f.path != "" && f.path == f.app.FileName() {
		write(f.path)
	} else {
		f.ask(zenity.SelectFileSave, write, zenity.Title("Save the drawing"), zenity.Filename(name), zenity.ConfirmOverwrite())
	}
}

// watch follows the file's folder, because many editors save by replacing the file.
func (f *files) watch(path string) {
	f.close()
	if f.path = path; path == "" {
		return
	}
	target, err := filepath.EvalSymlinks(path)
	if err == nil {
		f.watcher, err = fsnotify.NewWatcher()
	}
	if err == nil {
		err = f.watcher.Add(filepath.Dir(target))
	}
	if err != nil {
		f.app.Notify("Changes to this file will not be noticed: " + err.Error())
		return
	}
	go f.follow(f.watcher, path, filepath.Base(target))
}

func (f *files) follow(watcher *fsnotify.Watcher, path, name string) {
	var settled <-chan time.Time
	for {
		select {
		case event, open := <-watcher.Events:
			if !open {
				return
			}
			if filepath.Base(event.Name) == name {
				settled = time.After(quietTime)
			}
		case _, open := <-watcher.Errors:
			if !open {
				return
			}
			settled = time.After(quietTime) // events may have been missed
		case <-settled:
			data, err := scenario.ReadFile(path)
			f.later(func() {
				if f.app.FileName() == path {
					f.app.Reload(data, err)
				}
			})
		}
	}
}

func (f *files) close() {
	if f.watcher != nil {
		_ = f.watcher.Close() // there is nothing to do about a failure
		f.watcher = nil
	}
}
