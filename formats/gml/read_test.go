package gml

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/cpconv/cpconv/formats/internal/codec"
	"github.com/cpconv/cpconv/formats/internal/specimen"
	"github.com/cpconv/cpconv/graph"
)

var samples = []string{"yed", "ogdf", "networkx", "cytoscape"}

func sampleText(t testing.TB, name string) string {
	t.Helper()
	data, err := os.ReadFile(filepath.Join("testdata", name+".gml"))
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

func readSample(t testing.TB, name string) *graph.Graph { return mustRead(t, sampleText(t, name)) }

func mustRead(t testing.TB, text string) *graph.Graph {
	t.Helper()
	g, err := readText(text, &codec.Input{})
	if err == nil {
		err = g.Validate()
	}
	if err != nil {
		t.Fatalf("%v in\n%s", err, text)
	}
	return g
}

func check[T any](t *testing.T, what string, got, want T) {
	t.Helper()
	if diff := cmp.Diff(want, got); diff != "" {
		t.Errorf("%s:\n%s", what, diff)
	}
}

// outline returns "cluster/node=label … source-target:id …".
func outline(g *graph.Graph) string {
	var parts []string
	path := func(c int) (path string) {
		for ; c != graph.None; c = g.Clusters[c].Parent {
			path = g.Clusters[c].ID + "/" + path
		}
		return path
	}
	for i := range g.Clusters {
		parts = append(parts, path(i))
	}
	for _, n := range g.Nodes {
		part := path(n.Cluster) + n.ID
		if n.Label != nil {
			part += "=" + n.Label.Text
		}
		parts = append(parts, part)
	}
	for _, e := range g.Edges {
		mark := map[bool]string{false: "-", true: ">"}[e.Directed]
		parts = append(parts, g.EndID(e.Source)+mark+g.EndID(e.Target)+":"+e.ID)
	}
	return strings.Join(parts, " ")
}

func TestStructure(t *testing.T) {
	for _, c := range []struct{ name, body, want string }{
		{"empty", ``, ""},
		{"names", `node [ id 0 name "a" ] node [ id 1 ] edge [ source 0 target 1 name "x" ]`, "a 1 a-1:x"},
		{"shared name", `node [ id 0 name "a" ] node [ id 1 name "a" ] node [ id 2 name "b" ]`, "0 1 b"},
		{"name is another's number", `node [ id 0 name "1" ] node [ id 1 ] node [ id 2 name "0" ]`, "0 1 2"},
		{"names that are swapped numbers", `node [ id 0 name "1" ] node [ id 1 name "0" ]`, "1 0"},
		{"empty name", `node [ id 4 name "" ]`, "4"},
		{"no id", `node [ ] node [ id 5 name "n0" ] node [ name "z" ]`, "n0_2 n0 z"},
		{"bare words", `node [ id A label hello ] node [ id "B" ] edge [ source B target "A" ]`, "A=hello B B-A:e0"},
		{"spellings of a number", `node [ id +7 ] node [ id 900000000000 ] edge [ source 007 target 7.0 ]`, "7 900000000000 7-7:e0"},
		{"edge ids", `node [ id 0 ] edge [ id 5 source 0 target 0 ] edge [ id 5 source 0 target 0 ]`, "0 0-0:5 0-0:e1"},
		{"edge first, direction last", `edge [ source 1 target 2 ] node [ id 1 ] node [ id 2 ] directed 1`, "1 2 1>2:e0"},
		{"direction per edge", `node [ id 1 ] edge [ source 1 target 1 directed 1 ] edge [ source 1 target 1 directed "Y" ]`, "1 1>1:e0 1-1:e1"},
		{"no spaces", `node[id 1 label"a"]node[id 2]`, "1=a 2"},
		{"comments", "# one\nnode [ id 1 # two ]\n label \"#3\" ]", "1=#3"},
		{"entities", `node [ id 1 label "&lt;&#233;&#xE9;&eacute;&#xd83d;&#xde42; &copy=1 &notes; &" ]`, "1=<ééé🙂 &copy=1 &notes; &"},
		{"backslash before the closing quote", `node [ id 1 label "C:\" ] node [ id 2 label "\\" ]`, `1=C:\ 2=\\`},
		{"escaped quotes", `node [ id 1 label "say \"hi there\" twice" ]`, `1=say "hi there" twice`},
		{"gid before its group", `node [ id 2 gid 1 ] node [ id 1 isGroup 1 gid 0 ] node [ id 0 isGroup 1 ]`, "0/ 0/1/ 0/1/2"},
		{"gid -1", `node [ id 0 isGroup 1 gid -1 ]`, "0/"},
		{"gid names a plain node", `hierarchic 1 node [ id 0 ] node [ id 1 gid 0 ]`, "0/ 0/1"},
		{
			"a folder numbers its own graph",
			`node [ id 0 graph [ edge [ id 7 source 1 target 2 ] node [ id 0 isGroup 1 ] node [ id 1 gid 0 ] node [ id 2 graph [ node [ id 1 ] ] ] ] ]
			 node [ id 1 graph "g" ] edge [ id 7 source 1 target 0 ]`,
			"0/ 0/0::0/ 0/0::2/ 0/0::0/0::1 0/0::2/0::2::1 1 0::1-0::2:0::7 1-0:7",
		},
		{"gid is the user's", `node [ id 0 ] node [ id 1 gid 0 ]`, "0 1"},
		{"rootcluster inside", `node [ id 0 ] rootcluster [ cluster [ id 1 vertex 0 ] cluster [ id 1 ] ]`, "cluster1/ cluster1_2/ cluster1/0"},
	} {
		check(t, c.name, outline(mustRead(t, "graph [ "+c.body+"\n]")), c.want)
	}
}

func TestErrors(t *testing.T) {
	nested := func(open string, depth int) string { return strings.Repeat(open, depth) + strings.Repeat("] ", depth) }
	groups := "graph [ node [ id 0 isGroup 1 ]"
	for i := range codec.MaxClusterDepth {
		groups += fmt.Sprintf("\nnode [ id %d isGroup 1 gid %d ]", i+1, i)
	}
	for text, want := range map[string]string{
		`Creator "x"`:                                        `f:1: the file holds no graph`,
		"graph [\n node [ id 1\n]":                           `f:3:1: a ] is missing before this: the "node" of line 2 is still open`,
		"graph [ ] ]":                                        `f:1:11: this ] closes nothing`,
		"graph [\n label \"é\" 5 ]":                          `f:2:12: expected a key, found "5"`,
		"graph [ node [ id ] ]":                              `f:1:19: expected the value of "id", found "]"`,
		"graph [ node [ id label \"a\" ] ]":                  `f:1:25: expected a key, found a string (is a value or a quote missing before it?)`,
		"graph [ label \"a ]":                                `f:1:15: the file ends before the quote that closes this string`,
		"graph":                                              `f:1:1: the file ends early, before the value of "graph"`,
		"graph [ a \"\\\"b\\\"\"\n ! ]":                      `f:2:2: expected a key, found "!"`,
		"graph [ node [ id 1 ]\nnode [ id 1 ] ]":             `f:2:8: node id "1" is already used on line 1`,
		"graph [ edge [ target 1 ] ]":                        `f:1:9: this edge has no source`,
		"graph [ edge [ source 1 ] ]":                        `f:1:9: this edge has no target`,
		"graph [ node [ id 1 ]\nedge [ source 1 target 2 ]]": `f:2:17: this edge has target "2", but no node has that id`,
		"graph [ node [ id 1 isGroup 1 gid 9 ] ]":            `f:1:9: this node has gid "9", but no node has that id`,
		"graph [ node [ id 1 isGroup 1 gid 1 ] ]":            `f:1:9: group "1" lies inside itself, by way of gid`,
		"graph [ ] rootcluster [ vertex \"3\" ]":             `f:1:25: a cluster lists vertex "3", but no node has that id`,
		groups + "]":                                         `f:201:1: clusters are nested more than 200 deep`,

		"graph [ node [ id 1 ] ] rootcluster [ vertex 1 cluster [ vertex 1 ] ]": `f:1:58: vertex "1" is listed in two clusters`,
		"graph [ ] rootcluster [ " + nested("cluster [ ", 201) + "]":            `f:1:2025: clusters are nested more than 200 deep`,
		"graph [ " + nested("a [ ", 1000) + "]":                                 `f:1:4005: lists are nested more than 1000 deep`,
	} {
		_, err := readText(text, &codec.Input{File: "f"})
		check(t, codec.Excerpt(text), fmt.Sprint(err), want)
	}
	mustRead(t, "graph [ "+nested("a [ ", 999)+"] rootcluster [ "+nested("cluster [ ", 200)+"]")
}

func TestElementsAreCountedAhead(t *testing.T) {
	for limit, want := range map[int]bool{1: true, 2: false} {
		r := newReader(`graph [ node [ edge [ ] ] label "edge [" edge [ ] ] graph [ edge [ ] ]`, dialect{}, &codec.Input{Elements: limit})
		var p pair
		r.next(nil, &p)
		check(t, "refused", []bool{r.refuseElements(&p), r.fault != nil}, []bool{want, want})
	}
}

func TestSeveralGraphs(t *testing.T) {
	const text = `graph [ node [ id 1 ] ] graph [ node [ id 2 ] ] rootcluster [ cluster [ id 1 vertex "2" ] ]`
	for number, want := range []string{"1", "1", "cluster1/ cluster1/2"} {
		in := &codec.Input{Graph: number}
		g, err := readText(text, in)
		if err != nil {
			t.Fatal(err)
		}
		check(t, "graph", outline(g), want)
		check(t, "warned", len(in.List) == 1, number == 0)
	}
}

func TestWarnings(t *testing.T) {
	in := &codec.Input{}
	if _, err := readText("graph [\nnode [ id 1 id 2 ]\nNode [ id 3 ]\ngraph [ ]\n"+
		"node [ graphics [ x 1,5 y 2 w NaN ] graph [ label \"\" a 1 interedge [ ] ] ] interedge [ a 1 ]\n"+
		"edge [ source 1 target 1 graphics [ Line [ point [ x 1 y 2,5 ] ] ] ] ]", in); err != nil {
		t.Fatal(err)
	}
	var got []string
	for _, w := range in.List {
		got = append(got, fmt.Sprint(w.Kind, " ", w.Line, " ", w.Count))
	}
	check(t, "warnings", got, []string{"repeated-key 2 1", "ignored-list 3 2", "bad-geometry 5 2", "folder-data 5 1", "inter-edge 5 2"})
}

func TestLeanReadsTheSame(t *testing.T) {
	for _, name := range samples {
		lean, err := readText(sampleText(t, name), &codec.Input{Lean: true})
		if err != nil {
			t.Fatal(err)
		}
		check(t, name, specimen.Diff(specimen.ViewOf(readSample(t, name)), specimen.ViewOf(lean), 0), "")
	}
}

func TestYEd(t *testing.T) {
	g := readSample(t, "yed")
	check(t, "outline", outline(g), "0/ 3/ 0/1=Café\n\"front\" 0/2=Till\nno. 2\nspare 3/4=Ledger 1>2:e0 2-3:e1 0>3:e2")
	check(t, "lines", []int{g.Nodes[0].Line, g.Clusters[0].Line, g.Edges[0].Line}, []int{8, 18, 44})
	check(t, "absent labels", g.Label == nil && g.Clusters[1].Label == nil, true)
	check(t, "closed", []bool{g.Clusters[0].Closed, g.Clusters[1].Closed}, []bool{false, true})
	check(t, "group box", g.Clusters[0].Box, &graph.Box{X: 200, Y: 90, Width: 310, Height: 90, Placed: true})
	check(t, "node style", g.Nodes[0].Style, &graph.Style{
		Shape: graph.ShapeEllipse, Symbol: "star5", Fill: "#ffcc00", Stroke: "#000000", LineWidth: 2, FontName: "Dialog", FontSize: 14, Bold: true,
	})
	check(t, "palette shape", g.Nodes[1].Style.Shape, graph.ShapeCylinder)
	check(t, "no fill", g.Clusters[0].Style.Fill, "#00000000")
	check(t, "edge style", g.Edges[0].Style, &graph.Style{
		Stroke: "#ff0000", Dash: graph.DashDotted, LineWidth: 3, FontSize: 12, TargetArrow: graph.ArrowZeroOrMany, Symbol: "smoothbends",
	})
	check(t, "label box", g.Edges[0].Label.Box, &graph.Box{X: 200, Y: 89, Width: 30, Height: 18, Placed: true})
	check(t, "anchors", g.Edges[0].Route, &graph.Route{
		Start: &graph.Point{X: 140, Y: 110}, Points: []graph.Point{{X: 200, Y: 110}}, End: &graph.Point{X: 260, Y: 100},
	})
	check(t, "arc", g.Edges[1].Route, &graph.Route{Curve: graph.CurveArc, Points: []graph.Point{{X: 325, Y: 200}}})
	check(t, "spline", g.Edges[2].Route, &graph.Route{Curve: graph.CurveSpline, Points: []graph.Point{{X: 150, Y: 250}}})
	source, target := g.Edges[2].Arrows()
	check(t, "arrows", []graph.Arrow{source, target}, []graph.Arrow{graph.ArrowHollowDiamond, graph.ArrowNone})
	folder := mustRead(t, `Creator "yFiles" graph [ node [ id 0 graph [ node [ id 0 ] ] ] node [ id 1 ] node [ id 2 gid 1 ] ]`)
	check(t, "folder and group", []bool{folder.Clusters[0].Closed, folder.Clusters[1].Closed}, []bool{true, false})
}

func TestOGDF(t *testing.T) {
	g := readSample(t, "ogdf")
	check(t, "outline", outline(g),
		"cluster1/ cluster1/cluster2/ cluster1/0=pump <A>\nspare cluster1/cluster2/1=C:\\tank \"B\" &amp; 2 0>1:e0 1>2:e1")
	check(t, "cluster box", g.Clusters[0].Box, &graph.Box{X: 110, Y: 60, Width: 200, Height: 80, Placed: true})
	check(t, "no layout", g.Clusters[1].Box, nil)
	check(t, "size alone", g.Nodes[2].Box, &graph.Box{Width: 30, Height: 30})
	check(t, "style", g.Nodes[0].Style, &graph.Style{
		Shape: graph.ShapeRectangle, Fill: "#add8e6", Stroke: "#4682b4", Dash: graph.DashDashed, LineWidth: 2,
	})
	check(t, "route", g.Edges[0].Route, &graph.Route{Start: &graph.Point{X: 70, Y: 55}, Points: []graph.Point{{X: 100, Y: 80}}})
	check(t, "arrows", g.Edges[0].Style, &graph.Style{SourceArrow: graph.ArrowNormal})
}

func TestNetworkx(t *testing.T) {
	g := readSample(t, "networkx")
	check(t, "outline", g.ID+": "+outline(g), "trams: 0=Grüne Wiese 1=Depot 0-1:e0 1-0:e1 1-1:e2")
	check(t, "place", g.Nodes[0].Box, &graph.Box{X: 1.5e-7, Y: 2, Placed: true})
	number := func(name, value string) graph.Attr { return graph.Attr{Name: name, Value: value, Type: graph.TypeInt} }
	check(t, "nested", g.Attrs, []graph.Attr{number("survey.year", "2024"), {Name: "survey.by.team", Value: "north"}})
	check(t, "repeated", g.Nodes[0].Attrs, []graph.Attr{number("zone", "1"), number("lines", "4"), number("lines.2", "11")})
	check(t, "gid", g.Nodes[1].Attrs, []graph.Attr{number("zone", "2"), {Name: "height", Value: "NaN", Type: graph.TypeFloat}, number("gid", "77")})
}

func TestCytoscape(t *testing.T) {
	g := readSample(t, "cytoscape")
	check(t, "outline", outline(g), "-1=p53 -2=MDM2 -1>-2:e0")
	check(t, "bends alone", g.Edges[0].Route, &graph.Route{Points: []graph.Point{{X: 50, Y: 80}}})
	check(t, "arrow", g.Edges[0].Style.TargetArrow, graph.ArrowTee)
	check(t, "named colour", g.Nodes[1].Style.Fill, "#ff0000")
}

func TestRotationAndSaturator(t *testing.T) {
	g := mustRead(t, `graph [ node [ id 0 rotation "a @e1" ] node [ id 1 rotation "" ] node [ id 2 rotation 45 ]
		edge [ source 0 target 1 saturator true ] edge [ source 0 target 1 saturator 0 ] ]`)
	check(t, "rotation", g.Nodes[0].Rotation, "a @e1")
	check(t, "has rotation", []bool{g.Nodes[0].HasRotation, g.Nodes[1].HasRotation, g.Nodes[2].HasRotation}, []bool{true, true, false})
	check(t, "saturator", []bool{g.Edges[0].Saturator, g.Edges[1].Saturator}, []bool{true, false})
}

func TestImagesAreUnmodelled(t *testing.T) {
	g := mustRead(t, `graph [ node [ id 0 graphics [ image "logo.png" ] ] node [ id 1 graphics [ ] ] ]`)
	for i, want := range []string{"images", ""} {
		check(t, "unmodelled", g.Nodes[i].Native.(codec.Unmodelled).Unmodelled(), want)
	}
}

func TestRealText(t *testing.T) {
	for text, want := range map[string]string{
		"2": "2.0", "2.": "2.0", "-.5": "-0.5", "+1e-7": "1.0e-7", "1.E3": "1.0E3", "3.25": "3.25", "-inf": "-INF", "Infinity": "+INF", "nan": "NAN",
	} {
		check(t, text, realText(text), want)
	}
}
