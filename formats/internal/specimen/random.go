// Package specimen makes graphs that are awkward to write, and compares graphs,
// for the tests of readers and writers.
package specimen

import (
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"

	"github.com/cpconv/cpconv/graph"
)

// pieces are what texts are made of: whatever some format treats specially.
var pieces = []string{
	"a", "b", "Node", "x y", " ", "0", "1", "7", "-3", "007", "1.5", "e1", "n0", "cluster", "cluster1", "cluster_x",
	`"`, `'`, `\`, `\\`, `\"`, `\N`, `\n`, `\l`, "\n", "\t", "<", ">", "<b>", "<html>", "&", "&amp;", "&#10;", "]]>",
	"|", "{", "}", "[", "]", "#", "//", "/*", ":", "::", ";", ",", "=", "->", "@", "%",
	"graph", "node", "é", "ß", "Ω", "Жук", "节点", "שלום", "🙂", "\u00a0",
}

// attrNames include names that are no identifiers, and names that the formats
// use themselves.
var attrNames = []string{
	"weight", "note", "kind", "Owner", "my attr", "größe", "1st", "a.b", "a_b", "_hidden", "x", "y", "id", "name", "label",
	"source", "target", "gid", "isGroup", "graphics", "directed", "key", "pos", "width", "color", "shape", "style",
	"vertex", "cluster", "description", "url", "cpconv",
}

var (
	shapes = []graph.Shape{
		"", graph.ShapeRectangle, graph.ShapeRounded, graph.ShapeEllipse, graph.ShapeDiamond, graph.ShapeTriangle,
		graph.ShapeInvTriangle, graph.ShapeHexagon, graph.ShapeOctagon, graph.ShapeParallelogram, graph.ShapeTrapezoid,
		graph.ShapeInvTrapezoid, graph.ShapeCylinder, graph.ShapeNote, graph.ShapePoint, graph.ShapeText,
	}
	arrows = []graph.Arrow{
		"", "", graph.ArrowNone, graph.ArrowNormal, graph.ArrowHollow, graph.ArrowVee, graph.ArrowDiamond,
		graph.ArrowHollowDiamond, graph.ArrowDot, graph.ArrowHollowDot, graph.ArrowTee, graph.ArrowCrow,
	}
	colors = []string{"", "", "#000000", "#ffcc00", "#1f77b4", "#33669980", "#00000000"}
	dashes = []graph.Dash{"", "", graph.DashSolid, graph.DashDashed, graph.DashDotted}
)

type maker struct {
	*rand.Rand
	g       *graph.Graph
	numeric bool // ids are numbers
	placed  int  // in four, the share of elements that have a place
}

// Random returns a small valid graph that uses most of the model: text and ids
// in any script and with every format's special characters, nested and empty
// clusters, edges to clusters, mixed direction, geometry, styles and attributes.
func Random(seed int) *graph.Graph {
	m := &maker{Rand: rand.New(rand.NewPCG(uint64(seed), 0)), g: &graph.Graph{}}
	g := m.g
	m.numeric, m.placed = m.oneIn(5), pick(m, []int{0, 3, 4, 4})
	g.Directed, g.Label, g.Attrs = m.oneIn(2), m.label(), m.attrs()
	if m.oneIn(2) {
		g.ID = m.text()
	}
	ids := map[string]bool{}
	for i := range m.IntN(5) {
		g.Clusters = append(g.Clusters, graph.Cluster{
			ID: m.id(ids), Parent: m.IntN(i+1) - 1, Closed: m.oneIn(6),
			Label: m.label(), Box: m.box(), Style: m.style([]graph.Shape{"", graph.ShapeRectangle, graph.ShapeRounded}), Attrs: m.attrs(),
		})
	}
	for range 1 + m.IntN(7) {
		n := graph.Node{
			ID: m.id(ids), Cluster: m.IntN(len(g.Clusters)+1) - 1,
			Label: m.label(), Box: m.box(), Style: m.style(shapes), Attrs: m.attrs(),
		}
		n.HasRotation = m.oneIn(3)
		if n.HasRotation && !m.oneIn(4) {
			n.Rotation = m.text()
		}
		g.Nodes = append(g.Nodes, n)
	}
	clear(ids)
	for i := range m.IntN(9) {
		g.Edges = append(g.Edges, m.edge(i, ids))
	}
	return g
}

func (m *maker) oneIn(n int) bool { return m.IntN(n) == 0 }

func pick[T any](m *maker, from []T) T { return from[m.IntN(len(from))] }

func (m *maker) text() string {
	var text strings.Builder
	for range 1 + m.IntN(3) {
		text.WriteString(pick(m, pieces))
	}
	return text.String()
}

func (m *maker) id(taken map[string]bool) string {
	for {
		id := m.text()
		if m.numeric {
			id = strconv.Itoa(m.IntN(40) - 2)
		}
		if !taken[id] {
			taken[id] = true
			return id
		}
	}
}

func (m *maker) label() *graph.Label {
	switch m.IntN(8) {
	case 0, 1, 2:
		return nil
	case 3:
		return &graph.Label{}
	}
	return &graph.Label{Text: m.text()}
}

func (m *maker) point() graph.Point {
	return graph.Point{X: float64(m.IntN(4000)-1000) / 4, Y: float64(m.IntN(4000)-1000) / 4}
}

func (m *maker) box() *graph.Box {
	if m.IntN(4) >= m.placed {
		return nil
	}
	p := m.point()
	return &graph.Box{X: p.X, Y: p.Y, Width: float64(20 + m.IntN(120)), Height: float64(20 + m.IntN(60)), Placed: true}
}

func (m *maker) lineStyle() *graph.Style {
	return &graph.Style{
		Stroke: pick(m, colors), Dash: pick(m, dashes), LineWidth: pick(m, []float64{0, 0, 1, 2.5, 4}),
		FontName: pick(m, []string{"", "", "Helvetica", "Times New Roman"}), FontSize: pick(m, []float64{0, 0, 9, 10.5, 24}),
		FontColor: pick(m, colors[:5]), Bold: m.oneIn(5), Italic: m.oneIn(5), Invisible: m.oneIn(8),
	}
}

func (m *maker) style(from []graph.Shape) *graph.Style {
	if m.oneIn(2) {
		return nil
	}
	s := m.lineStyle()
	s.Shape, s.Fill = pick(m, from), pick(m, colors)
	return s
}

func (m *maker) attrs() []graph.Attr {
	var attrs []graph.Attr
	for range max(0, m.IntN(6)-2) {
		attr := pick(m, []graph.Attr{
			{Value: m.text()}, {Value: m.text()}, {Value: ""}, {Value: "12"},
			{Value: "-42", Type: graph.TypeInt}, {Value: "1", Type: graph.TypeInt},
			{Value: "0.125", Type: graph.TypeFloat}, {Value: "2.5e-07", Type: graph.TypeFloat},
			{Value: "true", Type: graph.TypeBool}, {Value: "false", Type: graph.TypeBool},
		})
		attr.Name = pick(m, attrNames)
		if !slices.ContainsFunc(attrs, func(a graph.Attr) bool { return a.Name == attr.Name }) {
			attrs = append(attrs, attr)
		}
	}
	return attrs
}

func (m *maker) end() graph.End {
	node := m.IntN(len(m.g.Nodes))
	switch cluster := m.g.Nodes[node].Cluster; {
	case m.oneIn(8) && len(m.g.Clusters) > 0:
		return graph.AtCluster(m.IntN(len(m.g.Clusters)))
	case m.oneIn(8) && cluster != graph.None:
		return graph.End{Node: node, Cluster: cluster}
	}
	return graph.AtNode(node)
}

func (m *maker) edge(i int, ids map[string]bool) graph.Edge {
	e := graph.Edge{
		ID: "e" + strconv.Itoa(i), Source: m.end(), Target: m.end(), Directed: m.g.Directed != m.oneIn(5),
		Saturator: m.oneIn(8), Label: m.label(), Attrs: m.attrs(),
	}
	e.MadeUpID = m.oneIn(2) && !ids[e.ID]
	if e.MadeUpID {
		ids[e.ID] = true
	} else {
		e.ID = m.id(ids)
	}
	if m.oneIn(2) {
		e.Style = m.lineStyle()
		e.Style.SourceArrow, e.Style.TargetArrow = pick(m, arrows), pick(m, arrows)
	}
	if m.placed == 4 && m.oneIn(2) {
		e.Route = m.route(&e)
	}
	return e
}

func (m *maker) route(e *graph.Edge) *graph.Route {
	r := &graph.Route{Start: m.port(e.Source), End: m.port(e.Target)}
	count := m.IntN(4)
	if m.oneIn(2) {
		r.Curve, count = graph.Curve(1+m.IntN(int(graph.CurveArc))), 1+m.IntN(3)
	}
	switch r.Curve {
	case graph.CurveCubic:
		r.Start, r.End, count = new(m.point()), new(m.point()), 3*count-1
		if e.Directed {
			r.EndTip = &graph.Point{X: r.End.X + 8, Y: r.End.Y + 6}
		}
	case graph.CurveArc:
		count = 1
	}
	for range count {
		r.Points = append(r.Points, m.point())
	}
	return r
}

// port returns a point on the right side of an end's box, or nil.
func (m *maker) port(end graph.End) *graph.Point {
	if m.oneIn(2) {
		return nil
	}
	var b *graph.Box
	if end.Cluster != graph.None {
		b = m.g.Clusters[end.Cluster].Box
	} else {
		b = m.g.Nodes[end.Node].Box
	}
	return &graph.Point{X: b.X + b.Width/2, Y: b.Y + float64(m.IntN(11)-5)}
}
