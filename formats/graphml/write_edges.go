package graphml

import (
	"cmp"
	"strconv"

	"github.com/cpconv/cpconv/formats/graphml/internal/dom"
	"github.com/cpconv/cpconv/formats/graphml/internal/graphics"
	"github.com/cpconv/cpconv/graph"
)

// bareEdge is all there is to an edge that has only an id, ends and a style.
type bareEdge struct {
	style               *graph.Style
	directed, saturator bool
}

// edge prints an edge. Most edges of a large graph are bare, and differ from an
// earlier one only in id and ends.
func (w *writer) edge(p *printer, edge *graph.Edge) {
	_, native := edge.Native.(*element)
	labelled := cmp.Or(edge.Label, edge.SourceLabel, edge.TargetLabel) != nil
	if native || labelled || edge.Route != nil || len(edge.Attrs) > 0 || edge.ID == "" || w.id(edge.ID) != edge.ID || aims(edge.Source) || aims(edge.Target) {
		p.element(w.editEdge(edge), 2, nil)
		return
	}
	head := func(p *printer) {
		p.openTag(w.root.Space, "edge", 2)
		p.attr("", "id", w.id(edge.ID))
		p.attr("", "source", w.id(w.g.EndID(edge.Source)))
		p.attr("", "target", w.id(w.g.EndID(edge.Target)))
	}
	kind := bareEdge{edge.Style, edge.Directed, edge.Saturator}
	if w.bareEdges[kind] == nil {
		first := &printer{w: w}
		head(first)
		length := first.Len()
		first.Reset()
		first.skeleton(w.editEdge(edge).el, forEdge, 2, nil)
		w.bareEdges[kind] = first.Bytes()[length:]
	}
	head(p)
	p.Write(w.bareEdges[kind])
	p.setAside()
}

func (w *writer) editEdge(edge *graph.Edge) *edit {
	e := w.begin("edge", forEdge, edge.Native, edge.Line)
	if edge.ID == "" {
		dom.Unset(e.el, "id")
	} else {
		e.setID(edge.ID, edge.Line)
	}
	for i, end := range [2]graph.End{edge.Source, edge.Target} {
		e.setEnd(i, end)
	}
	e.span, e.directedUnlessTold = graphics.Ends{Graph: w.g, Source: edge.Source, Target: edge.Target}, w.g.Directed
	e.setDirection(edge)
	want := w.item(edge.Label, nil, edge.Style, edge.Attrs, edge.Line)
	want.Route, want.Directed, want.saturator = edge.Route, edge.Directed, edge.Saturator
	want.Style.SourceArrow, want.Style.TargetArrow = edge.Arrows()
	want.SourceLabel, want.TargetLabel = w.label(edge.SourceLabel, edge.Line), w.label(edge.TargetLabel, edge.Line)
	if w.desktop && w.context(&want, e.id).WriteEdge(e.realizerData(), &want.Appearance, e.span) && !w.plain {
		dom.Unset(e.el, portNames[:]...)
	}
	if !w.flat {
		w.warnOfPorts(edge)
	}
	if w.live {
		e.writeLiveEdge(&want.Appearance)
	}
	if w.plain {
		e.writePlain(&want.Appearance)
	}
	e.finish(&want)
	return e
}

// aims reports whether an end is on a cluster's border and aims at a member.
func aims(end graph.End) bool { return end.Node != graph.None && end.Cluster != graph.None }

func (e *edit) setEnd(i int, end graph.End) {
	id := e.w.id(e.w.g.EndID(end))
	if !e.hasEnd[i] || e.ends[i] != id {
		dom.Set(e.el, endNames[i], id)
		dom.Unset(e.el, portNames[i])
	}
	if aims(end) {
		e.w.setHint(e.el, endNames[i], e.w.id(e.w.g.Nodes[end.Node].ID))
	} else if e.hasAim[i] {
		e.w.dropHint(e.el, endNames[i])
	}
}

// setDirection states an edge's direction where it is not the graph's. networkx
// refuses a graph with both kinds of edge, so GraphML's own attribute is used
// only for a source's own edges in its own dialect. Otherwise a flat file has it
// as data, and in yEd the arrows say it.
func (e *edit) setDirection(edge *graph.Edge) {
	w, text := e.w, strconv.FormatBool(edge.Directed)
	unusual, asItCame := edge.Directed != w.g.Directed, w.out.Dialect == "" && !w.flat
	switch {
	case asItCame && w.plain && unusual && !edge.Saturator:
		dom.Set(e.el, "directed", text)
	case !asItCame || isTrue(e.directed) != edge.Directed:
		dom.Unset(e.el, "directed")
	}
	e.load()
	e.setOrDrop(fieldDirected, text, w.flat && unusual)
}
