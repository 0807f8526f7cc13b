package conedge

import (
	"slices"

	"github.com/cpconv/cpconv/internal/cplanarity/clustered"
	"github.com/cpconv/cpconv/internal/topology/unionfind"
)

// checkScope passes on instances that are not embedded or not flat.
func (s *solver) checkScope() {
	if s.in.Next == nil && s.in.Edges() > 0 {
		s.pass("it needs a given embedding")
		return
	}
	for _, c := range s.in.Cluster {
		if c != clustered.Root && s.in.Parent[c] != clustered.Root {
			s.pass("it needs flat clusters, but cluster %s lies within cluster %s",
				s.names.Cluster(c), s.names.Cluster(s.in.Parent[c]))
			return
		}
	}
}

// clusterAt returns the cluster of the vertex of the graph's half-edge h.
func (s *solver) clusterAt(h int32) int32 { return s.in.Cluster[s.in.Ends[h]] }

// home returns the cluster that holds both ends of h's edge, or Root.
func (s *solver) home(h int32) int32 {
	if c := s.clusterAt(h); c == s.clusterAt(h^1) {
		return c
	}
	return clustered.Root
}

// findPieces labels the pieces, and passes on a disconnected graph.
func (s *solver) findPieces() {
	ends := s.in.Ends
	sets := unionfind.New(s.in.Vertices())
	for h := int32(0); int(h) < len(ends); h += 2 {
		if s.home(h) != clustered.Root {
			sets.Union(ends[h], ends[h+1])
		}
	}
	s.piece = make([]int32, len(sets))
	for v := range s.piece {
		s.piece[v] = sets.Find(int32(v))
	}
	for h := 0; h < len(ends); h += 2 {
		sets.Union(ends[h], ends[h+1])
	}
	for v := range int32(len(sets)) {
		if sets.Find(v) != sets.Find(0) {
			s.pass("it needs a connected graph, but no path leads from %s to %s",
				s.names.Vertex(0), s.names.Vertex(v))
			return
		}
	}
}

// eachFace calls visit with the corners of each face, in order, while the
// solver runs. The slice is reused.
func (s *solver) eachFace(visit func(corners []int32)) {
	next := s.in.Next
	seen := make([]bool, len(next))
	var corners []int32
	for start := range int32(len(next)) {
		if seen[start] {
			continue
		}
		if !s.running() {
			return
		}
		corners = corners[:0]
		for h := start; !seen[h]; h = next[h^1] {
			seen[h] = true
			corners = append(corners, h)
		}
		visit(corners)
	}
}

// checkFaces tests conditions 1 and 2 of Lemma 1, and picks the outer face.
//
// The rotations are planar if Euler's formula holds. A cluster encloses nothing
// foreign if it has as many faces to itself as it has independent cycles. Any
// face that no cluster has to itself can then be the outer one.
func (s *solver) checkFaces() {
	s.outer = none
	if s.in.Edges() == 0 {
		return
	}
	faces, unfilled := 0, s.independentCycles()
	s.eachFace(func(corners []int32) {
		faces++
		c := s.clusterAt(corners[0])
		i := slices.IndexFunc(corners, func(h int32) bool { return s.home(h) == clustered.Root })
		if i < 0 {
			unfilled[c]--
		} else if s.outer == none {
			s.outer = corners[i]
		}
	})
	if !s.running() {
		return
	}
	if s.in.Vertices()-s.in.Edges()+faces != 2 {
		s.refuteRotations(faces)
	} else if c := slices.IndexFunc(unfilled, func(n int32) bool { return n > 0 }); c >= 0 {
		s.refuteEnclosure(s.separatingCycle(int32(c)))
	}
	s.outer = max(s.outer, 0) // with everything in one cluster, any face will do
}

// independentCycles returns edges - vertices + pieces for each cluster.
func (s *solver) independentCycles() []int32 {
	cycles := make([]int32, len(s.in.Parent))
	for h := int32(0); int(h) < len(s.in.Ends); h += 2 {
		if c := s.home(h); c != clustered.Root {
			cycles[c]++
		}
	}
	for v, p := range s.piece {
		if int(p) != v {
			cycles[s.in.Cluster[v]]--
		}
	}
	return cycles
}

// separatingCycle returns the vertices, in order, of a cycle of cluster c, and a
// foreign vertex from each of its sides. There must be such a cycle.
func (s *solver) separatingCycle(c int32) (cycle []int32, one, other int32) {
	ends := s.in.Ends
	regions := unionfind.New(len(ends)) // of corners, parted only by c's edges
	for h := range int32(len(ends)) {
		regions.Union(h, s.in.Next[h^1])
		if s.home(h) != c {
			regions.Union(h, h^1)
		}
	}
	here, there := int32(none), int32(none)
	for h := int32(0); there == none; h++ {
		switch {
		case s.clusterAt(h) == c:
		case here == none:
			here = h
		case regions.Find(h) != regions.Find(here):
			there = h
		}
	}
	// With all other borders gone, the one between these two regions is a simple cycle.
	in := func(h, region int32) bool { return regions.Find(h) == regions.Find(region) }
	for h := range int32(len(ends)) {
		if !in(h, here) && !in(h^1, here) {
			regions.Union(h, h^1)
		}
	}
	after, start := make([]int32, s.in.Vertices()), int32(none)
	for h := range int32(len(ends)) {
		if in(h, here) && in(h^1, there) {
			start = ends[h]
			after[start] = ends[h^1]
		}
	}
	for v := after[start]; v != start; v = after[v] {
		cycle = append(cycle, v)
	}
	return append(cycle, start), ends[here], ends[there]
}
