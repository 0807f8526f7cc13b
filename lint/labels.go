package lint

import (
	"context"
	"fmt"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/lettering"
)

// checkLabels finds the labels that lie on a node, an edge or another label.
func (l *linter) checkLabels(ctx context.Context) error {
	sheet := lettering.Read(l.g)
	for c := range sheet.Collisions(ctx) {
		if l.found.full(LabelOverlap) {
			break
		}
		l.reportCollision(sheet, c)
	}
	return ctx.Err()
}

// reportCollision records the first collision between two elements.
func (l *linter) reportCollision(sheet *lettering.Sheet, c lettering.Collision) {
	label := &sheet.Labels[c.Label]
	pair := []lettering.Element{label.Owner, c.With}
	a, b := l.number(label.Owner), l.number(c.With)
	k := key{LabelOverlap, min(a, b), max(a, b)}
	if !l.found.wants(k) {
		return
	}
	fault, words := Fault{At: c.At}, label.Name(l.names)
	switch {
	case c.Text != graph.None:
		fault.Message = fmt.Sprintf("%s overlaps %s", words, sheet.Labels[c.Text].Name(l.names))
	case c.With.IsEdge():
		fault.Message = fmt.Sprintf("%s lies on edge %s", words, l.edgeName(c.With.Edge))
	default:
		fault.Message = fmt.Sprintf("%s overlaps %s", words, c.With.Name(l.names))
	}
	if c.With.IsEdge() && !label.Owner.IsEdge() {
		pair[0], pair[1] = pair[1], pair[0]
	}
	for _, element := range pair {
		id, _ := element.Declared(l.g)
		fault.IDs = append(fault.IDs, id)
		if element.IsEdge() {
			fault.edges++
		}
	}
	_, fault.Line = pair[0].Declared(l.g)
	l.found.add(k, fault)
}

// number counts through the edges, the nodes and the clusters.
func (l *linter) number(e lettering.Element) int {
	switch {
	case e.IsEdge():
		return e.Edge
	case e.End.Cluster == graph.None:
		return len(l.g.Edges) + e.End.Node
	}
	return len(l.g.Edges) + len(l.g.Nodes) + e.End.Cluster
}
