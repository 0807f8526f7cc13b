package layout

import (
	"cmp"
	"math"
	"slices"

	"github.com/cpconv/cpconv/checker"
	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/cplanarity/clustered"
	"github.com/cpconv/cpconv/internal/geometry/geom"
	"github.com/cpconv/cpconv/internal/model"
)

// place writes the drawing into the graph.
func (p *placer) place() {
	if p.embedding != checker.Rotations && p.HasRotations() {
		p.WriteRotations(p.out, p.rotations())
	}
	p.placeNodes()
	p.placeClusters()
	p.addSaturator(p.placeEdges())
	placeTitle(p.out, p.sizes.Title, p.drawing.Size)
}

func boxOf(r geom.Rect) *graph.Box {
	if r == (geom.Rect{}) {
		return nil
	}
	return r.Box()
}

// port returns the end of a half-edge's route.
func (p *placer) port(h int32) graph.Point {
	route := p.drawing.Routes[h/2]
	return route[int(h%2)*(len(route)-1)]
}

// halfEdges lists, for each vertex, those of the first count half-edges that are drawn.
func (p *placer) halfEdges(count int) [][]int32 {
	at := make([][]int32, p.Instance.Vertices())
	for h, v := range p.ends[:count] {
		if p.drawing.Routes[h/2] != nil {
			at[v] = append(at[v], int32(h))
		}
	}
	return at
}

// rotations reads the clockwise orders off the drawing.
func (p *placer) rotations() []int32 {
	next := make([]int32, len(p.Instance.Ends))
	for v, rotation := range p.halfEdges(len(next)) {
		centre := p.drawing.Nodes[v].Centre()
		angle := func(h int32) float64 { return math.Atan2(p.port(h).Y-centre.Y, p.port(h).X-centre.X) }
		slices.SortFunc(rotation, func(a, b int32) int { return cmp.Compare(angle(a), angle(b)) })
		clustered.Link(next, rotation)
	}
	return next
}

// placeNodes sets the nodes' boxes, and carries the routes on to their outlines.
func (p *placer) placeNodes() {
	for v, halves := range p.halfEdges(len(p.ends))[:len(p.out.Nodes)] {
		if p.drawing.Nodes[v] == (geom.Rect{}) {
			p.tuckAway(v)
			continue
		}
		n, need, room := &p.out.Nodes[v], p.sizes.Nodes[v], *boxOf(p.drawing.Nodes[v])
		box := room
		switch need.Growth {
		case Proportional:
			scale := min(room.Width/need.Width, room.Height/need.Height)
			box.Width, box.Height = need.Width*scale, need.Height*scale
		case Fixed:
			box.Width, box.Height = need.Width, need.Height
		}
		centre := need.room().Centre()
		box.X, box.Y = box.X-centre.X, box.Y-centre.Y
		moveNode(n, need, box)

		ports := make([]graph.Point, len(halves))
		for i, h := range halves {
			ports[i] = p.port(h)
		}
		if need.overhung() || need.Fields != nil {
			r := geom.RectOf(box)
			for i, at := range ports {
				ports[i] = graph.Point{X: min(max(at.X, r.Min.X), r.Max.X), Y: min(max(at.Y, r.Min.Y), r.Max.Y)}
			}
			room = box
		}
		for i, end := range need.contour().Attach(box, room, ports) {
			p.extend(halves[i], graph.Point{X: math.Round(end.X*100) / 100, Y: math.Round(end.Y*100) / 100})
		}
	}
}

// tuckAway puts a node that was given no room into the margin of its cluster or of
// the drawing, where nothing else is.
func (p *placer) tuckAway(v int) {
	const size = 2
	box := &graph.Box{X: -size, Y: -size, Width: size, Height: size, Placed: true}
	if shown := p.shownAs(p.Instance.Cluster[v]); shown != clustered.Root {
		box.X, box.Y = p.drawing.Clusters[shown].Min.X+size, p.drawing.Clusters[shown].Min.Y+size
	}
	n := &p.out.Nodes[v]
	n.Label, n.Box = model.LabelAt(n.Label, nil), box
}

// extend carries a half-edge's route on to a point.
func (p *placer) extend(h int32, to graph.Point) {
	route := slices.Clone(p.drawing.Routes[h/2])
	if h%2 == 0 {
		slices.Reverse(route)
	}
	const rounding = 0.011
	last, before := &route[len(route)-1], route[len(route)-2]
	switch {
	case before.X == last.X && math.Abs(to.X-last.X) < rounding:
		last.Y = to.Y
	case before.Y == last.Y && math.Abs(to.Y-last.Y) < rounding:
		last.X = to.X
	case math.Hypot(to.X-last.X, to.Y-last.Y) > rounding:
		route = append(route, to)
	}
	if h%2 == 0 {
		slices.Reverse(route)
	}
	p.drawing.Routes[h/2] = route
}

func (p *placer) placeClusters() {
	for i, shown := range p.shown {
		c := &p.out.Clusters[i]
		c.Closed, c.Box, c.Outline, c.Label = false, nil, nil, model.LabelAt(c.Label, nil)
		if shown != clustered.Root {
			c.Box = boxOf(p.drawing.Clusters[shown])
			moveTitle(c, boxOf(p.drawing.ClusterLabels[shown]))
		}
	}
	for _, leaf := range p.Leaves {
		if c := &p.out.Clusters[leaf.Border]; c.Box == nil {
			c.Box = boxOf(p.drawing.Nodes[p.Instance.Ends[leaf.HalfEdge]])
		}
	}
	model.Enclose(p.out, 0)
}

// placeEdges routes the graph's edges, and returns the routes of the saturator.
// Invisible edges become straight lines.
func (p *placer) placeEdges() []*graph.Route {
	routes := make([]*graph.Route, len(p.drawing.Routes))
	for i, points := range p.drawing.Routes {
		if last := len(points) - 1; last > 0 {
			routes[i] = &graph.Route{Start: &points[0], Points: points[1:last:last], End: &points[last]}
		}
	}
	for i := range p.out.Edges {
		e := &p.out.Edges[i]
		e.Route, e.Label = nil, model.LabelAt(e.Label, nil)
		e.SourceLabel, e.TargetLabel = model.LabelAt(e.SourceLabel, nil), model.LabelAt(e.TargetLabel, nil)
	}
	for i, index := range p.Edges {
		e := &p.out.Edges[index]
		if e.Label == nil && p.sizes.Edges[index] != (graph.Size{}) {
			e.Label = &graph.Label{} // to hold the place
		}
		e.Route, e.Label = routes[i], model.LabelAt(e.Label, boxOf(p.drawing.EdgeLabels[i]))
		e.SourceLabel = model.LabelAt(e.SourceLabel, boxOf(p.drawing.EndLabels[i][0]))
		e.TargetLabel = model.LabelAt(e.TargetLabel, boxOf(p.drawing.EndLabels[i][1]))
	}
	return routes[len(p.Edges):]
}

// addSaturator appends the saturator edges that have a route and visible ends.
func (p *placer) addSaturator(routes []*graph.Route) {
	g, ends, ids := p.out, p.ends[len(p.Instance.Ends):], p.SaturatorIDs(len(routes))
	shown := func(v int) bool { return v < len(g.Nodes) && g.Nodes[v].Style.Visible() }
	for i, route := range routes {
		if source, target := int(ends[2*i]), int(ends[2*i+1]); route != nil && shown(source) && shown(target) {
			g.Edges = append(g.Edges, graph.Edge{ID: ids[i], Source: graph.AtNode(source), Target: graph.AtNode(target), Saturator: true, Route: route})
		}
	}
}
