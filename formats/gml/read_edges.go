package gml

import (
	"fmt"

	"github.com/cpconv/cpconv/formats/internal/codec"
	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/curve"
	"github.com/cpconv/cpconv/internal/geometry/labels"
)

// lateEdge is an edge to scan again once the whole file is known: it names a
// later node, or has a direction or graphics of its own.
type lateEdge struct {
	index, offset int
	scope         string
}

func (r *reader) edge(e *element, offset int) {
	g := r.g
	switch {
	case r.fault != nil:
		return
	case !e.has(slotSource):
		r.fail(offset, "this edge has no source")
		return
	case !e.has(slotTarget):
		r.fail(offset, "this edge has no target")
		return
	case !r.hasRoom(offset):
		return
	}
	index, line := len(g.Edges), r.line(offset)
	source, sourceKnown := r.numbers.find(r.number(e.pair(slotSource)))
	target, targetKnown := r.numbers.find(r.number(e.pair(slotTarget)))
	g.Edges = append(g.Edges, graph.Edge{
		ID: e.value(slotName), Source: graph.AtNode(source), Target: graph.AtNode(target), Line: line,
		Saturator: e.flag(slotSaturator), Label: r.label(e, labels.Middle), Attrs: r.customAttrs(e, line),
	})
	if !r.in.Lean {
		r.edgeOffsets = append(r.edgeOffsets, offset)
	}
	if e.has(slotID) {
		r.edgeNumbers = append(r.edgeNumbers, make([]string, index+1-len(r.edgeNumbers))...)
		r.edgeNumbers[index] = r.number(e.pair(slotID))
	}
	if e.drawn() || e.has(slotCustom) || e.has(slotID) || e.has(slotLabel) {
		g.Edges[index].Native = r.native(e, offset, "")
	}
	if !sourceKnown || !targetKnown || e.drawn() || e.has(slotDirected) {
		r.late = append(r.late, lateEdge{index, offset, r.scope})
	}
}

// finishEdges gives each edge its ends, direction, route and style. ends says what
// became of each item.
func (r *reader) finishEdges(ends []graph.End) {
	late := r.late
	for i := range r.g.Edges {
		edge := &r.g.Edges[i]
		edge.Directed = r.g.Directed
		if len(late) == 0 || late[0].index != i {
			edge.Source, edge.Target = ends[edge.Source.Node], ends[edge.Target.Node]
			continue
		}
		var p pair
		r.pos, r.scope, late = late[0].offset, late[0].scope, late[1:]
		r.next(nil, &p)
		e := r.scanElement(&p, roleEdge)
		edge.Source = r.end(e, slotSource, "sourceAlso", ends)
		edge.Target = r.end(e, slotTarget, "targetAlso", ends)
		if r.fault != nil {
			return
		}
		r.finishEdge(edge, e)
	}
}

// end resolves a source or target. An end on a cluster's border that aims at a
// member has the other half under the key also in the extension.
func (r *reader) end(e *element, s slot, also string, ends []graph.End) graph.End {
	p := e.pair(s)
	i, found := r.numbers.find(r.number(p))
	if !found {
		r.fail(p.offset, fmt.Sprintf("this edge has %s %s, but no node has that id", p.key, codec.Excerpt(p.text)))
		return graph.End{}
	}
	if other := e.content(slotExtension).scalar(also); other != nil {
		if j, found := r.numbers.find(canonical(other)); found {
			node, cluster := max(ends[i].Node, ends[j].Node), max(ends[i].Cluster, ends[j].Cluster)
			if node != graph.None && curve.Holds(r.g, graph.AtCluster(cluster), graph.AtNode(node)) {
				return graph.End{Node: node, Cluster: cluster}
			}
		}
	}
	return ends[i]
}

func (r *reader) finishEdge(edge *graph.Edge, e *element) {
	recent := r.style(e)
	style := &recent.style
	if e.has(slotDirected) {
		edge.Directed = e.flag(slotDirected)
	} else if style.SourceArrow != "" && !r.dialect.ours { // editors say "directed 1" whatever the user drew
		edge.Directed = style.SourceArrow != graph.ArrowNone || style.TargetArrow != graph.ArrowNone
	}
	if !e.drawn() {
		return
	}
	_, source := curve.ShapeAt(r.g, edge.Source)
	_, target := curve.ShapeAt(r.g, edge.Target)
	if e.has(slotLabelGraphics) || e.has(slotExtension) {
		edge.SourceLabel, edge.TargetLabel = r.label(e, labels.Source), r.label(e, labels.Target)
	}
	edge.Route = e.route(source, target)
	for _, point := range e.content(slotGraphics).block("Line").all() {
		r.checkLengths(point, edge.Line, "x", "y")
	}
	edge.Style = r.share(recent, edge.Directed)
}
