package picture

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/curve"
	"github.com/cpconv/cpconv/internal/geometry/geom"
	"github.com/cpconv/cpconv/internal/model"
	"github.com/cpconv/cpconv/internal/model/naming"
	"github.com/cpconv/cpconv/internal/model/settings"
	"github.com/cpconv/cpconv/render/internal/scene"
)

// This file checks a finished picture against its graph. It looks only at the scene, and
// not at how that came about.

// omissions lists the visible nodes that a picture lacks, and the visible edges that it
// lacks or that do not reach their ends.
type omissions struct {
	nodes, edges []int
}

func (o omissions) none() bool { return len(o.nodes)+len(o.edges) == 0 }

func (p *Picture) omissions(g *graph.Graph) (o omissions) {
	for i := range g.Nodes {
		if n := &g.Nodes[i]; n.Style.Visible() && leavesMark(g, n) && !isDrawn(p.Node(i).Items) {
			o.nodes = append(o.nodes, i)
		}
	}
	for i := range g.Edges {
		if e := &g.Edges[i]; isShown(g, e) && !joins(g, e, p.Edge(i).Items) {
			o.edges = append(o.edges, i)
		}
	}
	return o
}

// leavesMark reports whether a node has text or an outline.
func leavesMark(g *graph.Graph, n *graph.Node) bool {
	shape := model.StyleOf(n.Style).Shape
	if shape != graph.ShapePoint && strings.TrimSpace(n.Text()) != "" {
		return true
	}
	return shape != graph.ShapeText && !settings.OfNode(g, n).Borderless
}

// isShown reports whether an edge is meant to be seen. yEd shows no loop that has no bend.
func isShown(g *graph.Graph, e *graph.Edge) bool {
	unbent := e.Route == nil || len(e.Route.Points) == 0
	return e.Style.Visible() && (settings.ViewerOf(g).UnbentLoops || e.Source != e.Target || !unbent)
}

// isDrawn reports whether there are items, and all at finite places.
func isDrawn(items []scene.Item) bool {
	for i := range items {
		for _, p := range items[i].Points {
			if sum := p.X + p.Y; math.IsNaN(sum) || math.IsInf(sum, 0) {
				return false
			}
		}
	}
	return len(items) > 0
}

// joins reports whether an edge's line, with its arrowheads, comes up to both of its ends.
// Where the route says that it stops elsewhere, that is the drawing as it stands.
func joins(g *graph.Graph, e *graph.Edge, items []scene.Item) bool {
	route := cmp.Or(e.Route, &graph.Route{})
	// An arrowhead stands back from its tip by more, the wider its line is.
	slack := 8 + 2*model.StyleOf(e.Style).LineWidth
	reaches := func(end graph.End, stops ...*graph.Point) bool {
		arrives := func(p graph.Point) bool {
			return curve.Reaches(g, end, p, slack) ||
				slices.ContainsFunc(stops, func(stop *graph.Point) bool { return stop != nil && geom.Distance(p, *stop) <= slack })
		}
		return slices.ContainsFunc(items, func(it scene.Item) bool { return it.Kind != scene.Text && slices.ContainsFunc(it.Points, arrives) })
	}
	return isDrawn(items) && reaches(e.Source, route.Start, route.StartTip) && reaches(e.Target, route.End, route.EndTip)
}

// plainly returns a copy of g in which the omitted nodes are boxes with their text, and the
// omitted edges have plain routes.
func (o omissions) plainly(g *graph.Graph) *graph.Graph {
	g = g.Clone()
	for _, i := range o.nodes {
		n := &g.Nodes[i]
		*n = graph.Node{ID: n.ID, Cluster: n.Cluster, Line: n.Line, Box: n.Box, Label: &graph.Label{Text: n.Text()}}
	}
	for _, i := range o.edges {
		e := &g.Edges[i]
		e.Source, e.Target = placedEnd(g, e.Source), placedEnd(g, e.Target)
		e.Route = curve.PlainRoute(g, e)
	}
	return g
}

// placedEnd returns an end, or the member that it aims at if its cluster has no box.
func placedEnd(g *graph.Graph, end graph.End) graph.End {
	if _, box := curve.ShapeAt(g, end); !box.Placed && end.Node != graph.None {
		return graph.AtNode(end.Node)
	}
	return end
}

// warnOf says what became of the elements that a first picture omitted, given what the
// second one still does.
func (p *Picture) warnOf(g *graph.Graph, first, second omissions) {
	names := naming.New(g)
	for _, i := range first.nodes {
		kind, outcome := "plain-node", " has a shape that cannot be drawn, so it is a plain box"
		if _, lost := slices.BinarySearch(second.nodes, i); lost {
			kind, outcome = "node-not-drawn", " is not in the picture, since it cannot be drawn"
		}
		p.Warn(kind, g.Nodes[i].Line, "node "+names.Node(i)+outcome)
	}
	for _, i := range first.edges {
		kind, outcome := "plain-edge", " is hidden by its ends or falls short of them, so it takes a plain route"
		if _, lost := slices.BinarySearch(second.edges, i); lost {
			kind, outcome = "edge-not-drawn", " is not in the picture, since an end of it has no place"
		}
		p.Warn(kind, g.Edges[i].Line, "the edge "+names.Edge(i)+outcome)
	}
}
