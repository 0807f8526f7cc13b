package conedge

import (
	"slices"

	"github.com/cpconv/cpconv/internal/arrays"
	"github.com/cpconv/cpconv/internal/cplanarity/clustered"
)

// multigraph is A, as one plane graph A[α] for each cluster α, under removal and
// contraction. Its half-edges are the ends of the conflict graph.
//
// A bridge has one face on both sides and a self-loop one vertex at both ends.
// When two faces or vertices merge, the smaller is relabelled, which finds the
// new bridges or self-loops in O(n log n) time over the whole run.
type multigraph struct {
	mate          []int32
	arrays.Cycles // round a vertex
	vertices      cells
	faces         cells
}

// cells is a partition of the half-edges into vertices, or into faces.
type cells struct {
	of   []int32
	size []int32
	both []int32 // a worklist of con-edges with both halves in one cell
}

// buildMultigraph contracts each piece to a vertex, by walking round it.
func (s *solver) buildMultigraph() {
	n := len(s.k.mate)
	s.list.locate(s.k, len(s.in.Ends))
	a := &multigraph{mate: s.k.mate, Next: make([]int32, n), Prev: make([]int32, n)}
	seen := make([]bool, len(s.in.Ends))
	var around []int32
	for _, start := range s.list.corner {
		around = around[:0]
		for c := start; !seen[c]; c = s.in.Next[c] {
			seen[c] = true
			for _, h := range s.list.endsAt(c) {
				if h != none {
					around = append(around, h)
				}
			}
			if s.home(c) != clustered.Root {
				c ^= 1
			}
		}
		if len(around) > 0 {
			a.Close(around)
		}
	}
	a.vertices, a.faces = a.label(a.roundVertex), a.label(a.roundFace)
	s.a, s.fate = a, make([]fate, s.k.structures())
}

func (a *multigraph) roundVertex(h int32) int32 { return a.Next[h] }

// roundFace returns the half-edge after h on its face. That face lies on the side
// of h that has the ends from h's mate onward, round to h.
func (a *multigraph) roundFace(h int32) int32 { return a.Next[a.mate[h]] }

func (a *multigraph) isBridge(e int32) bool { return a.faces.of[e] == a.faces.of[a.mate[e]] }

// label makes a cell of each cycle of step.
func (a *multigraph) label(step func(int32) int32) cells {
	c := cells{of: slices.Repeat([]int32{none}, len(a.mate))}
	for start := range int32(len(a.mate)) {
		size, cell := int32(0), int32(len(c.size))
		for h := start; c.of[h] == none; h = step(h) {
			c.of[h] = cell
			size++
		}
		if size > 0 {
			c.size = append(c.size, size)
		}
	}
	for h, mate := range slices.Backward(a.mate) {
		if h < int(mate) && c.of[h] == c.of[mate] {
			c.both = append(c.both, int32(h))
		}
	}
	return c
}

// remove takes out a con-edge that is no bridge.
func (a *multigraph) remove(e int32) {
	a.merge(&a.faces, e, a.roundFace)
	a.unlink(e)
}

// contract identifies the ends of a con-edge that is no self-loop.
func (a *multigraph) contract(e int32) {
	a.merge(&a.vertices, e, a.roundVertex)
	a.Splice(a.Next[e], a.Next[a.mate[e]])
	a.unlink(e)
}

// merge makes one cell of the two that e separates.
func (a *multigraph) merge(c *cells, e int32, step func(int32) int32) {
	if c.size[c.of[e]] > c.size[c.of[a.mate[e]]] {
		e = a.mate[e]
	}
	small, large := c.of[e], c.of[a.mate[e]]
	for h := step(e); h != e; h = step(h) {
		if c.of[a.mate[h]] == large {
			c.both = append(c.both, h)
		}
		c.of[h] = large
	}
	c.of[e] = large
	c.size[large] += c.size[small]
}

func (a *multigraph) unlink(e int32) {
	for _, h := range [2]int32{e, a.mate[e]} {
		a.Link(a.Prev[h], a.Next[h])
		a.vertices.size[a.vertices.of[h]]--
		a.faces.size[a.faces.of[h]]--
	}
}

// facialCycle returns the simple cycle through e, which is no bridge, on the
// boundary of its face: the walk round the face from e, less the loops that
// cut vertices make. left is all zero before and after, and has an entry for
// each vertex.
func (a *multigraph) facialCycle(e int32, left []int32) []int32 {
	vertex := a.vertices.of
	var cycle []int32
	for h := e; len(cycle) == 0 || vertex[h] != vertex[e]; h = a.roundFace(h) {
		for left[vertex[h]] != 0 {
			left[vertex[arrays.Pop(&cycle)]] = 0
		}
		cycle = append(cycle, h)
		left[vertex[h]] = 1
	}
	for _, h := range cycle {
		left[vertex[h]] = 0
	}
	return cycle
}
