package dot

import (
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/cpconv/cpconv/graph"
)

var samples = []string{"kitchen.gv", "placed.gv"}

func sample(t testing.TB, name string) string {
	t.Helper()
	data, err := os.ReadFile(filepath.Join("testdata", name))
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

func golden(t *testing.T, name, got string) {
	t.Helper()
	if os.Getenv("CPCONV_UPDATE") != "" {
		if err := os.WriteFile(filepath.Join("testdata", name), []byte(got), 0o644); err != nil {
			t.Fatal(err)
		}
	}
	if d := diff(sample(t, name), got); d != "" {
		t.Errorf("%s: %s", name, d)
	}
}

func TestSamples(t *testing.T) {
	for _, name := range samples {
		g := read(t, sample(t, name))
		golden(t, name+".native", roundTrip(t, g, true))
		golden(t, name+".foreign", roundTrip(t, foreign(g), false))
	}
}

func TestTheModelWins(t *testing.T) {
	tests := []struct {
		name, text string
		change     func(g *graph.Graph)
		has, lacks []string
	}{
		{"one colour changes", `graph { a [shape=folder color=navy fontcolor=peru label="x\l"] }`, func(g *graph.Graph) {
			style := *g.Nodes[0].Style
			style.Stroke, g.Nodes[0].Style = "#010203", &style
		}, []string{"folder", "peru", `"x\l"`, "#010203"}, []string{"navy"}},
		{"a node is renamed", `graph { a [label="\N!"] }`, func(g *graph.Graph) { g.Nodes[0].ID = "b" }, []string{`"a!"`}, nil},
		{"a record gets plain text", `graph { a [shape=Mrecord label="x|y"] }`, func(g *graph.Graph) {
			g.Nodes[0].Label = &graph.Label{Text: "{p|q}"}
		}, []string{"rounded"}, []string{"record"}},
		{"still strict", `strict graph { a--b }`, func(g *graph.Graph) { g.AddEdge("e", graph.AtNode(0), graph.AtNode(0)) }, []string{"strict"}, nil},
		{"no longer strict", `strict graph { a--b }`, func(g *graph.Graph) { g.AddEdge("e", graph.AtNode(1), graph.AtNode(0)) }, nil, []string{"strict"}},
		{"a member leaves", `graph { subgraph cluster_x { {rank=same a b} } }`, func(g *graph.Graph) { g.Nodes[0].Cluster = graph.None }, []string{"rank=same"}, nil},
		{"an edge goes", `graph { a--b; b--c; c--a }`, func(g *graph.Graph) { g.Edges = slices.Delete(g.Edges, 1, 2) }, []string{"id=e2"}, []string{"id=e0"}},
		{"a rotation names an edge", `graph { a [rotation="@e1"] a--b; a--b }`, func(*graph.Graph) {}, []string{"id=e1"}, []string{"id=e0"}},
		{"an idle lhead must not wake", `digraph { subgraph cluster_x {b} a->b [lhead=cluster_x] }`, func(g *graph.Graph) {
			g.AddEdge("e", graph.AtCluster(0), graph.AtNode(1))
		}, []string{"compound=true", "ltail"}, []string{"lhead"}},
		{"a saturator", `digraph { a }`, func(g *graph.Graph) {
			g.Edges = []graph.Edge{{ID: "s", Source: graph.AtNode(0), Target: graph.AtNode(0), Saturator: true}}
		}, []string{"saturator=true", "class=saturator", "dir=none"}, nil},
		{"charset", `graph { charset=latin1; é }`, func(*graph.Graph) {}, []string{"é"}, []string{"charset"}},
		{"a node moves", sample(t, "placed.gv"), func(g *graph.Graph) { g.Nodes[1].Box = at(220, 60, 36, 36) },
			[]string{`pos="220,60"`, `xlp="230,90"`, `pos="150,50"`, "e,123,50 57,50 75,50", "_draw_"}, []string{"fixedsize", "fontname"}},
		{"most nodes move", sample(t, "placed.gv"), func(g *graph.Graph) { g.Nodes[0].Box, g.Nodes[2].Box = at(150, 60, 60, 30), at(0, 0, 9, 9) },
			[]string{"xlabel", "doublecircle", `fontname="Times,Liberation Serif"`}, []string{"_draw_", "xlp", "0,0,260,120"}},
		{"a graph is drawn", `graph { layout=dot; subgraph s { cluster=true; a [shape=circle] } b -- s }`, func(g *graph.Graph) {
			g.Nodes[0].Box, g.Nodes[1].Box, g.Clusters[0].Box = at(0, 0, 60, 30), at(200, 0, 60, 30), at(0, 0, 90, 90)
		}, []string{"subgraph cluster_s", "lhead=cluster_s", "ellipse"}, []string{" layout="}},
	}
	for _, test := range tests {
		t.Run(test.name, func(t *testing.T) {
			g := read(t, test.text)
			test.change(g)
			text := roundTrip(t, g, false)
			for _, word := range slices.Concat(test.has, test.lacks) {
				if want := slices.Contains(test.has, word); strings.Contains(text, word) != want {
					t.Errorf("%q should be there: %t\n%s", word, want, text)
				}
			}
		})
	}
}

func TestAnEmptyLabelPlacesTheXlabel(t *testing.T) {
	g := read(t, `graph { a--b [xlabel=x] }`)
	g.Edges[0].Label = &graph.Label{Box: at(3, 4, 0, 0)}
	if text := write(t, g); !strings.Contains(text, `xlp="3,4"`) {
		t.Error(text)
	}
}

func TestFloatsStayNumbers(t *testing.T) {
	float := func(name, value string) graph.Attr {
		return graph.Attr{Name: name, Value: value, Type: graph.TypeFloat}
	}
	g := &graph.Graph{Attrs: []graph.Attr{float("a", "2.5e-07"), float("b", "1E3"), float("c", "3"), float("d", "+2.5")}}
	if d := diff([]graph.Attr{float("a", "0.00000025"), float("b", "1000.0"), float("c", "3.0"), float("d", "2.5")}, read(t, write(t, g)).Attrs); d != "" {
		t.Error(d)
	}
}

func TestAnEdgeToAnInvisibleClusterGainsNoAim(t *testing.T) {
	g := foreign(read(t, `digraph { compound=true; subgraph cluster_x { style=invis; a } b -> cluster_x; b -> a [lhead=cluster_x] }`))
	back := read(t, write(t, g))
	got := []graph.End{back.Edges[0].Target, back.Edges[1].Target}
	if d := diff([]graph.End{graph.AtCluster(0), {Node: 0, Cluster: 0}}, got) + diff(2, len(back.Nodes)); d != "" {
		t.Error(d)
	}
}

func TestLongListsOfAttributesComeBack(t *testing.T) {
	g := &graph.Graph{}
	g.AddNode("a", g.AddCluster("cluster_c", graph.None))
	for i := range 3000 {
		g.Attrs = append(g.Attrs, graph.Attr{Name: "k" + strconv.Itoa(i%1000), Value: strconv.Itoa(i)})
	}
	g.Nodes[0].Attrs = g.Attrs
	roundTrip(t, read(t, roundTrip(t, g, false)), false)
}

func TestWarnings(t *testing.T) {
	oval := &graph.Style{Shape: graph.ShapeEllipse}
	g := &graph.Graph{
		Clusters: []graph.Cluster{{ID: "c", Parent: graph.None, Style: oval, Closed: true}, {ID: "d", Style: oval, Box: &graph.Box{Width: 9}}},
		Nodes: []graph.Node{
			{ID: "a\x00", Box: at(0, 0, 9, 9)},
			{ID: "b", Label: &graph.Label{Text: "<", Markup: graph.MarkupHTML, Source: "<"}},
		},
		Edges: []graph.Edge{{ID: "e", Source: graph.AtNode(0), Target: graph.AtNode(1), Route: &graph.Route{Points: []graph.Point{{}}}}},
	}
	text, warnings := writeWarning(t, g)
	want := "!cluster-shape*2 !closed-cluster*1 !control-character*2 !label-markup*1 !cluster-size*1 !route*1"
	got := strings.Fields(outline(&graph.Graph{}, warnings))
	if d := diff(slices.Sorted(strings.FieldsSeq(want)), slices.Sorted(slices.Values(got))); d != "" {
		t.Error(d)
	}
	read(t, text)
}
