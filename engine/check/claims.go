// Package check judges the stamps that someone claims for a run. It reports the
// cause of each slip, and not the values that only inherit it.
package check

import (
	"github.com/clocklanes/clocklanes/engine"
)

// Claims are the stamps that a log or a student gives, and what was wrong with the log as it was read.
// The zero value claims nothing.
type Claims struct {
	lanes             [][]claim
	blocks            [][]int32 // each vector is its length and its entries, or if it is mostly zeros, minus the length of its pairs of a process and an entry
	lamports, vectors int
	read              Report
}

// blockSize has room for any vector, and spares a long log the copying of one growing slice.
const blockSize = 1 << 14

type claim struct {
	lamport          int64
	vector           uint32 // 1 more than its place in the blocks
	line, vectorLine int32
	hasLamport       bool
	excused          bool
}

// Reserve makes room for the claims about the events of a process.
func (c *Claims) Reserve(p, events int) {
	if events > 0 {
		c.slot(engine.Ref{Process: p, Index: events - 1})
	}
}

func (c *Claims) slot(at engine.Ref) *claim {
	if more := at.Process + 1 - len(c.lanes); more > 0 {
		c.lanes = append(c.lanes, make([][]claim, more)...)
	}
	if more := at.Index + 1 - len(c.lanes[at.Process]); more > 0 {
		c.lanes[at.Process] = append(c.lanes[at.Process], make([]claim, more)...)
	}
	return &c.lanes[at.Process][at.Index]
}

func (c *Claims) at(at engine.Ref) claim {
	if at.Process < 0 || at.Process >= len(c.lanes) || at.Index < 0 || at.Index >= len(c.lanes[at.Process]) {
		return claim{}
	}
	return c.lanes[at.Process][at.Index]
}

// AddLamport claims the Lamport stamp of an event. It must be within [engine.MaxClock] of 0.
func (c *Claims) AddLamport(at engine.Ref, stamp int64, line int) {
	slot := c.slot(at)
	slot.lamport, slot.hasLamport, slot.line = stamp, true, int32(line)
	c.lamports++
}

// AddVector claims the vector of an event. Its entries must fit in 32 bits.
func (c *Claims) AddVector(at engine.Ref, v engine.Vector, line int) {
	if len(c.blocks) == 0 {
		c.blocks = [][]int32{nil}
	} else if len(c.blocks[len(c.blocks)-1])+len(v)+1 >= blockSize {
		c.blocks = append(c.blocks, make([]int32, 0, blockSize))
	}
	slot, last := c.slot(at), len(c.blocks)-1
	block := c.blocks[last]
	slot.vector, slot.vectorLine = uint32(last*blockSize+len(block)+1), int32(line)
	used := 0
	for _, entry := range v {
		if entry != 0 {
			used += 2
		}
	}
	sparse := used < len(v)
	if block = append(block, int32(len(v))); sparse {
		block[len(block)-1] = int32(-used)
	}
	for p, entry := range v {
		if !sparse {
			block = append(block, int32(entry))
		} else if entry != 0 {
			block = append(block, int32(p), int32(entry))
		}
	}
	c.blocks[last] = block
	c.vectors++
}

// Excuse takes an event's stamps on trust, because the log does not say all that they come from.
func (c *Claims) Excuse(at engine.Ref) { c.slot(at).excused = true }

// Add records a fault that was found in reading.
func (c *Claims) Add(f Finding) { c.read.add(f) }

// Faults returns how many have been recorded.
func (c *Claims) Faults() int { return c.read.Errors + c.read.Warnings }

// Count returns how many stamps of each kind are claimed.
func (c *Claims) Count() (lamports, vectors int) { return c.lamports, c.vectors }

// Lamport returns the Lamport stamp that is claimed for an event, if one is.
func (c *Claims) Lamport(at engine.Ref) (int64, bool) {
	claim := c.at(at)
	return claim.lamport, claim.hasLamport
}

// Vector reports whether a vector is claimed for an event, and if so copies it into one with an entry for each process.
func (c *Claims) Vector(at engine.Ref, into engine.Vector) bool {
	start := c.at(at).vector
	if start == 0 {
		return false
	}
	stored := c.blocks[(start-1)/blockSize][(start-1)%blockSize:]
	if stored[0] > 0 {
		for p, entry := range stored[1 : 1+stored[0]] {
			into[p] = int(entry)
		}
		return true
	}
	clear(into)
	for i := int32(1); i < -stored[0]; i += 2 {
		into[stored[i]] = int(stored[i+1])
	}
	return true
}
