package layered

import (
	"math"
	"slices"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/geom"
	"github.com/cpconv/cpconv/layout/internal/engine"
	"github.com/cpconv/cpconv/layout/internal/port"
	"github.com/cpconv/cpconv/layout/internal/route"
)

// usher leads the visits of a nest from the border to their ends. The router's boxes are the
// inner nodes, the inner clusters, a door for each visit, and then the texts. Its edges are the
// visits and then the inner ones.
type usher struct {
	*nest
	*route.Router
	inside, outside *engine.Drawing
}

// leadIn lengthens the outer routes that end at the stand-in, whose place the inner drawing has taken.
func (n *nest) leadIn(inside, outside *engine.Drawing) {
	const (
		clearance   = 6         // lets an edge pass between neighbours in a layer
		passageCost = cleanCost // keeps it within the border, beyond which the router knows nothing
	)
	n.visits = slices.DeleteFunc(n.visits, func(e visit) bool { return outside.Routes[e.edge] == nil || e.Cluster == 0 })
	if len(n.visits) == 0 {
		return
	}
	u := usher{nest: n, inside: inside, outside: outside}
	edges := make([]route.Edge, len(n.visits))
	for j, e := range n.visits {
		edges[j] = route.Edge{Source: u.doorway(j), Target: u.target(e.End), Style: u.style()}
	}
	for i, e := range n.inner.Edges {
		source, target := route.End{Box: e.Ends[0].Item(len(n.inner.Nodes))}, route.End{Box: e.Ends[1].Item(len(n.inner.Nodes))}
		edges = append(edges, route.Edge{Source: source, Target: target, Path: u.path(inside.Routes[i])})
	}
	u.Router = route.New(u.boxes(), edges, route.Options{Clearance: clearance, Gap: trackGap / 2, Passage: passageCost})
	for j := range n.visits {
		u.find(j)
	}
	for j := range n.visits {
		u.finish(j)
	}
}

func (u *usher) style() route.Style {
	switch u.inner.Lines {
	case engine.RightAngles:
		return route.Orthogonal
	case engine.Smooth:
		return route.Smooth
	}
	return route.Polyline
}

// path returns a route of a drawing as the router has it.
func (u *usher) path(line []graph.Point) route.Path {
	if u.inner.Lines == engine.Smooth && line != nil {
		return route.Path{Points: route.Flatten(line), Controls: line}
	}
	return route.Path{Points: line}
}

// door returns where a visit meets the border, and at which side.
func (u *usher) door(e visit) (at graph.Point, side port.Side) {
	at, side = fromEnd(u.outside.Routes[e.edge], e.k, 0), port.Downstream(u.outer.Direction)
	if geom.Dot(geom.Minus(at, u.inside.Clusters[0].Centre()), side.Outward()) < 0 {
		side = side.Opposite()
	}
	return at, side
}

// doorway returns the start of visit j: the inner side of its door.
func (u *usher) doorway(j int) route.End {
	at, side := u.door(u.visits[j])
	along := at.X
	if beside(side) {
		along = at.Y
	}
	box := len(u.inner.Nodes) + len(u.inner.Clusters) + j
	return route.End{Box: box, Ports: []route.Port{{Side: side.Opposite(), From: along, To: along}}}
}

// target returns where a visit may end.
func (u *usher) target(end engine.End) route.End {
	to := route.End{Box: end.Item(len(u.inner.Nodes))}
	for side := port.North; end.Node != graph.None && side <= port.West; side++ {
		if p, found := portOn(side, u.inside.Rooms[end.Node], u.inner.Nodes[end.Node].Share(), end.Spans); found {
			to.Ports = append(to.Ports, p)
		}
	}
	return to
}

func (u *usher) boxes() (boxes []route.Box) {
	parent := func(cluster int) int {
		if cluster == graph.None {
			return cluster
		}
		return len(u.inner.Nodes) + cluster
	}
	for v, room := range u.inside.Rooms {
		boxes = append(boxes, route.Box{Rect: geom.RectOf(room), Parent: parent(u.inner.Nodes[v].Cluster)})
	}
	for c, r := range u.inside.Clusters {
		boxes = append(boxes, route.Box{Rect: r, Kind: route.Cluster, Parent: parent(u.inner.Clusters[c].Parent)})
	}
	for _, e := range u.visits {
		at, side := u.door(e)
		boxes = append(boxes, route.Box{Rect: geom.RectAt(geom.Plus(at, side.Outward()), graph.Size{Width: 2, Height: 2}), Parent: graph.None})
	}
	texts := slices.Concat(u.inside.Titles, u.inside.Captions, u.inside.Labels)
	for _, ends := range u.inside.Ends {
		texts = append(texts, ends[:]...)
	}
	for _, text := range texts {
		if text.Placed {
			boxes = append(boxes, route.Box{Rect: geom.RectOf(text), Parent: graph.None})
		}
	}
	return boxes
}

// find gives visit j the best way from its door. That is straight in, unless another saves a bend's worth.
func (u *usher) find(j int) {
	e := u.Edge(j)
	width, height := u.inside.Clusters[0].Size()
	at, side := u.door(u.visits[j])
	foot, limit := u.Box(e.Target.Box).Rect.Closest(at), math.Inf(1)
	e.Path = route.Path{Points: []graph.Point{at, foot}}
	along := e.Source.Ports[0].From
	if slices.ContainsFunc(e.Target.Ports, func(p route.Port) bool { return p.Side == side && p.From <= along && along <= p.To }) {
		limit = u.Cost(j, e.Path.Points) - bendCost
	}
	if path, found := u.Find(j, max(width, height), limit); found {
		e.Path = path
	}
	u.SetEdge(j, e)
}

// finish joins the way of visit j to its outer route. The label at that end follows it, if there is room.
func (u *usher) finish(j int) {
	e, path := u.visits[j], u.Edge(j).Path
	door, foot := path.Points[0], path.Points[len(path.Points)-1]
	if e.Node != graph.None && u.inner.Lines != engine.RightAngles {
		box := u.inside.Nodes[e.Node]
		end := e.IntoField(u.inner.Nodes[e.Node].Outline.Attach(box, u.inside.Rooms[e.Node], []graph.Point{foot})[0], box)
		if end != foot {
			path = route.Join(path, route.Path{Points: []graph.Point{foot, end}})
		}
	}
	outer := u.path(u.outside.Routes[e.edge])
	if e.k == 0 {
		path = route.Join(path.Reversed(), outer)
	} else {
		path = route.Join(outer, path)
	}
	u.outside.Routes[e.edge] = geom.Thinned(path.Points, 1e-6)
	if u.inner.Lines == engine.Smooth {
		u.outside.Routes[e.edge] = path.Cubic()
	}
	if label := &u.outside.Ends[e.edge][e.k]; label.Placed {
		moved := geom.RectOf(*label).Moved(geom.Minus(foot, door))
		if edges, boxes := u.Within(moved); len(edges)+len(boxes) == 0 {
			*label = *moved.Box()
		}
	}
}
