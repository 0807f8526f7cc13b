package graphml

import (
	"fmt"
	"strings"
	"testing"

	"github.com/cpconv/cpconv/formats/internal/codec"
	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/labels"
)

// bare returns a graph without its Natives, for comparing.
func bare(g *graph.Graph) *graph.Graph {
	g = g.Clone()
	g.Native = nil
	for i := range g.Nodes {
		g.Nodes[i].Native = nil
	}
	for i := range g.Clusters {
		g.Clusters[i].Native = nil
	}
	for i := range g.Edges {
		g.Edges[i].Native = nil
	}
	return g
}

func label(text string) *graph.Label { return &graph.Label{Text: text} }

func points(xy ...float64) (list []graph.Point) {
	for i := 0; i < len(xy); i += 2 {
		list = append(list, graph.Point{X: xy[i], Y: xy[i+1]})
	}
	return list
}

func TestReadDesktop(t *testing.T) {
	const none = graph.None
	g := bare(read(t, samples(t)["desktop"]))
	font := graph.Style{FontName: "Dialog", FontSize: 14, FontColor: "#000080", Bold: true, Italic: true}
	equal(t, "nodes", g.Nodes, []graph.Node{
		{
			ID: "mill", Cluster: none, Line: 10, Box: box(-160, 30, 80, 40),
			Label: labels.Join([]graph.Part{{Text: "Mill", Box: *box(-160, 64, 30, 20), Style: font}}, *box(-160, 30, 80, 40), true),
			Style: &graph.Style{
				Shape: graph.ShapeInvTrapezoid, Fill: "#ffcc0080", Stroke: "#112233", Dash: graph.DashDashDot, LineWidth: 2,
				FontName: "Dialog", FontSize: 14, FontColor: "#000080", Bold: true, Italic: true,
			},
			Attrs: []graph.Attr{{Name: "description", Value: "Grinds rye"}, {Name: "x", Value: "7", Type: graph.TypeInt}},
		},
		{
			ID: "oven", Cluster: 0, Line: 47, Box: box(60, 60, 80, 40), Style: &graph.Style{Shape: graph.ShapeDiamond, Shadow: "#0000004b"},
			Label: labels.Join([]graph.Part{
				{Text: "Oven\nhot & dry", Box: *box(60, 60, 69, 34), Markup: graph.MarkupHTML, Source: `<b>Oven</b><br align="left"/>hot &amp; dry<br align="left"/>`},
				{Text: "🔥", Box: *box(60, 93.5, 19, 19)},
			}, *box(60, 60, 80, 40), true),
		},
		{
			ID: "jar", Cluster: 1, Line: 64, Box: box(945, 945, 30, 30), Label: label(""),
			Style: &graph.Style{Image: graph.Image{MediaType: "image/svg+xml", Data: "<svg xmlns=\"http://www.w3.org/2000/svg\">\r\n  <circle r=\"9\"/></svg>"}},
		},
		{
			ID: "baker", Cluster: 2, Line: 88, Box: box(120, 385, 100, 70), Class: &graph.Class{Name: "Baker", Attributes: "apron", Methods: "knead()"},
			Label: &graph.Label{Text: "Baker\napron\nknead()", Parts: &graph.Parts{
				Text: "Baker\napron\nknead()", List: []graph.Part{{Text: "Baker", Box: *box(0, 0, 40, 19)}}, Frame: *box(0, 22.5, 100, 70),
			}},
		},
	})
	equal(t, "clusters", g.Clusters, []graph.Cluster{
		{
			ID: "kitchen", Parent: none, Line: 28, Box: box(150, 100, 300, 200), Label: label("Kitchen"),
			Style: &graph.Style{Shape: graph.ShapeRounded, Fill: "#00000000", FontSize: 15, Symbol: "group", Shadow: "#d2d2d2", ShadowOffset: graph.Point{X: 4, Y: 4}},
		},
		{ID: "pantry", Parent: 0, Line: 56, Closed: true, Box: box(240, 65, 80, 50), Label: label("Pantry"), Style: &graph.Style{Symbol: "folder"}},
		{
			ID: "rota", Parent: none, Line: 76, Box: box(100, 365, 200, 130), Label: label("Rota"),
			Table: &graph.Table{
				Insets: graph.Insets{Top: 30}, Rows: []graph.Lane{{ID: "row_0", Size: 100}},
				Columns: []graph.Lane{{ID: "column_0", Size: 50}, {ID: "column_1", Size: 150}},
			},
		},
	})
	mill, oven, jar, baker := graph.AtNode(0), graph.AtNode(1), graph.AtNode(2), graph.AtNode(3)
	equal(t, "edges", g.Edges, []graph.Edge{
		{
			ID: "early", Source: oven, Target: graph.AtCluster(0), Line: 44,
			Route: &graph.Route{Curve: graph.CurveBezier, Points: points(90, 150), End: &graph.Point{X: 150, Y: 200}},
		},
		{
			ID: "flour", Source: mill, Target: oven, Line: 97, Directed: true,
			Label: &graph.Label{Text: "flour", Box: g.Edges[1].Label.Box},
			Route: &graph.Route{Start: &graph.Point{X: -160, Y: 40}, Points: points(-50, 40, -50, 60), End: &graph.Point{X: 20, Y: 60}},
			Style: &graph.Style{Stroke: "#ff0000", Dash: graph.DashDotted, LineWidth: 3, SourceArrow: graph.ArrowHollowDiamond, Symbol: "smoothbends"},
		},
		{
			ID: "arc", Source: oven, Target: baker, Line: 106, Directed: true,
			Route: &graph.Route{Curve: graph.CurveArc, Points: points(90, 222.5), End: &graph.Point{X: 60, Y: 385}},
			Style: &graph.Style{SourceArrow: graph.ArrowNormal, TargetArrow: graph.ArrowNone},
		},
		{
			ID: "spline", Source: mill, Target: baker, Line: 109, Directed: true, Route: &graph.Route{Curve: graph.CurveSpline, Points: points(-150, 300)},
			Label: labels.Join([]graph.Part{{Text: "1", Box: *box(0, 0, 12, 19)}, {Text: "n", Box: *box(0, 0, 12, 19)}}, graph.Box{}, false),
		},
		{ID: "quad", Source: baker, Target: jar, Line: 112, Directed: true, Route: &graph.Route{Curve: graph.CurveQuadratic, Points: points(400, 380)}},
	})
	// The label is measured from where the edge leaves the mill's slanted side.
	if b := g.Edges[1].Label.Box; b == nil || b.Y != 28 || b.X <= -160+20+30 || b.X >= -120+30 {
		t.Errorf("the edge's label is at %+v", b)
	}
}

func TestReadLive(t *testing.T) {
	g := bare(read(t, samples(t)["live"]))
	equal(t, "nodes", g.Nodes, []graph.Node{
		{
			ID: "ship", Cluster: graph.None, Line: 27, Box: box(40, 20, 80, 40), Label: label("Ship <1>"),
			Style: &graph.Style{
				Shape: graph.ShapeEllipse, Fill: "#33669980", Stroke: "#ff8c00", Dash: graph.DashDashed, LineWidth: 2,
				FontName: "Fira Sans", FontSize: 18, FontColor: "#040404", Bold: true,
			},
			Attrs: []graph.Attr{{Name: "url", Value: "ship.html"}},
		},
		{
			ID: "crane", Cluster: 0, Line: 44, Box: box(270, 50, 100, 60), Label: label("Crane\nreach"),
			Class: &graph.Class{Name: "Crane", Attributes: "reach"}, Style: &graph.Style{Fill: "#607d8b", Symbol: "uml"},
		},
		{ID: "crate", Cluster: 1, Line: 62, Box: box(535, 535, 30, 30)},
	})
	equal(t, "clusters", g.Clusters, []graph.Cluster{
		{ID: "dock", Parent: graph.None, Line: 40, Box: box(270, 40, 140, 120), Label: label("Dock")},
		{ID: "shed", Parent: graph.None, Line: 56, Box: box(30, 220, 60, 40), Closed: true},
	})
	equal(t, "edges", g.Edges, []graph.Edge{
		{
			ID: "unload", Source: graph.AtNode(0), Target: graph.AtNode(1), Line: 65, Directed: true, Label: &graph.Label{Text: "unload", Box: g.Edges[0].Label.Box},
			Route: &graph.Route{Curve: graph.CurveCubic, Start: &graph.Point{X: 80, Y: 10}, Points: points(140, 10, 140, 50), End: &graph.Point{X: 220, Y: 50}},
			Style: &graph.Style{TargetArrow: graph.ArrowHollowDiamond},
		},
		{ID: "store", Source: graph.AtNode(0), Target: graph.AtCluster(1), Line: 70, Style: &graph.Style{Stroke: "#00ff00"}},
	})
}

func TestReadPlain(t *testing.T) {
	g := bare(read(t, samples(t)["plain"]))
	inland, usual := graph.Attr{Name: "tidal", Value: "false", Type: graph.TypeBool}, []graph.Attr{{Name: "flow", Value: "1.5", Type: graph.TypeFloat}}
	equal(t, "graph", g, &graph.Graph{
		ID: "river", File: "a.graphml", Label: label("The river"),
		Nodes: []graph.Node{
			{
				ID: "spring", Cluster: graph.None, Line: 23, Label: label("Spring"), Box: box(10, 25, 20, 30),
				Style: &graph.Style{Shape: graph.ShapeDiamond}, Attrs: []graph.Attr{{Name: "name", Value: "source"}, inland},
			},
			{
				ID: "weir", Line: 32, Label: label("Weir"), Box: box(100, 25, 0, 0), Rotation: "spring @race", HasRotation: true,
				Attrs: []graph.Attr{{Name: "name", Value: "Weir"}, inland},
			},
			{ID: "wheel", Line: 33, Label: label(""), Attrs: []graph.Attr{{Name: "shape", Value: "paddle"}, inland}},
			{ID: "mouth", Cluster: graph.None, Line: 38, Attrs: []graph.Attr{{Name: "tidal", Value: "true", Type: graph.TypeBool}}},
		},
		Clusters: []graph.Cluster{{ID: "valley", Parent: graph.None, Line: 30, Label: label("Valley"), Attrs: []graph.Attr{inland}}},
		Edges: []graph.Edge{
			{
				ID: "race", Source: graph.AtNode(1), Target: graph.AtNode(2), Line: 34, Directed: true,
				Attrs: []graph.Attr{{Name: "flow", Value: "0.25", Type: graph.TypeFloat}, {Name: "width", Value: "3", Type: graph.TypeInt}},
			},
			{ID: "e1", MadeUpID: true, Source: graph.AtNode(0), Target: graph.AtNode(1), Line: 39, Label: label("brook"), Route: &graph.Route{Points: points(40, 25, 40, 60)}, Attrs: usual},
			{ID: "e2", MadeUpID: true, Source: graph.AtNode(2), Target: graph.AtNode(3), Line: 40, Directed: true, Attrs: usual},
			{ID: "extra", Source: graph.AtNode(3), Target: graph.AtCluster(0), Line: 41, Saturator: true, Attrs: usual},
		},
	})
}

// keysOf declares node keys from pairs of name and type.
func keysOf(pairs ...string) string {
	var text strings.Builder
	for i := 0; i < len(pairs); i += 2 {
		fmt.Fprintf(&text, `<key id=%q for="node" attr.name=%[1]q attr.type=%q/>`, pairs[i], pairs[i+1])
	}
	return text.String()
}

func oneNode(pairs ...string) string {
	var text strings.Builder
	for i := 0; i < len(pairs); i += 2 {
		fmt.Fprintf(&text, `<data key=%q>%s</data>`, pairs[i], pairs[i+1])
	}
	return `<graph><node id="a">` + text.String() + `</node></graph>`
}

var plainNodes = []struct {
	name, content string
	want          graph.Node
	warning       string
}{
	{
		name:    "Gephi",
		content: keysOf("x", "float", "y", "float", "size", "float", "r", "int", "g", "int", "b", "int") + oneNode("x", "1", "y", "2", "size", "10", "r", "255", "g", "0", "b", "16"),
		want:    graph.Node{Box: box(1, -2, 20, 20), Style: &graph.Style{Shape: graph.ShapeEllipse, Fill: "#ff0010"}},
	},
	{name: "graph-tool", content: keysOf("pos", "vector_float") + oneNode("pos", "-0x1.8p+1, 0x1p+3"), want: graph.Node{Box: box(-3, 8, 0, 0)}},
	{
		name: "a size and a height that are just numbers", content: keysOf("size", "int", "height", "int") + oneNode("size", "9", "height", "180"),
		want: graph.Node{Attrs: []graph.Attr{{Name: "size", Value: "9", Type: graph.TypeInt}, {Name: "height", Value: "180", Type: graph.TypeInt}}},
	},
	{
		name: "a rotation that is an angle", content: keysOf("rotation", "double") + oneNode("rotation", "90"),
		want: graph.Node{Attrs: []graph.Attr{{Name: "rotation", Value: "90", Type: graph.TypeFloat}}},
	},
	{name: "an empty rotation", content: keysOf("rotation", "string") + oneNode("rotation", ""), want: graph.Node{HasRotation: true}},
	{name: "x alone", content: keysOf("x", "double", "y", "double") + oneNode("x", "1", "y", "NaN"), warning: "half-position"},
	{
		name: "a value of the wrong type", content: keysOf("age", "int") + oneNode("age", "old"),
		want: graph.Node{Attrs: []graph.Attr{{Name: "age", Value: "old"}}}, warning: "attribute-type",
	},
	{name: "undeclared keys", content: oneNode("label", "A", "x", "1", "y", "2"), want: graph.Node{Label: label("A"), Box: box(1, 2, 0, 0)}},
	{name: "keys after the graph", content: oneNode("k", "A") + `<key id="k" attr.name="label"/>`, want: graph.Node{Label: label("A")}},
	{
		name: "yEd's keys, unused", content: `<key id="g" for="node" yfiles.type="nodegraphics"/>` + keysOf("label", "string") + oneNode("label", "A"),
		want: graph.Node{Label: label("A")},
	},
	{name: "split text", content: keysOf("label", "string") + oneNode("label", "a<!-- - --><![CDATA[<]]>&#x62;"), want: graph.Node{Label: label("a<b")}},
	{name: "a locator", content: `<graph><node id="a"><locator href="b.graphml"/></node></graph>`, warning: "locator"},
	{name: "two graphs", content: oneNode() + oneNode(), warning: "several-graphs"},
}

func TestReadPlainNodes(t *testing.T) {
	for _, c := range plainNodes {
		t.Run(c.name, func(t *testing.T) {
			in := &codec.Input{}
			g, err := readText("<graphml>"+c.content+"</graphml>", in)
			if err != nil {
				t.Fatal(err)
			}
			c.want.ID, c.want.Cluster, c.want.Line = "a", graph.None, 1
			equal(t, "nodes", bare(g).Nodes, []graph.Node{c.want})
			equal(t, "warnings", kinds(in.List), strings.Fields(c.warning))
			for _, dialect := range dialects {
				roundTrip(t, g, dialect)
			}
		})
	}
}

func kinds(warnings []graph.Warning) (list []string) {
	for _, w := range warnings {
		list = append(list, w.Kind)
	}
	return list
}

const hyperedges = `<g:graphml xmlns:g="http://graphml.graphdrawing.org/xmlns" xmlns:o="urn:other/1"><g:graph><g:node id="z"/></g:graph><g:graph>
<g:node id="c"><g:graph><g:node id="a"/><g:node id="hyperedge0"/></g:graph></g:node><g:node id="b"/><o:node id="foreign"/>
<g:hyperedge><g:endpoint node="a" type="out"/><g:endpoint node="hyperedge0" type="in"/></g:hyperedge>
<g:hyperedge id="h"><g:endpoint node="a"/><g:endpoint node="b"/><g:endpoint node="c"/></g:hyperedge>
</g:graph></g:graphml>`

func TestHyperedgesOfTheSecondGraph(t *testing.T) {
	in := &codec.Input{Graph: 2}
	g, err := readText(hyperedges, in)
	if err != nil {
		t.Fatal(err)
	}
	var got []string
	for _, n := range g.Nodes {
		got = append(got, fmt.Sprint(n.ID, " in ", n.Cluster))
	}
	for _, e := range g.Edges {
		got = append(got, fmt.Sprint(g.EndID(e.Source), " ", g.EndID(e.Target), " ", e.Directed))
	}
	equal(t, "the graph", got, []string{
		"a in 0", "hyperedge0 in 0", "b in -1", "hyperedge0_ in 0", "h in -1",
		"a hyperedge0_ true", "hyperedge0_ hyperedge0 true", "h a false", "h b false", "h c false",
	})
	if len(in.List) != 1 || in.List[0].Kind != "hyperedge" || in.List[0].Count != 2 || in.List[0].Line != 3 {
		t.Errorf("warnings: %+v", in.List)
	}
	for _, dialect := range dialects {
		wellFormed(t, roundTrip(t, g, dialect))
	}
}

func nestedGroups(depth int) string {
	var text strings.Builder
	for i := range depth {
		fmt.Fprintf(&text, `<node id="%d"><graph>`, i)
	}
	return "<graphml><graph>" + text.String() + strings.Repeat("</graph></node>", depth) + "</graph></graphml>"
}

func defaultedKeys(count int) string {
	var text strings.Builder
	for i := range count {
		fmt.Fprintf(&text, `<key id="k%d"><default>x</default></key>`, i)
	}
	return text.String()
}

func TestALeafIsNoCluster(t *testing.T) {
	g := read(t, `<graphml><graph><node id="a" yfiles.foldertype="leaf"/></graph></graphml>`)
	equal(t, "nodes and clusters", []int{len(g.Nodes), len(g.Clusters)}, []int{1, 0})
}

func TestKeysDeclaredLate(t *testing.T) {
	g := read(t, `<graphml><graph><node id="a"><data key="k">1</data></node><node id="b"/></graph>
		<key id="k" for="node" attr.name="n" attr.type="int"><default>2</default></key></graphml>`)
	equal(t, "attributes", append(g.Nodes[0].Attrs, g.Nodes[1].Attrs...), []graph.Attr{
		{Name: "n", Value: "1", Type: graph.TypeInt}, {Name: "n", Value: "2", Type: graph.TypeInt},
	})
}

func TestStrayElementsAreReported(t *testing.T) {
	for content, want := range map[string][]string{
		`<graph/><node id="a"/>`:                                           {"stray-element"},
		`<graph><nodes><node id="a"/></nodes></graph>`:                     {"stray-element"},
		`<graph><graph><node id="a"/></graph></graph>`:                     {"stray-element"},
		`<graph><Node id="a"/></graph>`:                                    {"stray-element"},
		`<graph><node id="a"><edge source="a" target="a"/></node></graph>`: {"stray-element"},
		`<graph><desc>node</desc><x:node xmlns:x="u"/><note/></graph>`:     nil,
	} {
		in := &codec.Input{}
		if _, err := readText("<graphml>"+content+"</graphml>", in); err != nil {
			t.Fatal(err)
		}
		equal(t, content, kinds(in.List), want)
	}
}

func TestReadErrors(t *testing.T) {
	inGraph := func(content string) string {
		return `<graphml><key id="g" yfiles.type="nodegraphics"/>` + keysOf("x", "double", "y", "double") + "<graph>\n" + content + "</graph></graphml>"
	}
	for _, c := range []struct{ text, want string }{
		{"", "1:1: the file ends early, before any element"},
		{"<gexf/>", "1:1: the root element is <gexf>, not <graphml>"},
		{"<graphml/>", "1: the file holds no graph"},
		{"<graphml><graph/></graphml>\n<graphml/>", "2:1: a second root element"},
		{inGraph("<node id='a'>\n</edge>"), "3:1: mismatched tag: </edge> where <node> of line 2 should close"},
		{inGraph("<node/>"), "2:1: a <node> has no id"},
		{inGraph("<node id='a'/>\n<node id='a'><graph/></node>"), `3:1: the node id "a" is already used on line 2`},
		{inGraph("<node id='a'><graph>\n<node id='a'/></graph></node>"), `3:1: the node id "a" is already used on line 2`},
		{inGraph("<node id='a'/>\n<edge source='a' target='b'/>\n<node id='c'/>"), `3:1: the target of the edge is the unknown node "b"`},
		{inGraph("<edge target='a'/>"), "2:1: an <edge> has no source"},
		{inGraph("<node id='a'/><edge source='a' target='a' directed='maybe'/>"), `2:15: directed is "maybe"`},
		{inGraph("<hyperedge>\n<endpoint node='b'/></hyperedge>"), `3:1: the endpoint of the hyperedge is the unknown node "b"`},
		{inGraph("<node id='a'>\n<data key='x'>1,5</data></node>"), `3:15: bad number "1,5" for "x"`},
		{inGraph("<node id='a'><data key='g'><ShapeNode>\n<Geometry x=\"1\" y=\"Infinity\"/></ShapeNode></data></node>"), `3:20: bad number "Infinity" for y`},
		{"<!DOCTYPE graphml [<!ENTITY e SYSTEM 'other.txt'>]>\n<graphml><graph id='&e;'/></graphml>", "2:21: the entity &e; is not one of XML's five"},
		{nestedGroups(codec.MaxClusterDepth + 1), "clusters are nested more than 200 deep"},
		{inGraph(strings.Repeat("<a>", 5000)), "elements are nested more than 1000 deep"},
		{
			`<graphml><key id="k" for="edge" attr.name="label"><default>` + strings.Repeat("x", 1<<20) + `</default></key><graph><node id="a"/>` +
				strings.Repeat(`<edge source="a" target="a"/>`, 2000) + "</graph></graphml>",
			codec.OverBudget,
		},
		{
			`<graphml>` + defaultedKeys(2000) + `<graph><node id="a"/>` +
				strings.Repeat(`<edge source="a" target="a"/>`, 2000) + "</graph></graphml>",
			codec.OverBudget,
		},
		{`<graphml><graph><data key="cpconv.clusters">[{"id":"a","parent":"a"}]</data></graph></graphml>`, `the parent of cluster "a" is not an earlier cluster`},
	} {
		_, err := readText(c.text, &codec.Input{File: "f"})
		if err == nil || !strings.HasPrefix(err.Error(), "f:") || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%.200s: got %v, want %s", c.text, err, c.want)
		}
	}
}

func TestDeepestClusters(t *testing.T) {
	for _, dialect := range dialects {
		roundTrip(t, read(t, nestedGroups(codec.MaxClusterDepth)), dialect)
	}
}

func TestLeanReadsTheSame(t *testing.T) {
	for name, text := range samples(t) {
		lean, err := readText(text, &codec.Input{File: "a.graphml", Lean: true})
		if err != nil {
			t.Fatal(err)
		}
		equal(t, name, lean, bare(read(t, text)))
	}
}
