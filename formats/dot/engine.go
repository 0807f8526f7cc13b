package dot

import (
	"bufio"
	"bytes"
	"cmp"
	"slices"

	"github.com/cpconv/cpconv/formats/internal/codec"
	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/model"
)

// Package render reaches the methods here through an interface, to have Graphviz make
// the drawing that a file asks for. g is the graph that was read, changed or not.

// Engine returns the Graphviz engine that must run before g has the drawing that its
// author gets, or "" if it has it. A graph's bb is the sign of a finished layout.
func (d *document) Engine(g *graph.Graph) string {
	layout, whole := model.Attr(g.Attrs, "layout"), model.Unplaced(g) == graph.None
	switch {
	case !whole && layout == "":
		return "dot"
	case !whole:
		return layout
	case len(g.Nodes) == 0 || anyOf(g.Nodes, wasPlacedSince) || anyOf(g.Edges, edgeMoved):
		return ""
	case layout != "" && !d.frame.laidOut:
		return layout
	}
	routes := routesEdges(model.Attr(g.Attrs, "splines")) &&
		anyOf(g.Edges, func(e *graph.Edge) bool { return e.Route == nil && e.Style.Visible() })
	spreads := !d.frame.laidOut && spreadsNodes(model.Attr(g.Attrs, "overlap"))
	switch {
	case !routes && !spreads:
		return ""
	case d.frame.unit != 1:
		return "neato"
	case spreads:
		return "nop"
	}
	return "nop2"
}

func wasPlacedSince(n *graph.Node) bool {
	was := asRead(n.Native).box
	return model.Placed(n.Box) && (!model.Placed(was) || centre(was) != centre(n.Box))
}

// routesEdges reports whether a value of splines asks neato for more than straight lines.
func routesEdges(splines string) bool {
	return isTrue(splines) || slices.Contains([]string{"spline", "polyline", "ortho", "curved", "compound"}, splines)
}

// spreadsNodes reports whether a value of overlap asks neato to move nodes apart.
func spreadsNodes(overlap string) bool {
	return overlap != "" && !isTrue(overlap)
}

// Script returns g as input for an engine. It differs from a written file in that the
// nodes are made in their order, which steers every engine, and have the positions that
// the file gave, in its units.
func (d *document) Script(g *graph.Graph) []byte {
	var text bytes.Buffer
	w := newWriter(bufio.NewWriter(&text), g, &codec.Output{})
	w.script, w.moved, w.sameFrame, w.frame = true, true, true, d.frame
	w.graph()
	_ = w.dst.Flush() // a buffer takes everything
	return text.Bytes()
}

// nodesInOrder makes every node before any subgraph or default can.
func (w *writer) nodesInOrder() {
	w.mentioned, w.declared = make(map[int]attrList, len(w.g.Nodes)), make([]bool, len(w.g.Nodes))
	for i := range w.g.Nodes {
		w.mentioned[i] = nil
		w.id(w.g.Nodes[i].ID)
		w.endStatement(nil)
	}
}

// setLeastSize passes on a size that a node was given since it was read.
func (w *writer) setLeastSize(n *graph.Node) {
	if was := asRead(n.Native).box; n.Box != nil && (was == nil || was.Width != n.Box.Width || was.Height != n.Box.Height) {
		w.setInches("width", n.Box.Width)
		w.setInches("height", n.Box.Height)
	}
	// The built-in Graphviz ignores the size of a point unless it is given both ways.
	if side := cmp.Or(w.list.get("width"), w.list.get("height")); side != "" && shapeOf(w.list) == graph.ShapePoint {
		w.list.set("width", side)
		w.list.set("height", cmp.Or(w.list.get("height"), side))
	}
}
