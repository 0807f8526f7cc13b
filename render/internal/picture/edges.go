package picture

import (
	"cmp"
	"math"
	"slices"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/curve"
	"github.com/cpconv/cpconv/internal/geometry/geom"
	"github.com/cpconv/cpconv/internal/geometry/labels"
	"github.com/cpconv/cpconv/internal/model/settings"
	"github.com/cpconv/cpconv/render/internal/scene"
)

// An edge's specimen runs to the right, between these.
var specimenTail, specimenHead = graph.Point{}, graph.Point{X: 400}

func (d *drawer) edge(i int) {
	e, group := &d.g.Edges[i], d.Edge(i)
	if !e.Style.Visible() {
		return
	}
	path, written := pathOf(d.g, e), settings.LookOf(e.Native)
	var whole *specimen
	switch {
	case path == nil && (e.Source != e.Target || e.Source.Cluster != graph.None):
		return // its ends cover it
	case path == nil || d.needsRouting(e):
		whole = d.sheet.addEdge(e, d.specimenOf(e.Source.Node).node, d.specimenOf(e.Target.Node).node, nil)
	case isList(written.Color) || written.Tapered():
		whole = d.sheet.addEdge(e, origin, origin, &graph.Route{Curve: graph.CurveCubic, Start: &path[0], Points: path[1 : len(path)-1], End: &path[len(path)-1]})
	}
	if whole != nil {
		d.shapes = append(d.shapes, func() { group.Items = slices.Concat(whole.shape, whole.tail, whole.head) })
	} else {
		key := lookOf(e.Style, e.Attrs, e.Native)
		key.directed = e.Directed
		if d.edgeStamps[key] == nil {
			d.edgeStamps[key] = d.sheet.addEdge(e, origin, origin, &graph.Route{Start: &specimenTail, End: &specimenHead})
		}
		stamp := d.edgeStamps[key]
		d.shapes = append(d.shapes, func() { group.Items = along(slices.Clone(path), stamp, e.Route) })
	}
	if e.Label != nil || e.SourceLabel != nil || e.TargetLabel != nil || len(e.Attrs) > 0 {
		d.edgeLabels(e, group, path, whole)
	}
}

// pathOf returns the controls of an edge from tip to tip, or nil if none of it shows.
// The model only approximates the outline of a node from DOT, so a route that says
// where it meets one is taken at its word.
func pathOf(g *graph.Graph, e *graph.Edge) []graph.Point {
	if e.Route == nil {
		return curve.Cubic(g, e)
	}
	var nodes [2]graph.Node
	edge := graph.Edge{Source: e.Source, Target: e.Target, Route: e.Route}
	isolate := func(k int, end *graph.End, stop *graph.Point) {
		if end.Node == graph.None {
			return
		}
		n := &nodes[k]
		*n, end.Node = g.Nodes[end.Node], k
		if stop != nil && *stop != (graph.Point{X: n.Box.X, Y: n.Box.Y}) {
			n.Box = nil
		}
	}
	isolate(0, &edge.Source, e.Route.Start)
	isolate(1, &edge.Target, e.Route.End)
	return curve.Cubic(&graph.Graph{Nodes: nodes[:], Clusters: g.Clusters}, &edge)
}

// needsRouting reports whether an edge between nodes has no route, and more to it than a
// straight line between outlines that the model knows: a port, or a parallel edge.
func (d *drawer) needsRouting(e *graph.Edge) bool {
	unrouted := func(e *graph.Edge) (ends [2]int, _ bool) {
		return [2]int{min(e.Source.Node, e.Target.Node), max(e.Source.Node, e.Target.Node)},
			e.Route == nil && e.Source.Cluster == graph.None && e.Target.Cluster == graph.None && e.Style.Visible()
	}
	ends, ok := unrouted(e)
	if !ok {
		return false
	}
	if d.joins == nil {
		d.joins = map[[2]int]int{}
		for i := range d.g.Edges {
			if pair, ok := unrouted(&d.g.Edges[i]); ok {
				d.joins[pair]++
			}
		}
	}
	unusual := func(node int) bool {
		n := &d.g.Nodes[node]
		return !slices.Contains([]string{"", "ellipse", "oval", "circle", "point", "box", "rect", "rectangle", "square"}, settings.LookOf(n.Native).Shape) ||
			settings.OfNode(d.g, n).Turned
	}
	return d.joins[ends] > 1 || unusual(ends[0]) || unusual(ends[1]) || settings.OfEdge(d.g, e).SetsEnds
}

// along returns a specimen's line and arrowheads on another path, which it changes.
// route may be nil.
func along(path []graph.Point, stamp *specimen, route *graph.Route) []scene.Item {
	if len(stamp.shape) == 0 {
		return nil
	}
	own := cmp.Or(route, &graph.Route{})
	items := append(make([]scene.Item, 0, 1+len(stamp.tail)+len(stamp.head)), stamp.shape[0])
	// fit puts an arrowhead on the start of the path. In the specimen its tip is at x, and
	// the line leaves that in a direction of 1 or -1.
	fit := func(arrow []scene.Item, x, direction float64, stop, tip *graph.Point) {
		if len(arrow) == 0 {
			return
		}
		box, point := geom.Nowhere(), path[0]
		for _, it := range arrow {
			box = box.With(it.Extent().Corners()...)
		}
		length, _ := box.Size() // its tip stands back a little, so the line reaches into it
		if stop != nil && tip != nil {
			length = min(geom.Distance(*stop, *tip), 2*length)
		}
		path = curve.Shorten(path, length)
		base := path[max(0, slices.IndexFunc(path, func(p graph.Point) bool { return p != point }))]
		sin, cos := math.Sincos(math.Atan2(direction*(base.Y-point.Y), direction*(base.X-point.X)))
		items = scene.AppendMoved(items, arrow, scene.Translation(-x, 0).Then(scene.Matrix{A: cos, B: sin, C: -sin, D: cos, E: point.X, F: point.Y}))
	}
	fit(stamp.tail, specimenTail.X, 1, own.Start, own.StartTip)
	slices.Reverse(path)
	fit(stamp.head, specimenHead.X, -1, own.End, own.EndTip)
	slices.Reverse(path)
	items[0].Kind, items[0].Points = scene.Curve, path
	return items
}

// edgeLabels adds an edge's labels. It runs along a path, or as Graphviz draws it whole.
func (d *drawer) edgeLabels(e *graph.Edge, group *scene.Group, path []graph.Point, whole *specimen) {
	line := func() []graph.Point {
		if whole != nil && len(whole.shape) > 0 && whole.shape[0].Kind == scene.Curve && (path == nil || e.Route == nil) {
			return flattened(whole.shape[0].Points)
		}
		if path == nil {
			_, box := curve.ShapeAt(d.g, e.Source)
			return []graph.Point{{X: box.X, Y: box.Y}}
		}
		return flattened(path)
	}
	who, said, written := edgeNames(d.g, e), settings.OfEdge(d.g, e), settings.LabelsOf(e.Native)
	add := func(part string, label *graph.Label, raw string, link settings.Link, places func(line []graph.Point, size graph.Size) []graph.Point) {
		var first int
		d.labels = append(d.labels, func() { first = len(group.Items) })
		d.label(group, label, e.Style, raw, e.Line, func(size graph.Size) graph.Point { return d.freest(size, places(line(), size)) })
		d.labels = append(d.labels, func() {
			anchor(group.Items[first:], who.link(link))
			for i := first; i < len(group.Items); i++ {
				group.Items[i].Part = part
			}
			if label == e.Label && said.Decorate && first < len(group.Items) {
				group.Items = append(group.Items, decoration(scene.Bounds(group.Items[first:], &d.ruler), line(), group.Items[0]))
			}
		})
	}
	if said.LineLink != (settings.Link{}) {
		d.shapes = append(d.shapes, func() { anchor(group.Items, who.link(said.LineLink)) })
	}
	blank := labels.IsBlank(e.Label)
	if !blank {
		add("label", e.Label, written.Label, said.LabelLink, labels.BesideMiddle)
	}
	if outside := xlabel(said.XLabel, written, who); outside != nil {
		if blank && e.Label != nil { // the box of an empty label is for the xlabel
			outside.Box = e.Label.Box
		}
		add("label", outside, written.XLabel, said.LabelLink, labels.BesideMiddle)
	}
	if e.SourceLabel != nil {
		add("taillabel", e.SourceLabel, written.Tail, said.TailLink, labels.BesideStart)
	}
	if e.TargetLabel != nil {
		add("headlabel", e.TargetLabel, written.Head, said.HeadLink, func(line []graph.Point, size graph.Size) []graph.Point {
			slices.Reverse(line)
			return labels.BesideStart(line, size)
		})
	}
}

// decoration returns a rule under a label that goes on to the nearest point of a line.
func decoration(label geom.Rect, line []graph.Point, like scene.Item) scene.Item {
	nearest := slices.MinFunc(line, func(a, b graph.Point) int {
		return int(math.Copysign(1, geom.Distance(a, label.Centre())-geom.Distance(b, label.Centre())))
	})
	far, near := graph.Point{X: label.Min.X, Y: label.Max.Y}, label.Max
	if nearest.X < label.Centre().X {
		far, near = near, far
	}
	return scene.Item{Kind: scene.Polyline, Points: []graph.Point{far, near, nearest}, Stroke: like.Stroke, LineWidth: like.LineWidth}
}

// flattened returns points along a chain of Béziers, in a new slice.
func flattened(controls []graph.Point) []graph.Point {
	const steps = 8
	line := []graph.Point{controls[0]}
	for c := controls; len(c) > 3; c = c[3:] {
		for k := 1.0; k <= steps; k++ {
			line = append(line, scene.OnCubic(c[0], c[1:], k/steps))
		}
	}
	return line
}
