package dot

import (
	"testing"

	"github.com/cpconv/cpconv/formats/internal/yed"
	"github.com/cpconv/cpconv/graph"
)

var colors = []struct{ value, scheme, want string }{
	{"#FF8000", "", "#ff8000"},
	{"#ff8000ff", "", "#ff8000"},
	{"#ff800040", "", "#ff800040"},
	{"#f80", "", "#ff8800"},
	{"Light Blue", "", "#add8e6"},
	{"gray", "", "#c0c0c0"},
	{"gray", "svg", "#808080"},
	{"green3", "", "#00cd00"},
	{"teal", "", "#008080"},
	{"0.5 1 1", "", "#00ffff"},
	{".1,.5,.8", "", "#cca366"},
	{"red;0.3:blue", "", "#ff0000"},
	{"2", "blues3", "#9ecae1"},
	{"/set19/9", "blues3", "#999999"},
	{"//3", "blues3", "#3182bd"},
	{"4", "blues3", ""},
	{"transparent", "", yed.NoPaint},
	{"sparkly", "", ""},
}

func TestColors(t *testing.T) {
	for _, test := range colors {
		attrs := attrList{{name: "color", value: test.value}, {name: "colorscheme", value: test.scheme}}
		if got := attrs.color("color"); got != test.want {
			t.Errorf("%q in %q: got %q, want %q", test.value, test.scheme, got, test.want)
		}
	}
}

func TestStyles(t *testing.T) {
	const red, blue = "#ff0000", "#0000ff"
	tests := []struct {
		statement string
		want      graph.Style
		directed  bool
	}{
		{`a`, graph.Style{Shape: graph.ShapeEllipse}, false},
		{`a [shape=folder fillcolor=red]`, graph.Style{Shape: graph.ShapeRectangle}, false},
		{`a [shape=box style="rounded, filled" color=red]`, graph.Style{Shape: graph.ShapeRounded, Fill: red, Stroke: red}, false},
		{`a [shape=none style="filled,bold,invis"]`, graph.Style{Shape: graph.ShapeText, Fill: defaultFill, LineWidth: 2, Invisible: true}, false},
		{`node [shape=polygon] a [sides=3]`, graph.Style{Shape: graph.ShapeTriangle}, false},
		{`a [shape=point penwidth=0]`, graph.Style{Shape: graph.ShapePoint, Fill: pointFill, Stroke: yed.NoPaint}, false},
		{`subgraph cluster {fontname="Helvetica-BoldOblique" fontsize=9 fontcolor=red}`,
			graph.Style{FontName: "Helvetica", Bold: true, Italic: true, FontSize: 9, FontColor: red}, false},
		{`subgraph cluster {fontname="Times-Bold" bgcolor=red}`, graph.Style{Bold: true, Fill: red}, false},
		{`style=filled subgraph cluster {color=red pencolor=blue}`, graph.Style{Fill: red, Stroke: blue}, false},
		{`a->b`, graph.Style{}, true},
		{`a->b [style="dashed,setlinewidth(3)" arrowtail=dot]`, graph.Style{Dash: graph.DashDashed, LineWidth: 3}, true},
		{`a->b [dir=none arrowhead=vee]`, graph.Style{}, false},
		{`a->b [arrowhead=none]`, graph.Style{TargetArrow: graph.ArrowNone}, true},
		{`a->b [dir=back arrowtail=empty]`, graph.Style{SourceArrow: graph.ArrowHollow, TargetArrow: graph.ArrowNone}, true},
		{`a->b [dir=both arrowtail=noneoldiamond arrowhead=crowodot]`,
			graph.Style{SourceArrow: graph.ArrowHollowDiamond, TargetArrow: graph.ArrowZeroOrMany}, true},
	}
	for _, test := range tests {
		g := read(t, "digraph {"+test.statement+"}")
		var got *graph.Style
		directed := false
		switch {
		case len(g.Edges) > 0:
			got, directed = g.Edges[0].Style, g.Edges[0].Directed
		case len(g.Clusters) > 0:
			got = g.Clusters[0].Style
		default:
			got = g.Nodes[0].Style
		}
		if d := diff(test.want, newItem(nil, got, nil).Style); d != "" || directed != test.directed {
			t.Errorf("%s: directed is %t\n%s", test.statement, directed, d)
		}
		roundTrip(t, foreign(g), true)
	}
}
