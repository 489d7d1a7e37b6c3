package engine

import (
	"testing"
	"time"
)

func TestHybridClocksFollowThePaper(t *testing.T) {
	from := Hybrid{Time: 10, Count: 2}
	for _, c := range [][5]int{{10, 5, 9, 10, 6}, {8, 7, 9, 10, 3}, {12, 1, 11, 12, 2}, {12, 1, 13, 13, 0}, {8, 7, 10, 10, 3}, {12, 1, 12, 12, 2}} {
		if got := from.next(time.Duration(c[2]), Hybrid{Time: time.Duration(c[0]), Count: c[1]}); got != (Hybrid{Time: time.Duration(c[3]), Count: c[4]}) {
			t.Errorf("%v gave %v", c, got)
		}
	}
}
