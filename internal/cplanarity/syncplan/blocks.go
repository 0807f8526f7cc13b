package syncplan

import (
	"math/bits"

	"github.com/cpconv/cpconv/internal/arrays"
	"github.com/cpconv/cpconv/internal/topology/blocks"
	"github.com/cpconv/cpconv/internal/topology/unionfind"
)

// blockSet keeps the blocks of the graph, which operations merge and only join
// splits, and a queue of those to visit. A block goes by its leading edge.
//
// The queue gives small blocks first: what they settle often spares a large
// block its visit, and else that visit deals with many pipes at once.
type blockSet struct {
	unionfind.Sets
	sibling []int32 // a cyclic list through the edges of each block
	queued  []bool
	queue   [32][]int32 // by the bit length of the block's size when it was pushed

	// Memory for findBlocks and bundle.
	finder  blocks.Finder
	ends    []int32
	ordinal []int32 // by block; none between calls
	bundles []int32
}

// grow gives each new edge a block of its own.
func (b *blockSet) grow(edges int) {
	more := edges - len(b.Sets)
	b.Sets, b.sibling = arrays.Room(b.Sets, more), arrays.Room(b.sibling, more)
	b.queued, b.ordinal = arrays.Room(b.queued, more), arrays.Room(b.ordinal, more)
	for e := len(b.Sets); e < edges; e++ {
		b.Sets, b.sibling = append(b.Sets, -1), append(b.sibling, int32(e))
		b.queued, b.ordinal = append(b.queued, false), append(b.ordinal, none)
	}
}

// merge makes one block of those of two edges.
func (b *blockSet) merge(e, f int32) {
	e, f = b.Find(e), b.Find(f)
	if b.Union(e, f) {
		b.sibling[e], b.sibling[f] = b.sibling[f], b.sibling[e]
		b.queued[b.Find(e)] = b.queued[e] || b.queued[f]
	}
}

// size returns the number of edges in a block.
func (b *blockSet) size(block int32) int32 { return -b.Sets[block] }

func (b *blockSet) rank(block int32) int { return bits.Len32(uint32(b.size(block))) }

// push schedules the block of the edge e.
func (b *blockSet) push(e int32) {
	if block := b.Find(e); !b.queued[block] {
		b.queued[block] = true
		b.enqueue(block)
	}
}

func (b *blockSet) enqueue(block int32) {
	line := &b.queue[b.rank(block)]
	*line = append(*line, block)
}

// pop returns a scheduled block less than twice the size of the smallest, or none.
func (b *blockSet) pop() int32 {
	for rank := range b.queue {
		for line := &b.queue[rank]; len(*line) > 0; {
			block := b.Find((*line)[0])
			*line = (*line)[1:]
			switch {
			case !b.queued[block]:
			case b.rank(block) > rank:
				b.enqueue(block)
			default:
				b.queued[block] = false
				return block
			}
		}
	}
	return none
}

// bundle numbers the blocks of some half-edges from 0. It returns the number
// for each half-edge, valid until the next call, and how many blocks there are.
func (b *blockSet) bundle(halves []int32) (bundles []int32, count int32) {
	b.bundles = arrays.Resize(b.bundles, len(halves))
	for i, h := range halves {
		ordinal := &b.ordinal[b.Find(h/2)]
		if *ordinal == none {
			*ordinal = count
			count++
		}
		b.bundles[i] = *ordinal
	}
	for _, h := range halves {
		b.ordinal[b.Find(h/2)] = none
	}
	return b.bundles, count
}

// findBlocks brings the blocks up to date with the edges added since m, which
// join vertices added since m. If these replace a vertex, inherited lists its
// half-edges. A block less one vertex is connected, so a single stand-in vertex
// for each old block shows all cycles, and the cost is that of the new part.
func (s *solver) findBlocks(m mark, inherited []int32) error {
	b := &s.blocks
	b.grow(len(s.ends) / 2)
	n, added := int32(len(s.vertices))-m.vertices, s.ends[m.halves:]
	b.ends = arrays.Empty(b.ends, len(added)+2*len(inherited))
	for _, v := range added {
		b.ends = append(b.ends, v-m.vertices)
	}
	bundles, count := b.bundle(inherited)
	for i, h := range inherited {
		b.ends = append(b.ends, s.ends[h]-m.vertices, n+bundles[i])
	}
	found, err := b.finder.Find(s.ctx, int(n+count), b.ends)
	edge := func(local int32) int32 {
		if i := int(local) - len(added)/2; i >= 0 {
			return inherited[i] / 2
		}
		return m.halves/2 + local
	}
	for local, leader := range found {
		b.merge(edge(leader), edge(int32(local)))
	}
	return err
}

// splitBlock finds the blocks of some paths, given by a half-edge each, that were one block
// or new, and now are all the edges at their ends, which are vertices added since m.
func (s *solver) splitBlock(m mark, paths []int32) error {
	b := &s.blocks
	b.grow(len(s.ends) / 2)
	b.ends = arrays.Empty(b.ends, 2*len(paths))
	n := int32(len(s.vertices)) - m.vertices
	s.work = s.work[:0]
	for _, h := range paths {
		for from := s.ends[h] - m.vertices; ; h = s.Next[h^1] {
			e, to := h/2, s.ends[h^1]-m.vertices
			b.Sets[e], b.sibling[e], b.queued[e], s.work = -1, e, false, append(s.work, e)
			if to >= 0 {
				b.ends = append(b.ends, from, to)
				break
			}
			b.ends, from, n = append(b.ends, from, n), n, n+1
		}
	}
	found, err := b.finder.Find(s.ctx, int(n), b.ends)
	for local, leader := range found {
		b.merge(s.work[leader], s.work[local])
	}
	return err
}

// isCut reports whether v lies in more than one block.
func (s *solver) isCut(v int32) bool {
	first := s.vertices[v].first
	block := s.blocks.Find(first / 2)
	for h := s.Next[first]; h != first; h = s.Next[h] {
		if s.blocks.Find(h/2) != block {
			return true
		}
	}
	return false
}
