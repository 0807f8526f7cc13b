package layout

import (
	"cmp"
	"math"
	"slices"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/cplanarity/clustered"
	"github.com/cpconv/cpconv/internal/geometry/geom"
	"github.com/cpconv/cpconv/internal/model"
	"github.com/cpconv/cpconv/layout/internal/engine"
)

// apply returns a copy of the graph with the geometry of a drawing of the problem.
func (a *adapter) apply(d *engine.Drawing) *graph.Graph {
	out := a.Graph.Clone()
	a.placeClusters(out, d)
	routes := a.placeNodes(out, d)
	a.shareRoutes(routes)
	model.Enclose(out, 0)
	own := len(out.Edges)
	for i := range own {
		placeEdge(&out.Edges[i], routes[i], d.Labels[i], d.Ends[i])
		if route := out.Edges[i].Route; route != nil && a.problem.Lines == engine.Smooth {
			route.Curve = graph.CurveCubic
		}
	}
	a.addSaturator(out, routes[own:], d.Joins[own:])
	placeTitle(out, a.sizes.Title, d.Size)
	return out
}

// placedBox returns nil for a box that has no place.
func placedBox(box graph.Box) *graph.Box {
	if !box.Placed {
		return nil
	}
	return &box
}

func (a *adapter) placeClusters(out *graph.Graph, d *engine.Drawing) {
	for i, pieces := range a.pieces {
		c := &out.Clusters[i]
		c.Closed, c.Box, c.Outline, c.Label = false, nil, nil, model.LabelAt(c.Label, nil)
		if pieces == nil || d.Clusters[pieces[0]] == (geom.Rect{}) {
			continue
		}
		c.Box = d.Clusters[pieces[0]].Box()
		moveTitle(c, placedBox(d.Titles[pieces[0]]))
		if lanes := a.lanes[i]; lanes != nil {
			var cuts [2][]float64
			for _, lane := range lanes {
				cuts[a.across()] = append(cuts[a.across()], *coordinate(&d.Clusters[lane].Max, a.across()))
			}
			cuts[1-a.across()] = slices.Sorted(slices.Values(d.Phases[pieces[0]]))
			c.Table = divided(a.tables[i], *c.Box, cuts)
		}
	}
}

// placeNodes sets the nodes' boxes, and returns the routes carried on to their outlines.
func (a *adapter) placeNodes(out *graph.Graph, d *engine.Drawing) [][]graph.Point {
	routes, halves := slices.Clone(d.Routes), make([][]int, len(out.Nodes))
	for i, nodes := range d.Joins {
		for k, v := range nodes {
			if v != graph.None && routes[i] != nil {
				halves[v] = append(halves[v], 2*i+k)
			}
		}
	}
	for v, box := range d.Nodes {
		n, need := &out.Nodes[v], a.sizes.Nodes[v]
		if !d.Rooms[v].Placed {
			n.Label, n.Box = model.LabelAt(n.Label, nil), &box
			continue
		}
		moveNode(n, need, box)
		if a.problem.Lines != engine.RightAngles {
			continue
		}
		_, ends := approach(routes, halves[v], need, box, d.Rooms[v])
		for k, h := range halves[v] {
			if d.Deep {
				ends[k] = a.problem.Edges[h/2].Ends[h%2].IntoField(ends[k], box)
			}
			lengthen(routes, h, ends[k])
		}
	}
	return routes
}

// placeEdge gives an edge its route and the boxes of its labels. One with no route is straight.
func placeEdge(e *graph.Edge, route []graph.Point, label graph.Box, atEnds [2]graph.Box) {
	e.Route = routeThrough(route)
	if e.Label == nil && label.Placed {
		e.Label = &graph.Label{} // to hold the place
	}
	e.Label = model.LabelAt(e.Label, placedBox(label))
	e.SourceLabel = model.LabelAt(e.SourceLabel, placedBox(atEnds[0]))
	e.TargetLabel = model.LabelAt(e.TargetLabel, placedBox(atEnds[1]))
}

// addSaturator appends the saturator edges that have a route and visible ends.
func (j *job) addSaturator(out *graph.Graph, routes [][]graph.Point, joins [][2]int) {
	shown := func(v int) bool { return v != graph.None && out.Nodes[v].Style.Visible() }
	for i, id := range j.SaturatorIDs(len(routes)) {
		source, target := joins[i][0], joins[i][1]
		if routes[i] != nil && shown(source) && shown(target) {
			edge := graph.Edge{ID: id, Source: graph.AtNode(source), Target: graph.AtNode(target), Saturator: true, Route: routeThrough(routes[i])}
			out.Edges = append(out.Edges, edge)
		}
	}
}

// writeRotations makes the rotation attributes, if there are any, give the order in which
// routes end round the nodes of a drawing.
func (j *job) writeRotations(out *graph.Graph, routes [][]graph.Point) {
	if !j.HasRotations() {
		return
	}
	around, next := make([][]int32, j.Instance.Vertices()), make([]int32, len(j.Instance.Ends))
	for h, v := range j.Instance.Ends {
		around[v] = append(around[v], int32(h))
	}
	angle := func(h int32) float64 { // a leaf has nothing to compare
		i, k := j.Edges[h/2], int(h%2)
		foot, box := pastFoot(routes, 2*i+k), out.Nodes[endsOf(&out.Edges[i])[k].Node].Box
		return math.Atan2(foot.Y-box.Y, foot.X-box.X)
	}
	for _, rotation := range around {
		slices.SortFunc(rotation, func(a, b int32) int { return cmp.Compare(angle(a), angle(b)) })
		clustered.Link(next, rotation)
	}
	j.WriteRotations(out, next)
}
