// Package random is the only source of chance in Clocklanes.
//
// A seed is a file format: links and question ids hold seeds, so what this
// package returns for a seed and a purpose must never change.
package random

import "math/bits"

// Stream is a SplitMix64 sequence (Steele, Lea and Flood, 2014).
type Stream struct {
	state uint64
}

// New returns the stream of one purpose. Streams of different purposes are
// unrelated, so a feature that draws from its own cannot shift another's draws.
func New(seed uint64, purpose string) *Stream {
	keyed := Stream{seed}
	return &Stream{keyed.Uint64() ^ Hash(purpose)}
}

// Hash is 64-bit FNV-1a.
func Hash(text string) uint64 {
	hash := uint64(14695981039346656037)
	for i := range len(text) {
		hash = (hash ^ uint64(text[i])) * 1099511628211
	}
	return hash
}

// Uint64 returns the next 64 bits.
func (s *Stream) Uint64() uint64 {
	s.state += 0x9e3779b97f4a7c15
	z := s.state
	z = (z ^ z>>30) * 0xbf58476d1ce4e5b9
	z = (z ^ z>>27) * 0x94d049bb133111eb
	return z ^ z>>31
}

// Below returns a number from 0 to n-1. Its bias, under n in 2^64, cannot be observed.
func (s *Stream) Below(n int) int {
	high, _ := bits.Mul64(s.Uint64(), uint64(n))
	return int(high)
}

// Between returns a number from low to high, both included.
func (s *Stream) Between(low, high int) int { return low + s.Below(high-low+1) }

// Other returns a number from 0 to n-1 that is not except.
func (s *Stream) Other(n, except int) int { return (except + 1 + s.Below(n-1)) % n }

// Shuffle puts items in a random order.
func Shuffle[T any](s *Stream, items []T) {
	for i := len(items) - 1; i > 0; i-- {
		j := s.Below(i + 1)
		items[i], items[j] = items[j], items[i]
	}
}
