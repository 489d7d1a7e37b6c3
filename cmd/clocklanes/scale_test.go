//go:build linux

package main

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
	"time"
)

// BenchmarkTenTimesTheEvents runs the command of "make build" on a run and on one ten times as long. Each figure is the least of three.
func BenchmarkTenTimesTheEvents(b *testing.B) {
	command, _ := filepath.Abs("../../bin/clocklanes")
	b.Chdir(b.TempDir())
	measure := func(b *testing.B, words string, rounds, tries int) (seconds, megabytes float64) {
		seconds, megabytes = 1e9, 1e9
		for range tries {
			run, start := exec.Command(command, strings.Fields(strings.ReplaceAll(words, "N", fmt.Sprint(rounds)))...), time.Now()
			if err := run.Run(); err != nil {
				b.Fatal(run, err)
			}
			usage, _ := run.ProcessState.SysUsage().(*syscall.Rusage)
			seconds, megabytes = min(seconds, time.Since(start).Seconds()), min(megabytes, float64(usage.Maxrss)/1000)
		}
		return seconds, megabytes
	}
	const million = 147_200 // rounds
	for _, rounds := range []int{million, million / 10, million / 100} {
		if err := os.WriteFile(fmt.Sprint(rounds, ".lanes"), fmt.Appendf(nil, "simulate mailboxes\nprocesses 8\nrounds %d", rounds), 0o644); err != nil {
			b.Fatal(err)
		}
		for _, output := range []string{"N.log", "N.csv", "N-drawn.lanes"} {
			measure(b, "convert N.lanes -o "+output, rounds, 1)
		}
		// Not through this process, whose own peak a child would inherit.
		if err := exec.Command("sh", "-c", `"$0" run $1.lanes --log >$1.txt`, command, fmt.Sprint(rounds)).Run(); err != nil {
			b.Fatal(err)
		}
	}
	for _, words := range []string{
		"run N.lanes", "run N.lanes --json", "relate N.lanes P1.1 P2.500", "check N.log", "check N.csv", "check N.txt", "check N-drawn.lanes",
		"convert N.log -o out.csv", "embed N.lanes -o out.html", "figure N.lanes -o out.svg",
	} {
		b.Run(strings.ReplaceAll(words, " ", "_"), func(b *testing.B) {
			rounds := million
			if strings.HasPrefix(words, "figure") || strings.HasPrefix(words, "embed") { // which have a lower limit
				rounds /= 10
			}
			for b.Loop() {
				shortTime, shortMemory := measure(b, words, rounds/10, 3)
				seconds, megabytes := measure(b, words, rounds, 3)
				for unit, value := range map[string]float64{"ns/op": 0, "s": seconds, "MB": megabytes, "×time": seconds / shortTime, "×memory": megabytes / shortMemory} {
					b.ReportMetric(value, unit)
				}
			}
		})
	}
}
