package specimen

import (
	"math/rand/v2"
	"strconv"

	"github.com/cpconv/cpconv/formats/internal/codec"
	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/labels"
)

// symbols pairs some symbols with the shapes that come nearest to them.
var symbols = []graph.Style{
	{Shape: graph.ShapeEllipse, Symbol: "star5"}, {Shape: graph.ShapeNote, Symbol: "flowchart.document"},
	{Symbol: "flowchart.predefinedprocess"}, {Shape: graph.ShapeDiamond, Symbol: "bpmn.gateway.parallel"},
	{Shape: graph.ShapeRectangle, Symbol: "raised"}, {Symbol: "unknown.my.Node"},
}

// WithNotation returns Random's graph with some of all that yEd's notation adds: labels
// in parts and at the ends of edges, classes, ranks, lanes, symbols, gradients, shadows
// and crow's feet. It has no images, which only GraphML holds.
func WithNotation(seed int) *graph.Graph {
	g := Random(seed)
	m := &maker{Rand: rand.New(rand.NewPCG(uint64(seed), 1)), g: g}
	for i := range g.Nodes {
		n := &g.Nodes[i]
		n.Rank, n.Style = pick(m, []graph.Rank{0, 0, 0, 1, 2, graph.RankFirst, graph.RankLast}), m.nodeNotation(n.Style)
		switch m.IntN(5) {
		case 0:
			n.Class = &graph.Class{Name: "C" + m.text(), Stereotype: pick(m, []string{"", "entity"}), Attributes: "a: int\nb", Methods: m.text() + "()"}
			n.Label = &graph.Label{Text: labels.ClassText(n.Class)}
		case 1, 2:
			n.Label = m.parts(n.Box)
		}
	}
	for i := range g.Clusters {
		if c := &g.Clusters[i]; m.oneIn(2) && c.Box != nil {
			c.Table = &graph.Table{Insets: graph.Insets{Top: 20}, Rows: m.lanes("row", 1), Columns: m.lanes("column", 0)}
		} else if m.oneIn(2) {
			c.Label = m.parts(c.Box)
		}
	}
	for i := range g.Edges {
		m.edgeNotation(&g.Edges[i])
	}
	return g
}

func (m *maker) nodeNotation(old *graph.Style) *graph.Style {
	if old == nil {
		return nil
	}
	s := *old
	if m.oneIn(2) {
		kind := pick(m, symbols)
		s.Shape, s.Symbol = kind.Shape, kind.Symbol
	}
	s.Gradient, s.DoubleBorder = pick(m, colors[:5]), m.oneIn(4)
	s.Shadow = pick(m, colors[:4])
	if s.Shadow != "" && m.oneIn(2) {
		s.ShadowOffset = graph.Point{X: 4, Y: 2.5}
	}
	return &s
}

func (m *maker) edgeNotation(e *graph.Edge) {
	for _, label := range []**graph.Label{&e.Label, &e.SourceLabel, &e.TargetLabel} {
		switch m.IntN(6) {
		case 0:
			*label = &graph.Label{Text: "t" + m.text()}
		case 1:
			at := m.point()
			*label = &graph.Label{Text: "0..*", Box: &graph.Box{X: at.X, Y: at.Y, Width: 24, Height: 16, Placed: true}}
		case 2:
			*label = m.parts(nil)
		}
	}
	if e.Style == nil {
		return
	}
	s := *e.Style
	feet := []graph.Arrow{graph.ArrowZeroOrOne, graph.ArrowExactlyOne, graph.ArrowZeroOrMany, graph.ArrowOneOrMany}
	switch m.IntN(3) {
	case 0:
		s.SourceArrow, s.TargetArrow = pick(m, feet), pick(m, feet)
	case 1:
		s.TargetArrow, s.TargetSymbol, s.Dash, s.Symbol = graph.ArrowVee, "concave", graph.DashDashDot, "smoothbends"
	}
	e.Style = &s
}

// parts returns a label in parts, about the box of its owner, which may be nil.
func (m *maker) parts(owner *graph.Box) *graph.Label {
	frame := codec.OrZero(owner)
	parts := make([]graph.Part, 1+m.IntN(3))
	for i := range parts {
		parts[i] = graph.Part{
			Text:  "p" + m.text(),
			Box:   graph.Box{X: frame.X + float64(m.IntN(80)-40), Y: frame.Y + float64(m.IntN(80)-40), Width: 40, Height: 18, Placed: true},
			Angle: pick(m, []float64{0, 0, -90, 30}), Align: graph.Align(m.IntN(3)), Underline: i == 0,
			Style: graph.Style{FontSize: pick(m, []float64{0, 9, 10.5}), Bold: m.oneIn(3), Fill: pick(m, colors[:5])},
		}
	}
	return labels.Join(parts, frame, owner != nil || m.oneIn(2))
}

func (m *maker) lanes(prefix string, depth int) []graph.Lane {
	lanes := make([]graph.Lane, 1+m.IntN(2))
	for i := range lanes {
		lane := graph.Lane{ID: prefix + strconv.Itoa(i), Size: float64(30 + m.IntN(50)), Insets: graph.Insets{Left: 15}, Header: pick(m, colors[:4])}
		if m.oneIn(2) {
			lane.Label, lane.Style = &graph.Label{Text: "l" + m.text()}, &graph.Style{Fill: "#ffcc00"}
		}
		if depth > 0 && m.oneIn(3) {
			lane.Lanes = m.lanes(lane.ID+"_", depth-1)
		}
		lanes[i] = lane
	}
	return lanes
}
