package steady

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/geom"
	"github.com/cpconv/cpconv/layout/internal/engine"
	"github.com/cpconv/cpconv/layout/internal/port"
	"github.com/cpconv/cpconv/layout/internal/route"
)

// This file finds places for new nodes.

// What a place costs besides its edges, in points of their length.
const (
	stripCost    = 2                // for each point by which the drawing grows; more sends a node further off to a free place
	sidewaysCost = 40               // for an edge that does not advance
	upstreamCost = 100              // for one that runs against the flow
	disorderCost = 2 * crossingCost // for one that is out of its ordering
)

// addNodes places the nodes that have no place, each next to one that has if it can, and then the empty clusters.
func (s *sketch) addNodes(ctx context.Context) error {
	const (
		mostTrials = 8      // for a node; more finds better places
		allTrials  = 20_000 // times the edges and nodes, for all of them together
	)
	var waiting []int
	for v, box := range s.nodes {
		if !box.Placed && !s.isUnseen(v) {
			waiting = append(waiting, v)
		}
	}
	trials := min(max(allTrials/max(1, len(waiting)*(len(s.Nodes)+len(s.Edges))), 1), mostTrials)
	for len(waiting) > 0 && ctx.Err() == nil {
		if next := slices.IndexFunc(waiting, func(v int) bool { return s.neighbours(v) != nil }); next > 0 {
			waiting[0], waiting[next] = waiting[next], waiting[0]
		}
		s.addNode(waiting[0], trials)
		waiting = waiting[1:]
	}
	for c := len(s.Clusters) - 1; c >= 0; c-- {
		if s.clusters[c].Empty() {
			s.enclose(c, geom.Bounds(s.lastResort(c)))
			s.makeRoom()
		}
	}
	return ctx.Err()
}

// neighbours returns the placed items to which node v has an edge.
func (s *sketch) neighbours(v int) (items []int) {
	for _, i := range s.incident[v] {
		for _, end := range s.Edges[i].Ends {
			if item := s.item(end); item != v && !s.rect(item).Empty() && !slices.Contains(items, item) {
				items = append(items, item)
			}
		}
	}
	return items
}

// addNode tries the likeliest places for node v, and keeps the best with its edges.
func (s *sketch) addNode(v, trials int) {
	var best *sketch
	least := math.Inf(1)
	for _, place := range s.likeliest(v, trials) {
		t := s.clone()
		t.put(v, boxAt(place, s.Nodes[v].Size))
		cost := t.placeCost(v, s) + stripCost*t.makeRoom()
		if cost >= least {
			continue
		}
		r := t.router()
		edges := slices.DeleteFunc(t.unrouted(), func(i int) bool { return s.lines[i] == nil && !slices.Contains(s.incident[v], i) })
		for _, i := range edges {
			own, _ := improve(r, i)
			cost += own
		}
		if r.Spread(edges); cost < least || best == nil {
			t.take(r, edges)
			best, least = t, cost
		}
	}
	*s = *best
}

// placeCost returns what the place of node v costs besides its lines: edges that go against the flow,
// and clusters that have grown since an earlier sketch.
func (s *sketch) placeCost(v int, before *sketch) (cost float64) {
	for c := s.Nodes[v].Cluster; c != graph.None; c = s.Clusters[c].Parent {
		if old, r := before.clusters[c], s.clusters[c]; !old.Empty() {
			cost += stripCost * (geom.Distance(old.Min, r.Min) + geom.Distance(old.Max, r.Max))
		}
	}
	return cost + s.flowCost(v, centre(s.nodes[v]))
}

func (s *sketch) flowCost(v int, at graph.Point) (cost float64) {
	for _, i := range s.incident[v] {
		e, ahead := &s.Edges[i], port.Downstream(s.Direction).Outward()
		other := s.rect(s.item(e.Ends[0]))
		if e.Ends[0].Node == v {
			other, ahead = s.rect(s.item(e.Ends[1])), geom.Scaled(ahead, -1)
		}
		if before, after := s.flanks(i, v); s.isBeyond(before, at, 1) || s.isBeyond(after, at, -1) {
			cost += disorderCost
		}
		if !e.Directed || e.Loose || e.IsLoop() || other.Empty() {
			continue
		}
		if advance := geom.Dot(geom.Minus(at, other.Centre()), ahead); advance < -nodeGap {
			cost += upstreamCost
		} else if advance < nodeGap {
			cost += sidewaysCost
		}
	}
	return cost
}

// flanks returns the placed nodes that an ordering has before and after node v, which edge i leads to, or graph.None.
func (s *sketch) flanks(i, v int) (before, after int) {
	before, after = graph.None, graph.None
	for k, ordering := range [2]graph.Ordering{graph.OrderingOut, graph.OrderingIn} {
		hub := s.Edges[i].Ends[k].Node
		if hub == graph.None || hub == v || s.Nodes[hub].Ordering != ordering {
			continue
		}
		for _, other := range s.incident[hub] {
			switch w := s.Edges[other].Ends[1-k].Node; {
			case w == graph.None || w == hub || w == v || !s.nodes[w].Placed:
			case other < i:
				before = w
			case after == graph.None:
				after = w
			}
		}
	}
	return before, after
}

// isBeyond reports whether there is a node w, and it is no nearer than a point to the left or the top. With a sign of -1
// that is the right or the bottom.
func (s *sketch) isBeyond(w int, p graph.Point, sign float64) bool {
	across := 1 - port.Downstream(s.Direction).Axis()
	return w != graph.None && sign*on(centre(s.nodes[w]), across) >= sign*on(p, across)
}

// likeliest returns so many places for node v, by a quick guess at their cost. There is at least one.
func (s *sketch) likeliest(v, count int) []graph.Point {
	places, r := s.places(v), s.router()
	pieces := s.pieces()
	index, guesses := indexOf(pieces), map[graph.Point]float64{}
	for _, p := range places {
		var d demands
		own := piece{core: geom.Bounds(p), extent: s.Nodes[v].Extent().Moved(p)}
		index.Search(own.extent.Grown(lineGap).Meets, func(k int) { d.part(&own, &pieces[k], lineGap) })
		guesses[p] = s.flowCost(v, p) + s.guess(r, v, p) + stripCost*d.width()
	}
	slices.SortStableFunc(places, func(p, q graph.Point) int { return cmp.Compare(guesses[p], guesses[q]) })
	if len(places) == 0 {
		return []graph.Point{s.lastResort(s.Nodes[v].Cluster)}
	}
	return places[:min(count, len(places))]
}

// guess returns what the edges of node v would cost from a place, with at most one bend each.
func (s *sketch) guess(r *route.Router, v int, at graph.Point) (cost float64) {
	const worst = 3 * crossingCost // a line that costs more beyond its length has a way round
	for _, i := range s.incident[v] {
		ends := s.Edges[i].Ends
		k := slices.IndexFunc(ends[:], func(end engine.End) bool { return end.Node != v })
		if k < 0 || s.rect(s.item(ends[k])).Empty() {
			continue
		}
		goal, least := s.rect(s.item(ends[k])).Closest(at), math.Inf(1)
		for _, bend := range []graph.Point{{X: at.X, Y: goal.Y}, {X: goal.X, Y: at.Y}} {
			line := slices.Compact([]graph.Point{goal, bend, at})
			least = min(least, r.Cost(i, from(line, k)), route.Length(line)+worst)
		}
		cost += least
	}
	return cost
}

// places returns the points near its neighbours, or else near its fellows, at which node v has room.
func (s *sketch) places(v int) (places []graph.Point) {
	const mostAnchors = 4
	n, seen := &s.Nodes[v], map[graph.Point]bool{}
	home := n.Cluster
	for home != graph.None && s.clusters[home].Empty() {
		home = s.Clusters[home].Parent
	}
	level := s.levelOf(v)
	offer := func(p graph.Point) {
		if axis := port.Downstream(s.Direction).Axis(); level != graph.None {
			p = with(p, axis, on(centre(s.nodes[level]), axis))
		}
		if !seen[p] && s.hasRoom(n.Cluster, geom.Bounds(p), graph.None) && !s.isCovered(p) {
			places = append(places, p)
		}
		seen[p] = true
	}
	anchors := s.neighbours(v)
	for _, i := range s.incident[v] {
		if before, _ := s.flanks(i, v); before != graph.None {
			anchors = append(anchors, before)
		}
	}
	for _, p := range s.left[:min(len(s.left), mostAnchors)] {
		offer(p)
	}
	if level != graph.None {
		anchors = slices.Insert(anchors, 0, level)
	}
	for _, w := range slices.Backward(s.members[1+home]) {
		if (len(anchors) == 0 || len(s.incident[v]) == 0) && s.nodes[w].Placed {
			anchors = append(anchors, w)
		}
	}
	for _, item := range anchors[:min(len(anchors), mostAnchors)] {
		r := s.rect(item)
		around(r, r.Centre(), n.Size, offer)
		if home != graph.None {
			around(geom.Bounds(s.clusters[home].Grown(-margin).Closest(r.Centre())), s.clusters[home].Grown(-margin).Closest(r.Centre()), n.Size, offer)
		}
		for c := s.parent(item); c != graph.None && !s.holds(c, n.Cluster); c = s.Clusters[c].Parent {
			around(s.clusters[c], r.Centre(), n.Size, offer)
		}
	}
	return places
}

// around offers the places for a box of some size round r: in line with a point or beside that, and
// from touching r to some way off.
func around(r geom.Rect, inLine graph.Point, size graph.Size, offer func(graph.Point)) {
	const touching = 2
	for _, side := range sides {
		axis, out := side.Axis(), on(side.Outward(), side.Axis())
		border, half := on(r.Centre(), axis)+out*on(geom.Minus(r.Max, r.Min), axis)/2, on(corner(size), axis)/2
		step := on(corner(size), 1-axis)/2 + nodeGap
		for _, away := range []float64{half + edgeLength, touching, half + 2*edgeLength, 3*half + 2*edgeLength} {
			for _, aside := range []float64{0, -lineGap, lineGap, -step, step, -2 * step, 2 * step} {
				offer(with(with(inLine, axis, border+out*away), 1-axis, on(inLine, 1-axis)+aside))
			}
		}
	}
}

// parent returns the cluster that holds an item.
func (s *sketch) parent(item int) int {
	if item < len(s.Nodes) {
		return s.Nodes[item].Cluster
	}
	return s.Clusters[item-len(s.Nodes)].Parent
}

// levelOf returns a placed node with which node v is to be level, or graph.None.
func (s *sketch) levelOf(v int) int {
	rank := s.Nodes[v].Rank
	for w := 0; rank != 0 && w < len(s.Nodes); w++ {
		if s.Nodes[w].Rank == rank && s.nodes[w].Placed && !s.Nodes[w].Hidden {
			return w
		}
	}
	return graph.None
}

// isCovered reports whether a point is on a node or a line, from which no strip could part it.
func (s *sketch) isCovered(p graph.Point) bool {
	spot := geom.Bounds(p).Grown(rounding)
	return slices.ContainsFunc(s.nodes, func(b graph.Box) bool { return b.Placed && geom.RectOf(b).Meets(spot) }) ||
		slices.ContainsFunc(s.lines, spot.MeetsLine)
}

// lastResort returns a point at which cluster c has room: in the corner of the nearest cluster that
// has a place, or else beside the drawing.
func (s *sketch) lastResort(c int) graph.Point {
	depth := 2.0
	for ; c != graph.None; c, depth = s.Clusters[c].Parent, depth+1 {
		if r := s.clusters[c]; !r.Empty() {
			return r.Grown(-depth * hair).Max
		}
	}
	if all := s.bounds(); !all.Empty() {
		return graph.Point{X: all.Max.X + nodeGap, Y: all.Min.Y + nodeGap}
	}
	return graph.Point{}
}
