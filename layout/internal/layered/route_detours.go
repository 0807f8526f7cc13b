package layered

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/geom"
	"github.com/cpconv/cpconv/internal/geometry/labels"
	"github.com/cpconv/cpconv/internal/geometry/obstacle"
	"github.com/cpconv/cpconv/layout/internal/engine"
	"github.com/cpconv/cpconv/layout/internal/port"
	"github.com/cpconv/cpconv/layout/internal/route"
)

// The costs of a new route, in points of length, and the work of finding them at the usual effort.
const (
	clutterCost   = 450              // of a crossing or a passage: the longest detour that is worth saving one
	cleanCost     = 10 * clutterCost // the same, if the whole drawing may become clean
	bendCost      = 30
	sideCost      = 20           // of leaving a node sideways
	backCost      = 3 * sideCost // and against the flow
	fewLeft       = 8            // edges with clutter, for which a second try is worth its time
	promptShare   = 8            // divides the searches where dot is stood in for, and time matters more
	reroutePasses = 3            // one edge's move may free another
	usualSearches = 400          // trades time for clutter in a large graph
)

// rerouter lets edges leave the layers where that saves crossings or passages.
type rerouter struct {
	*placement
	*route.Router
	d      *engine.Drawing
	labels []int // the box of each edge's label
}

// reroute tries another way for each edge that meets something. If little is then left,
// it tries detours of any length, and keeps them if they make the drawing clean.
func reroute(ctx context.Context, pl *placement, d *engine.Drawing) {
	if len(pl.Edges) == 0 || ctx.Err() != nil {
		return
	}
	if left := improve(ctx, pl, d, clutterCost); left > 0 && left <= fewLeft {
		trial := *d
		trial.Routes, trial.Labels = slices.Clone(d.Routes), slices.Clone(d.Labels)
		if improve(ctx, pl, &trial, cleanCost) == 0 {
			*d = trial
		}
	}
}

// improve reroutes edges, the worst first, with the given cost of a crossing or a passage.
// It returns how many still meet something.
func improve(ctx context.Context, pl *placement, d *engine.Drawing, cost float64) int {
	r := &rerouter{placement: pl, d: d}
	edges := make([]route.Edge, len(pl.Edges))
	for i := range edges {
		edges[i] = route.Edge{Source: r.end(i, 0), Target: r.end(i, 1), Path: route.Path{Points: d.Routes[i]}}
	}
	r.Router = route.New(r.boxes(), edges, route.Options{Crossing: cost, Passage: cost, Bend: bendCost})
	most := usualSearches * pl.effort
	if pl.Ranking != engine.ShortEdges {
		most /= promptShare
	}
	searches, moved, worst := max(2*fewLeft, int(most)), []int(nil), r.worst()
	for range reroutePasses {
		before := len(moved)
		for _, i := range worst {
			searches--
			if searches >= 0 && ctx.Err() == nil && r.retry(i) {
				moved = append(moved, i)
			}
		}
		if len(moved) == before {
			break
		}
		r.Spread(slices.DeleteFunc(slices.Compact(slices.Sorted(slices.Values(moved))), func(i int) bool { return d.Labels[i].Placed }))
		worst = r.worst()
	}
	for _, i := range moved {
		d.Routes[i] = r.Edge(i).Path.Points
	}
	return len(slices.DeleteFunc(worst, func(i int) bool { return r.clutter(i, d.Routes[i]) == 0 }))
}

// boxes returns the nodes, the clusters, and then all else that routes should keep off.
func (r *rerouter) boxes() (boxes []route.Box) {
	parent := func(c int) int {
		if c != graph.None && r.Clusters[c].Lane {
			c = r.outer(c)
		}
		if c == graph.None {
			return c
		}
		return len(r.Nodes) + r.firstPiece(c)
	}
	text := func(b graph.Box) {
		kind := route.Absent
		if b.Placed {
			kind = route.Node
		}
		boxes = append(boxes, route.Box{Rect: geom.RectOf(b), Kind: kind, Parent: graph.None})
	}
	for v, room := range r.d.Rooms {
		boxes = append(boxes, route.Box{Rect: geom.RectOf(room), Parent: parent(r.Nodes[v].Cluster)})
	}
	for c, rect := range r.d.Clusters {
		box := route.Box{Rect: rect, Kind: route.Cluster, Parent: parent(r.Clusters[c].Parent)}
		if r.Clusters[c].Lane { // the line at its right
			box.Rect = r.d.Clusters[r.outer(c)]
			box.Kind, box.Rect.Min.X, box.Rect.Max.X = route.Label, rect.Max.X-1, rect.Max.X+1
		}
		if r.firstPiece(c) != c {
			box.Kind = route.Absent
		}
		boxes = append(boxes, box)
	}
	for c, rect := range r.d.Clusters {
		text(r.d.Titles[c])
		in := r.Clusters[c].Insets
		for side, inset := range [...]float64{in.Top, in.Right, in.Bottom, in.Left} {
			corners, out := rect.Corners(), port.Side(side).Outward()
			inner := graph.Point{X: corners[side].X - inset*out.X, Y: corners[side].Y - inset*out.Y}
			if inset > 0 { // a header
				boxes = append(boxes, route.Box{Rect: geom.Bounds(inner, corners[(side+1)%4]), Kind: route.Label, Parent: graph.None})
			}
		}
		for _, y := range r.d.Phases[c] {
			rect.Min.Y, rect.Max.Y = y-1, y+1
			boxes = append(boxes, route.Box{Rect: rect, Kind: route.Label, Parent: graph.None})
		}
	}
	for _, caption := range r.d.Captions {
		text(caption)
	}
	for i, label := range r.d.Labels {
		r.labels = append(r.labels, len(boxes))
		for _, b := range [...]graph.Box{label, r.d.Ends[i][0], r.d.Ends[i][1]} {
			text(b)
		}
	}
	return boxes
}

// boxOf returns the router's box at an end.
func (r *rerouter) boxOf(end engine.End) int {
	if end.Node == graph.None {
		return len(r.Nodes) + r.firstPiece(end.Cluster)
	}
	return end.Node
}

// end returns where end k of edge i may be. One that has a label, or a place in an
// ordering, stays as it is.
func (r *rerouter) end(i, k int) route.End {
	end, line := r.Edges[i].Ends[k], r.d.Routes[i]
	to := route.End{Box: r.boxOf(end)}
	if w := &r.wires[i]; end.Node != graph.None && len(w.pins) > 0 {
		end.Spans = w.endPin(k).spans
	}
	if line != nil && (end.Label != graph.Size{} || end.Node != graph.None && r.Nodes[end.Node].Ordering == graph.OrderingOut+graph.Ordering(k)) {
		at, next := fromEnd(line, k, 0), fromEnd(line, k, 1)
		side := port.North
		for side.Outward() != (graph.Point{X: float64(cmp.Compare(next.X, at.X)), Y: float64(cmp.Compare(next.Y, at.Y))}) && side < port.West {
			side++
		}
		along := at.X
		if beside(side) {
			along = at.Y
		}
		if r.inward(&r.Edges[i], k) {
			side = side.Opposite()
		}
		to.Ports = []route.Port{{Side: side, From: along, To: along}}
		return to
	}
	for side := port.North; end.Node != graph.None && side <= port.West; side++ {
		p, found := portOn(side, r.d.Rooms[end.Node], r.Nodes[end.Node].Share(), end.Spans)
		if beside(side) {
			p.Cost = sideCost
		} else if (side == port.North) == (k == 0) {
			p.Cost = backCost
		}
		if found {
			to.Ports = append(to.Ports, p)
		}
	}
	return to
}

// portOn returns the part of a side of a node's room that an end with some spans may take.
func portOn(side port.Side, room graph.Box, share float64, spans []port.Span) (_ route.Port, found bool) {
	centre, length := room.X, room.Width
	if beside(side) {
		centre, length = room.Y, room.Height
	}
	half := max(0, length/2*share-cornerGap)
	low, high := -half, half
	s, found := spanOn(spans, side)
	if found {
		low, high = usable(s)
	}
	return route.Port{Side: side, From: centre + low, To: centre + high}, found || spans == nil
}

// clutter counts the crossings and passages of edge i if it takes a line.
func (r *rerouter) clutter(i int, line []graph.Point) (count int) {
	met := map[int]bool{} // the clusters
	for k := 1; k < len(line); k++ {
		own := geom.Bounds(line[k-1], line[k])
		edges, boxes := r.Within(own)
		for _, j := range edges {
			for other := r.Edge(j).Path.Points; j != i && len(other) > 1; other = other[1:] {
				if own.Meets(geom.Bounds(other[0], other[1])) {
					count++
				}
			}
		}
		for _, b := range boxes {
			if box := r.Box(b); box.Kind == route.Cluster && b != r.Edge(i).Source.Box && b != r.Edge(i).Target.Box && box.Rect.Meets(own) {
				met[b] = true
			}
		}
	}
	for b := range met {
		count += obstacle.Passages(r.Box(b).Rect, line)
	}
	return count
}

// runsToRim reports whether edge i ends on the inside of a border. The layers take it to
// the top or the bottom, where another side may be nearer.
func (r *rerouter) runsToRim(i int) bool {
	e := &r.Edges[i]
	return !e.Hidden && (r.inward(e, 0) || r.inward(e, 1))
}

// worst returns the edges worth another try, those with most clutter first.
func (r *rerouter) worst() (edges []int) {
	counts := make([]int, len(r.Edges))
	for i := range r.Edges {
		counts[i] = r.clutter(i, r.Edge(i).Path.Points)
		if (counts[i] > 0 || r.runsToRim(i)) && !r.Edges[i].IsLoop() {
			edges = append(edges, i)
		}
	}
	slices.SortStableFunc(edges, func(i, j int) int { return cmp.Compare(counts[j], counts[i]) })
	return edges
}

// retry gives edge i a way that meets less, if it finds one with room for the label.
func (r *rerouter) retry(i int) bool {
	e, label := r.Edge(i), r.Box(r.labels[i])
	r.SetBox(r.labels[i], route.Box{Kind: route.Absent, Parent: graph.None})
	defer func() { r.SetBox(r.labels[i], label) }()
	before := r.clutter(i, e.Path.Points)
	if r.runsToRim(i) {
		before++ // a shorter way is enough
	}
	if before == 0 {
		return false
	}
	path, found := r.Find(i, float64(min(before, 2))*r.Crossing/2, r.Cost(i, e.Path.Points)-bendCost)
	if !found || r.clutter(i, path.Points) >= before {
		return false
	}
	if r.d.Labels[i].Placed {
		box, fits := r.labelBeside(i, path.Points)
		if !fits {
			return false
		}
		r.d.Labels[i], label.Rect = box, geom.RectOf(box)
	}
	e.Path = path
	r.SetEdge(i, e)
	return true
}

// labelBeside returns a free place for the label of edge i beside a line, as near the
// middle as there is one.
func (r *rerouter) labelBeside(i int, line []graph.Point) (best graph.Box, found bool) {
	size, middle, passed := r.Edges[i].Label, geom.Length(line)/2, 0.0
	var places []labels.Place
	for k := 1; k < len(line); k++ {
		length := geom.Distance(line[k-1], line[k])
		half, aside := size.Width/2, graph.Point{Y: -labelGap - size.Height/2}
		if line[k-1].X == line[k].X {
			half, aside = size.Height/2, graph.Point{X: labelGap + size.Width/2}
		}
		for along := half; along <= length-half; along += stub {
			at, off := geom.Mix(line[k-1], line[k], along/length), math.Abs(passed+along-middle)
			places = append(places, labels.Place{At: geom.Plus(at, aside), Cost: off}, labels.Place{At: geom.Minus(at, aside), Cost: off})
		}
		passed += length
	}
	at, covered := labels.Choose(places, func(at graph.Point, _ float64) float64 {
		if r.vacant(i, line, geom.RectAt(at, size)) {
			return 0
		}
		return math.Inf(1)
	})
	return graph.Box{X: at.X, Y: at.Y, Width: size.Width, Height: size.Height, Placed: true}, covered == 0
}

// vacant reports whether nothing is near a label of edge i, which takes the given line.
func (r *rerouter) vacant(i int, line []graph.Point, label geom.Rect) bool {
	area := label.Grown(labelGap + 1)
	edges, boxes := r.Within(area)
	return !label.Grown(1).MeetsLine(line) &&
		!slices.ContainsFunc(edges, func(j int) bool { return j != i && area.MeetsLine(r.Edge(j).Path.Points) }) &&
		!slices.ContainsFunc(boxes, func(b int) bool {
			box := r.Box(b)
			inside := box.Kind == route.Cluster && box.Rect.With(area.Min, area.Max) == box.Rect
			return box.Kind != route.Absent && box.Rect.Meets(area) && !inside
		})
}
