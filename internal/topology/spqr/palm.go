package spqr

import (
	"context"

	"github.com/cpconv/cpconv/internal/arrays"
)

// splitter finds the split components: triangles, bonds and triconnected graphs.
// This file prepares its palm tree, a search tree whose other edges, the fronds,
// lead back to ancestors.
type splitter struct {
	edges    []edge
	kinds    []Kind // of each split component
	vertices []vertex
	name     []int32 // the graph's number for each vertex; renumber changes ours

	out       arrays.Groups // the edges out of each vertex; at first, its half-edges
	byKey     arrays.Groups
	key, key2 []int32
	spare     []vertex

	stack   []int32  // the edges visited and not yet split off
	triples []triple // the candidates for separation pairs of type 2
	path    []frame
}

type edge struct {
	from, to int32
	parts    [2]int32 // the split components that hold it; only a virtual edge has two
	entry    int32    // the edge that stands for this frond in the list of fronds into to
	later    int32    // the next in that list
	unlisted bool     // whether it has left that list
	directed bool
	starts   bool // whether it is the first edge of a path
}

type vertex struct {
	number    int32 // in preorder
	parent    int32
	arc       int32 // the tree edge from the parent
	low, low2 int32 // the least two numbers that its subtree has or has fronds to
	size      int32 // of its subtree
	degree    int32
	cursor    int32 // the position of a search in splitter.out
	fronds    int32 // the first visited of the fronds into it
}

func (s *splitter) run(ctx context.Context, n int, ends []int32) error {
	s.kinds, s.stack = s.kinds[:0], arrays.Empty(s.stack, len(ends)/2)
	s.edges = arrays.Empty(s.edges, len(ends)/2+n)
	for h := 0; h < len(ends); h += 2 {
		s.newEdge(ends[h], ends[h+1])
	}
	s.vertices = arrays.Fill(s.vertices, n, vertex{number: none, parent: none, arc: none, fronds: none})
	s.splitParallels(ends)
	for _, phase := range []func(context.Context) error{s.growTree, s.orderEdges, s.renumber, s.searchPaths} {
		if err := ctx.Err(); err != nil {
			return err
		}
		if err := phase(ctx); err != nil {
			return err
		}
	}
	return nil
}

func (s *splitter) newEdge(from, to int32) int32 {
	s.edges = append(arrays.Room(s.edges, 1), edge{from: from, to: to, parts: [2]int32{none, none}, entry: none})
	return int32(len(s.edges) - 1)
}

// newPart starts a split component with the given edges.
func (s *splitter) newPart(kind Kind, edges ...int32) {
	s.kinds = append(s.kinds, kind)
	for _, e := range edges {
		s.put(e)
	}
}

// put adds e to the latest split component.
func (s *splitter) put(e int32) {
	parts := &s.edges[e].parts
	parts[0], parts[1] = int32(len(s.kinds)-1), parts[0]
}

// splitParallels replaces each bundle of parallel edges by one virtual edge,
// and lists the half-edges that are left in s.out.
func (s *splitter) splitParallels(ends []int32) {
	n := len(s.vertices)
	s.out.Sort(n, ends, nil)
	s.key = append(s.key[:0], ends...)
	latest := arrays.Fill(s.key2, n, none) // a half-edge towards each vertex
	bond := arrays.Fill(s.name, n, none)   // the bundle to each vertex from the current one
	for v := range int32(n) {
		firstPart := int32(len(s.kinds))
		for _, h := range s.out.Of(v) {
			w := ends[h^1]
			if w < v {
				continue
			}
			if latest[w] == none || ends[latest[w]] != v {
				latest[w] = h
				continue
			}
			if bond[w] < firstPart {
				bond[w] = int32(len(s.kinds))
				s.newPart(Parallel, latest[w]/2, s.newEdge(v, w))
				s.key[latest[w]], s.key[latest[w]^1] = none, none
				s.key = append(s.key, v, w)
			}
			s.edges[h/2].parts[0] = bond[w]
			s.key[h], s.key[h^1] = none, none
		}
	}
	s.key2, s.name = latest, bond
	if len(s.kinds) > 0 {
		s.out.Sort(n, s.key, nil)
	}
}

// take returns the next item of s.out at v, or none.
func (s *splitter) take(v int32) int32 {
	at := &s.vertices[v]
	if at.cursor == s.out.Start[v+1] {
		return none
	}
	at.cursor++
	return s.out.Items[at.cursor-1]
}

// growTree directs the edges by a depth-first search, and finds the low points.
func (s *splitter) growTree(ctx context.Context) error {
	count, steps := int32(0), 0
	enter := func(v int32) {
		at := &s.vertices[v]
		at.number, at.low, at.low2, at.size = count, count, count, 1
		at.cursor, at.degree = s.out.Start[v], int32(len(s.out.Of(v)))
		count++
	}
	for root := range int32(len(s.vertices)) {
		if s.vertices[root].number != none {
			continue
		}
		enter(root)
		for v := root; v != none; steps++ {
			if err := arrays.Poll(ctx, steps); err != nil {
				return err
			}
			at, h := &s.vertices[v], s.take(v)
			if h == none {
				v = at.parent
				if v != none {
					s.vertices[v].size += at.size
					s.vertices[v].reach(at.low, at.low2)
				}
				continue
			}
			e := &s.edges[h/2]
			if e.directed {
				continue
			}
			e.from, e.to, e.directed = v, e.from+e.to-v, true
			if to := &s.vertices[e.to]; to.number != none {
				at.reach(to.number, at.number)
			} else {
				to.parent, to.arc, v = v, h/2, e.to
				enter(v)
			}
		}
	}
	return nil
}

// reach takes in the low points of a child or a frond.
func (v *vertex) reach(low, low2 int32) {
	switch {
	case low < v.low:
		v.low, v.low2 = low, min(v.low, low2)
	case low > v.low:
		v.low2 = min(v.low2, low)
	default:
		v.low2 = min(v.low2, low2)
	}
}

// orderEdges sorts the edges out of each vertex so that the lowest reaching come first.
func (s *splitter) orderEdges(context.Context) error {
	s.key, s.key2 = arrays.Fill(s.key, len(s.edges), none), arrays.Fill(s.key2, len(s.edges), none)
	for i := range s.edges {
		e := &s.edges[i]
		if !e.directed {
			continue
		}
		s.key2[i] = e.from
		switch to := &s.vertices[e.to]; {
		case to.arc != int32(i):
			s.key[i] = 3*to.number + 1
		case to.low2 < s.vertices[e.from].number:
			s.key[i] = 3 * to.low
		default:
			s.key[i] = 3*to.low + 2
		}
	}
	s.byKey.Sort(3*len(s.vertices), s.key, nil)
	s.out.Sort(len(s.vertices), s.key2, s.byKey.Items)
	return nil
}
