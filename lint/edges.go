package lint

import (
	"context"
	"fmt"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/curve"
	"github.com/cpconv/cpconv/internal/geometry/drawn"
	"github.com/cpconv/cpconv/internal/geometry/geom"
)

// quickPoints is the length up to which judging a line again is cheaper than remembering it.
const quickPoints = 8

// checkEdges finds crossings, and edges that pass through obstacles, in one sweep.
func (l *linter) checkEdges(ctx context.Context, d *drawn.Drawing, rects []geom.Rect, index *geom.Index) error {
	judged := map[[2]int32]bool{} // of the pairs that are slow to judge
	hit := func(i, f int) bool {
		line, pair := d.Line(i), [2]int32{int32(i), int32(f)}
		if !judged[pair] && l.checkPassage(l.edges[i], line, f) && len(line) > quickPoints {
			judged[pair] = true
		}
		return true
	}
	heap := l.found.full(NodeOverlap) || l.found.full(ClusterOverlap)
	if heap {
		rects = nil
	}
	if err := d.Search(ctx, rects, l.reportCrossing, hit); err != nil || !heap && !l.found.full(EdgeCrossing) {
		return err
	}
	// In a heap of boxes or a tangle of edges the sweep would visit every contact.
	// The index does not, though it is slower along long edges.
	for i := range l.edges {
		if err := ctx.Err(); err != nil {
			return err
		}
		if l.found.full(EdgeThroughNode) {
			index = l.clusterIndex(index)
		}
		for line := d.Line(i); len(line) > 1; line = line[1:] {
			index.Search(func(r geom.Rect) bool { return r.MeetsSegment(line[0], line[1]) }, func(f int) { hit(i, f) })
		}
	}
	return nil
}

// reportCrossing records a contact that can be seen, and reports whether there
// is room for more.
func (l *linter) reportCrossing(c drawn.Contact) bool {
	k := key{EdgeCrossing, c.A, c.B}
	if c.Hidden || !l.found.wants(k) {
		return true
	}
	verb := "crosses"
	if c.Overlap > 0 {
		verb = "runs along"
	}
	a, b := &l.g.Edges[c.A], &l.g.Edges[c.B]
	message := fmt.Sprintf("edge %s %s edge %s", l.edgeName(c.A), verb, l.edgeName(c.B))
	l.found.add(k, Fault{IDs: []string{a.ID, b.ID}, Message: message, Line: a.Line, At: c.At})
	return !l.found.full(EdgeCrossing)
}

// checkPassage reports an edge if its visible line passes through obstacle f. It
// returns whether it had to look at the line.
func (l *linter) checkPassage(edge int, line []graph.Point, f int) bool {
	e, o := &l.g.Edges[edge], &l.obstacles[f]
	k := key{EdgeThroughCluster, edge, f}
	if o.IsNode() {
		k.kind = EdgeThroughNode
	}
	if o.IsNode() && (e.Source == o.End || e.Target == o.End) || !l.found.wants(k) {
		return false
	}
	passages, at := o.Passages(l.g, e, line)
	if passages == 0 || l.intent.MayPass(e, o.End) {
		return true
	}
	message := fmt.Sprintf("edge %s runs through %s", l.edgeName(edge), l.name(o))
	if curve.Holds(l.g, o.End, e.Source) || curve.Holds(l.g, o.End, e.Target) {
		message = fmt.Sprintf("edge %s leaves %s and enters it again", l.edgeName(edge), l.name(o))
	}
	id, _ := l.id(o)
	l.found.add(k, Fault{IDs: []string{e.ID, id}, Message: message, Line: e.Line, At: at})
	return true
}

// edgeName words an edge once, as it may be in a thousand faults and end at a long label.
func (l *linter) edgeName(i int) string {
	if _, known := l.edgeNames[i]; !known {
		l.edgeNames[i] = l.names.Edge(i)
	}
	return l.edgeNames[i]
}
