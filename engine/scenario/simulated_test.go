package scenario_test

import (
	"crypto/sha256"
	"fmt"
	"os"
	"strings"
	"testing"

	"github.com/clocklanes/clocklanes/engine"
	"github.com/clocklanes/clocklanes/engine/scenario"
)

// Replays each run with real queues, and holds it to what a mailbox is.
func TestMailboxesAreQueuesAndEveryTurnIsTaken(t *testing.T) {
	var waiting, empty int
	for seed := range 200 {
		processes, rounds := 2+seed%4, 1+seed%12
		tr := parse(t, fmt.Sprintf("simulate mailboxes\nprocesses %d\nrounds %d\nseed %d", processes, rounds, seed)).Trace
		mailboxes, turns, mark := make([][]int, processes), make([]int, processes), 0
		for e := 0; e <= tr.Len(); e++ {
			for ; mark < tr.Marks() && tr.Mark(mark).After == e; mark++ {
				p := tr.Mark(mark).Process
				if turns[p]++; len(mailboxes[p]) > 0 {
					t.Fatalf("seed %d: process %d found a full mailbox empty", seed, p)
				}
			}
			if e == tr.Len() {
				break
			}
			p := tr.Ref(e).Process
			if turns[p]++; tr.Sends(e)+tr.Receives(e) > 1 {
				t.Fatalf("seed %d: %s does two things", seed, tr.ID(e))
			}
			for m := range tr.Received(e) {
				if mailboxes[p][0] != m {
					t.Fatalf("seed %d: %s does not receive the oldest message", seed, tr.ID(e))
				}
				mailboxes[p] = mailboxes[p][1:]
			}
			for m, message := range tr.Sent(e) {
				if mailboxes[message.Target] = append(mailboxes[message.Target], m); message.Target == p {
					t.Fatalf("seed %d: %s sends to itself", seed, tr.ID(e))
				}
			}
		}
		for p, mailbox := range mailboxes {
			if turns[p] != rounds {
				t.Fatalf("seed %d: process %d took %d turns of %d", seed, p, turns[p], rounds)
			}
			for _, m := range mailbox {
				if waiting++; !tr.Message(m).Waiting() {
					t.Fatalf("seed %d: message %d is in a mailbox at the end, but not waiting", seed, m)
				}
			}
		}
		empty += tr.Marks()
	}
	if waiting == 0 || empty == 0 {
		t.Errorf("saw %d waiting messages and %d empty mailboxes", waiting, empty)
	}
}

// The same file is checked natively and as WebAssembly.
func TestSeedsGiveTheRunsTheyAlwaysGave(t *testing.T) {
	data, err := os.ReadFile("testdata/seeds.txt")
	if err != nil {
		t.Fatal(err)
	}
	for line := range strings.Lines(string(data)) {
		if want, text, _ := strings.Cut(strings.TrimSpace(line), " "); want != "#" {
			run := describe(parse(t, strings.ReplaceAll(text, " | ", "\n")))
			if got := fmt.Sprintf("%x", sha256.Sum256([]byte(run)))[:16]; got != want {
				t.Errorf("%s %s: the hash was %s", got, text, want)
			}
		}
	}
}

func TestAnotherSeedDropsNotesAboutTheWrittenOne(t *testing.T) {
	const text = "simulate mailboxes\nseed 7\nnote P1.1: Mine.\nclaim P1: 1"
	for seed, wantKept := range map[uint64]bool{7: true, 8: false} {
		s, err := scenario.Parse([]byte(text), scenario.Options{Seed: &seed})
		if err != nil {
			t.Fatal(err)
		}
		note := s.Trace.Event(s.Trace.Find(engine.Ref{})).Note
		claims, _ := s.Claims.Count()
		if s.Seed != seed || (note != "") != wantKept || (claims > 0) != wantKept {
			t.Errorf("seed %d: got seed %d, note %q and %d claims", seed, s.Seed, note, claims)
		}
	}
}

func BenchmarkSimulateAndStampAMillionEvents(b *testing.B) {
	b.ReportAllocs()
	for b.Loop() {
		tr := parse(b, "simulate mailboxes\nprocesses 16\nrounds 73600").Trace
		tr.Vector(tr.Len() - 1)
		b.ReportMetric(float64(tr.Len()), "events")
	}
}
