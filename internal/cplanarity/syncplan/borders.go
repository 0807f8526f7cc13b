package syncplan

import (
	"errors"
	"fmt"
	"slices"

	"github.com/cpconv/cpconv/internal/arrays"
	"github.com/cpconv/cpconv/internal/cplanarity/clustered"
)

// borders records how a clustered graph was cut into an instance of
// Synchronized Planarity, which keeps the numbers of its vertices.
type borders struct {
	cluster []int32 // of each vertex, among the clusters that matter
	parent  []int32 // of each of those
	home    []int32 // the innermost cluster that holds both ends of each edge
	piece   []int32 // the half-edge that each of the clustered graph's has become
	origin  []int32 // the reverse; at an inside vertex, the end that lies within the border
}

// inside returns the vertex that stands for the border of c as seen from within.
// The next vertex stands for it as seen from without.
func (b *borders) inside(c int32) int32 { return int32(len(b.cluster)) + 2*c }

// cutBorders builds the graph. Each edge is cut at every border that it crosses.
// The loose ends meet in one vertex inside the border and one outside, with a
// pipe between them. A given embedding puts every vertex into cell 0.
func (s *solver) cutBorders(in *clustered.Instance) (*borders, error) {
	b := new(borders)
	b.cluster, b.parent = clustersThatMatter(in)
	pieces, err := s.findHomes(in, b)
	if err != nil {
		return nil, err
	}
	s.reserve(in.Vertices()+2*len(b.parent)+2*pieces, 2*pieces) // enough for the usual growth
	for range in.Vertices() + 2*len(b.parent) {
		s.newVertex()
	}
	for c := range int32(len(b.parent)) {
		s.pipe(b.inside(c), b.inside(c)+1)
	}
	b.piece, b.origin = make([]int32, len(in.Ends)), make([]int32, 2*pieces)
	for e := range int32(in.Edges()) {
		if err := arrays.Poll(s.ctx, e); err != nil {
			return nil, err
		}
		middle := s.newEdge()
		s.leadIn(b, middle, 2*e, in.Ends[2*e])
		s.leadIn(b, middle+1, 2*e+1, in.Ends[2*e+1])
	}
	given := s.newCell()
	if in.Next == nil {
		return b, nil
	}
	for h, after := range in.Next {
		s.Link(b.piece[h], b.piece[after])
	}
	for v := range int32(in.Vertices()) {
		if err := arrays.Poll(s.ctx, v); err != nil {
			return nil, err
		}
		s.fix(v, given)
	}
	return b, nil
}

// clustersThatMatter drops the clusters that are empty or hold the same vertices
// as one of their children, and renumbers the rest in order.
func clustersThatMatter(in *clustered.Instance) (cluster, parent []int32) {
	weight := make([]int32, len(in.Parent)+1) // at c+1: two if it has a vertex, plus one for each child that is not empty
	for _, c := range in.Cluster {
		weight[c+1] = 2
	}
	for c, p := range slices.Backward(in.Parent) {
		if weight[c+1] > 0 {
			weight[p+1]++
		}
	}
	number := arrays.Fill(nil, len(weight), int32(clustered.Root))
	for c, p := range in.Parent {
		number[c+1] = number[p+1]
		if weight[c+1] >= 2 {
			number[c+1], parent = int32(len(parent)), append(parent, number[p+1])
		}
	}
	cluster = make([]int32, len(in.Cluster))
	for v, c := range in.Cluster {
		cluster[v] = number[c+1]
	}
	return cluster, parent
}

// findHomes sets b.home, and returns how many pieces the edges will be cut into.
func (s *solver) findHomes(in *clustered.Instance, b *borders) (pieces int, err error) {
	tree := clustered.NewTree(b.parent)
	b.home = make([]int32, in.Edges())
	for e := range b.home {
		if err := arrays.Poll(s.ctx, e); err != nil {
			return 0, err
		}
		from, to := b.cluster[in.Ends[2*e]], b.cluster[in.Ends[2*e+1]]
		b.home[e] = tree.Common(from, to)
		pieces += int(1 + tree.Depth(from) + tree.Depth(to) - 2*tree.Depth(b.home[e]))
	}
	if pieces > s.mostPieces() {
		return 0, s.tooLarge(fmt.Sprintf("it has %d edges, which cross cluster borders %d times, and the limit is %d in all", in.Edges(), pieces-in.Edges(), s.mostPieces()))
	}
	return pieces, nil
}

// mostPieces is the limit on the edges and their crossings with borders. The graph may grow
// to growth times that, which none has been seen to need.
func (s *solver) mostPieces() int {
	if s.large {
		return 50_000_000 // which keeps the numbers of half-edges within 32 bits
	}
	return 3_000_000
}

const growth = 4

func (s *solver) tooLarge(cause string) error {
	if !s.large {
		cause += "; a --max-bytes above the default lifts this limit, and may take over 4 GB of memory"
	}
	return errors.New("the graph is too large for the general engine: " + cause)
}

// leadIn leads the half-edge h of the clustered graph from its vertex v out
// through the borders below its edge's home, and ends it with the half-edge last.
func (s *solver) leadIn(b *borders, last, h, v int32) {
	crossed := int32(none) // the half-edge at the inside vertex of the latest border
	place := func(piece int32) {
		s.attach(piece, v)
		if crossed == none {
			b.piece[h], b.origin[piece] = piece, h
		} else {
			s.pair(crossed, piece)
		}
	}
	for c := b.cluster[v]; c != b.home[h/2]; c = b.parent[c] {
		piece := s.newEdge()
		place(piece)
		crossed, v = piece+1, b.inside(c)+1
		s.attach(crossed, b.inside(c))
		b.origin[crossed] = h
	}
	place(last)
}
