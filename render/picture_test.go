package render_test

import (
	"bytes"
	"math"
	"regexp"
	"strings"
	"testing"

	"github.com/beevik/etree"

	"github.com/cpconv/cpconv/checker"
	"github.com/cpconv/cpconv/formats"
	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/geom"
	"github.com/cpconv/cpconv/internal/typeface"
	"github.com/cpconv/cpconv/render"
)

// asItStands returns the picture that convert makes of a file, and its warnings' kinds.
func asItStands(t testing.TB, source string, opts render.WriteOptions) (picture, kinds string) {
	t.Helper()
	placed, err := render.Place(t.Context(), render.FitImages(parse(t, source), opts.Images))
	must(t, err)
	var out bytes.Buffer
	warnings, err := render.Write(t.Context(), &out, placed.Shown, opts)
	must(t, err)
	for _, w := range warnings {
		kinds = strings.TrimSpace(kinds + " " + w.Kind)
	}
	return out.String(), kinds
}

func plainSVG(t testing.TB, source string) string {
	t.Helper()
	picture, _ := asItStands(t, source, render.WriteOptions{})
	return picture
}

// bothWays runs a check on the picture of dot's layout of a file, and on that of ours.
func bothWays(t *testing.T, source string, check func(t *testing.T, picture string)) {
	t.Run("dot", func(t *testing.T) { check(t, plainSVG(t, source)) })
	t.Run("redrawn", func(t *testing.T) { check(t, svg(t, redraw(t, parse(t, source), checker.Free))) })
}

// where returns the place of each line of text in some groups.
func where(groups ...*etree.Element) map[string]graph.Point {
	places := map[string]graph.Point{}
	for _, g := range groups {
		for _, line := range g.FindElements(".//text") {
			at := numbers(line, "x", "y")
			places[line.Text()] = graph.Point{X: at[0], Y: at[1]}
		}
	}
	return places
}

// values returns an attribute of each element that a path finds in a group.
func values(group *etree.Element, path, attr string) (list []string) {
	for _, e := range group.FindElements(path) {
		list = append(list, e.SelectAttrValue(attr, ""))
	}
	return list
}

func TestEndLabelsStandAtTheirEnds(t *testing.T) {
	check := func(t *testing.T, picture string) {
		at, nodes := where(groups(t, picture, "edge")...), where(groups(t, picture, "node")...)
		for label, end := range map[string]string{"tail": "a", "head": "b"} {
			if other := map[string]string{"tail": "head", "head": "tail"}[label]; geom.Distance(at[label], nodes[end]) >= geom.Distance(at[other], nodes[end]) {
				t.Errorf("the labels are at %v, and the nodes at %v", at, nodes)
			}
		}
	}
	bothWays(t, `digraph { node [shape=box]; a -> b [taillabel=tail headlabel=head minlen=2] }`, check)
	check(t, plainSVG(t, `digraph { bb="0,0,300,50"; a [pos="0,0"]; b [pos="300,0"]; a -> b [taillabel=tail headlabel=<<b>head</b>>] }`))
}

func TestLooseLabelsKeepClear(t *testing.T) {
	picture := plainSVG(t, `graph { bb="0,0,300,300"; node [shape=box]
		a [pos="100,100" xlabel="\N's note"]; b [pos="40,140"]; c [pos="100,300"]; a -- c [label=one xlabel=two] }`)
	at := where(append(groups(t, picture, "node"), groups(t, picture, "edge")...)...)
	if note := at["a's note"]; note.X < at["a"].X && note.Y < at["a"].Y || geom.Distance(note, at["a"]) > 80 {
		t.Errorf("the note is on b, or far from a: %v", at)
	}
	if geom.Distance(at["one"], at["two"]) < 15 {
		t.Errorf("the edge's labels cover each other: %v", at)
	}
}

func TestWideTextFits(t *testing.T) {
	const words = "注文を受け付けて在庫を確認する"
	for _, node := range []string{`shape=box label="` + words + `"`, `shape=record label="{` + words + `|x}"`, `shape=plain label=<<table><tr><td>` + words + `</td></tr></table>>`} {
		bothWays(t, "digraph { a ["+node+"] }", func(t *testing.T, picture string) {
			group := groups(t, picture, "node")[0]
			line := group.FindElement(".//text")
			size := numbers(line, "font-size")[0]
			width, _ := new(typeface.Ruler).Measure(typeface.Font{Size: size}, line.Text())
			if room, _ := extents(group)[0].Size(); line.Text() != words || width > room || size < 14 {
				t.Errorf("%s: %q, in %g points, is %g wide and has %g", node, line.Text(), size, width, room)
			}
		})
	}
}

func TestStripesAndWedgesHaveTheirShares(t *testing.T) {
	for colours, want := range map[string][]float64{"red:yellow:cyan": {24, 24, 24}, "red;0.5:yellow:cyan": {36, 18, 18}, "red;0.25:yellow;0.25": {18, 54}} {
		bothWays(t, `digraph { b [shape=box width=1 style=striped fillcolor="`+colours+`"] }`, func(t *testing.T, picture string) {
			var got []float64
			for _, stripe := range extents(groups(t, picture, "node")[0]) {
				got = append(got, math.Round(stripe.Max.X-stripe.Min.X))
			}
			equal(t, colours, append(want, 72), got)
		})
	}
	cluster := groups(t, plainSVG(t, `graph { subgraph cluster_c { style=striped; fillcolor="red:blue"; a } }`), "cluster")[0]
	if stripes := extents(cluster); len(stripes) != 3 || math.Abs(stripes[0].Max.X-stripes[2].Centre().X) > 0.1 {
		t.Errorf("the cluster's stripes are %v", stripes)
	}
	pie := groups(t, plainSVG(t, `graph { a [style=wedged fillcolor="red:yellow:cyan"] }`), "node")[0]
	equal(t, "the wedges", []string{"#ff0000", "#ffff00", "#00ffff"}, values(pie, "path", "fill"))
}

func TestAColourNameHasOneValue(t *testing.T) {
	for name, want := range map[string]string{"green": "#00ff00", "purple": "#a020f0", "maroon": "#b03060", "rebeccapurple": "#663399", "webgreen": "#008000"} {
		picture := plainSVG(t, strings.ReplaceAll(`digraph { subgraph cluster_c { bgcolor=X
			a [style=filled fillcolor=X fontcolor=X]; b [shape=plain label=<<table bgcolor="X"><tr><td>b</td></tr></table>>] } a -> b [color=X] }`, "X", name))
		nodes := groups(t, picture, "node")
		equal(t, name, []string{want, want, want, want, want}, []string{
			values(groups(t, picture, "cluster")[0], "polygon", "fill")[0], values(nodes[0], "ellipse", "fill")[0], values(nodes[0], "text", "fill")[0],
			values(nodes[1], "polygon", "fill")[0], values(groups(t, picture, "edge")[0], "path", "stroke")[0],
		})
	}
}

func TestElementsShareADrawingOnlyIfTheyLookAlike(t *testing.T) {
	picture := plainSVG(t, `digraph { node [width=1 height=1]
		a [shape=house]; b [shape=house]; c [shape=trapezium]; d [shape=house peripheries=2]
		a -> b [arrowhead=box]; a -> c [arrowhead=diamond]; a -> d [arrowhead=box arrowsize=2] }`)
	var corners []int
	for _, node := range groups(t, picture, "node") {
		corners = append(corners, strings.Count(strings.Join(values(node, "polygon", "points"), " "), ","))
		if outline, centre := extents(node)[0], where(node)[node.SelectAttrValue("id", "")]; math.Abs(outline.Centre().X-centre.X) > 0.1 {
			t.Errorf("an outline is at %v, and its text at %v", outline, centre)
		}
	}
	equal(t, "corners", []int{5, 5, 4, 10}, corners)
	edges := groups(t, picture, "edge")
	small, _ := extents(edges[0])[1].Size()
	large, _ := extents(edges[2])[1].Size()
	if large < 1.4*small || len(extents(edges[0])) == len(extents(edges[1])) {
		t.Errorf("the arrowheads are alike:\n%s", picture)
	}
}

func TestArrowheadsPointAtTheirEnds(t *testing.T) {
	for _, to := range []string{"200,0", "0,200", "-150,-150"} {
		picture := plainSVG(t, `digraph { bb="0,0,0,0"; node [shape=circle width=1]; a [pos="0,0"]; b [pos="`+to+`"]; a -> b [dir=both] }`)
		nodes := groups(t, picture, "node")
		for end, arrow := range groups(t, picture, "edge")[0].FindElements("polygon") {
			n, centre := numbers(arrow, "points"), extents(nodes[end])[0].Centre()
			away := func(k int) float64 { return geom.Distance(graph.Point{X: n[2*k], Y: n[2*k+1]}, centre) }
			if math.Abs(away(1)-37.5) > 0.5 || math.Abs(away(0)-away(2)) > 0.1 || away(0) < 47 {
				t.Errorf("towards %s, the arrowhead at %v is %v", to, centre, n)
			}
		}
	}
}

func TestEdgesWithNoRouteStayApart(t *testing.T) {
	edges := groups(t, plainSVG(t, `graph { bb="0,0,200,0"; a [pos="0,0"]; b [pos="200,0"]; a -- b; a -- b; a -- a }`), "edge")
	if len(edges) != 3 || extents(edges[0])[0] == extents(edges[1])[0] {
		t.Errorf("%d edges are drawn, or two on one path", len(edges))
	}
}

func TestLinksAndTooltips(t *testing.T) {
	picture := plainSVG(t, `digraph G { a [URL="\G/\N.html?x=1&amp;y" tooltip="two\nlines"]
		b [shape=plain URL=whole label=<<table><tr><td href="left" bgcolor="red">l</td><td>m</td><td tooltip="tip">r</td></tr></table>>]
		a -> b [label=L headlabel=H URL="\T-\H" headURL=head] }`)
	got := map[string]string{}
	for _, group := range append(groups(t, picture, "node"), groups(t, picture, "edge")...) {
		for _, line := range group.FindElements("a/text") {
			got[line.Text()] = line.Parent().SelectAttrValue("xlink:href", "") + " " + line.Parent().SelectAttrValue("xlink:title", "")
		}
	}
	equal(t, "the links", map[string]string{"a": "G/a.html?x=1&y two\nlines", "l": "left ", "m": "whole ", "r": "whole tip", "L": "a-b ", "H": "head "}, got)
	if strings.Contains(picture, "Gradient") || !strings.Contains(picture, `fill="#ff0000"`) {
		t.Errorf("a cell has lost its own colour:\n%s", picture)
	}
}

func TestALinkFromDOTSurvivesAnotherFormat(t *testing.T) {
	if picture := plainSVG(t, `graph [ node [ id 1 label "a" URL "there" graphics [ x 0 y 0 w 30 h 30 ] ] ]`); !strings.Contains(picture, `href="there"`) {
		t.Errorf("no link in\n%s", picture)
	}
}

func TestACellKeepsBothItsGradientAndItsLink(t *testing.T) {
	gradient := regexp.MustCompile(`(?s)<(linear|radial)Gradient.*Gradient>`)
	for _, look := range []string{`bgcolor="red:green"`, `bgcolor="red;0.3:lightblue2"`, `bgcolor="red:#0000ff;0.3"`, `style="radial" bgcolor="red:blue"`} {
		cell := func(attrs string) string {
			return plainSVG(t, `graph { a [shape=plain label=<<table><tr><td `+attrs+`>x</td></tr></table>>] }`)
		}
		linked, want := cell(look+` href="there"`), gradient.FindString(cell(look))
		equal(t, look, want, gradient.FindString(linked))
		if want == "" || !strings.Contains(linked, `href="there"`) {
			t.Errorf("%s: no gradient or no link in\n%s", look, linked)
		}
	}
}

func TestLinesOfALabelKeepTheirSides(t *testing.T) {
	edge := groups(t, plainSVG(t, `digraph { a -> b [label="left\lthe middle\nright\r"] }`), "edge")[0]
	equal(t, "anchors", []string{"", "middle", "end"}, values(edge, "text", "text-anchor"))
}

func TestAsItStandsHasNoTintsOrNames(t *testing.T) {
	cluster := groups(t, plainSVG(t, `graph { subgraph cluster_kitchen { a } }`), "cluster")[0]
	equal(t, "its look", "none #000000 ", values(cluster, "polygon", "fill")[0]+" "+values(cluster, "polygon", "stroke")[0]+" "+text(cluster))
}

func TestRecordsAndTablesOutliveConversion(t *testing.T) {
	g := redraw(t, parse(t, `digraph { a [shape=record label="x|y"]; b [shape=plain label=<<table><tr><td>v</td><td>w</td></tr></table>>] }`), checker.Free)
	at := where(groups(t, plainSVG(t, write(t, g, formats.GraphML)), "node")...)
	if len(at) != 4 || at["x"].Y != at["y"].Y || at["v"].Y != at["w"].Y {
		t.Errorf("the fields are at %v", at)
	}
}

func TestALongSheetIsDrawnInShares(t *testing.T) {
	const count = 650
	g := parse(t, `graph { bb="0,0,1,1"; a [shape=record pos="0,0" label="\N|x"] }`)
	for len(g.Nodes) < count {
		n := g.Nodes[0]
		n.ID, n.Box = "n"+strings.Repeat("i", len(g.Nodes)%7)+string(rune('А'+len(g.Nodes))), &graph.Box{X: 100 * float64(len(g.Nodes)), Width: 90, Height: 30, Placed: true}
		g.Nodes = append(g.Nodes, n)
	}
	nodes := groups(t, svg(t, g), "node")
	equal(t, "nodes", count, len(nodes))
	for i, node := range nodes {
		if x := extents(node)[0].Centre().X; math.Abs(x-g.Nodes[i].Box.X) > 0.1 || text(node) != g.Nodes[i].ID+"\nx" {
			t.Fatalf("node %d is at %g and says %q", i, x, text(node))
		}
	}
}
