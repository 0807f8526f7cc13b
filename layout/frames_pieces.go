package layout

import (
	"slices"
	"strconv"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/curve"
	"github.com/cpconv/cpconv/internal/geometry/geom"
	"github.com/cpconv/cpconv/internal/model"
)

// piece is nodes that are laid out as one, just as they are drawn. Those with edges make up its
// box, each as a field, and the others take room as a caption does.
type piece struct {
	nodes  []int // the largest first
	main   int   // lends its id
	linked []int // those with edges
	edges  []int // between its nodes
	core   geom.Rect
}

func (p *piece) hasFields() bool { return len(p.linked) > 1 }

func fieldOf(node int) string { return "f" + strconv.Itoa(node) }

// field returns where edges may meet node v. That is its box, carried on to the sides of the
// core along one axis, where no other node with edges is in the way.
func (p *piece) field(g *graph.Graph, v int) geom.Rect {
	own := geom.RectOf(*g.Nodes[v].Box)
	middle := geom.RectAt(own.Centre(), graph.Size{Width: g.Nodes[v].Box.Width / 3, Height: g.Nodes[v].Box.Height / 3})
	for axis := range 2 {
		way, field := middle, own
		for _, r := range []*geom.Rect{&way, &field} {
			*coordinate(&r.Min, axis), *coordinate(&r.Max, axis) = *coordinate(&p.core.Min, axis), *coordinate(&p.core.Max, axis)
		}
		if !slices.ContainsFunc(p.linked, func(u int) bool { return u != v && way.Meets(geom.RectOf(*g.Nodes[u].Box)) }) {
			return field
		}
	}
	return own
}

// findPieces takes up the arrangement's pieces, and joins notes to the nodes that they are about.
func (s *restatement) findPieces() {
	g := s.whole
	for _, nodes := range s.Pieces {
		if !s.isAside(graph.AtNode(nodes[0])) {
			s.newPiece(slices.Clone(nodes))
		}
	}
	for _, note := range s.Notes {
		if note.Edge != graph.None || s.isAside(note.Subject) {
			continue
		}
		if s.within[note.Subject.Node] == nil {
			s.newPiece([]int{note.Subject.Node})
		}
		p := s.within[note.Subject.Node]
		p.nodes, s.within[note.Node] = append(p.nodes, note.Node), p
	}
	for i := range g.Edges {
		if p := s.pieceRound(&g.Edges[i]); p != nil {
			p.edges = append(p.edges, i)
		}
		for _, end := range endsOf(&g.Edges[i]) {
			if p := s.within[end.Node]; p != nil && s.isLaidOut(i) && !slices.Contains(p.linked, end.Node) {
				p.linked = append(p.linked, end.Node)
			}
		}
	}
	for _, p := range s.pieces {
		if k := slices.IndexFunc(p.nodes, func(v int) bool { return slices.Contains(p.linked, v) }); k >= 0 {
			p.main = p.nodes[k]
		}
		p.core = geom.RectOf(*g.Nodes[p.main].Box)
		for _, v := range p.linked {
			p.core = p.core.Union(geom.RectOf(*g.Nodes[v].Box))
		}
	}
}

func (s *restatement) newPiece(nodes []int) {
	p := &piece{nodes: nodes, main: nodes[0]}
	s.pieces = append(s.pieces, p)
	for _, v := range nodes {
		s.within[v] = p
	}
}

// pieceRound returns the piece of which an edge joins two nodes, or nil.
func (s *restatement) pieceRound(e *graph.Edge) *piece {
	if e.Source == e.Target || max(e.Source.Cluster, e.Target.Cluster) != graph.None || s.within[e.Source.Node] != s.within[e.Target.Node] {
		return nil
	}
	return s.within[e.Source.Node]
}

func (s *restatement) addPiece(p *piece) {
	g, box := s.whole, p.core.Box()
	inward := model.Shift{X: -box.X, Y: -box.Y}
	need := NodeSize{Size: graph.Size{Width: box.Width, Height: box.Height}, Growth: Fixed}
	if p.hasFields() {
		need.Fields = map[string]graph.Box{}
		for _, v := range p.linked {
			need.Fields[fieldOf(v)] = *inward.Box(p.field(g, v).Box())
		}
	} else {
		need.Outline, need.Fields = s.wholeSizes.Nodes[p.main].Outline, s.wholeSizes.Nodes[p.main].Fields
	}
	if rest := s.overhang(p); !rest.Empty() {
		const widestRim = 20 // points; more lets edges cross larger badges
		rim := p.core.Grown(widestRim)
		captioned := slices.ContainsFunc(p.nodes, func(v int) bool { return s.wholeSizes.Nodes[v].node().Overhung() })
		need.Label, need.passable = *inward.Box(rest.Box()), rim.Union(rest) == rim && rest.Holds(p.core.Centre()) && !captioned
	}
	n := s.addNode(p.main, p.nodes[0], need)
	n.Box = box
	if p.hasFields() {
		n.Style = nil
	}
	for _, v := range p.nodes {
		s.ends[graph.AtNode(v)] = s.ends[graph.AtNode(p.main)]
	}
}

// overhang returns the bounds of whatever reaches beyond the core of a piece.
func (s *restatement) overhang(p *piece) geom.Rect {
	g, rest := s.whole, geom.Nowhere()
	add := func(r geom.Rect) {
		if p.core.Union(r) != p.core {
			rest = rest.Union(r)
		}
	}
	for _, v := range p.nodes {
		box := g.Nodes[v].Box
		add(geom.RectOf(*box))
		if label := s.wholeSizes.Nodes[v].Label; label != (graph.Box{}) {
			add(geom.RectOf(label).Moved(*centreOf(box)))
		}
	}
	for _, i := range p.edges {
		add(geom.Bounds(curve.Polyline(g, &g.Edges[i])...))
	}
	return rest
}

// move puts the core of a piece at a box of its size.
func (p *piece) move(out *graph.Graph, to graph.Box) {
	by := model.Shift(geom.Minus(*centreOf(&to), p.core.Centre()))
	for _, v := range p.nodes {
		shiftNode(&out.Nodes[v], by)
	}
	for _, i := range p.edges {
		shiftEdge(&out.Edges[i], by)
	}
}

func shiftNode(n *graph.Node, by model.Shift) { n.Box, n.Label = by.Box(n.Box), by.Label(n.Label) }

func centreNode(n *graph.Node, at graph.Point) {
	shiftNode(n, model.Shift(geom.Minus(at, *centreOf(n.Box))))
}

func shiftEdge(e *graph.Edge, by model.Shift) {
	e.Route, e.Label = by.Route(e.Route), by.Label(e.Label)
	e.SourceLabel, e.TargetLabel = by.Label(e.SourceLabel), by.Label(e.TargetLabel)
}

// carriedOn returns a route whose end k, 0 for the source, meets the outline of a node that it
// may have stopped short of. It goes straight on if that leads there.
func carriedOn(route *graph.Route, k int, n *graph.Node) *graph.Route {
	const rounding = 1
	line := slices.Concat([]graph.Point{*route.Start}, route.Points, []graph.Point{*route.End})
	if k == 0 {
		slices.Reverse(line)
	}
	last := len(line) - 1
	foot, centre := line[last], *centreOf(n.Box)
	outline := geom.Convex(curve.Outline(model.StyleOf(n.Style).Shape, *n.Box))
	heading := geom.Minus(foot, line[last-1])
	if depth := outline.Depth(foot); depth >= -rounding {
		if depth > rounding || outline.Depth(line[0]) <= rounding || heading == (graph.Point{}) {
			return route
		}
		// It comes from within a frame, which would hide all of it unless it ends just outside.
		line[last] = geom.Step(foot, heading, (depth+rounding/2.0)/geom.Length(line[last-1:]))
		return routeLike(route, k, line)
	}
	aim := geom.Step(foot, heading, 2*geom.Distance(foot, centre)/max(rounding, geom.Length(line[last-1:])))
	enters, _, straight := outline.Span(foot, aim, 0)
	if !straight {
		aim = centre
		enters, _, _ = outline.Span(foot, aim, 0)
	}
	switch to := geom.Mix(foot, aim, enters); {
	case route.Curve == graph.CurveCubic:
		line = append(line, geom.Mix(foot, to, 1.0/3), geom.Mix(foot, to, 2.0/3), to)
	case straight:
		line[last] = to
	default:
		line = append(line, to)
	}
	return routeLike(route, k, line)
}

// routeLike returns a route of another's kind along a line that leads to its end k.
func routeLike(route *graph.Route, k int, line []graph.Point) *graph.Route {
	if k == 0 {
		slices.Reverse(line)
	}
	out := routeThrough(line)
	out.Curve = route.Curve
	return out
}
