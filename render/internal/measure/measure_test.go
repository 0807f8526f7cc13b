package measure

import (
	"math"
	"strings"
	"testing"

	"github.com/cpconv/cpconv/formats/dot"
	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/layout"
)

func measured(t *testing.T, source string) *layout.Sizes {
	t.Helper()
	g, _, err := dot.Read(strings.NewReader(source), "test.gv")
	if err != nil {
		t.Fatal(err)
	}
	sizes, err := Graph(t.Context(), g)
	if err != nil {
		t.Fatal(err)
	}
	return sizes
}

func TestFields(t *testing.T) {
	const table = `shape=plain label=<<table border="0" cellborder="1" cellspacing="0"><tr><td width="40" height="30">1</td>
		<td PORT='P' bgcolor="red" width="40">2</td></tr><tr><td height="30" colspan="2" port="n">3</td></tr></table>>`
	for _, c := range []struct {
		name, rankdir, node, port string
		want                      [4]float64 // left, top, right and bottom, as shares of the node
	}{
		{"column", "TB", `shape=record label="1|<p>1"`, "p", [4]float64{0.5, 0, 1, 1}},
		{"turned", "LR", `shape=record label="1|<p>1"`, "p", [4]float64{0, 0.5, 1, 1}},
		{"turned backwards", "RL", `shape=record label="1|<p>1"`, "p", [4]float64{0, 0.5, 1, 1}},
		{"nested and enlarged", "TB", `shape=Mrecord width=4 height=3 label="{1|{< p >1|1}}"`, "p", [4]float64{0, 0.5, 0.5, 1}},
		{"after an escape", "TB", `shape=record width=9 label="\||<p>\|"`, "p", [4]float64{0.5, 0, 1, 1}},
		{"cell", "LR", table, "p", [4]float64{0.5, 0, 1, 0.5}},
		{"cell called like a compass point", "TB", table, "n", [4]float64{0, 0.5, 1, 1}},
	} {
		t.Run(c.name, func(t *testing.T) {
			need := measured(t, "digraph { rankdir="+c.rankdir+"; a ["+c.node+"]; a:"+c.port+" -> b; a:unknown -> b }").Nodes[0]
			box, w, h := need.Fields[c.port], need.Width, need.Height
			got := [4]float64{(box.X-box.Width/2)/w + 0.5, (box.Y-box.Height/2)/h + 0.5, (box.X+box.Width/2)/w + 0.5, (box.Y+box.Height/2)/h + 0.5}
			for k := range got {
				if math.Abs(got[k]-c.want[k]) > 0.03 || len(need.Fields) != 1 || need.Growth != layout.Fixed {
					t.Fatalf("got %.2f of %v, growth %d; want %v", got, need.Fields, need.Growth, c.want)
				}
			}
		})
	}
}

func TestOrdinaryGraphNeedsNoGraphviz(t *testing.T) {
	g, _, _ := dot.Read(strings.NewReader(`digraph { a [shape=box margin=0.2]; b [shape=diamond]; c [shape=point]; a -> d [label=x] }`), "")
	for i := range g.Nodes {
		if !ordinary(g, &g.Nodes[i]) {
			t.Errorf("Graphviz is asked about %s", g.Nodes[i].ID)
		}
	}
}

func TestBadMarkupIsMeasuredAsText(t *testing.T) {
	need := measured(t, `digraph { a [shape=box label=<<blink>a long text in a tag that Graphviz refuses</blink>>] }`).Nodes[0]
	if need.Width < 200 {
		t.Errorf("the node is %v wide", need.Width)
	}
}

func TestWideTextGetsItsRoomInARecord(t *testing.T) {
	if need := measured(t, `digraph { a [shape=record label="{一二三四五六七八九十|x}"] }`).Nodes[0]; need.Width < 10*14 {
		t.Errorf("the node is %v wide", need.Width)
	}
}

func TestLabelsOfTheModel(t *testing.T) {
	g := &graph.Graph{}
	icon, class := g.AddNode("icon", graph.None), g.AddNode("class", graph.None)
	g.Nodes[icon].Box = &graph.Box{X: 100, Y: 100, Width: 20, Height: 20, Placed: true}
	g.Nodes[icon].Label = &graph.Label{Text: "a caption", Box: &graph.Box{X: 100, Y: 125, Placed: true}}
	g.Nodes[class].Class = &graph.Class{Name: "class", Attributes: "a\nb\nc", Methods: "aRatherLongMethodName()"}
	e := &g.Edges[g.AddEdge("e", graph.AtNode(icon), graph.AtNode(class))]
	e.TargetLabel = &graph.Label{Text: "0..*"}
	e.Label = &graph.Label{Text: "turned text", Parts: &graph.Parts{Text: "turned text", List: []graph.Part{{Text: "turned text", Angle: 90}}}}
	pool := g.AddCluster("pool", graph.None)
	g.Clusters[pool].Label = e.Label
	g.Clusters[pool].Table = &graph.Table{Rows: []graph.Lane{{Lanes: []graph.Lane{{Label: &graph.Label{Text: "inner"}}}}}, Columns: []graph.Lane{{}}}
	sizes, err := Graph(t.Context(), g)
	if err != nil {
		t.Fatal(err)
	}
	if need := sizes.Nodes[icon]; need.Width != 20 || need.Label.Y != 25 || need.Label.Width < 40 {
		t.Errorf("icon: %v with the label %v", need.Size, need.Label)
	}
	if need := sizes.Nodes[class]; need.Width < 150 || need.Height < 5*14 {
		t.Errorf("class: %v", need.Size)
	}
	if ends, label := sizes.EdgeEnds[0], sizes.Edges[0]; ends[0].Width != 0 || ends[1].Width == 0 || label.Width < 2*label.Height {
		t.Errorf("edge: %v and %v", label, ends)
	}
	if title := sizes.Clusters[pool]; title.Height < 2*title.Width {
		t.Errorf("the turned title: %v", title)
	}
	if lanes := sizes.Lanes[pool]; len(lanes) != 3 || lanes[0].Width != 0 || lanes[1].Width == 0 {
		t.Errorf("lanes: %v", lanes)
	}
}
