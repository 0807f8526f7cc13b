package refute

import (
	"slices"

	"github.com/cpconv/cpconv/internal/cplanarity/clustered"
)

const none = -1

// pieces is an instance cut along its borders. Each side of a border is a
// vertex, and an edge is cut wherever it crosses one. There are no loops.
type pieces struct {
	vertices []vertex
	halves   []halfEdge
}

type vertex struct {
	halves []int32
	fixed  bool // halves is the rotation
	degree int
	placed []int32 // the half-edges that the search has put in the rotation
}

type halfEdge struct {
	vertex, twin int32
	mate         int32 // where the edge goes on across the border, or none
	removed      bool

	// The rest belongs to the search. A half-edge that is placed and not drawn is a
	// stub: it has its turn in the rotation, and divides no face.
	placed, drawn bool
	next, prev    int32
	face          int // of the corner before it
	failures      int // how often its edge had nowhere to go
}

// cut keeps the numbers of the instance's vertices and half-edges.
func cut(in *clustered.Instance) (*pieces, error) {
	p := &pieces{vertices: make([]vertex, in.Vertices()+2*len(in.Parent))}
	for _, v := range in.Ends {
		p.addHalf(v)
	}
	if in.Next != nil {
		for v, rotation := range clustered.Rotations(in.Vertices(), in.Ends, in.Next) {
			p.vertices[v].halves, p.vertices[v].fixed = rotation, true
		}
	}
	// cross leads an edge from h over the border of c, from the inside outward.
	cross := func(h, c int32) int32 {
		inside := int32(in.Vertices()) + 2*c
		a, b := p.addHalf(inside), p.addHalf(inside+1)
		p.halves[a].mate, p.halves[b].mate = b, a
		p.join(h, a)
		return b
	}
	for e := range int32(in.Edges()) {
		if len(p.halves) > maxHalfEdges {
			return nil, ErrTooLarge
		}
		a, b := 2*e, 2*e+1
		u, v := in.Ends[a], in.Ends[b]
		// A cluster comes after its parent, so the later of two does not hold the other.
		for c, d := in.Cluster[u], in.Cluster[v]; c != d; {
			if c > d {
				a, c = cross(a, c), in.Parent[c]
			} else {
				b, d = cross(b, d), in.Parent[d]
			}
		}
		if u == v {
			bend := int32(len(p.vertices))
			p.vertices = append(p.vertices, vertex{})
			p.join(a, p.addHalf(bend))
			a = p.addHalf(bend)
		}
		p.join(a, b)
	}
	return p, nil
}

func (p *pieces) addHalf(v int32) int32 {
	h := int32(len(p.halves))
	p.halves = append(p.halves, halfEdge{vertex: v, mate: none})
	p.vertices[v].halves = append(p.vertices[v].halves, h)
	p.vertices[v].degree++
	return h
}

func (p *pieces) join(a, b int32) { p.halves[a].twin, p.halves[b].twin = b, a }

func (p *pieces) vertexOf(h int32) *vertex { return &p.vertices[p.halves[h].vertex] }

// reduce takes out what cannot matter: the tie between the sides of a border
// with at most two edges, which have only one cyclic order; then, away from
// borders, an edge to a vertex of degree 1, and a vertex of degree 2.
func (p *pieces) reduce() {
	for h := range int32(len(p.halves)) {
		if p.vertexOf(h).degree <= 2 {
			p.halves[h].mate = none
		}
	}
	var pending []*vertex
	for v := range p.vertices {
		pending = append(pending, &p.vertices[v])
	}
	for i := 0; i < len(pending); i++ {
		v := pending[i]
		if v.degree == 0 || v.degree > 2 {
			continue
		}
		p.sweep(v)
		a, b := v.halves[0], v.halves[v.degree-1]
		x, y := p.halves[a].twin, p.halves[b].twin
		switch {
		case v.degree == 1 && p.halves[x].mate == none:
			p.remove(a, x)
			pending = append(pending, p.vertexOf(x))
		case v.degree == 2 && p.vertexOf(x) != p.vertexOf(y):
			p.remove(a, b)
			p.join(x, y)
		}
	}
	for v := range p.vertices {
		p.sweep(&p.vertices[v])
	}
}

func (p *pieces) remove(halves ...int32) {
	for _, h := range halves {
		p.halves[h].removed = true
		p.vertexOf(h).degree--
	}
}

func (p *pieces) sweep(v *vertex) {
	v.halves = slices.DeleteFunc(v.halves, func(h int32) bool { return p.halves[h].removed })
}
