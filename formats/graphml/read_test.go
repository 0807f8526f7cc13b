package graphml

import (
	"fmt"
	"strings"
	"testing"

	"github.com/cpconv/cpconv/formats/internal/codec"
	"github.com/cpconv/cpconv/graph"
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
