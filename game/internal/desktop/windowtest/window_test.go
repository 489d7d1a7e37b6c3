//go:build window

// Package windowtest drives the built desktop app in a real window, under Xvfb, with xdotool.
package windowtest

import (
	"bufio"
	"bytes"
	"fmt"
	"image/png"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/clocklanes/clocklanes/game/internal/app"
	"github.com/clocklanes/clocklanes/game/internal/picture"
	"github.com/clocklanes/clocklanes/game/internal/sheet"
)

const binary = "../../../../bin/clocklanes-desktop"

func TestMain(m *testing.M) {
	server := exec.Command("Xvfb", "-displayfd", "1", "-screen", "0", "1280x800x24", "-nolisten", "tcp")
	out, _ := server.StdoutPipe()
	if err := server.Start(); err != nil {
		panic(err)
	}
	display, _ := bufio.NewReader(out).ReadString('\n')
	os.Setenv("DISPLAY", ":"+strings.TrimSpace(display))
	manager := exec.Command("openbox") // focus and full screen need a window manager
	if err := manager.Start(); err != nil {
		panic(err)
	}
	time.Sleep(time.Second)
	status := m.Run()
	_ = manager.Process.Kill()
	_ = server.Process.Signal(os.Interrupt)
	os.Exit(status)
}

// window is the real app, and a headless twin that says where its widgets are.
type window struct {
	*testing.T
	id   string
	pid  int
	twin *app.App
}

func start(t *testing.T, args ...string) *window {
	if !strings.Contains(os.Getenv("XDG_CONFIG_HOME"), t.Name()) { // a second start in one test finds what the first saved
		t.Setenv("XDG_CONFIG_HOME", t.TempDir())
	}
	command := exec.Command(binary, args...)
	if err := command.Start(); err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = command.Process.Kill(); _ = command.Wait() })
	w := &window{T: t, pid: command.Process.Pid, twin: app.New(app.Platform{Desktop: true})}
	w.until("the window opens", func() bool {
		out, _ := exec.Command("xdotool", "search", "--all", "--onlyvisible", "--pid", strconv.Itoa(w.pid), "--name", " - Clocklanes").Output()
		w.id = strings.TrimSpace(string(out))
		return w.id != ""
	})
	w.xdotool("windowactivate", "--sync", w.id)
	// A click is lost if it comes while the first frame is still compiling its shaders.
	w.until("the first frame is painted", func() bool { return w.pixels(picture.Light, picture.ProcessInk(0)) > 0 })
	return w
}

func (w *window) xdotool(args ...string) string {
	w.Helper()
	out, err := exec.Command("xdotool", args...).Output()
	if err != nil {
		w.Fatalf("xdotool %v: %v", args, err)
	}
	return strings.TrimSpace(string(out))
}

func (w *window) until(what string, holds func() bool) {
	w.Helper()
	for deadline := time.Now().Add(30 * time.Second); !holds(); time.Sleep(100 * time.Millisecond) {
		if time.Now().After(deadline) {
			w.Fatalf("gave up waiting until %s; the title is %q, the size %v", what, w.xdotool("getwindowname", w.id), w.size())
		}
	}
}

func (w *window) expect(title string) {
	w.Helper()
	w.until("the title has "+title, func() bool { return strings.Contains(w.xdotool("getwindowname", w.id), title) })
}

func (w *window) press(keys ...string) {
	for _, key := range keys {
		w.xdotool("keydown", key, "sleep", "0.1", "keyup", key, "sleep", "0.2")
	}
}

func (w *window) size() picture.Point {
	var size picture.Point
	_, geometry, _ := strings.Cut(w.xdotool("getwindowgeometry", w.id), "Geometry: ")
	if _, err := fmt.Sscanf(geometry, "%gx%g", &size.X, &size.Y); err != nil {
		w.Fatal(err)
	}
	return size
}

func (w *window) boxOf(key, option string) picture.Rect {
	w.Helper()
	for _, slot := range sheet.New(w.twin.View(), w.size(), 0).Slots {
		if slot.Key == key && (slot.Option == nil || slot.Option.Value == option) {
			return slot.Box
		}
	}
	w.Fatalf("there is no widget %s", key)
	return picture.Rect{}
}

func (w *window) clickAt(at picture.Point) {
	w.xdotool("mousemove", "--window", w.id, strconv.Itoa(int(at.X)), strconv.Itoa(int(at.Y)), "sleep", "0.3", "mousedown", "1", "sleep", "0.3", "mouseup", "1", "sleep", "0.3")
}

func (w *window) click(key, option string) {
	w.Helper()
	w.clickAt(w.boxOf(key, option).Centre())
	w.twin.Do(key, option)
}

// pixels counts those of an ink in the window.
func (w *window) pixels(theme *picture.Theme, ink picture.Ink) int {
	out, err := exec.Command("import", "-window", w.id, "png24:-").Output()
	if err != nil {
		w.Fatal(err)
	}
	shot, err := png.Decode(bytes.NewReader(out))
	if err != nil {
		w.Fatal(err)
	}
	count := 0
	for y := range shot.Bounds().Dy() {
		for x := range shot.Bounds().Dx() {
			if shot.At(x, y) == theme.Color(ink) {
				count++
			}
		}
	}
	return count
}

func TestStepsThroughALesson(t *testing.T) {
	w := start(t, "receive-jumps")
	w.twin.OpenLesson("receive-jumps")
	w.expect("A receive jumps the clock - step 0 of 13")
	w.until("the lanes are painted", func() bool { return w.pixels(picture.Light, picture.ProcessInk(1)) > 500 })
	before := w.pixels(picture.Light, picture.ProcessInk(1))

	w.press("Right", "Next", "Next", "Prior")
	w.expect("step 2 of 13")
	w.click("forward", "")
	w.expect("step 3 of 13")
	w.clickAt(w.boxOf("position", "").Centre().Add(picture.Point{X: 20}))
	w.expect("step 7 of 13")
	w.press("space")
	w.expect("step 9 of 13")
	w.press("End")
	w.expect("step 13 of 13")
	w.until("the past is painted", func() bool { return w.pixels(picture.Light, picture.ProcessInk(1)) > before+1000 })

	w.click("more", "")
	w.click("theme", "dark")
	w.until("it is dark", func() bool { return w.pixels(picture.Dark, picture.Paper) > 100_000 })

	w.clickAt(w.boxOf("lesson", "").Centre())
	w.clickAt(w.boxOf("lesson", "").Centre().Add(picture.Point{Y: 40}))
	w.expect("The first tick - step 0 of 4")
}

func TestResizesAndGoesFullScreen(t *testing.T) {
	w := start(t)
	w.press("Right")
	w.expect("step 1 of 4")
	w.xdotool("windowsize", "--sync", w.id, "400", "700")
	w.twin.Key("ArrowRight")
	w.click("forward", "")
	w.expect("step 2 of 4")
	w.press("F11")
	w.until("it fills the screen", func() bool { return w.size() == picture.Point{X: 1280, Y: 800} })
	w.until("it is a window again", func() bool {
		w.press("Escape") // a key is lost if it comes while the window manager is still at work
		return w.size().X == 400
	})
}

func TestReloadsOnSaveAndKeepsTheLastGoodDiagram(t *testing.T) {
	path := filepath.Join(t.TempDir(), "mine.lanes")
	save := func(text string) { // by replacing the file, as many editors do
		if err := os.WriteFile(path+"~", []byte(text), 0o600); err != nil || os.Rename(path+"~", path) != nil {
			t.Fatal("cannot save", err)
		}
	}
	save("A: a b")
	w := start(t, path)
	w.press("Right")
	w.expect("mine.lanes - step 1 of 2")
	save("A: a b\na -> nowhere")
	w.expect("step 1 of 2 (!)")
	w.until("the error is painted", func() bool { return w.pixels(picture.Light, picture.WrongTint) > 5000 })
	save("title Mended\nA: a b c")
	w.expect("Mended - step 1 of 3 - ")
}

func TestOpensAFileByDialog(t *testing.T) {
	dir := t.TempDir()
	chosen := filepath.Join(dir, "chosen.lanes")
	// The dialog is a program of its own. This one stands in for a user who picks the file.
	if os.WriteFile(chosen, []byte("A: 7 events"), 0o600) != nil || os.WriteFile(filepath.Join(dir, "zenity"), []byte("#!/bin/sh\necho "+chosen), 0o700) != nil {
		t.Fatal("cannot write the files")
	}
	t.Setenv("PATH", dir+":"+os.Getenv("PATH"))
	w := start(t)
	w.click("open", "")
	w.expect("chosen.lanes - step 0 of 7")
}

func TestIdlesWhenPaused(t *testing.T) {
	w := start(t)
	w.press("Right")
	w.expect("step 1 of 4")
	busy := func() string { // user and system time
		stat, _ := os.ReadFile(fmt.Sprintf("/proc/%d/stat", w.pid))
		return strings.Join(strings.Fields(string(stat))[13:15], " ")
	}
	w.until("a second passes with no work", func() bool {
		before := busy()
		time.Sleep(time.Second)
		return busy() == before
	})
}

func TestAQuizIsAnsweredAndSurvivesARestart(t *testing.T) {
	begin := func() *window {
		w := start(t)
		w.click("quiz", "")
		w.click("mode", "set")
		w.click("quiz-seed", "")
		w.press("7", "Return")
		return w
	}
	w := begin()
	w.expect("Question 1 of 10, part 1 of 8")
	w.press("1", "Return") // the first event of a run has the stamp 1
	w.expect("part 2 of 8")
	w.until("the answer is marked right", func() bool { return w.pixels(picture.Light, picture.RightTint) > 100 })
	_ = syscall.Kill(w.pid, syscall.SIGKILL)
	begin().expect("Question 1 of 10, part 2 of 8")
}

func TestAVectorIsTypedOrPasted(t *testing.T) {
	w := start(t, "vectors")
	w.click("predict", "")
	w.press("End")
	w.expect("step 2 of 14")
	w.press("0", "comma", "1", "comma", "1", "Return", "End")
	w.expect("step 4 of 14")
	board := exec.Command("xclip", "-quiet", "-selection", "clipboard")
	board.Stdin = strings.NewReader("[1, 2, 1]")
	if err := board.Start(); err != nil {
		t.Fatal(err)
	}
	defer func() { _ = board.Process.Kill(); _ = board.Wait() }()
	time.Sleep(time.Second)
	w.press("ctrl+v", "Return", "End")
	w.expect("step 7 of 14")
}

func TestDrawsAMessageAndSavesIt(t *testing.T) {
	path := filepath.Join(t.TempDir(), "mine.lanes")
	if err := os.WriteFile(path, []byte("A: a # kept\nB:\n"), 0o600); err != nil {
		t.Fatal(err)
	}
	w := start(t, path)
	w.twin.Open(path, []byte("A: a\nB:"))
	w.click("draw", "")
	w.expect("drawing 1 event, 0 messages")
	stage := sheet.New(w.twin.View(), w.size(), 0).Stage
	w.twin.Resize(stage.Size().X, stage.Size().Y, 1)
	lane := func(name string, x int) []string {
		p := w.twin.Picture()
		i := slices.IndexFunc(p.Shapes, func(s picture.Shape) bool { return s.Text == name })
		return []string{"mousemove", "--window", w.id, strconv.Itoa(x), strconv.Itoa(int(stage.Min.Y + p.Shapes[i].A.Y*p.Scale)), "sleep", "0.4"}
	}
	w.xdotool(slices.Concat(lane("A", 300), []string{"mousedown", "1", "sleep", "0.4"}, lane("B", 400), []string{"mouseup", "1"})...)
	w.expect("drawing 3 events, 1 message")
	w.press("ctrl+z")
	w.expect("drawing 1 event")
	w.press("ctrl+y", "ctrl+s")
	w.until("the file is saved", func() bool {
		saved, _ := os.ReadFile(path)
		return strings.Contains(string(saved), " # kept\n") && strings.HasSuffix(string(saved), "\nb -> c\n")
	})
}
