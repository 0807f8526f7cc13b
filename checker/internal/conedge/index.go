package conedge

import "slices"

// index finds con-edges by their clusters, and holds the donut rules' scratch space.
type index struct {
	k     *conflicts
	edges [][]int32 // of each cluster: the lower ends, in order, of its open con-edges and some others
	open  []int32   // how many of them are open

	tally   []tally // by face of A; zero between uses
	left    []int32 // by vertex of A; zero between uses
	visited []int32 // by cluster: the last search that reached it
	search  int32
}

// tally counts the con-edges on a face, and names the con-edge if there is one.
type tally struct{ count, xor int32 }

func (s *solver) buildIndex() {
	clusters := len(s.in.Parent)
	keys := slices.Clone(s.k.cluster)
	for h, mate := range s.k.mate {
		if int(mate) < h || !s.isOpen(mate) {
			keys[h] = none
		}
	}
	s.index = &index{
		k: s.k, edges: buckets(keys, clusters), open: make([]int32, clusters),
		tally: make([]tally, len(s.a.faces.size)), left: make([]int32, len(s.a.vertices.size)),
		visited: make([]int32, clusters),
	}
	for c, edges := range s.index.edges {
		s.index.open[c] = int32(len(edges))
	}
}

// forget notes that the structure with these ends is settled.
func (x *index) forget(from, to int32) {
	for h := from; h < to; h++ {
		if h < x.k.mate[h] {
			x.open[x.k.cluster[h]]--
		}
	}
}

// member returns the con-edge for cluster c in the structure of the open
// con-edge e, or none. By Property 1 there is at most one.
func (x *index) member(e, c int32) int32 {
	from, to := x.k.span(e)
	if i, _ := slices.BinarySearch(x.edges[c], from); i < len(x.edges[c]) && x.edges[c][i] < to {
		return x.edges[c][i]
	}
	return none
}

// crosser returns the con-edge for cluster c that crosses the open con-edge e, or none.
func (x *index) crosser(e, c int32) int32 {
	if f := x.member(e, c); f != none && x.k.cross(e, f) {
		return f
	}
	return none
}

// orient returns the end of e from which it is crossed first by a con-edge for
// beta and then by one for gamma, or none if it is not crossed by both.
func (x *index) orient(e, beta, gamma int32) int32 {
	b, g := x.crosser(e, beta), x.crosser(e, gamma)
	if b == none || g == none {
		return none
	}
	inner := func(f int32) int32 {
		if x.k.spans(e, f) {
			return f
		}
		return x.k.mate[f]
	}
	lower, upper := x.k.ends(e)
	if inner(b) < inner(g) {
		return lower
	}
	return upper
}

// crossedByBoth returns the open con-edges for alpha, other than bridges, that
// cross con-edges for beta and for gamma, each by its end on beta's side. It
// searches whichever of the three clusters has the fewest con-edges.
func (s *solver) crossedByBoth(alpha, beta, gamma int32) []int32 {
	x, fewest := s.index, alpha
	for _, c := range [2]int32{beta, gamma} {
		if x.open[c] < x.open[fewest] {
			fewest = c
		}
	}
	x.edges[fewest] = slices.DeleteFunc(x.edges[fewest], func(e int32) bool { return !s.isOpen(e) })
	var found []int32
	for _, f := range x.edges[fewest] {
		if e := x.member(f, alpha); e != none && !s.a.isBridge(e) {
			e = x.orient(e, beta, gamma)
			if e != none {
				found = append(found, e)
			}
		}
	}
	return found
}
