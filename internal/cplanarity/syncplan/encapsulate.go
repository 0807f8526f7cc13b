package syncplan

import (
	"github.com/cpconv/cpconv/internal/arrays"
	"github.com/cpconv/cpconv/internal/topology/unionfind"
)

// encapsulateAndJoin removes a pipe between two cut vertices. Each block at
// either end gets a vertex of its own, with a pipe into a new bipartite graph
// that has one edge for each pair of mates. That graph is planar in just the
// ways in which the blocks can nest at both ends at once.
func (s *solver) encapsulateAndJoin(u, v int32) error {
	s.unpipe(u, v)
	before := s.mark()
	s.remember(joining{u, v, before})
	s.around = s.rotation(s.around, u)
	for _, h := range s.around {
		joint := s.newEdge()
		s.pair(s.mate[h], joint^1)
		s.pair(h, joint)
	}
	s.splitByBlock(u)
	s.splitByBlock(v)
	if err := s.findBlocks(before, nil); err != nil {
		return err
	}
	for end := before.vertices; int(end) < len(s.vertices); end += 2 {
		if err := s.admit(end, end+1); err != nil {
			return err
		}
	}
	s.applied(opEncapsulate)
	return nil
}

// splitByBlock replaces v by two vertices for each of its blocks: the first
// takes the block's half-edges, and the second their mates.
func (s *solver) splitByBlock(v int32) {
	s.vertices[v].retired = true
	s.around = s.rotation(s.around, v)
	bundles, count := s.blocks.bundle(s.around)
	first := int32(len(s.vertices))
	for range 2 * count {
		s.newVertex()
	}
	for i, h := range s.around {
		s.attach(h, first+2*bundles[i])
		s.attach(s.mate[h], first+2*bundles[i]+1)
	}
}

// joining is an encapsulateAndJoin. The even half-edges of its bipartite graph
// are on the side of u, and the odd ones on the side of v.
type joining struct {
	u, v   int32
	before mark
}

// undo finds a closed curve that crosses each edge of the bipartite graph once,
// by merging all vertices of one side through the faces. The order of the edges
// along it is the rotation of v, and its mirror image that of u.
func (j joining) undo(s *solver) {
	first, end := j.before.halves, int32(len(s.ends))
	s.work = arrays.Fill(s.work, len(s.vertices)-int(j.before.vertices), -1)
	merged := unionfind.Sets(s.work)
	merge := func(a, b int32) {
		if merged.Union(s.ends[a]-j.before.vertices, s.ends[b]-j.before.vertices) {
			s.Splice(a, b)
		}
	}
	for h := first; h < end; h += 2 {
		merge(h, s.Next[s.Next[h^1]^1])
	}
	for h := first; h < end; h += 2 {
		merge(first, h)
	}
	for h := first; h < end; h += 2 {
		s.Link(s.mate[h^1], s.mate[s.Next[h]^1])
		s.pair(s.mate[h], s.mate[h^1])
	}
	s.truncate(j.before)
	s.mirrorOnto(j.v)
	s.revive(j.u)
	s.revive(j.v)
	s.pipe(j.u, j.v)
}
