package planarize

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/cplanarity/clustered"
	"github.com/cpconv/cpconv/internal/cplanarity/syncplan"
	"github.com/cpconv/cpconv/internal/topology/unionfind"
)

// guide is an embedding of some of a network's edges, from which a search can start.
type guide struct {
	edges  []int32 // in the order of drawing
	places []int32 // by half-edge: its place in the rotation at its vertex
}

// solutionGuide returns the guide that leads to a solution, in which own gives the
// network's number for each half-edge that is not the saturator's. It adds the
// saturator to the network as scaffolding, so no drawing may exist yet.
func (n *network) solutionGuide(s *clustered.Solution, own []int32) *guide {
	var edges []int32
	for h := 0; h < len(own); h++ {
		if e := own[h] / 2; n.beside[e] == none && (h&1 == 0 || e != own[h-1]/2) {
			edges = append(edges, e)
		}
	}
	for h := len(own); h < len(s.Ends); h += 2 {
		e := n.addScaffold(s.Ends[h], s.Ends[h+1])
		own, edges = append(own, 2*e, 2*e+1), append(edges, e)
	}
	g := &guide{edges: n.treeFirst(edges), places: make([]int32, len(n.Ends))}
	for _, rotation := range clustered.Rotations(n.Vertices(), s.Ends, s.Next) {
		for i, h := range rotation {
			g.places[own[h]] = int32(i)
		}
	}
	return g
}

// startGuide returns the guide to a solution of the input.
func (n *network) startGuide(in *Input) *guide {
	own := make([]int32, len(in.Instance.Ends))
	for h := range own {
		own[h] = n.halfEdge(int32(h))
	}
	return n.solutionGuide(in.Start, own)
}

// subgraphGuide returns the guide to a maximal c-planar subgraph, or nil if the
// network is far from c-planar. Such a start is then no better than others.
func (n *network) subgraphGuide(ctx context.Context, work int) *guide {
	const fewOut, edgesPerOut = 4, 25 // how many edges it may leave out: a few, and one in so many
	most := fewOut + len(n.routed)/edgesPerOut
	j := &judge{ctx: ctx, in: &n.Instance, work: work / judgeShare}
	edges := j.maximal(n.localFirst(), j.notPlanar, most)
	if edges == nil {
		return nil
	}
	j.work = work / 2
	edges = j.maximal(edges, j.notCPlanar, most)
	if edges == nil {
		return nil
	}
	part := &clustered.Instance{Cluster: n.Cluster, Parent: n.Parent}
	var own []int32
	for _, e := range edges {
		part.Ends, own = append(part.Ends, n.Ends[2*e], n.Ends[2*e+1]), append(own, 2*e, 2*e+1)
	}
	solution, _ := syncplan.Solve(ctx, part, syncplan.Options{}) // nil if ctx has ended
	if solution == nil {
		return nil
	}
	return n.solutionGuide(solution, own)
}

// localFirst lists the routed edges so that those which cross few borders and lie
// on short cycles come first. The others are the likelier to spoil a planar graph.
func (n *network) localFirst() []int32 {
	const horizon = 100 // half-edges looked at round each edge
	span, seen, depth := make([]int32, n.Edges()), make([]int32, n.Vertices()), make([]int32, n.Vertices())
	var queue []int32
	for _, e := range n.routed {
		from, to := n.Ends[2*e], n.Ends[2*e+1]
		if len(n.at.Of(from)) > len(n.at.Of(to)) {
			from, to = to, from
		}
		seen[from], depth[from], queue = e+1, 0, append(queue[:0], from)
		for i, looked := 0, 0; i < len(queue) && looked < horizon && seen[to] != e+1; i++ {
			around := n.at.Of(queue[i])
			for _, h := range around[:min(len(around), horizon)] {
				if u := n.Ends[h^1]; h/2 != e && seen[u] != e+1 {
					seen[u], depth[u], queue = e+1, depth[queue[i]]+1, append(queue, u)
				}
			}
			looked += len(around)
		}
		span[e] = horizon
		if seen[to] == e+1 {
			span[e] = depth[to]
		}
		span[e] += int32(len(n.regions[e]))
	}
	edges := slices.Clone(n.routed)
	slices.SortStableFunc(edges, func(a, b int32) int { return int(cmp.Or(n.weight[b]-n.weight[a], span[a]-span[b])) })
	return edges
}

// positionGuide returns the guide to the straight-line drawing on some positions.
func (n *network) positionGuide(positions []graph.Point) *guide {
	angle, length := make([]float64, len(n.Ends)), make([]float64, n.Edges())
	for h, v := range n.Ends {
		if u := n.Ends[h^1]; int(max(u, v)) < len(positions) {
			dx, dy := positions[u].X-positions[v].X, positions[u].Y-positions[v].Y
			angle[h], length[h/2] = math.Atan2(dy, dx), math.Hypot(dx, dy)
		}
	}
	g := &guide{edges: slices.Clone(n.routed), places: make([]int32, len(n.Ends))}
	for v := range int32(n.Vertices()) {
		around := slices.Clone(n.at.Of(v))
		slices.SortStableFunc(around, func(a, b int32) int { return cmp.Compare(angle[a], angle[b]) })
		for i, h := range around {
			g.places[h] = int32(i)
		}
	}
	slices.SortStableFunc(g.edges, func(a, b int32) int { return cmp.Compare(length[a], length[b]) })
	g.edges = n.treeFirst(g.edges)
	return g
}

// treeFirst moves to the front a forest that connects each cluster as far as it can,
// innermost first. If it connects all, the rotations leave the other edges no choice.
func (n *network) treeFirst(edges []int32) (ordered []int32) {
	slices.SortStableFunc(edges, func(a, b int32) int { return int(n.home(b) - n.home(a)) })
	joined := unionfind.New(n.Vertices())
	var chords []int32
	for _, e := range edges {
		if joined.Union(n.Ends[2*e], n.Ends[2*e+1]) {
			ordered = append(ordered, e)
		} else {
			chords = append(chords, e)
		}
	}
	return append(ordered, chords...)
}

// follow draws a guide, or its mirror image, on an empty drawing, less the edges that
// miss their slots. It gives up if the clutter exceeds a limit, or the context ends.
func (w *worker) follow(g *guide, mirrored bool, limit int) bool {
	places := slices.Clone(g.places)
	w.allowed = make([][]int32, len(w.Ends))
	defer func() { w.allowed = w.slots }()
	for h := range places {
		w.allowed[h] = places[h : h+1]
		if mirrored {
			places[h] = int32(len(places)) - places[h]
		}
	}
	for i := range g.edges {
		w.rewind()
		w.insert(g.edges[i:i+1], unbounded)
		w.commit()
		if w.clutter() > limit || w.late() {
			return false
		}
	}
	for _, e := range g.edges {
		if e >= w.scaffold {
			w.erase(e)
		}
	}
	for h := range w.slot {
		w.slot[h] = none
	}
	for h := range int32(len(w.slot)) {
		if len(w.slots[h]) > 0 && w.drawn(h/2) && !w.takeSlot(h) {
			w.erase(h / 2)
		}
	}
	clear(w.spent)
	w.commit()
	return true
}
