package obstruct

import (
	"slices"

	"github.com/cpconv/cpconv/internal/arrays"
	"github.com/cpconv/cpconv/internal/cplanarity/clustered"
)

// search holds what is left of a no-instance. Working on that part, not on the
// whole, keeps each step's cost in proportion to it.
type search struct {
	*judge
	part *clustered.Instance

	// An edge of part stands for a path of the edges that the search began with.
	first []int32 // one of them
	next  []int32 // by those edges: another on the same path
}

// narrow returns those of some edges, not c-planar together, that are needed for
// that. The last step alone would find them; the others make it cheap.
func narrow(j *judge, in *clustered.Instance, edges []int32) []int32 {
	if j.spent {
		return edges
	}
	s := &search{judge: j, part: in.Restrict(edges), first: arrays.UpTo(len(edges)), next: arrays.UpTo(len(edges))}
	for _, step := range []func(){s.keepRegion, s.keepBranches, s.keepPaths, s.keepEdges} {
		if !s.spent {
			s.smooth()
			step()
		}
	}
	var kept []int32
	for _, first := range s.first {
		kept = append(kept, edges[first])
		for e := s.next[first]; e != first; e = s.next[e] {
			kept = append(kept, edges[e])
		}
	}
	return kept
}

func (s *search) suffice(edges []int32) bool { return s.fails(s.part.Restrict(edges)) }

func (s *search) keep(edges []int32) {
	s.part, s.first = s.part.Restrict(edges), arrays.Pick(s.first, edges)
}

// smooth makes one edge of each path within a cluster whose inner vertices have
// no other edges. Dropping any edge of such a path is as good as dropping all.
func (s *search) smooth() {
	in := s.part
	paths := pathsBy(in, func(h int32) bool { return in.Cluster[in.Ends[h]] == in.Cluster[in.Ends[h^1]] })
	if paths.count() == in.Edges() {
		return
	}
	first, number := make([]int32, paths.count()), make([]int32, len(in.Ends))
	old := make([]int32, 0, 2*len(first)) // the half-edge that each new one was
	for i := range first {
		path := paths.path(i)
		first[i] = s.first[path[0]/2]
		for _, h := range path[1:] {
			a, b := first[i], s.first[h/2]
			s.next[a], s.next[b] = s.next[b], s.next[a]
		}
		for _, h := range [2]int32{path[0], path[len(path)-1] ^ 1} {
			number[h] = int32(len(old))
			old = append(old, h)
		}
	}
	out := &clustered.Instance{Cluster: in.Cluster, Parent: in.Parent, Ends: arrays.Pick(in.Ends, old)}
	if in.Next != nil {
		out.Next = arrays.Pick(number, arrays.Pick(in.Next, old))
	}
	s.part, s.first = out, first
}

// keepRegion closes in on a fault that lies in one place. It keeps the near, far
// or middle half of the edges, for as long as one of those suffices.
func (s *search) keepRegion() {
	for s.part.Edges() > smallestRegion && !s.spent {
		edges, _ := breadthFirst(s.part, nil)
		n := len(edges)
		halves := [][]int32{edges[:n/2], edges[n/2:], edges[n/4 : n-n/4]}
		i := slices.IndexFunc(halves, s.suffice)
		if i < 0 {
			return
		}
		s.keep(halves[i])
	}
}

// keepBranches thins a fault that spans the graph. Such a core has long paths
// but few branches, so it drops edges while a spanning forest keeps the rest joined.
func (s *search) keepBranches() {
	_, up := breadthFirst(s.part, nil)
	f := newForest(s.part, up)
	s.keep(f.join(s.shrink(f.edgesByBranch(), func(rest []int32) bool { return s.suffice(f.join(rest)) })))
}

// keepPaths drops whole paths between vertices whose degree is not two.
func (s *search) keepPaths() {
	if paths := longPaths(s.part); 2*paths.count() <= s.part.Edges() {
		s.keep(paths.edges(s.shrink(arrays.UpTo(paths.count()), func(rest []int32) bool { return s.suffice(paths.edges(rest)) })))
	}
}

// keepEdges drops single edges. A block of its list is a stretch of a path.
func (s *search) keepEdges() {
	paths := longPaths(s.part)
	s.keep(s.shrink(paths.edges(arrays.UpTo(paths.count())), s.suffice))
}
