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
	s.remember(bonding{u, v, s.mark()})
	a, b := s.newVertex(), s.newVertex()
	s.around = s.rotation(s.around, u)
	for _, h := range s.around {
		joint := s.newEdge()
		s.attach(joint, a)
		s.attach(joint^1, b)
		s.pair(s.mate[h], joint^1)
		s.pair(h, joint)
	}
	return s.join(u, a, b, v)
}

// bonding puts a bond of parallel edges into the pipe between u and v.
type bonding struct {
	u, v   int32
	before mark
}

func (b bonding) undo(s *solver) {
	for h := b.before.halves; int(h) < len(s.ends); h += 2 {
		s.pair(s.mate[h], s.mate[h^1])
	}
	s.truncate(b.before)
	s.pipe(b.u, b.v)
}

// join makes the bipartite graph out of the parallel paths between a and b, which have no
// other edges and whose mates are at the cut vertices u and v. The pipes must be gone.
func (s *solver) join(u, a, b, v int32) error {
	before := s.mark()
	s.vertices[a].retired, s.vertices[b].retired = true, true
	s.joints = s.rotation(s.joints, a)
	s.splitByBlock(u)
	s.remember(joining{u, a, b, v, before.vertices, int32(len(s.vertices))})
	s.splitByBlock(v)
	if err := s.splitBlock(before, s.joints); err != nil {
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

// farEnd follows a path of the bipartite graph, whose vertices begin at first, from h to its other end.
func (s *solver) farEnd(h, first int32) int32 {
	for h ^= 1; s.ends[h] < first; {
		h = s.Next[h] ^ 1
	}
	return h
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

// joining is a join. The vertices that replace u and a begin at first, and those that
// replace v and b at middle.
type joining struct{ u, a, b, v, first, middle int32 }

// undo finds a closed curve that crosses each edge of the bipartite graph once,
// by merging all vertices of one side through the faces. The order of the edges
// along it is the rotation of v, and its mirror image that of u.
func (j joining) undo(s *solver) {
	s.joints = s.joints[:0]
	for side := j.first + 1; side < j.middle; side += 2 {
		s.around = s.rotation(s.around, side)
		s.joints = append(s.joints, s.around...)
	}
	s.work = arrays.Fill(s.work, len(s.vertices)-int(j.first), -1)
	merged := unionfind.Sets(s.work)
	merge := func(a, b int32) {
		if merged.Union(s.ends[a]-j.first, s.ends[b]-j.first) {
			s.Splice(a, b)
		}
	}
	for _, h := range s.joints {
		merge(h, s.Next[s.farEnd(s.Next[s.farEnd(h, j.first)], j.first)])
	}
	for _, h := range s.joints {
		merge(s.joints[0], h)
	}
	for _, h := range s.joints {
		s.Link(s.farEnd(s.Next[h], j.first), s.farEnd(h, j.first))
	}
	s.vertices = s.vertices[:j.first]
	s.mirrorOnto(j.a)
	s.mirrorOnto(j.b)
	for _, v := range [4]int32{j.u, j.a, j.b, j.v} {
		s.revive(v)
	}
	s.pipe(j.u, j.a)
	s.pipe(j.b, j.v)
}
