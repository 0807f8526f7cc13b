package planarize

import (
	"context"
	"slices"

	"github.com/cpconv/cpconv/internal/arrays"
	"github.com/cpconv/cpconv/internal/cplanarity/clustered"
	"github.com/cpconv/cpconv/internal/topology/blocks"
)

// LowerBound returns a number of crossings and passages that every drawing of the
// input has, whatever its embedding and slots. It looks no further once it has
// proved as many as clutter. It takes a small part of the work of [Planarize], and
// returns what it has proved so far when ctx ends.
func LowerBound(ctx context.Context, in Input, clutter int) int {
	if clutter == 0 {
		return 0
	}
	n := newNetwork(&in)
	return n.lowerBound(ctx, &in, clutter)
}

func (n *network) lowerBound(ctx context.Context, in *Input, enough int) int {
	if in.Start != nil {
		return 0
	}
	bound := n.densityBound(ctx)
	if in.NotCPlanar {
		bound = max(bound, 1)
	}
	// No obstruction has fewer than three edges.
	if bound >= min(enough, n.Edges()/3) {
		return bound
	}
	j := &judge{ctx: ctx, in: &n.Instance, work: n.budget(in.Effort) / judgeShare}
	return max(bound, n.packingBound(j, enough))
}

// packingBound counts obstructions that share no edge. Each has a crossing or a
// passage of its own edges, so they are all different ones.
func (n *network) packingBound(j *judge, enough int) (bound int) {
	edges, left := n.outwardOrder(), slices.Clone(n.weight)
	for _, fails := range []test{j.notPlanar, j.notCPlanar} {
		for bound < enough {
			found := obstruction(edges, fails)
			if found == nil {
				break
			}
			copies := int32(maxWeight)
			for _, e := range found {
				copies = min(copies, left[e])
			}
			for _, e := range found {
				left[e] -= copies
			}
			bound += int(copies)
			edges = slices.DeleteFunc(edges, func(e int32) bool { return left[e] == 0 })
		}
	}
	return bound
}

// outwardOrder lists the routed edges as a breadth-first search completes them,
// so that the first ones are close together.
func (n *network) outwardOrder() (edges []int32) {
	seen, done := make([]bool, n.Vertices()), make([]bool, n.Vertices())
	var queue []int32
	for root := range seen {
		if !seen[root] {
			seen[root], queue = true, append(queue, int32(root))
		}
		for ; len(queue) > 0; queue = queue[1:] {
			done[queue[0]] = true
			for _, h := range n.at.Of(queue[0]) {
				if u := n.Ends[h^1]; done[u] {
					edges = append(edges, h/2)
				} else if !seen[u] {
					seen[u], queue = true, append(queue, u)
				}
			}
		}
	}
	return edges
}

// simpleEnds returns the half-edges' vertices, with one edge for all between a pair.
func (n *network) simpleEnds() (ends []int32) {
	last := slices.Repeat([]int32{none}, n.Vertices())
	for v := range int32(len(last)) {
		for _, h := range n.at.Of(v) {
			if u := n.Ends[h^1]; u < v && last[u] != v {
				last[u], ends = v, append(ends, u, v)
			}
		}
	}
	return ends
}

// densityBound adds up, over the blocks, the crossings that their densest parts need.
func (n *network) densityBound(ctx context.Context) (bound int) {
	ends := n.simpleEnds()
	block, err := new(blocks.Finder).Find(ctx, n.Vertices(), ends)
	if err != nil {
		return 0
	}
	var byBlock arrays.Groups
	byBlock.Sort(len(block), block, nil)
	whole := n.Instance
	whole.Ends = ends
	for b := range block {
		if edges := byBlock.Of(int32(b)); len(edges) >= fewestNonPlanar {
			part := whole.Restrict(edges)
			bound += peel(part.Vertices(), part.Ends)
		}
	}
	return bound
}

// peel removes from a simple graph with a cycle one vertex of least degree after
// another, and returns the most crossings that any of these graphs needs.
func peel(vertices int, ends []int32) (bound int) {
	var at arrays.Groups
	at.Sort(vertices, ends, nil)
	degree, byDegree := make([]int, vertices), make([][]int32, vertices)
	for v := range int32(vertices) {
		degree[v] = len(at.Of(v))
		byDegree[degree[v]] = append(byDegree[degree[v]], v)
	}
	edges, shortest := len(ends)/2, girth(&at, ends)
	for least := 0; vertices >= shortest; {
		if len(byDegree[least]) == 0 {
			least++
			continue
		}
		v := byDegree[least][0]
		byDegree[least] = byDegree[least][1:]
		if degree[v] != least {
			continue
		}
		bound = max(bound, crossingsNeeded(vertices, edges, shortest))
		vertices, edges, degree[v], least = vertices-1, edges-least, none, max(0, least-1)
		for _, h := range at.Of(v) {
			if u := ends[h^1]; degree[u] != none {
				degree[u]--
				byDegree[degree[u]] = append(byDegree[degree[u]], u)
			}
		}
	}
	return bound
}

// crossingsNeeded bounds the crossing number of a simple graph that has no cycle
// shorter than girth, and at least that many vertices: by Euler's formula, by Pach,
// Radoičić, Tardos and Tóth's two inequalities, and by Ackerman's.
func crossingsNeeded(vertices, edges, girth int) int {
	n := vertices - 2
	return max(edges-girth*n/(girth-2), (7*edges-25*n+2)/3, 4*edges-103*n/6, 5*edges-139*n/6)
}

// girth returns the length of the shortest cycle of a simple graph that has one, or
// 3 if the graph is too large to find out at once.
func girth(at *arrays.Groups, ends []int32) int {
	const mostGirthWork = 1 << 19 // more gives larger graphs a better bound, later
	vertices := len(at.Start) - 1
	if vertices*len(ends) > mostGirthWork {
		return 3
	}
	shortest, depth, entry := vertices, make([]int, vertices), make([]int32, vertices)
	var queue []int32
	for root := range int32(vertices) {
		clear(depth)
		depth[root], entry[root], queue = 1, none, append(queue[:0], root)
		for i := 0; i < len(queue) && 2*depth[queue[i]]-1 < shortest; i++ {
			v := queue[i]
			for _, h := range at.Of(v) {
				if u := ends[h^1]; depth[u] == 0 {
					depth[u], entry[u], queue = depth[v]+1, h^1, append(queue, u)
				} else if h != entry[v] {
					shortest = min(shortest, depth[u]+depth[v]-1)
				}
			}
		}
	}
	return shortest
}

// crossingLemma returns Ackerman's bound m³/29n² on the crossings of a dense
// instance, whose m edges join different pairs, or 0 if it does not apply.
func crossingLemma(in *clustered.Instance) int64 {
	pairs := map[[2]int32]bool{}
	for h := 0; h < len(in.Ends); h += 2 {
		if u, v := in.Ends[h], in.Ends[h+1]; u != v {
			pairs[[2]int32{min(u, v), max(u, v)}] = true
		}
	}
	if n, m := int64(in.Vertices()), int64(len(pairs)); m > 7*n {
		return m * m * m / (29 * n * n)
	}
	return 0
}
