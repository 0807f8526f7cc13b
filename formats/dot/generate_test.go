package dot

import (
	"fmt"
	"math/rand/v2"
	"strings"

	"github.com/cpconv/cpconv/graph"
)

type dice struct{ *rand.Rand }

func newDice(seed int) dice { return dice{rand.New(rand.NewPCG(uint64(seed), 1))} }

func pick[T any](d dice, choices ...T) T { return choices[d.IntN(len(choices))] }

// source returns a random graph in DOT, with attributes from the given ones.
func (d dice) source(attrs []string) string {
	keyword, op := "graph", " -- "
	if d.IntN(2) == 0 {
		keyword, op = "digraph", " -> "
	}
	list := func() string {
		return " [" + pick(d, attrs...) + pick(d, ",", ";", " ", "][") + pick(d, attrs...) + "]"
	}
	node := func() string {
		return pick(d, "a", "b", `"c"`, "d", "<e>", `"f" + "g"`, "1.5", "h", "i") + pick(d, "", "", "", ":p", ":p:n")
	}
	clusters := 0
	var body, operand func(depth int) string
	operand = func(depth int) string {
		if depth < 3 && d.IntN(3) == 0 {
			clusters++
			fresh := fmt.Sprintf("subgraph cluster_%d ", clusters)
			return pick(d, "", "subgraph ", "subgraph s ", fresh, fmt.Sprintf("subgraph Cluster%d ", depth)) + body(depth+1)
		}
		return node() + pick(d, "", "", ", "+node())
	}
	body = func(depth int) string {
		text := "{\n"
		for range d.IntN(8 - 2*depth) {
			switch d.IntN(6) {
			case 0:
				text += pick(d, "node", "edge", "graph") + list()
			case 1:
				text += pick(d, attrs...)
			case 2, 3:
				text += operand(depth) + pick(d, "", list())
			default:
				text += operand(depth) + op + operand(depth) + pick(d, "", op+node()) + pick(d, "", list())
			}
			text += pick(d, "\n", ";", " /**/ ")
		}
		return text + "}"
	}
	return pick(d, "", "", "strict ") + keyword + " g " + body(0) + "\n"
}

// anyAttrs covers what the reader interprets.
var anyAttrs = strings.Fields(`k=1 k="" k=<x> label=x label="" label="\N\G\E" label="p|q" label=<<b>h</b>> shape=record shape=circle
	shape=polygon sides=5 shape=point shape=plain color=red fillcolor=blue bgcolor=gold pencolor=peru style=filled style="rounded,invis"
	style=bold penwidth=0 colorscheme=blues3 color=2 fontname="Times-Bold" fontsize=9 dir=back dir=none arrowhead=odot id=x id="" key=y
	rotation="a" rank=same labeljust=l cluster=true cluster=false compound=true lhead=cluster_1 ltail=Cluster0 saturator=true class=c
	pos="1,2!" pos="30,90" width=2 height=1 fixedsize=true bb="0,0,90,90" lp="5,5" layout=neato _draw_=old`)

// text returns what users might type and DOT might take for syntax.
func (d dice) text() string {
	var s string
	for range 1 + d.IntN(4) {
		s += pick(d, "a", "node", "1", "-", " ", `"`, `\`, `\`, `\N`, "\n", "\r", "<", ">", "&", "&lt;", "|", "{", "é", "日本", "😀", "#", ":", "cluster")
	}
	return s
}

func (d dice) color() string { return pick(d, "", "", "#102030", "#ff000080") }

func (d dice) fontStyle() graph.Style {
	return graph.Style{
		Fill: d.color(), FontColor: d.color(), FontName: pick(d, "", "Helvetica", "Times", "Noto Sans"),
		FontSize: pick(d, 0, 11.5), Bold: d.IntN(4) == 0, Italic: d.IntN(4) == 0,
	}
}

func (d dice) style(shapes ...graph.Shape) *graph.Style {
	s := d.fontStyle()
	s.Shape, s.Stroke, s.LineWidth, s.Invisible = pick(d, shapes...), d.color(), pick(d, 0, 2.5), d.IntN(9) == 0
	s.Dash = pick(d, "", graph.DashSolid, graph.DashDashed, graph.DashDotted)
	if s.Shape == graph.ShapePoint {
		s.Fill = pointFill
	}
	return &s
}

func (d dice) nodeStyle() *graph.Style {
	return d.style("", graph.ShapeRounded, graph.ShapeEllipse, graph.ShapeDiamond, graph.ShapeTriangle, graph.ShapeInvTriangle,
		graph.ShapeHexagon, graph.ShapeOctagon, graph.ShapeParallelogram, graph.ShapeTrapezoid, graph.ShapeInvTrapezoid,
		graph.ShapeCylinder, graph.ShapeNote, graph.ShapePoint, graph.ShapeText)
}

func (d dice) edgeStyle() *graph.Style {
	arrows := []graph.Arrow{"", "", "", graph.ArrowNone, graph.ArrowNormal, graph.ArrowHollow, graph.ArrowVee, graph.ArrowDiamond,
		graph.ArrowHollowDiamond, graph.ArrowDot, graph.ArrowHollowDot, graph.ArrowTee, graph.ArrowCrow}
	s := d.style("")
	s.SourceArrow, s.TargetArrow = pick(d, arrows...), pick(d, arrows...)
	return s
}

func (d dice) label() *graph.Label {
	return pick(d, nil, &graph.Label{Text: d.text()}, &graph.Label{Text: "h", Markup: graph.MarkupHTML, Source: "<i>h</i>"})
}

func (d dice) attrs() (list []graph.Attr) {
	for range d.IntN(3) {
		a := pick(d, graph.Attr{}, graph.Attr{Value: d.text()}, graph.Attr{Value: "3"}, graph.Attr{Value: "3", Type: graph.TypeInt})
		a.Name = pick(d, d.text(), "k", "key", "label", "pos", "color", "id", "tooltip", "charset", "lhead", "rotation", "cpconv_attr_k", attrID)
		list = append(list, a)
	}
	return list
}

func (d dice) box() *graph.Box {
	return at(d.Float64()*900-200, d.Float64()*900-200, 20+d.Float64()*60, 20+d.Float64()*60)
}

func (d dice) end(g *graph.Graph) graph.End {
	if len(g.Clusters) > 0 && d.IntN(4) == 0 {
		return graph.AtCluster(d.IntN(len(g.Clusters)))
	}
	return graph.AtNode(d.IntN(len(g.Nodes)))
}

// grow adds clusters, nodes and edges to g.
func (d dice) grow(g *graph.Graph, placed bool) {
	box := func() *graph.Box {
		if placed {
			return d.box()
		}
		return nil
	}
	id := func() string {
		return d.text() + fmt.Sprint("n", len(g.Nodes)+len(g.Clusters)+len(g.Edges)) + pick(d, "", `\`)
	}
	for range d.IntN(4) {
		g.Clusters = append(g.Clusters, graph.Cluster{
			ID: id(), Parent: d.IntN(len(g.Clusters)+1) - 1, Closed: d.IntN(4) == 0,
			Label: d.label(), Box: box(), Style: pick(d, nil, d.style("", graph.ShapeRounded)), Attrs: d.attrs(),
		})
	}
	for range 1 + d.IntN(5) {
		n := graph.Node{ID: id(), Cluster: d.IntN(len(g.Clusters)+1) - 1, Label: d.label(), Box: box(), Style: pick(d, nil, d.nodeStyle()), Attrs: d.attrs()}
		n.HasRotation = d.IntN(3) == 0
		if n.HasRotation {
			n.Rotation = pick(d, "", d.text())
		}
		g.Nodes = append(g.Nodes, n)
	}
	for range d.IntN(6) {
		e := graph.Edge{
			ID: id(), Source: d.end(g), Target: d.end(g), Directed: d.IntN(2) == 0, Saturator: d.IntN(9) == 0,
			Label: d.label(), Style: pick(d, nil, d.edgeStyle()), Attrs: d.attrs(),
		}
		if placed && d.IntN(2) == 0 {
			e.Route = &graph.Route{Curve: graph.Curve(d.IntN(6)), Points: []graph.Point{centre(d.box()), centre(d.box())}}
		}
		g.Edges = append(g.Edges, e)
	}
}

// model returns a random graph such as another format might give.
func (d dice) model(placed bool) *graph.Graph {
	g := &graph.Graph{ID: pick(d, "", d.text()), Directed: d.IntN(2) == 0, Label: d.label(), Style: new(d.fontStyle()), Attrs: d.attrs()}
	d.grow(g, placed)
	return g
}

// edit changes parts of g at random.
func (d dice) edit(g *graph.Graph) {
	sometimes := func(change func()) {
		if d.IntN(5) == 0 {
			change()
		}
	}
	sometimes(func() { g.Directed = !g.Directed })
	sometimes(func() { g.Label, g.Style = d.label(), new(d.fontStyle()) })
	sometimes(func() { g.Edges = g.Edges[len(g.Edges)/2:] })
	sometimes(func() { d.grow(g, false) })
	for i := range g.Clusters {
		c := &g.Clusters[i]
		sometimes(func() { c.Parent = d.IntN(i+1) - 1 })
		sometimes(func() { c.Label, c.Attrs = d.label(), d.attrs() })
		sometimes(func() { c.Style = pick(d, nil, d.style("", graph.ShapeRounded)) })
		sometimes(func() { c.Box = d.box() })
	}
	for i := range g.Nodes {
		n := &g.Nodes[i]
		sometimes(func() { n.Cluster = d.IntN(len(g.Clusters)+1) - 1 })
		sometimes(func() { n.Label, n.Attrs = d.label(), d.attrs() })
		sometimes(func() { n.Style, n.Label = pick(d, nil, d.nodeStyle()), nil })
		sometimes(func() { n.Rotation, n.HasRotation = "", false })
	}
	for i := range g.Edges {
		e := &g.Edges[i]
		sometimes(func() { e.Target = d.end(g) })
		sometimes(func() { e.Label, e.Attrs = d.label(), d.attrs() })
		sometimes(func() { e.Style, e.Directed = pick(d, nil, d.edgeStyle()), !e.Directed })
	}
}
