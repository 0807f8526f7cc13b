package syncplan

import (
	"slices"

	"github.com/cpconv/cpconv/internal/arrays"
	"github.com/cpconv/cpconv/internal/cplanarity/clustered"
	"github.com/cpconv/cpconv/internal/topology/unionfind"
)

// saturator connects the clusters of a c-planar embedding, innermost first.
type saturator struct {
	arrays.Cycles
	ends   []int32
	first  []int32 // a half-edge at each vertex, or none
	pieces unionfind.Sets

	edges, vertices, children arrays.Groups // at c+1: what belongs to cluster c and to none within it
	outer                     []corner      // at c+1: a corner outside c, if no edge leaves it

	offers   []offer
	offerOf  []int32 // by the leader of a piece: its place in offers, if that agrees
	measured []int32 // by half-edge: the cluster, plus 2, for which its face was last walked
}

// corner is the place just before a half-edge. If that is none, the vertex has
// no edges of the graph, and all its corners are in one face.
type corner struct{ vertex, half int32 }

// offer is the best corner found so far at which to join a piece of a cluster to the others.
type offer struct {
	corner
	piece int32
	sides int32 // of its face
}

// saturate reads the embedding of the clustered graph off the solved instance,
// and adds a least saturator.
func (s *solver) saturate(in *clustered.Instance, b *borders) (*clustered.Solution, error) {
	t := newSaturator(in, b)
	for h, piece := range b.piece {
		t.Link(int32(h), b.origin[s.Next[piece]])
	}
	for c := int32(len(b.parent)) - 1; c >= clustered.Root; c-- {
		if err := s.ctx.Err(); err != nil {
			return nil, err
		}
		var border []int32
		if c != clustered.Root {
			s.around = s.rotation(s.around, b.inside(c))
			border = s.around
		}
		for i, h := range border {
			border[i] = b.origin[h]
		}
		t.connect(c, border)
	}
	solution := &clustered.Solution{Ends: t.ends, Next: t.Next, Outer: none}
	if len(t.ends) > 0 {
		solution.Outer = t.halfAt(t.outer[0])
	}
	return solution, nil
}

func newSaturator(in *clustered.Instance, b *borders) *saturator {
	n, halves := in.Vertices(), len(in.Ends)
	t := &saturator{
		Cycles:   arrays.Cycles{Next: make([]int32, halves), Prev: make([]int32, halves)},
		ends:     slices.Clone(in.Ends),
		first:    arrays.Fill(nil, n, int32(none)),
		pieces:   unionfind.New(n),
		outer:    arrays.Fill(nil, len(b.parent)+1, corner{none, none}),
		offerOf:  make([]int32, n),
		measured: make([]int32, halves),
	}
	for h, v := range in.Ends {
		t.first[v] = int32(h)
	}
	var key []int32
	group := func(groups *arrays.Groups, clusters []int32) {
		key = arrays.Resize(key, len(clusters))
		for i, c := range clusters {
			key[i] = c + 1
		}
		groups.Sort(len(t.outer), key, nil)
	}
	group(&t.edges, b.home)
	group(&t.vertices, b.cluster)
	group(&t.children, b.parent)
	return t
}

// connect makes one piece of cluster c, whose children are connected. border
// lists the inner half-edges of the edges that leave c, in their order round it.
func (t *saturator) connect(c int32, border []int32) {
	for _, e := range t.edges.Of(c + 1) {
		t.pieces.Union(t.ends[2*e], t.ends[2*e+1])
	}
	// A new edge runs out beside one edge, along the border, and back beside the
	// next. It lies closer to both than the new edges of inner clusters, which
	// turn off earlier.
	for i := 1; i < len(border); i++ {
		if a, b := border[i-1], border[i]; t.pieces.Find(t.ends[a]) != t.pieces.Find(t.ends[b]) {
			t.join(t.before(a), t.before(t.Next[b]))
		}
	}
	t.collectOffers(c, border)
	for i := 1; i < len(t.offers); i++ {
		t.join(t.offers[i-1].corner, t.offers[i].corner)
	}
	if len(border) == 0 && len(t.offers) > 0 {
		t.outer[c+1] = t.offers[0].corner
	}
}

// collectOffers finds a corner, outside all children, for each piece of c. The
// piece that reaches the border offers a corner there. The others are components
// of the graph, and offer their largest face, so that they come to lie side by side.
func (t *saturator) collectOffers(c int32, border []int32) {
	t.offers = t.offers[:0]
	bordering := int32(none)
	if len(border) > 0 {
		bordering = t.pieces.Find(t.ends[border[0]])
		t.offer(t.before(border[0]), 0)
	}
	for _, e := range t.edges.Of(c + 1) {
		if t.pieces.Find(t.ends[2*e]) != bordering {
			t.offer(t.before(2*e), t.measure(2*e, c))
			t.offer(t.before(2*e+1), t.measure(2*e+1, c))
		}
	}
	for _, child := range t.children.Of(c + 1) {
		if outer := t.outer[child+1]; outer.vertex != none {
			t.offer(outer, 0)
		}
	}
	for _, v := range t.vertices.Of(c + 1) {
		if t.first[v] == none {
			t.offer(corner{v, none}, 0)
		}
	}
}

func (t *saturator) offer(at corner, sides int32) {
	piece := t.pieces.Find(at.vertex)
	switch i := t.offerOf[piece]; {
	case int(i) >= len(t.offers) || t.offers[i].piece != piece:
		t.offerOf[piece] = int32(len(t.offers))
		t.offers = append(t.offers, offer{at, piece, sides})
	case sides > t.offers[i].sides:
		t.offers[i] = offer{at, piece, sides}
	}
}

// measure returns the number of sides of the face at h, or 0 if it has already
// done so for cluster c.
func (t *saturator) measure(h, c int32) (sides int32) {
	for ; t.measured[h] != c+2; h = t.Next[h^1] {
		t.measured[h] = c + 2
		sides++
	}
	return sides
}

func (t *saturator) before(h int32) corner { return corner{t.ends[h], h} }

// halfAt returns the half-edge that ends a corner, or none at a bare vertex.
func (t *saturator) halfAt(at corner) int32 {
	if at.half != none {
		return at.half
	}
	return t.first[at.vertex]
}

// join adds an edge between two corners of different pieces.
func (t *saturator) join(a, b corner) {
	t.pieces.Union(a.vertex, b.vertex)
	for _, at := range [2]corner{a, b} {
		h := int32(len(t.ends))
		t.ends, t.measured = append(t.ends, at.vertex), append(t.measured, 0)
		t.Next, t.Prev = append(t.Next, none), append(t.Prev, none)
		if following := t.halfAt(at); following != none {
			t.InsertBefore(following, h)
		} else {
			t.Append(&t.first[at.vertex], h)
		}
	}
}
