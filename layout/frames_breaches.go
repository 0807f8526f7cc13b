package layout

import (
	"fmt"
	"slices"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/curve"
	"github.com/cpconv/cpconv/internal/geometry/geom"
	"github.com/cpconv/cpconv/internal/geometry/obstacle"
	"github.com/cpconv/cpconv/internal/model"
	"github.com/cpconv/cpconv/internal/model/naming"
)

// comparison finds what a new drawing loses of the arrangement of an old one.
type comparison struct {
	*obstacle.Arrangement
	old, drawn *graph.Graph
	edges      map[string]*graph.Edge // of the new drawing, which lacks the old saturator
	names      *naming.Namer
	warning    graph.Warning
}

// disarranged returns a warning, with a cause, unless a new drawing of g keeps what was meant.
func disarranged(meant *obstacle.Arrangement, g, drawn *graph.Graph, cause string) []graph.Warning {
	if meant.IsPlain() {
		return nil
	}
	c := &comparison{Arrangement: meant, old: g, drawn: drawn, edges: map[string]*graph.Edge{}, names: naming.New(g)}
	for i := range drawn.Edges {
		c.edges[drawn.Edges[i].ID] = &drawn.Edges[i]
	}
	for _, f := range meant.Framed {
		if inner, _ := obstacle.Of(drawn, f.Inner); !isInside(drawn, inner.Rect(), f.Frame) {
			c.lose(f.Inner, "is no longer inside "+c.names.End(f.Frame))
		}
	}
	c.comparePieces()
	c.compareTies()
	c.compareAsides()
	c.compareDividers()
	if c.warning.Count == 0 {
		return nil
	}
	c.warning.Message += ", " + cause
	return []graph.Warning{c.warning}
}

func (c *comparison) lose(end graph.End, what string) {
	if c.warning.Count == 0 {
		c.warning = graph.Warning{Kind: Frames.String() + "-not-kept", Message: fmt.Sprintf("%s %s", c.names.End(end), what)}
		if end.Cluster == graph.None {
			c.warning.Line = c.old.Nodes[end.Node].Line
		}
	}
	c.warning.Count++
}

func (c *comparison) comparePieces() {
	const rounding = 1
	moved := func(v int) graph.Point {
		return geom.Minus(*centreOf(c.drawn.Nodes[v].Box), *centreOf(c.old.Nodes[v].Box))
	}
	for _, nodes := range c.Pieces {
		for _, v := range nodes[1:] {
			if geom.Distance(moved(v), moved(nodes[0])) > rounding {
				c.lose(graph.AtNode(v), "has come off "+c.names.Node(nodes[0]))
			}
		}
	}
}

func (c *comparison) compareTies() {
	for k, tie := range slices.Concat(c.Marks, c.Notes) {
		room := geom.RectOf(*c.drawn.Nodes[tie.Node].Box)
		if k >= len(c.Marks) {
			room = room.Grown(2 * obstacle.NoteReach) // other notes may stand between
		}
		if tie.Edge == graph.None {
			if _, box := curve.ShapeAt(c.drawn, tie.Subject); !room.Meets(geom.RectOf(box)) {
				c.lose(graph.AtNode(tie.Node), "has left "+c.names.End(tie.Subject))
			}
		} else if !room.MeetsLine(curve.Polyline(c.drawn, c.edges[c.old.Edges[tie.Edge].ID])) {
			c.lose(graph.AtNode(tie.Node), "has left the edge "+c.names.Edge(tie.Edge))
		}
	}
}

func (c *comparison) compareAsides() {
	body := c.BodyIn(c.drawn)
	for _, end := range c.Asides() {
		was, _ := obstacle.Of(c.old, end)
		is, _ := obstacle.Of(c.drawn, end)
		if !isBeyond(is.Rect(), body, sideOf(was.Rect(), c.Body)) {
			c.lose(end, "no longer stands on its side of the diagram")
		}
	}
}

func (c *comparison) compareDividers() {
	compare := func(name string, was, is geom.Rect) {
		for v, n := range c.old.Nodes {
			if model.Placed(n.Box) && c.IsLinked(graph.AtNode(v)) && isBefore(n.Box, was) != isBefore(c.drawn.Nodes[v].Box, is) {
				c.lose(graph.AtNode(v), "has changed sides of the dividing line "+name)
			}
		}
	}
	for _, i := range c.Dividers {
		if e := c.edges[c.old.Edges[i].ID]; e.Route != nil && !curve.Reaches(c.drawn, e.Source, *e.Route.Start, 1) {
			compare(c.names.Edge(i), dividerOf(&c.old.Edges[i]), dividerOf(e))
		} else {
			c.lose(e.Source, "is joined to "+c.names.End(e.Target)+" by what was a dividing line")
		}
	}
	for _, v := range c.Rules {
		compare(c.names.Node(v), geom.RectOf(*c.old.Nodes[v].Box), geom.RectOf(*c.drawn.Nodes[v].Box))
	}
}
