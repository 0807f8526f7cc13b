package lint

import (
	"context"
	"fmt"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/curve"
	"github.com/cpconv/cpconv/internal/geometry/drawn"
	"github.com/cpconv/cpconv/internal/geometry/geom"
)

// checkEdges finds crossings, and edges that pass through figures, in one sweep.
func (l *linter) checkEdges(ctx context.Context, d *drawn.Drawing, rects []geom.Rect, index *geom.Index) error {
	judged := map[[2]int32]bool{} // of the pairs that are slow to judge
	hit := func(i, f int) bool {
		line, pair := d.Line(i), [2]int32{int32(i), int32(f)}
		if !judged[pair] && l.checkPassage(l.edges[i], line, f) && len(line) > 8 {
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
	message := fmt.Sprintf("edge %s %s edge %s", l.names.Edge(c.A), verb, l.names.Edge(c.B))
	l.found.add(k, Fault{IDs: []string{a.ID, b.ID}, Message: message, Line: a.Line, At: c.At})
	return !l.found.full(EdgeCrossing)
}

// checkPassage reports an edge if its visible line passes through figure f. It
// returns whether it had to look at the line.
func (l *linter) checkPassage(edge int, line []graph.Point, f int) bool {
	e, fig := &l.g.Edges[edge], &l.figures[f]
	k := key{EdgeThroughCluster, edge, f}
	if fig.isNode() {
		k.kind = EdgeThroughNode
	}
	if line == nil || fig.isNode() && (e.Source == fig.end || e.Target == fig.end) || !l.found.wants(k) {
		return false
	}
	var p passage
	if curve.HasArea(fig.box) {
		p = l.follow(e, line, fig)
	} else {
		p = passOver(line, fig.centre())
	}
	if p.crossings < 2 {
		return true
	}
	message := fmt.Sprintf("edge %s runs through %s", l.names.Edge(edge), l.name(fig))
	if !fig.isNode() && (curve.Holds(l.g, fig.end, e.Source) || curve.Holds(l.g, fig.end, e.Target)) {
		message = fmt.Sprintf("edge %s leaves %s and enters it again", l.names.Edge(edge), l.name(fig))
	}
	id, _ := l.id(fig)
	l.found.add(k, Fault{IDs: []string{e.ID, id}, Message: message, Line: e.Line, At: p.at})
	return true
}

// zone is where a point lies with respect to a figure.
type zone uint8

const (
	border zone = iota // too near the outline to say
	inside
	outside
)

// passage counts how often a line crosses an outline. Wherever its ends lie it
// needs to do so once at most, so twice is a fault.
type passage struct {
	zone      zone // the last one, other than border
	crossings int
	at        graph.Point // a point of the first detour
}

// enter notes that the line is in a zone, at a point.
func (p *passage) enter(z zone, at graph.Point) {
	if z == border || z == p.zone {
		return
	}
	if p.zone != border {
		if p.crossings++; p.crossings == 1 {
			p.at = at
		}
	}
	p.zone = z
}

// follow takes an edge past a figure. Its nodes' centres count as its first and
// last points, so that the edge starts on a known side even from the border.
func (l *linter) follow(e *graph.Edge, line []graph.Point, f *figure) passage {
	var p passage
	outline, slack, rect := f.outline(), f.slack(), geom.RectOf(f.box)
	visit := func(at graph.Point) {
		switch depth := outline.Depth(at); {
		case depth >= slack:
			p.enter(inside, at)
		case depth <= -slack:
			p.enter(outside, at)
		}
	}
	visitEnd := func(end graph.End) {
		if _, box := curve.Figure(l.g, end); end.Cluster == graph.None && box.Placed {
			visit(graph.Point{X: box.X, Y: box.Y})
		}
	}
	visitEnd(e.Source)
	visit(line[0])
	for i := 1; i < len(line); i++ {
		a, b := line[i-1], line[i]
		if rect.Meets(geom.Bounds(a, b)) {
			if from, to, ok := outline.Span(a, b, slack); ok {
				p.enter(inside, geom.Mix(a, b, (from+to)/2))
			}
		}
		visit(b)
	}
	visitEnd(e.Target)
	return p
}

// passOver takes a line past a node with no size, which it must hit exactly.
func passOver(line []graph.Point, node graph.Point) passage {
	for i := 1; i < len(line); i++ {
		a, b := line[i-1], line[i]
		if geom.DistanceToSegment(node, a, b) <= 1e-9*geom.Distance(a, b) && node != line[0] && node != line[len(line)-1] {
			return passage{crossings: 2, at: node}
		}
	}
	return passage{}
}
