package syncplan

import (
	"github.com/cpconv/cpconv/internal/arrays"
)

const none = arrays.None

// graph is an instance of Synchronized Planarity. Edge e has the half-edges 2e
// and 2e+1, and the cyclic lists are the rotations, which mean something only at
// Q-vertices until the instance is solved. Operations only ever add vertices
// and edges, so that their undoing finds the old ones in place.
//
// A pipe pairs the half-edges of two vertices, and demands rotations that
// mirror each other. A Q-vertex has degree 3, and keeps its rotation unless all
// of its cell reverse theirs.
type graph struct {
	arrays.Cycles
	ends     []int32 // the vertex of each half-edge
	mate     []int32 // the half-edge that a pipe pairs it with
	vertices []vertex
	cells    int32
}

type vertex struct {
	first    int32 // a half-edge, or none
	degree   int32
	partner  int32 // the other end of its pipe, or none
	cell     int32 // none unless it is a Q-vertex
	waitsFor int32 // the pole whose larger pipe holds up its own, or none
	awaited  bool  // whether it is such a pole
	cut      bool  // whether it lies in several blocks; kept only if it has a pipe
	retired  bool  // whether its half-edges have moved to other vertices
}

// newEdge returns the first half-edge of an edge that is not yet attached.
func (g *graph) newEdge() int32 {
	if len(g.ends) == cap(g.ends) {
		g.reserve(0, 1)
	}
	g.Next, g.Prev = append(g.Next, none, none), append(g.Prev, none, none)
	g.ends, g.mate = append(g.ends, none, none), append(g.mate, none, none)
	return int32(len(g.ends) - 2)
}

// newVertex returns a vertex that has taken over the half-edges, in that order.
func (g *graph) newVertex(rotation ...int32) int32 {
	v := int32(len(g.vertices))
	g.vertices = append(arrays.Room(g.vertices, 1), vertex{first: none, partner: none, cell: none, waitsFor: none})
	for _, h := range rotation {
		g.attach(h, v)
	}
	return v
}

func (g *graph) newCell() int32 {
	g.cells++
	return g.cells - 1
}

// attach puts h last in the rotation of v.
func (g *graph) attach(h, v int32) {
	g.ends[h] = v
	g.vertices[v].degree++
	g.Append(&g.vertices[v].first, h)
}

// rotation returns the half-edges of v, which has some, in the memory of buffer.
func (g *graph) rotation(buffer []int32, v int32) []int32 {
	buffer = arrays.Resize(buffer, int(g.vertices[v].degree))
	h := g.vertices[v].first
	for i := range buffer {
		buffer[i], h = h, g.Next[h]
	}
	return buffer
}

// pair makes two half-edges each other's mate.
func (g *graph) pair(a, b int32) { g.mate[a], g.mate[b] = b, a }

// pipe makes u and v, whose half-edges are paired, each other's partner.
func (g *graph) pipe(u, v int32) { g.vertices[u].partner, g.vertices[v].partner = v, u }

// mirrorOnto gives the mates of the half-edges of v the mirror image of its rotation.
func (g *graph) mirrorOnto(v int32) {
	h := g.vertices[v].first
	for range g.vertices[v].degree {
		g.Link(g.mate[g.Next[h]], g.mate[h])
		h = g.Next[h]
	}
}

// revive gives a retired vertex its half-edges back, once they are one cycle again.
func (g *graph) revive(v int32) {
	g.vertices[v].retired = false
	h := g.vertices[v].first
	for range g.vertices[v].degree {
		g.ends[h] = v
		h = g.Next[h]
	}
}

// mark is a moment in the growth of the graph.
type mark struct{ vertices, halves int32 }

func (g *graph) mark() mark { return mark{int32(len(g.vertices)), int32(len(g.ends))} }

// truncate forgets the vertices and edges added since m.
func (g *graph) truncate(m mark) {
	g.vertices = g.vertices[:m.vertices]
	g.Next, g.Prev = g.Next[:m.halves], g.Prev[:m.halves]
	g.ends, g.mate = g.ends[:m.halves], g.mate[:m.halves]
}

// contract merges the ends of each edge added since m, keeping the embedding,
// and forgets these edges and the vertices added with them. The edges must form
// trees, and their ends have degree 2 or more.
func (g *graph) contract(m mark) {
	for h := m.halves; int(h) < len(g.ends); h += 2 {
		before, after := g.Prev[h], g.Next[h]
		g.Link(before, g.Next[h^1])
		g.Link(g.Prev[h^1], after)
	}
	g.truncate(m)
}

// reserve makes room for more vertices and edges.
func (g *graph) reserve(vertices, edges int) {
	g.vertices = arrays.Room(g.vertices, vertices)
	g.Next, g.Prev = arrays.Room(g.Next, 2*edges), arrays.Room(g.Prev, 2*edges)
	g.ends, g.mate = arrays.Room(g.ends, 2*edges), arrays.Room(g.mate, 2*edges)
}
