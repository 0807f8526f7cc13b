package conedge

import "slices"

// forcedPairs reports for each pair whether its cluster falls apart without it:
// whether it is a bridge in the graph of pieces and pairs. That graph need not be
// planar, so this is a depth-first search.
func (s *solver) forcedPairs(pairs [][]int32) []bool {
	n := s.in.Vertices()
	at, next := make([]int32, 2*len(pairs)), make([]int32, 2*len(pairs))
	untried := slices.Repeat([]int32{none}, n)
	for i, pair := range pairs {
		at[2*i], at[2*i+1] = s.piece[s.vertex(pair[0])], s.piece[s.vertex(s.k.mate[pair[0]])]
	}
	for h, v := range at {
		next[h], untried[v] = untried[v], int32(h)
	}

	forced := make([]bool, len(pairs))
	depth, low := make([]int32, n), make([]int32, n)
	type step struct{ v, back int32 } // back leads from v to its parent
	var path []step
	enter := func(v, back int32) {
		path = append(path, step{v, back})
		depth[v], low[v] = int32(len(path)), int32(len(path))
	}
	for _, root := range at {
		if depth[root] == 0 {
			enter(root, none)
		}
		for len(path) > 0 {
			top := path[len(path)-1]
			h := untried[top.v]
			if h == none {
				pop(&path)
				if top.back != none {
					parent := at[top.back^1]
					forced[top.back/2] = low[top.v] == depth[top.v]
					low[parent] = min(low[parent], low[top.v])
				}
				continue
			}
			untried[top.v] = next[h]
			if w := at[h^1]; depth[w] == 0 {
				enter(w, h^1)
			} else if h != top.back {
				low[top.v] = min(low[top.v], depth[w])
			}
		}
	}
	return forced
}
