package engine

import (
	"errors"
	"fmt"
	"strings"
	"testing"
)

func TestArithmeticReadsAsInTheBooks(t *testing.T) {
	for want, derivation := range map[string]fmt.Stringer{
		"2 + 1 = 3":                         LamportDerivation{Own: 2, Step: 1},
		"max(1, 5) + 1 = 6":                 LamportDerivation{Own: 1, Sent: []int64{5}, Step: 1},
		"max(7, 4, 9) + 2 = 11":             LamportDerivation{Own: 7, Sent: []int64{4, 9}, Step: 2},
		"max(48 + 8, 60 + 1) = 61":          LamportDerivation{Own: 48, Sent: []int64{60}, Step: 8, CatchUp: true},
		"0, then tick to 1":                 LamportDerivation{Step: 1, TickAfter: true},
		"max(1, 3 + 1) = 4, then tick to 5": LamportDerivation{Own: 1, Sent: []int64{3}, Step: 1, TickAfter: true},
		"(1,0) + (1,0) = (2,0)":             VectorDerivation{Own: Vector{1, 0}, Ticks: true},
		"max((0,2), (4,0)) + (0,1) = (4,3)": VectorDerivation{Own: Vector{0, 2}, Sent: []Vector{{4, 0}}, Process: 1, Ticks: true},
		"max((0,2), (4,0)) = (4,2)":         VectorDerivation{Own: Vector{0, 2}, Sent: []Vector{{4, 0}}, Process: 1},
		"(0,2), no tick":                    VectorDerivation{Own: Vector{0, 2}},
	} {
		if got := derivation.String(); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

func TestAMissingEntryIsZero(t *testing.T) {
	for _, c := range []struct {
		v, w Vector
		want Relation
	}{
		{Vector{3}, Vector{3, 0}, Same},
		{Vector{1, 1}, Vector{0, 1, 1, 1}, Concurrent},
		{Vector{0, 1, 1, 1}, Vector{1, 1}, Concurrent},
		{Vector{1}, Vector{1, 2}, Before},
	} {
		if got := c.v.Compare(c.w); got != c.want {
			t.Errorf("%v against %v is %v, want %v", c.v, c.w, got, c.want)
		}
	}
}

func TestClocksNeverOverflowSilently(t *testing.T) {
	build := func(events int) error {
		var b Builder
		p := b.Process("P")
		for range events {
			b.Event(p, "", Anywhere)
		}
		_, err := b.Build(Rules{Start: []int64{MaxClock - 2}})
		return err
	}
	if err := build(2); err != nil {
		t.Errorf("a clock that ends at the limit: %v", err)
	}
	if overflow, ok := errors.AsType[*OverflowError](build(3)); !ok || overflow.Event != "P.3" {
		t.Errorf("a clock past the limit gave %v", overflow)
	}
}

func TestBuilderReportsMisuse(t *testing.T) {
	for want, misuse := range map[string]func(*Builder) Rules{
		"at least one process": func(*Builder) Rules { return Rules{} },
		"two processes":        func(b *Builder) Rules { b.Process("A"); b.Process("A"); return Rules{} },
		"no process 3":         func(b *Builder) Rules { b.Process("A"); b.Event(3, "", Anywhere); return Rules{} },
		"no event A.2": func(b *Builder) Rules {
			b.Message(b.Event(b.Process("A"), "", Anywhere), Ref{0, 1}, "")
			return Rules{}
		},
		"step must be": func(b *Builder) Rules { b.Process("A"); return Rules{Step: []int64{0}} },
		"one entry":    func(b *Builder) Rules { b.Process("A"); return Rules{Start: []int64{1, 2}} },
	} {
		var b Builder
		if _, err := b.Build(misuse(&b)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want an error with %q", err, want)
		}
	}
}
