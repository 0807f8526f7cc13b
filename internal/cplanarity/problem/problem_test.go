package problem

import (
	"strconv"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"pgregory.net/rapid"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/cplanarity/clustered"
	"github.com/cpconv/cpconv/internal/geometry/drawn"
	_ "github.com/cpconv/cpconv/internal/testkit/seeded"
)

var invisible = &graph.Style{Invisible: true}

func TestWhatCounts(t *testing.T) {
	g := &graph.Graph{}
	outer := g.AddCluster("outer", graph.None)
	ghost := g.AddCluster("ghost", outer)
	inner := g.AddCluster("inner", ghost)
	g.Clusters[ghost].Style = invisible
	a, b := g.AddNode("a", graph.None), g.AddNode("in:target", ghost)
	g.Edges[g.AddEdge("hidden", graph.AtNode(a), graph.AtNode(b))].Style = invisible
	g.Edges[g.AddEdge("s0", graph.AtNode(a), graph.AtNode(b))].Saturator = true
	g.AddEdge("in", graph.AtNode(a), graph.AtCluster(outer))
	g.AddEdge("s1", graph.AtCluster(outer), graph.AtCluster(inner))
	g.AddEdge("aimed", graph.AtNode(a), graph.End{Node: b, Cluster: ghost})

	p := New(g)
	want := &clustered.Instance{Cluster: []int32{-1, 0, 0, -1, 2}, Parent: []int32{-1, 0, 0}, Ends: []int32{0, 2, 3, 4, 0, 1}}
	for _, diff := range []string{
		cmp.Diff(want, p.Instance),
		cmp.Diff([]Leaf{{1, 0, false}, {2, 0, true}, {3, 2, false}}, p.Leaves),
		cmp.Diff([]string{"a", "in:target", "in:target_", "s1:source", "s1:target"}, p.VertexIDs()),
		cmp.Diff([]string{"s0", "s1_"}, p.SaturatorIDs(2)),
	} {
		if diff != "" {
			t.Error(diff)
		}
	}
}

func TestDrawnEdgeToInvisibleClusterJoinsItsNodesRotation(t *testing.T) {
	g := &graph.Graph{}
	ghost := g.AddCluster("ghost", graph.None)
	g.Clusters[ghost].Style = invisible
	for i, home := range []int{graph.None, ghost, graph.None} {
		g.Nodes[g.AddNode(strconv.Itoa(i), home)].Box = &graph.Box{X: float64(100 * i), Placed: true}
	}
	g.AddEdge("aimed", graph.AtNode(0), graph.End{Node: 1, Cluster: ghost})
	g.AddEdge("plain", graph.AtNode(1), graph.AtNode(2))
	p := New(g)
	e, err := drawn.Embed(t.Context(), p.Drawing(), p.Edges)
	if err != nil || !cmp.Equal(e.Next, []int32{0, 2, 1, 3}) || g.Edges[0].Target.Cluster != ghost {
		t.Errorf("got %+v, %v", e, err)
	}
}

// hub has a node with a loop, two parallel edges, an edge to a cluster, an
// invisible edge, a neighbour with an awkward id, and extra plain neighbours.
func hub(rotation string, extra int) *graph.Graph {
	g := &graph.Graph{File: "f"}
	box := g.AddCluster("box", graph.None)
	h := graph.AtNode(g.AddNode("h", graph.None))
	twin := graph.AtNode(g.AddNode("twin", graph.None))
	g.AddEdge("loop", h, h)
	g.AddEdge("p", h, twin)
	g.AddEdge("q r", twin, h)
	g.AddEdge("odd", h, graph.AtNode(g.AddNode(`@a, "b"`, graph.None)))
	g.AddEdge("border", h, graph.End{Node: g.AddNode("member", box), Cluster: box})
	g.Edges[g.AddEdge("unseen", h, graph.AtNode(g.AddNode("ghost", graph.None)))].Style = invisible
	for i := range extra {
		id := "x" + strconv.Itoa(i)
		g.AddEdge(id, h, graph.AtNode(g.AddNode(id, graph.None)))
		if rotation != "" {
			rotation += " " + id
		}
	}
	g.Nodes[0].Rotation, g.Nodes[0].Line = rotation, 7
	return g
}

func TestReadRotations(t *testing.T) {
	const odd = ` "@a, \"b\"" `
	for rotation, want := range map[string]string{
		`@loop @p @loop @"q r"` + odd + `box`:            "",
		`h,@p,h,"@q r",@odd,ghost,member`:                "",
		"@loop\n@p\t@loop @\"q r\" @odd @unseen @border": "",
		``:                                     "is missing",
		`@loop @p @loop @"q r" @odd`:           `leaves out the edge to "box" (@border)`,
		`@loop @p @"q r" @odd box`:             `leaves out the edge to "h" (@loop)`,
		`@loop @loop @loop`:                    "repeats @loop",
		`box member`:                           "repeats member",
		`twin`:                                 "lists twin, to which several edges lead",
		`nobody`:                               "lists nobody, which is not one of its neighbours",
		`@none`:                                "lists @none, which is not one of its edges",
		`@loop @p @loop @"q r" @odd box "oops`: "has a quote that is never closed",
	} {
		for _, extra := range []int{0, scanLimit} {
			p := New(hub(rotation, extra))
			next, err := p.ReadRotations()
			if want != "" {
				if err == nil || !strings.HasPrefix(err.Error(), `f:7: the rotation of node "h" `+want) {
					t.Errorf("%s: got %v, want %s", rotation, err, want)
				}
				continue
			}
			if err != nil {
				t.Fatalf("%s: %v", rotation, err)
			}
			got := clustered.Rotations(p.Instance.Vertices(), p.Instance.Ends, next)[0][:6]
			if diff := cmp.Diff([]int32{0, 2, 1, 5, 6, 8}, got); diff != "" {
				t.Errorf("%s: %s", rotation, diff)
			}
		}
	}
}

func TestTokensSurviveWriting(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		var want []token
		var texts []string
		for _, id := range rapid.SliceOf(rapid.StringOf(rapid.RuneFrom([]rune("a@\"\\, \né")))).Draw(t, "ids") {
			want = append(want, token{id, rapid.Bool().Draw(t, "edge")})
			texts = append(texts, want[len(want)-1].String())
		}
		got, err := tokenize(strings.Join(texts, " "), nil)
		if err != nil || !cmp.Equal(want, got, cmp.AllowUnexported(token{})) {
			t.Fatalf("%q reads as %q (%v)", texts, got, err)
		}
	})
}
