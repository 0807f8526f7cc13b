package flow

import (
	"math"

	"github.com/cpconv/cpconv/internal/arrays"
)

// search is the state of Dijkstra's algorithm. Most arcs have no reduced cost,
// so vertices at the current distance bypass the heap.
type search struct {
	// label is a vertex's distance less its value, or plus it in a search against the arcs.
	label   []int
	via     []int32 // the arc that it was reached by
	pending []bool  // it is settled, and has yet to hand on its imbalance
	settled []int32 // also the queue of vertices at the current distance
	heap    arrays.Heap[int, int32]
}

// unreached is the label of a vertex that has none. No step of length blocked gets below it.
const (
	unreached = math.MaxInt / 4
	blocked   = math.MaxInt / 2
)

func (s *search) reset(n int) {
	s.label, s.via, s.pending = arrays.Resize(s.label, n), arrays.Resize(s.via, n), arrays.Fill(s.pending, n, false)
}
