package random

import (
	"hash/fnv"
	"testing"
)

// The reference implementation's first outputs from state 1234567, as listed on Rosetta Code.
func TestStreamIsSplitMix64(t *testing.T) {
	s := Stream{1234567}
	for i, want := range []uint64{6457827717110365317, 3203168211198807973, 9817491932198370423, 4593380528125082431} {
		if got := s.Uint64(); got != want {
			t.Errorf("output %d = %d, want %d", i, got, want)
		}
	}
}

func TestHashIsFNV1a(t *testing.T) {
	for _, text := range []string{"", "a", "mailboxes/order", "Zoë"} {
		want := fnv.New64a()
		want.Write([]byte(text))
		if got := Hash(text); got != want.Sum64() {
			t.Errorf("Hash(%q) = %d, want %d", text, got, want.Sum64())
		}
	}
}

func TestShuffleIsFair(t *testing.T) {
	s, counts := New(1, "test"), map[[3]int]int{}
	for range 6000 {
		order := [3]int{0, 1, 2}
		Shuffle(s, order[:])
		counts[order]++
	}
	if len(counts) != 6 {
		t.Fatalf("saw %d of the 6 orders", len(counts))
	}
	for order, n := range counts {
		if n < 880 || n > 1120 { // four standard deviations
			t.Errorf("order %v came %d times in 6000", order, n)
		}
	}
}
