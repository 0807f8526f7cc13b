package syncplan

import "github.com/cpconv/cpconv/internal/arrays"

// subgraph is a disjoint union of copies of blocks, numbered from 0 for the
// packages that decompose and embed them.
type subgraph struct {
	ends     []int32
	edges    []int32 // the original of each edge
	vertices []int32 // the original of each vertex
	first    []int32 // a half-edge at each vertex
	copyOf   []int32 // by original vertex: its latest copy, if vertices agrees
}

func (p *subgraph) reset() {
	p.ends, p.edges, p.vertices, p.first = p.ends[:0], p.edges[:0], p.vertices[:0], p.first[:0]
}

// addBlock adds a copy of a block that shares no vertex with those before it.
func (p *subgraph) addBlock(s *solver, block int32) {
	if missing := len(s.vertices) - len(p.copyOf); missing > 0 {
		p.copyOf = arrays.Room(p.copyOf, missing)[:len(s.vertices)]
	}
	start, size := int32(len(p.vertices)), int(s.blocks.size(block))
	p.ends, p.edges = arrays.Room(p.ends, 2*size), arrays.Room(p.edges, size)
	p.vertices, p.first = arrays.Room(p.vertices, size+1), arrays.Room(p.first, size+1)
	for i, e := size, block; i > 0; i, e = i-1, s.blocks.sibling[e] {
		p.edges = append(p.edges, e)
		for _, v := range s.ends[2*e : 2*e+2] {
			local := p.copyOf[v]
			if local < start || int(local) >= len(p.vertices) || p.vertices[local] != v {
				local = int32(len(p.vertices))
				p.copyOf[v] = local
				p.vertices, p.first = append(p.vertices, v), append(p.first, int32(len(p.ends)))
			}
			p.ends = append(p.ends, local)
		}
	}
}

// half returns the original of a half-edge.
func (p *subgraph) half(h int32) int32 { return 2*p.edges[h/2] + h&1 }
