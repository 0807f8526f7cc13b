package layered

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/geom"
	"github.com/cpconv/cpconv/layout/internal/port"
	"github.com/cpconv/cpconv/layout/internal/route"
)

// The costs of a new route, in points of length, and the work of finding them at an effort of 5.
const (
	clutterCost   = 450
	bendCost      = 30
	sideCost      = 20 // of leaving a node sideways; thrice that against the flow
	reroutePass   = 3
	usualSearches = 400
)

// rerouter lets edges leave the layers where that saves crossings or passages.
type rerouter struct {
	*layout
	*route.Router
	d      *Drawing
	labels []int // the box of each edge's label
}

// reroute tries another way for each edge that meets something, the worst first.
func (l *layout) reroute(ctx context.Context, d *Drawing) {
	r := &rerouter{layout: l, d: d}
	edges := make([]route.Edge, len(l.Edges))
	for i := range edges {
		edges[i] = route.Edge{Source: r.end(i, 0), Target: r.end(i, 1), Path: route.Path{Points: d.Routes[i]}}
	}
	r.Router = route.New(r.boxes(), edges, route.Options{Crossing: clutterCost, Passage: clutterCost, Bend: bendCost})
	searches, moved := usualSearches<<l.Effort>>5, []int(nil)
	for range reroutePass {
		before := len(moved)
		for _, i := range r.worst() {
			if searches--; searches < 0 || ctx.Err() != nil {
				break
			}
			if r.retry(i) {
				moved = append(moved, i)
			}
		}
		if len(moved) == before {
			break
		}
		r.Spread(slices.DeleteFunc(slices.Compact(slices.Sorted(slices.Values(moved))), func(i int) bool { return d.Labels[i].Placed }))
	}
	for _, i := range moved {
		d.Routes[i] = r.Edge(i).Path.Points
	}
}

// boxes returns the nodes, the clusters, and then all else that routes should keep off.
func (r *rerouter) boxes() (boxes []route.Box) {
	parent := func(c int) int {
		if c != graph.None && r.Clusters[c].Lane {
			c = r.outer(c)
		}
		return r.firstPiece(c) + truth(c != graph.None)*len(r.Nodes)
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
	for v, n := range r.Nodes {
		if n.Caption.X, n.Caption.Y = n.Caption.X+r.d.Nodes[v].X, n.Caption.Y+r.d.Nodes[v].Y; n.Caption.Placed {
			text(n.Caption)
		}
	}
	for i, label := range r.d.Labels {
		r.labels = append(r.labels, len(boxes))
		for _, b := range [...]graph.Box{label, r.d.Ends[i][0], r.d.Ends[i][1]} {
			text(b)
		}
	}
	return boxes
}

// end returns where end k of edge i may be. One that has a label, or a place in an
// ordering, stays as it is.
func (r *rerouter) end(i, k int) route.End {
	end, line := r.Edges[i].Ends[k], r.d.Routes[i]
	to := route.End{Box: end.Node}
	if end.Node == graph.None {
		to.Box = len(r.Nodes) + r.firstPiece(end.Cluster)
	}
	if line != nil && (end.Label != graph.Size{} || end.Node != graph.None && r.Nodes[end.Node].Ordering == graph.OrderingOut+graph.Ordering(k)) {
		at, next := line[k*(len(line)-1)], line[1+k*(len(line)-3)]
		side := port.North
		for side.Outward() != (graph.Point{X: float64(cmp.Compare(next.X, at.X)), Y: float64(cmp.Compare(next.Y, at.Y))}) && side < port.West {
			side++
		}
		along := [2]float64{at.X, at.Y}[side%2]
		to.Ports = []route.Port{{Side: route.Side(side) ^ route.Side(2*truth(r.inward(&r.Edges[i], k))), From: along, To: along}}
		return to
	}
	for side := port.North; end.Node != graph.None && side <= port.West; side++ {
		room := r.d.Rooms[end.Node]
		half := max(0, [2]float64{room.Width, room.Height}[side%2]/2*r.Nodes[end.Node].share()-cornerGap)
		s, found := spanOn(end.Spans, side)
		if margin := min(cornerGap/2, (s.To-s.From)/4); found {
			s.From, s.To = s.From+margin, s.To-margin
		} else if s.From, s.To = -half, half; end.Spans != nil {
			continue
		}
		centre, cost := [2]float64{room.X, room.Y}[side%2], [...]float64{3, 1, 0, 1}[side^port.Side(2*k)]*sideCost
		to.Ports = append(to.Ports, route.Port{Side: route.Side(side), From: centre + s.From, To: centre + s.To, Cost: cost})
	}
	return to
}

// clutter returns what edge i costs along a line, beyond its length and bends.
func (r *rerouter) clutter(i int, line []graph.Point) float64 {
	return r.Cost(i, line) - route.Length(line) - bendCost*float64(len(line)-2)
}

// worst returns the edges that meet anything, those that meet most first.
func (r *rerouter) worst() (edges []int) {
	costs := make([]float64, len(r.Edges))
	for i := range r.Edges {
		if line := r.Edge(i).Path.Points; line != nil && !r.Edges[i].isLoop() {
			if costs[i] = r.clutter(i, line); costs[i] >= clutterCost {
				edges = append(edges, i)
			}
		}
	}
	slices.SortStableFunc(edges, func(i, j int) int { return cmp.Compare(costs[j], costs[i]) })
	return edges
}

// retry gives edge i a way that meets less, if it finds one with room for the label.
func (r *rerouter) retry(i int) bool {
	e, label := r.Edge(i), r.Box(r.labels[i])
	r.SetBox(r.labels[i], route.Box{Kind: route.Absent, Parent: graph.None})
	defer func() { r.SetBox(r.labels[i], label) }()
	before := r.clutter(i, e.Path.Points)
	path, found := r.Find(i, min(before, 2*clutterCost)/2, r.Cost(i, e.Path.Points)-bendCost)
	if !found || r.clutter(i, path.Points) > before-clutterCost/2 {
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
	size, middle, passed, least := r.Edges[i].Label, route.Length(line)/2, 0.0, math.Inf(1)
	for k := 1; k < len(line); k++ {
		length, upright := geom.Distance(line[k-1], line[k]), line[k-1].X == line[k].X
		half := [2]float64{size.Width, size.Height}[truth(upright)] / 2
		for along := half; along <= length-half; along += stub {
			at := geom.Mix(line[k-1], line[k], along/length)
			for _, hand := range [...]float64{1, -1} {
				box := graph.Box{X: at.X, Y: at.Y - hand*(labelGap+size.Height/2), Width: size.Width, Height: size.Height, Placed: true}
				if upright {
					box.X, box.Y = at.X+hand*(labelGap+size.Width/2), at.Y
				}
				if off := math.Abs(passed + along - middle); off < least && r.vacant(i, line, geom.RectOf(box)) {
					best, found, least = box, true, off
				}
			}
		}
		passed += length
	}
	return best, found
}

// vacant reports whether nothing is near a label of edge i, which takes the given line.
func (r *rerouter) vacant(i int, line []graph.Point, label geom.Rect) bool {
	meets := func(line []graph.Point, area geom.Rect) bool {
		for k := 1; k < len(line); k++ {
			if area.MeetsSegment(line[k-1], line[k]) {
				return true
			}
		}
		return false
	}
	area := label.Grown(labelGap + 1)
	edges, boxes := r.Within(area)
	return !meets(line, label.Grown(1)) &&
		!slices.ContainsFunc(edges, func(j int) bool { return j != i && meets(r.Edge(j).Path.Points, area) }) &&
		!slices.ContainsFunc(boxes, func(b int) bool {
			box := r.Box(b)
			inside := box.Kind == route.Cluster && box.Rect.With(area.Min, area.Max) == box.Rect
			return box.Kind != route.Absent && box.Rect.Meets(area) && !inside
		})
}
