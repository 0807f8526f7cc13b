package syncplan

import (
	"github.com/cpconv/cpconv/internal/arrays"
	"github.com/cpconv/cpconv/internal/topology/planar"
	"github.com/cpconv/cpconv/internal/topology/unionfind"
)

// solveReduced embeds an instance that has no pipes. A Q-vertex inside a block
// turns with one node of the block's SPQR-tree, and so ties that node's flip to
// its cell's. One that is a cut vertex can turn freely. Cell 0 is not reversed.
func (s *solver) solveReduced() error {
	s.applied(opReduced)
	tied, loose := s.sortBlocks()
	if err := s.decompose(tied); err != nil {
		return err
	}
	flips, err := s.chooseFlips(tied)
	if err != nil {
		return err
	}
	var embedder planar.Embedder
	if s.verdictOnly {
		return embedder.Test(s.ctx, len(loose.vertices), loose.ends)
	}
	next, err := embedder.Embed(s.ctx, len(loose.vertices), loose.ends)
	if err != nil {
		return err
	}
	s.turnCells(flips[:s.cells])
	s.forest.Mirror(flips[s.cells:])
	placed := make([]bool, len(s.vertices))
	if err := s.adopt(tied, s.forest.Embedding(), placed); err != nil {
		return err
	}
	return s.adopt(loose, next, placed)
}

// sortBlocks copies the blocks that have a Q-vertex inside, and the others.
func (s *solver) sortBlocks() (tied, loose *subgraph) {
	isTied := make([]bool, len(s.blocks.Sets))
	for v := range int32(len(s.vertices)) {
		if at := &s.vertices[v]; at.cell != none {
			at.cut = s.isCut(v)
			if !at.cut {
				isTied[s.blocks.Find(at.first/2)] = true
			}
		}
	}
	tied, loose = &s.part, new(subgraph)
	tied.reset()
	for block, entry := range s.blocks.Sets {
		switch {
		case entry >= 0:
		case isTied[block]:
			tied.addBlock(s, int32(block))
		case !s.verdictOnly || s.blocks.size(int32(block)) >= fewestNonPlanarEdges:
			loose.addBlock(s, int32(block))
		}
	}
	return tied, loose
}

// fewestNonPlanarEdges is the size of K3,3.
const fewestNonPlanarEdges = 9

// chooseFlips returns whether to reverse each cell, and then each node of s.forest.
func (s *solver) chooseFlips(tied *subgraph) ([]bool, error) {
	// Element 2x says that x stays, and 2x+1 that it flips. A set holds
	// statements that are all true or all false.
	flips := make([]bool, int(s.cells)+len(s.forest.Kind))
	same := unionfind.New(2 * len(flips))
	for local, v := range tied.vertices {
		if err := arrays.Poll(s.ctx, local); err != nil {
			return nil, err
		}
		at, h := &s.vertices[v], tied.first[local]
		if at.cell == none || at.cut {
			continue
		}
		node := 2 * (s.cells + s.forest.Node[s.forest.Fork(h)/2])
		if tied.half(s.forest.After(h)) != s.Next[tied.half(h)] {
			node++
		}
		same.Union(2*at.cell, node)
		same.Union(2*at.cell+1, node^1)
		if same.Find(node) == same.Find(node^1) {
			return nil, errNoEmbedding
		}
	}
	flipped := func(x int32) bool { return same.Find(2*x) > same.Find(2*x+1) }
	for x := range flips {
		flips[x] = flipped(int32(x)) != flipped(0)
	}
	return flips, nil
}

// turnCells reverses the Q-vertices of the marked cells.
func (s *solver) turnCells(marked []bool) {
	for _, at := range s.vertices {
		if at.cell != none && marked[at.cell] {
			s.Close([]int32{at.first, s.Prev[at.first], s.Next[at.first]})
		}
	}
}

// adopt takes over the embedding next of some blocks, except at Q-vertices. The
// blocks at a cut vertex are joined through their largest faces there, so that
// they tend to lie side by side and not within each other.
func (s *solver) adopt(part *subgraph, next []int32, placed []bool) error {
	rank := rankFaces(next)
	for local, v := range part.vertices {
		if err := arrays.Poll(s.ctx, local); err != nil {
			return err
		}
		at, first := &s.vertices[v], part.first[local]
		if at.cell != none || at.degree < 3 {
			continue
		}
		widest := first
		for h, done := first, false; !done; h, done = next[h], next[h] == first {
			s.Link(part.half(h), part.half(next[h]))
			if rank[h] > rank[widest] {
				widest = h
			}
		}
		if placed[v] {
			s.Splice(at.first, part.half(widest))
		} else {
			at.first, placed[v] = part.half(widest), true
		}
	}
	return nil
}

// rankFaces gives the corners of each face a number of their own, which is
// greater for a face with more sides.
func rankFaces(next []int32) []int64 {
	rank := make([]int64, len(next))
	for start := range int32(len(next)) {
		if rank[start] != 0 {
			continue
		}
		sides := int64(1)
		for h := next[start^1]; h != start; h = next[h^1] {
			sides++
		}
		for h := start; rank[h] == 0; h = next[h^1] {
			rank[h] = sides<<32 | int64(start)
		}
	}
	return rank
}
