package dot

import (
	"fmt"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/cpconv/cpconv/formats/internal/codec"
	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/labels"
)

func ranksOf(g *graph.Graph) string {
	var words []string
	for _, n := range g.Nodes {
		words = append(words, fmt.Sprint(n.ID, n.Rank))
	}
	return strings.Join(words, " ")
}

func TestRanks(t *testing.T) {
	for text, want := range map[string]string{
		`{rank=same a b} {rank=same c d} {rank=same e}`:                   "a1 b1 c2 d2 e0",
		`{rank=same a b} {rank=same c {d}} {rank=same b c}`:               "a1 b1 c1 d1",
		`{rank=min a} {rank=source b} {rank=same b c} {rank=sink d}`:      "a-1 b-1 c-1 d-2",
		`subgraph cluster_x { {rank=min a b} c }`:                         "a1 b1 c0",
		`subgraph cluster_x { rank=same a b }`:                            "a0 b0",
		`newrank=true subgraph cluster_x { a } b {rank=same a b} {c d e}`: "a1 b1 c0 d0 e0",
	} {
		lean, err := readText("digraph {"+text+"}", &codec.Input{Lean: true})
		if err != nil {
			t.Fatal(err)
		}
		g := read(t, "digraph {"+text+"}")
		for how, got := range map[string]*graph.Graph{"read": g, "lean": lean, "native": read(t, write(t, g)), "foreign": read(t, write(t, lean))} {
			if ranksOf(got) != want {
				t.Errorf("%s, %s: got %s, want %s", text, how, ranksOf(got), want)
			}
		}
	}
	g := read(t, `digraph { {rank=same a b} c }`)
	g.Nodes[0].Rank, g.Nodes[2].Rank = 0, 1
	if d := diff("a0 b1 c1", ranksOf(read(t, write(t, g)))); d != "" {
		t.Error(d)
	}
}

func TestEndLabels(t *testing.T) {
	g := read(t, `digraph { edge [headlabel="\H"]; a -> b [taillabel=1 tail_lp="3,4" labelfontsize=9]; a -> c }`)
	want := &graph.Label{Text: "1", Box: at(3, -4, 0, 0), Parts: &graph.Parts{Text: "1", List: []graph.Part{{Text: "1", Style: graph.Style{FontSize: 9}}}}}
	if d := diff(want, g.Edges[0].SourceLabel) + diff(&graph.Label{Text: "c"}, g.Edges[1].TargetLabel); d != "" {
		t.Error(d)
	}
	g.Edges[0].TargetLabel, g.Edges[1].SourceLabel = nil, &graph.Label{Text: "0..*", Box: at(7, 8, 0, 0)}
	back := read(t, write(t, g))
	for i, e := range g.Edges {
		if d := diff(endLabels(&e), endLabels(&back.Edges[i])); d != "" {
			t.Error(d)
		}
	}
}

func TestNotationComesBackFromTheModel(t *testing.T) {
	for _, test := range []struct{ text, written string }{
		{`a -> b [dir=both arrowtail=teetee arrowhead=crownoneodot]`, `arrowtail=teetee, arrowhead=crowodot`},
		{`a -> b [dir=both arrowtail=teeodot arrowhead=crowtee]`, `arrowtail=teeodot, arrowhead=crowtee`},
		{`a [shape=doublecircle]`, `shape=doublecircle`},
		{`a [shape=box peripheries=2]`, `peripheries=2`},
		{`a [shape=star]`, `shape=star`},
		{`a [style=filled fillcolor="white:rebeccapurple"]`, `fillcolor="#ffffff:#663399"`},
		{`subgraph cluster_x { bgcolor="red:blue" a }`, `fillcolor="#ff0000:#0000ff"`},
	} {
		if text := roundTrip(t, foreign(read(t, "digraph {"+test.text+"}")), false); !strings.Contains(text, test.written) {
			t.Errorf("%s: want %s in\n%s", test.text, test.written, text)
		}
	}
}

func TestWhatOnlyDOTHoldsIsNamed(t *testing.T) {
	for attrs, want := range map[string]string{
		`shape=doublecircle style=filled fillcolor="red:blue"`: "",
		`arrowhead=crowodot headlabel=1`:                       "",
		`shape=triangle orientation=90`:                        "a shape's orientation",
		`style=radial fillcolor="red:blue"`:                    "the style radial",
		`shape=folder`:                                         "the shape folder",
		`arrowhead=invdot`:                                     `the arrowhead "invdot"`,
		`style=striped fillcolor="red:blue"`:                   "the style striped",
		`image="icon.png"`:                                     "images in files of their own",
	} {
		if got := asRead(read(t, "graph { a ["+attrs+"] }").Nodes[0].Native).Unmodelled(); got != want {
			t.Errorf("%s: got %q, want %q", attrs, got, want)
		}
	}
}

func TestWhatGraphvizCannotShowIsWarnedOf(t *testing.T) {
	twoParts := &graph.Label{Text: "x\ny", Parts: &graph.Parts{Text: "x\ny", List: []graph.Part{{Text: "x"}, {Text: "y"}}}}
	for want, n := range map[string]graph.Node{
		"":                  {Style: &graph.Style{Shape: graph.ShapeRounded, Symbol: "flowchart.terminator", DoubleBorder: true}},
		"!symbol*1":         {Style: &graph.Style{Shape: graph.ShapeDiamond, Symbol: "bpmn.gateway.parallel"}},
		"!image*1":          {Style: &graph.Style{Image: graph.Image{MediaType: "image/png", Data: "x"}}},
		"!several-labels*1": {Label: twoParts},
		"!label-place*1":    {Box: at(0, 0, 30, 30), Label: &graph.Label{Text: "x", Box: at(0, 40, 9, 9)}, Attrs: []graph.Attr{{Name: "xlabel", Value: "y"}}},
		"!class*1":          {Class: &graph.Class{Methods: "f()"}},
	} {
		n.ID, n.Cluster = "a", graph.None
		if _, warnings := writeWarning(t, &graph.Graph{Nodes: []graph.Node{n}}); outline(&graph.Graph{}, warnings) != want {
			t.Errorf("got %v, want %s", warnings, want)
		}
	}
}

func TestALabelOutsideItsNodeStaysThere(t *testing.T) {
	g := &graph.Graph{Nodes: []graph.Node{{ID: "a", Cluster: graph.None, Box: at(15, 15, 30, 30), Label: &graph.Label{Text: "Start", Box: at(15, -9, 0, 0)}}}}
	for range 2 {
		text := roundTrip(t, g, false)
		g = read(t, text)
		if !strings.Contains(text, `label=""`) || !strings.Contains(text, `xlabel="Start"`) || !strings.Contains(text, `xlp="15,30"`) {
			t.Error(text)
		}
	}
}

func TestClassesComeBack(t *testing.T) {
	text := rapid.StringOfN(rapid.RuneFrom([]rune("ab \n\t\\{}|<>&;#\"lNé")), 0, 6, -1)
	word := rapid.StringOfN(rapid.RuneFrom([]rune("ab <|")), 0, 3, -1)
	rapid.Check(t, func(r *rapid.T) {
		class := &graph.Class{
			Name: text.Draw(r, "name"), Attributes: text.Draw(r, "attributes"), Methods: text.Draw(r, "methods"),
			Stereotype: word.Draw(r, "stereotype"), Constraint: word.Draw(r, "constraint"),
		}
		label := &graph.Label{Text: labels.ClassText(class)}
		g := &graph.Graph{Nodes: []graph.Node{{ID: "a", Cluster: graph.None, Class: class, Label: label}}}
		g.Attrs = []graph.Attr{{Name: "rankdir", Value: rapid.SampledFrom([]string{"TB", "LR"}).Draw(r, "rankdir")}}
		written := write(t, g)
		if n := read(t, written).Nodes[0]; diff(class, n.Class)+diff(label, n.Label) != "" {
			r.Fatalf("got %+v from\n%s", n.Class, written)
		}
	})
}

func TestLanes(t *testing.T) {
	row := func(id string, size float64, within ...graph.Lane) graph.Lane {
		return graph.Lane{ID: id, Size: size, Insets: graph.Insets{Left: 20}, Label: &graph.Label{Text: id}, Lanes: within}
	}
	table := &graph.Table{
		Insets:  graph.Insets{Top: 30},
		Rows:    []graph.Lane{row("clerk", 100), row("board", 100, row("chair", 40), row("rest", 60))},
		Columns: []graph.Lane{{ID: "only", Size: 260}},
	}
	g := &graph.Graph{
		Clusters: []graph.Cluster{{ID: "pool", Parent: graph.None, Table: table, Box: at(150, 115, 300, 230)}, {ID: "desk", Box: at(99, 80, 50, 50)}},
		Nodes:    []graph.Node{{ID: "a", Cluster: 1, Box: at(99, 80, 20, 20)}, {ID: "b", Box: at(99, 200, 20, 20)}},
	}
	g.AddEdge("e", graph.AtNode(1), graph.AtCluster(1))
	text := roundTrip(t, g, false)
	for _, back := range []*graph.Graph{read(t, text), read(t, write(t, read(t, text)))} {
		if d := diff(table, back.Clusters[0].Table); d != "" {
			t.Error(d)
		}
	}
	// Once another layout has moved them, they are plain clusters.
	moved := read(t, strings.Replace(text, `bb="0,100,300,200"`, `bb="0,110,300,200"`, 1))
	b := moved.Nodes[1]
	if got := moved.Clusters[b.Cluster].Label; moved.Clusters[0].Table != nil || got == nil || got.Text != "rest" {
		t.Errorf("%s is in %+v:\n%s", b.ID, got, text)
	}
}

func TestLayersHideWhatGraphvizLeavesOut(t *testing.T) {
	const body = `layers="x:y:z"; a [layer=x]; b [layer="y:z"]; c [layer=all]; d; e; a -> d; b -> e [layer=z]; subgraph cluster_k { b }`
	for selected, want := range map[string]string{"": "", "x": "b e e1 cluster_k", "y": "a e e1", "2:3": "a", "x,z": "", "nowhere": ""} {
		text := `digraph { layerselect="` + selected + `"; ` + body + "}"
		g := read(t, text)
		var hidden []string
		note := func(id string, style *graph.Style) {
			if !style.Visible() {
				hidden = append(hidden, id)
			}
		}
		for _, n := range g.Nodes {
			note(n.ID, n.Style)
		}
		for _, e := range g.Edges {
			note(e.ID, e.Style)
		}
		note(g.Clusters[0].ID, g.Clusters[0].Style)
		if got := strings.Join(hidden, " "); got != want || strings.Contains(roundTrip(t, g, true), "invis") {
			t.Errorf("layerselect=%s hides %q, want %q, and no style to say so", selected, got, want)
		}
	}
}

func TestACarriageReturnInAnIDIsKept(t *testing.T) {
	for _, id := range []string{"a\rb", "\r", "a\r\nb\r\r\n", "a\n\r\\\\\r"} {
		g := &graph.Graph{}
		g.AddNode(id, graph.None)
		back, _, err := Read(strings.NewReader(write(t, g)), "")
		if err != nil || back.Nodes[0].ID != id {
			t.Errorf("%q: got %+v, %v", id, back, err)
		}
	}
}
