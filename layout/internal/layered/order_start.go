package layered

import (
	"cmp"
	"slices"

	"github.com/cpconv/cpconv/graph"
)

// start returns an order to start from: that of the input, or else a random one, improved
// by sweeps down and up that sort each layer by barycentres.
func (s *sifter) start(shuffled bool) []int32 {
	const (
		sweeps   = 13      // odd, so that the last goes down; more leave less to sifting, but fewer starts
		cohesion = 3       // how much more a block is drawn to its cluster than by its edges
		width    = 1 << 24 // of the range of keys
	)
	keys := s.depthFirst(shuffled)
	order := s.nested(keys)
	rows := make([][]int32, len(s.layers))
	for at, b := range order {
		keys[b] = at * width / len(order)
		for layer := s.blocks[b].top; layer <= s.blocks[b].bottom && s.blocks[b].kind < leftBorder; layer++ {
			rows[layer] = append(rows[layer], b)
		}
	}
	sums := make([]int, len(keys))
	for sweep := range sweeps {
		clear(sums)
		centres := s.means(keys)
		up, layers := sweep%2 == 1, slices.All(rows)
		if up {
			layers = slices.Backward(rows)
		}
		for layer, row := range layers {
			for _, b := range row {
				p := &s.blocks[b]
				if links := *p.linksTo(up); len(links) > 0 && p.lastLayer(up) == int32(layer) {
					keys[b] = 0
					for _, w := range links {
						keys[b] += keys[w.to] / len(links)
					}
				}
				if p.cluster != graph.None && !p.roams {
					keys[b] = (keys[b] + cohesion*centres[p.cluster+1]) / (1 + cohesion)
				}
			}
			slices.SortStableFunc(row, func(a, b int32) int { return cmp.Compare(keys[a], keys[b]) })
			for at, b := range row {
				keys[b] = (2*at + 1) * width / (2 * len(row))
				sums[b] += keys[b] / int(s.blocks[b].bottom-s.blocks[b].top+1)
			}
			s.work += sortWork * len(row)
		}
	}
	return s.nested(sums)
}

// means returns the mean key of all within each cluster, after that of the top level.
func (s *sifter) means(keys []int) []int {
	sums, counts := make([]int, len(s.Clusters)+1), make([]int, len(s.Clusters)+1)
	for b := range s.blocks {
		if p := &s.blocks[b]; p.kind < leftBorder {
			sums[p.cluster+1], counts[p.cluster+1] = sums[p.cluster+1]+keys[b], counts[p.cluster+1]+1
		}
	}
	for c := len(s.Clusters) - 1; c >= 0; c-- {
		parent := s.Clusters[c].Parent + 1
		sums[parent], counts[parent] = sums[parent]+sums[c+1], counts[parent]+counts[c+1]
		sums[c+1] /= max(1, counts[c+1])
	}
	return sums
}

// depthFirst numbers the blocks in the order in which a search along the edges meets them.
func (s *sifter) depthFirst(shuffled bool) []int {
	keys, count := make([]int, len(s.blocks)), 0
	mix := func(list []int32) []int32 {
		if shuffled {
			s.random.Shuffle(len(list), func(i, j int) { list[i], list[j] = list[j], list[i] })
		}
		return list
	}
	var visit func(b int32)
	visit = func(b int32) {
		if keys[b] > 0 {
			return
		}
		count++
		keys[b] = count
		var next []int32
		for _, w := range s.blocks[b].links[below] {
			next = append(next, w.to)
		}
		if s.blocks[b].kind == nodeBlock && s.Nodes[b].Ordering != graph.OrderingOut {
			slices.SortStableFunc(next, func(v, w int32) int { return cmp.Compare(s.leadsTo(v), s.leadsTo(w)) })
		}
		for _, w := range mix(append(next, s.blocks[b].level...)) {
			visit(w)
		}
	}
	all := make([]int32, len(s.blocks))
	for b := range all {
		all[b] = int32(b)
	}
	for _, sourcesOnly := range []bool{true, false} {
		for _, b := range mix(all) {
			if !sourcesOnly || len(s.blocks[b].links[above]) == 0 {
				visit(b)
			}
		}
	}
	return keys
}

// leadsTo returns the block below a chain, and any other block itself.
func (o *ordering) leadsTo(b int32) int32 {
	if o.blocks[b].kind == chain {
		return o.blocks[b].links[below][0].to
	}
	return b
}

// nested sorts the contents of each cluster by their keys, a cluster's being the mean of
// all within it. Lanes keep their order.
func (s *sifter) nested(keys []int) []int32 {
	contents := make([][]int32, len(s.Clusters)+1) // the top level first
	means := s.means(keys)
	for b := range s.blocks {
		switch p := &s.blocks[b]; {
		case p.kind == leftBorder:
			parent := s.Clusters[p.cluster].Parent
			keys[b], contents[parent+1] = means[p.cluster+1], append(contents[parent+1], int32(b))
			if s.Clusters[p.cluster].Lane {
				keys[b] = p.cluster - len(s.Clusters)
			}
		case p.kind != rightBorder:
			contents[p.cluster+1] = append(contents[p.cluster+1], int32(b))
		}
	}
	order := make([]int32, 0, len(s.blocks))
	var list func(cluster int)
	list = func(cluster int) {
		slices.SortStableFunc(contents[cluster+1], func(a, b int32) int { return cmp.Compare(keys[a], keys[b]) })
		for _, b := range contents[cluster+1] {
			order = append(order, b)
			if s.blocks[b].kind == leftBorder {
				list(s.blocks[b].cluster)
				order = append(order, s.brackets[s.blocks[b].cluster][1])
			}
		}
	}
	list(graph.None)
	return order
}
