package orthogonal

import nodeport "github.com/cpconv/cpconv/layout/internal/port"

// part is a connected piece of the drawing. Its vertices are nodes, cluster borders
// and crossings. An edge has a port at each node or border that it ends on or
// passes, and one on either side of a crossing. The clockwise order of the ports
// round every vertex is an embedding.
//
// Between two ports of an edge lies an arc, named by the first of them, unless both
// are at one crossing. Dart 2s leaves port s along an arc towards the edge's target,
// and dart 2s+1 towards its source; only a port that passes a border has both.
type part struct {
	region   int32    // the cluster that the part lies in
	vertices []vertex // the crossings come last
	boxes    int      // the number of the other vertices
	ports    []port
	edges    []edge
	given    []int32 // by port, the next one clockwise in the solution
}

type vertex struct {
	kind    vertexKind
	id      int32 // the instance's vertex, or the cluster of a border
	region  int32 // the cluster that it lies in
	first   int32 // one of its ports
	degree  int
	leaves  int  // its edges whose other end has no other
	spanned bool // some of its ports have spans
}

type vertexKind uint8

const (
	nodeVertex vertexKind = iota
	borderVertex
	crossingVertex
)

type port struct {
	vertex, edge int32
	exits        bool    // on its way to the target, the edge leaves the vertex here
	darts        [2]bool // which of them it has
}

type edge struct {
	id          int32 // its index in the input
	first, last int32 // its ports are these and those between
	folded      bool  // it lies within a long chain, which is better bent elsewhere
	preference  preference
	spans       [2][]nodeport.Span // an end misses these only if the order of its node's edges leaves no choice
}

// hasDart reports whether an arc leaves d's port in d's direction.
func (p *part) hasDart(d int32) bool { return p.ports[d/2].darts[d&1] }

// atCrossing reports whether a port is at a crossing.
func (p *part) atCrossing(s int32) bool { return int(p.ports[s].vertex) >= p.boxes }

// twin returns the dart at the other end of d's arc.
func twin(d int32) int32 {
	if d&1 == 0 {
		return d + 3
	}
	return d - 3
}

// arc returns the arc that d runs along.
func arc(d int32) int32 { return d/2 - d&1 }

// inward reports whether d points into its border.
func (p *part) inward(d int32) bool { return p.ports[d/2].exits == (d&1 == 1) }

// dartAt returns the dart of port s that points into its vertex, or out of it.
func (p *part) dartAt(s int32, inward bool) int32 {
	if p.ports[s].exits == inward {
		return 2*s + 1
	}
	return 2 * s
}

func (p *part) vertexOf(s int32) *vertex { return &p.vertices[p.ports[s].vertex] }

// regionOf returns the cluster that d's arc lies in.
func (p *part) regionOf(d int32) int32 {
	if p.inward(d) {
		return p.vertexOf(d / 2).id
	}
	return p.vertexOf(d / 2).region
}

// far returns the port at the other end of the edge that ends at s.
func (p *part) far(s int32) int32 {
	l := &p.edges[p.ports[s].edge]
	return l.first + l.last - s
}

// embedding is an order of the ports of a part, with its faces. It is never
// changed once made.
type embedding struct {
	*part
	next, prev []int32   // by port, its neighbours clockwise and anticlockwise
	face       []int32   // by dart, the face on its left; -1 if there is no such dart
	faces      [][]int32 // the darts of each face, in order
}

func (p *part) embed(next []int32) *embedding {
	e := &embedding{part: p, next: next, prev: make([]int32, len(next)), face: make([]int32, 2*len(next))}
	for s, t := range next {
		e.prev[t], e.face[2*s], e.face[2*s+1] = int32(s), -1, -1
	}
	darts := make([]int32, 0, len(e.face))
	for start := range int32(len(e.face)) {
		if e.face[start] >= 0 || !p.hasDart(start) {
			continue
		}
		from := len(darts)
		for d := start; e.face[d] < 0; d = e.after(twin(d)) {
			e.face[d], darts = int32(len(e.faces)), append(darts, d)
		}
		e.faces = append(e.faces, darts[from:])
	}
	return e
}

// after returns the dart by which a face leaves the vertex that it reached at d:
// the next clockwise outside a vertex, or anticlockwise inside a border.
func (e *embedding) after(d int32) int32 {
	inward, step := e.inward(d), e.next
	if inward {
		step = e.prev
	}
	for s := step[d/2]; ; s = step[s] {
		if d := e.dartAt(s, inward); e.hasDart(d) {
			return d
		}
	}
}

// around appends the ports of a vertex to ports, clockwise from start.
func (e *embedding) around(ports []int32, start int32) []int32 {
	ports = append(ports, start)
	for s := e.next[start]; s != start; s = e.next[s] {
		ports = append(ports, s)
	}
	return ports
}
