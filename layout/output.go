package layout

import (
	"cmp"
	"math"
	"slices"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/cplanarity/clustered"
	"github.com/cpconv/cpconv/internal/geometry/geom"
	"github.com/cpconv/cpconv/internal/model"
)

func boxOf(r geom.Rect) *graph.Box {
	if r == (geom.Rect{}) {
		return nil
	}
	return r.Box()
}

// port returns the end of a half-edge's route.
func (j *job) port(h int32) graph.Point {
	route := j.drawing.Routes[h/2]
	return route[int(h%2)*(len(route)-1)]
}

// halfEdges lists, for each vertex, those of the first count half-edges that are drawn.
func (j *job) halfEdges(count int) [][]int32 {
	at := make([][]int32, j.Instance.Vertices())
	for h, v := range j.solution.Ends[:count] {
		if j.drawing.Routes[h/2] != nil {
			at[v] = append(at[v], int32(h))
		}
	}
	return at
}

// embedding reads the clockwise orders off the drawing.
func (j *job) embedding() []int32 {
	next := make([]int32, len(j.Instance.Ends))
	for v, rotation := range j.halfEdges(len(next)) {
		centre := j.drawing.Nodes[v].Centre()
		angle := func(h int32) float64 { return math.Atan2(j.port(h).Y-centre.Y, j.port(h).X-centre.X) }
		slices.SortFunc(rotation, func(a, b int32) int { return cmp.Compare(angle(a), angle(b)) })
		clustered.Link(next, rotation)
	}
	return next
}

// placeNodes sets the nodes' boxes, and carries the routes on to their outlines.
func (j *job) placeNodes() {
	for v, halves := range j.halfEdges(len(j.solution.Ends))[:len(j.Graph.Nodes)] {
		if j.drawing.Nodes[v] == (geom.Rect{}) {
			j.tuckAway(v)
			continue
		}
		n, need, room := &j.Graph.Nodes[v], j.sizes.Nodes[v], *boxOf(j.drawing.Nodes[v])
		box := room
		switch need.Growth {
		case Proportional:
			scale := min(room.Width/need.Width, room.Height/need.Height)
			box.Width, box.Height = need.Width*scale, need.Height*scale
		case Fixed:
			box.Width, box.Height = need.Width, need.Height
		}
		n.Label, n.Box = model.LabelAt(n.Label, nodeLabelBox(n, box)), &box

		ports := make([]graph.Point, len(halves))
		for i, h := range halves {
			ports[i] = j.port(h)
		}
		for i, end := range need.contour().Attach(box, room, ports) {
			j.extend(halves[i], graph.Point{X: math.Round(end.X*100) / 100, Y: math.Round(end.Y*100) / 100})
		}
	}
}

// tuckAway puts a node that was given no room into the margin of its cluster or of
// the drawing, where nothing else is.
func (j *job) tuckAway(v int) {
	const size = 2
	box := &graph.Box{X: -size, Y: -size, Width: size, Height: size, Placed: true}
	if slot := j.slot(j.Instance.Cluster[v]); slot != clustered.Root {
		box.X, box.Y = j.drawing.Clusters[slot].Min.X+size, j.drawing.Clusters[slot].Min.Y+size
	}
	n := &j.Graph.Nodes[v]
	n.Label, n.Box = model.LabelAt(n.Label, nil), box
}

// nodeLabelBox moves a label that lay outside its node into the new box, since it
// has no room elsewhere. Any other is left to the viewer.
func nodeLabelBox(n *graph.Node, box graph.Box) *graph.Box {
	if n.Label == nil || !model.Placed(n.Label.Box) || !model.Placed(n.Box) {
		return nil
	}
	label := *n.Label.Box
	if math.Abs(label.X-n.Box.X) < n.Box.Width/2 && math.Abs(label.Y-n.Box.Y) < n.Box.Height/2 {
		return nil
	}
	label.X, label.Y = box.X, box.Y
	return &label
}

// extend carries a half-edge's route on to a point.
func (j *job) extend(h int32, to graph.Point) {
	route := slices.Clone(j.drawing.Routes[h/2])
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
	j.drawing.Routes[h/2] = route
}

func (j *job) placeClusters() {
	for i, slot := range j.slots {
		c := &j.Graph.Clusters[i]
		c.Closed, c.Box, c.Label = false, nil, model.LabelAt(c.Label, nil)
		if slot != clustered.Root {
			c.Box, c.Label = boxOf(j.drawing.Clusters[slot]), model.LabelAt(c.Label, boxOf(j.drawing.ClusterLabels[slot]))
		}
	}
	for _, leaf := range j.Leaves {
		if c := &j.Graph.Clusters[leaf.Border]; c.Box == nil {
			c.Box = boxOf(j.drawing.Nodes[j.Instance.Ends[leaf.HalfEdge]])
		}
	}
	model.Enclose(j.Graph, 0)
}

// placeEdges routes the graph's edges, and returns the routes of the saturator.
// Invisible edges become straight lines.
func (j *job) placeEdges() []*graph.Route {
	routes := make([]*graph.Route, len(j.drawing.Routes))
	for i, points := range j.drawing.Routes {
		if last := len(points) - 1; last > 0 {
			routes[i] = &graph.Route{Start: &points[0], Points: points[1:last:last], End: &points[last]}
		}
	}
	for i := range j.Graph.Edges {
		e := &j.Graph.Edges[i]
		e.Route, e.Label = nil, model.LabelAt(e.Label, nil)
	}
	for i, index := range j.Edges {
		e := &j.Graph.Edges[index]
		if e.Label == nil && j.sizes.Edges[index] != (graph.Size{}) {
			e.Label = &graph.Label{} // to hold the place
		}
		e.Route, e.Label = routes[i], model.LabelAt(e.Label, boxOf(j.drawing.EdgeLabels[i]))
	}
	return routes[len(j.Edges):]
}

// placeTitle puts the graph's label above the drawing, or below if the file says so.
func (j *job) placeTitle() {
	const gap = 12
	g, size := j.Graph, j.sizes.Title
	box := &graph.Box{X: j.drawing.Size.Width / 2, Y: -gap - size.Height/2, Width: size.Width, Height: size.Height, Placed: true}
	if place := model.Attr(g.Attrs, "labelloc"); place != "" && place[0] == 'b' {
		box.Y = j.drawing.Size.Height - box.Y
	}
	g.Label = model.LabelAt(g.Label, box)
}
