package notation

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/curve"
	"github.com/cpconv/cpconv/internal/geometry/geom"
	"github.com/cpconv/cpconv/internal/geometry/labels"
	"github.com/cpconv/cpconv/internal/geometry/outline"
	"github.com/cpconv/cpconv/internal/model"
	"github.com/cpconv/cpconv/render/internal/scene"
)

func (d *drawer) edge(e *graph.Edge, route *graph.Route) {
	if !e.Style.Visible() {
		return
	}
	s, routed := model.StyleOf(e.Style), *e
	routed.Route = route
	chain := d.path(&routed)
	visible := chain.Flattened()
	if len(visible) < 2 {
		return
	}
	family, _, _ := strings.Cut(string(s.Symbol), ".")
	if family == "unknown" {
		d.warnOfSymbol(s.Symbol, e.ID, e.Line)
	}
	if (family == "smoothbends" || family == "bpmn") && (route == nil || route.Curve == graph.CurvePolyline) && len(visible) > 2 {
		const radius = 10
		chain = curve.Smoothed(visible, radius, func(c curve.Chain, to graph.Point) curve.Chain {
			return curve.Chain(outline.Pen(c).Line(to.X, to.Y))
		})
	}
	source, target := e.Arrows()
	d.line(chain, &s, [2]head{headOf(source, s.SourceSymbol), headOf(target, s.TargetSymbol)})
	for role, l := range [...]*graph.Label{labels.Middle: e.Label, labels.Source: e.SourceLabel, labels.Target: e.TargetLabel} {
		d.freeLabel(l, &s, func(size graph.Size) graph.Point {
			return labels.Unplaced(visible, labels.Role(role), l, size)
		})
	}
	d.freeLabel(external(e.ID, e.Attrs), &s, func(size graph.Size) graph.Point { return labels.Opposite(visible, e.Label, size) })
}

// path returns the part of an edge between the outlines of its ends, or nil.
func (d *drawer) path(e *graph.Edge) curve.Chain {
	ends := [2][]graph.Point{outline.Polygon(d.g, e.Source), outline.Polygon(d.g, e.Target)}
	chain := curve.Between(d.g, e, ends[0], ends[1])
	for i, end := range [2]graph.End{e.Source, e.Target} {
		if len(chain) > 0 && end.Cluster == graph.None {
			d.reach(chain, end, ends[i])
			chain = d.turnIn(chain, end, ends[i])
		}
		slices.Reverse(chain)
	}
	return chain
}

// reach lengthens a chain that starts straight from a node's box, but short of its outline.
// A layout ends edges at the outline of a shape, and a symbol's may lie within that.
func (d *drawer) reach(chain curve.Chain, end graph.End, polygon []graph.Point) {
	_, box := curve.ShapeAt(d.g, end)
	from, next := chain[0], chain[3]
	length := geom.Distance(from, next)
	if length == 0 || geom.DistanceToSegment(chain[1], from, next) > 0.1 || !geom.RectOf(box).Grown(0.5).Holds(from) {
		return
	}
	const step = 0.5
	for k := 1.0; k*step < min(max(box.Width, box.Height)/2, 100); k++ {
		if curve.Encloses(polygon, geom.Mix(from, next, -k*step/length)) {
			chain[0] = geom.Mix(from, next, -(k-1)*step/length)
			return
		}
	}
}

// turnIn leads a chain on to a symbol that fills only the middle of its node's box, if the
// chain starts in the box and well beside the symbol.
func (d *drawer) turnIn(chain curve.Chain, end graph.End, polygon []graph.Point) curve.Chain {
	const beside = 8 // any nearer, and the bend would show more than the gap
	_, box := curve.ShapeAt(d.g, end)
	start := geom.Bounds(chain[0])
	if polygon == nil || !geom.RectOf(box).Grown(0.5).Meets(start) || geom.Bounds(polygon...).Grown(beside).Meets(start) {
		return chain
	}
	nearest := slices.MinFunc(polygon, func(a, b graph.Point) int {
		return cmp.Compare(geom.Distance(a, chain[0]), geom.Distance(b, chain[0]))
	})
	return append(curve.Chain{nearest, geom.Mix(nearest, chain[0], 1.0/3), geom.Mix(nearest, chain[0], 2.0/3)}, chain...)
}

// line draws an edge's line, which stops short of its arrowheads, and those.
func (d *drawer) line(chain curve.Chain, s *graph.Style, heads [2]head) {
	pencil := pencilOf(s)
	scale := 1 + max(pencil.width-1, 0)/8
	var marks []scene.Item
	for _, h := range heads {
		tip := chain[0]
		if h.draw != nil {
			rest := curve.Shorten(slices.Clone(chain), max(h.inset, 4)*scale)
			from := rest[0]
			if h.inset > 0 {
				chain = curve.Shorten(chain, h.inset*scale)
			}
			angle := math.Atan2(tip.Y-from.Y, tip.X-from.X) * 180 / math.Pi
			place := scene.Rotation(angle, graph.Point{}).Then(scene.Translation(tip.X, tip.Y))
			marks = scene.AppendMoved(marks, h.items(pencil.thin(), scale), place)
		}
		slices.Reverse(chain)
	}
	stroke := scene.Item{Kind: scene.Curve, Points: chain}
	if s.Symbol == "framed" || strings.HasSuffix(string(s.Symbol), "conversation_link") {
		core := pencil
		pencil.width = max(pencil.width, 3)
		core.color, core.width = scene.White, pencil.width-2
		marks = slices.Insert(marks, 0, core.on(scene.Item{Kind: scene.Curve, Points: slices.Clone(chain)}))
	}
	d.add(pencil.on(stroke))
	d.add(marks...)
}

// fansOf returns the route to draw for each edge. That is its own, if the file styles its
// line. Otherwise loops get a route, and parallel edges fan out, so that each can be seen.
func fansOf(g *graph.Graph) []*graph.Route {
	const spacing = 14
	routes, seen := make([]*graph.Route, len(g.Edges)), map[[2]graph.End]int{}
	for i := range g.Edges {
		e := &g.Edges[i]
		s := model.StyleOf(e.Style)
		routes[i] = e.Route
		if e.Route != nil || s.Invisible || s.Stroke != "" && s.LineWidth != 0 && !e.Saturator {
			continue
		}
		pair := [2]graph.End{e.Source, e.Target}
		if e.Source.Node > e.Target.Node || e.Source.Node == e.Target.Node && e.Source.Cluster > e.Target.Cluster {
			pair = [2]graph.End{e.Target, e.Source}
		}
		_, a := curve.ShapeAt(g, pair[0])
		_, b := curve.ShapeAt(g, pair[1])
		from, to, k := graph.Point{X: a.X, Y: a.Y}, graph.Point{X: b.X, Y: b.Y}, seen[pair]
		switch seen[pair]++; {
		case e.Source == e.Target:
			x, y := a.X+a.Width/2+2*spacing*float64(k+1), a.Height/2+spacing
			from, to = graph.Point{X: a.X, Y: a.Y - a.Height/8}, graph.Point{X: a.X, Y: a.Y + a.Height/8}
			routes[i] = &graph.Route{Curve: graph.CurveCubic, Start: &from, End: &to, Points: []graph.Point{
				{X: x + a.Width/4, Y: a.Y - y}, {X: x + a.Width/4, Y: a.Y + y},
			}}
		case k > 0 && from != to:
			height := spacing * float64((k+1)/2) * float64(2*(k%2)-1)
			routes[i] = &graph.Route{Curve: graph.CurveArc, Points: []graph.Point{curve.Apex(from, to, height)}}
		}
	}
	return routes
}
