// Package progress tells of work that takes long. Work that is over within a second says nothing.
package progress

import (
	"fmt"
	"io"
	"os"
	"strings"
	"sync/atomic"
	"time"
)

// Meter counts finished items.
type Meter struct {
	done       atomic.Int64
	stop, over chan struct{}
}

// Start reports until Stop, as in "Checking files: 3 of 30, 2 s". On a terminal it keeps to one line.
func Start(w io.Writer, what string, total int) *Meter {
	m := &Meter{stop: make(chan struct{}), over: make(chan struct{})}
	ending := "\n"
	if file, ok := w.(*os.File); ok {
		if info, err := file.Stat(); err == nil && info.Mode()&os.ModeCharDevice != 0 {
			ending = "\r"
		}
	}
	go func() {
		defer close(m.over)
		ticker, text := time.NewTicker(time.Second), ""
		defer ticker.Stop()
		for seconds := 1; ; seconds++ {
			select {
			case <-ticker.C:
				text = fmt.Sprintf("%s: %d of %d, %d s", what, m.done.Load(), total, seconds)
				fmt.Fprint(w, text, ending)
			case <-m.stop:
				if ending == "\r" && text != "" {
					fmt.Fprint(w, strings.Repeat(" ", len(text)), ending)
				}
				return
			}
		}
	}()
	return m
}

// Add counts one more item. It is safe for concurrent use.
func (m *Meter) Add() { m.done.Add(1) }

// Stop ends the reports.
func (m *Meter) Stop() {
	close(m.stop)
	<-m.over
}
