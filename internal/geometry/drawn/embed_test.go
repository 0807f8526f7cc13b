package drawn

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/drawn/drawntest"
	"github.com/cpconv/cpconv/internal/testkit"
)

func embed(t testing.TB, g *graph.Graph) *Embedding {
	t.Helper()
	em, err := Embed(t.Context(), g, drawntest.AllEdges(g))
	if err != nil {
		t.Fatal(err)
	}
	return em
}

// describe gives a crossing as "0 x 1", or else the edges round half-edge 0.
func describe(em *Embedding) string {
	if c := em.Crossing; c != nil {
		return fmt.Sprint(c.A, " x ", c.B)
	}
	ring := "0"
	for h := em.Next[0]; h != 0; h = em.Next[h] {
		ring += fmt.Sprint(" ", h/2)
	}
	return ring
}

// fan has a vertex with edge 0 going north, and the nodes l, m and r in a row south.
func fan() *drawntest.Sketch {
	return drawntest.New().Node("vertex", 0, 0, 60, 40).Node("north", 0, -200, 20, 20).Edge("vertex", "north").
		Node("l", -100, 200, 20, 20).Node("m", 0, 200, 20, 20).Node("r", 100, 200, 20, 20)
}

func TestDegenerateDrawings(t *testing.T) {
	const line, cubic = graph.CurvePolyline, graph.CurveCubic
	tests := []struct {
		name   string
		sketch *drawntest.Sketch
		want   string
	}{
		{"straight", fan().Edge("vertex", "l").Edge("vertex", "r").Edge("m", "vertex"), "0 2 3 1"},
		{"bends decide", fan().Edge("vertex", "l", 200, 0, 200, 300, -100, 300).Edge("vertex", "r"), "0 1 2"},
		{"ports decide", fan().Ported("vertex", "l", line, -25, 20, -100, 200).Ported("vertex", "r", line, -20, 20, 100, 200), "0 2 1"},
		{"meeting inside the vertex", fan().Ported("vertex", "l", line, 5, -15, -100, 200).Ported("vertex", "r", line, -5, -15, 100, 200), "0 2 1"},
		{"meeting outside the vertex", fan().Ported("vertex", "l", line, 20, 20, -100, 200).Ported("vertex", "r", line, -20, 20, 100, 200), "1 x 2"},
		{"one port", fan().Ported("vertex", "l", line, 10, 20, -100, 200).Ported("vertex", "r", line, 10, 20, 100, 200), "0 2 1"},
		{"bus", fan().Edge("vertex", "l", 0, 100, -100, 100).Edge("r", "vertex", 100, 100, 0, 100).Edge("vertex", "m"), "0 2 3 1"},
		{"bus to one side", fan().Edge("vertex", "m", -60, 0, -60, 100, 0, 100).Edge("vertex", "r", -60, 0, -60, 100, 100, 100), "0 2 1"},
		{"bus drawn by hand", fan().Edge("vertex", "l", 0.4, 100, -100, 100).Edge("vertex", "r", -0.3, 100.5, 100, 100), "0 2 1"},
		{"bus whose edges cross after parting", fan().Edge("vertex", "r", 0, 50, -30, 80).Edge("vertex", "m"), "1 x 2"},
		{"overlap with no common end", fan().Edge("vertex", "l", 0, 100, -100, 100).Edge("m", "r", -50, 100, 100, 100), "1 x 2"},
		{"splines that swap by a hair", fan().Ported("vertex", "l", cubic, 0.5, 20, 0.5, 90, -100, 100, -100, 190).
			Ported("vertex", "r", cubic, -0.5, 20, -0.5, 90, 100, 100, 100, 190), "0 2 1"},
		{"over a node on the way", fan().Edge("l", "r").Edge("vertex", "m"), "1 x 2"},
		{"over a neighbour", fan().Edge("l", "r").Edge("l", "m"), "1 x 2"},
		{"over a lone node", fan().Edge("l", "r"), "0"},
		{"through a node, clear of its edge", fan().Edge("l", "r", -50, 205, 50, 205).Edge("vertex", "m"), "0 2"},
		{"back through its own end", fan().Edge("vertex", "m", -50, 0, -10, -15, 10, -15, 50, 0), "0 1"},
		{"copies", fan().Edge("north", "vertex").Edge("vertex", "north").Edge("vertex", "m"), "0 1 2 3"},
		{"near copies", fan().Edge("vertex", "m", 1, 80, -0.5, 120).Edge("m", "vertex", 0.5, 120, -1, 80), "0 1 2"},
		{"loop with no path", fan().Edge("vertex", "vertex").Edge("vertex", "m"), "0 1 1 2"},
		{"loop round an edge", fan().Edge("vertex", "vertex", 60, 100, 60, 300, -60, 300, -60, 100).Edge("vertex", "m"), "0 1 2 1"},
		{"two loops on one path", fan().Edge("vertex", "vertex", 100, 0, 100, 50).Edge("vertex", "vertex", 100, 50, 100, 0), "0 1 2 2 1"},
		{"loop out and back", fan().Edge("vertex", "vertex", 0, 100).Edge("vertex", "m"), "0 1 1 2"},
		{"curl", fan().Edge("vertex", "m", 0, 120, 30, 90, -30, 90).Edge("vertex", "r", 100, 0), "0 2 1"},
		{"bus to a cluster", fan().Cluster("c", 0, 200, 60, 60).Edge("vertex", "c").Edge("l", "c", -100, 100, 0, 100), "0 1"},
		{"ending on a cluster, beside an edge into it", fan().Cluster("c", 0, 200, 60, 60).Edge("vertex", "c").Edge("vertex", "m"), "0 1 2"},
	}
	for _, test := range tests {
		if got := describe(embed(t, test.sketch.G)); got != test.want {
			t.Errorf("%s: got %s, want %s", test.name, got, test.want)
		}
	}
}

func TestEndsAtClustersAreLeaves(t *testing.T) {
	em := embed(t, fan().Cluster("c", 0, 200, 60, 60).Edge("vertex", "c").Edge("vertex", "c").Edge("c", "c").G)
	for _, h := range []int32{3, 5, 6, 7} {
		if em.Next[h] != h {
			t.Errorf("half-edge %d is followed by %d", h, em.Next[h])
		}
	}
	if len(em.Outer) != 2 {
		t.Errorf("outer faces %v, want two", em.Outer)
	}
}

func TestOnlyListedEdgesCount(t *testing.T) {
	g := fan().Edge("l", "r", 0, 100).Edge("vertex", "m").G
	if em, err := Embed(t.Context(), g, []int{2, 0}); err != nil || !slices.Equal(em.Next, []int32{2, 1, 0, 3}) {
		t.Errorf("without edge 1: %v, %v", em, err)
	}
	want := Crossing{A: 1, B: 2, At: graph.Point{Y: 100}}
	if em, err := Embed(t.Context(), g, []int{2, 1}); err != nil || em.Crossing == nil || *em.Crossing != want {
		t.Errorf("with edge 1: %v, %v", em, err)
	}
}

func TestDrawingsThatGiveNoEmbedding(t *testing.T) {
	tests := map[string]*drawntest.Sketch{
		`node "m" has no position`:                     fan().With(func(g *graph.Graph) { g.Nodes[3].Box = nil }),
		`"vertex" and "twin" are at the same position`: fan().Node("twin", 0, 0, 5, 5).Edge("twin", "m"),
		`"x" is hidden in the closed folder "c"`:       fan().Cluster("c", 0, 400, 9, 9).In("c").Node("x", 5, 5, 1, 1).With(func(g *graph.Graph) { g.Clusters[0].Closed = true }),
		`ends at cluster "c", which has no box`:        fan().Cluster("c", 0, 0, 0, 0).Edge("m", "c"),
		`edge cluster "c" -- "x" has no length`:        fan().Cluster("c", 0, 400, 20, 20).In("c").Node("x", 10, 400, 0, 0).Edge("c", "x"),
		`node "x" has a coordinate that is infinite`:   fan().Node("x", math.Inf(1), 0, 0, 0),
		`"m" has a coordinate that is infinite`:        fan().Edge("vertex", "m", math.NaN(), 0),
	}
	for want, s := range tests {
		_, err := Embed(t.Context(), s.G, drawntest.AllEdges(s.G))
		if bad, ok := errors.AsType[*graph.InputError](err); !ok || !strings.Contains(bad.Cause, want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}

func TestCancelled(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := Embed(ctx, fan().G, []int{0}); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

func TestStoredDrawings(t *testing.T) {
	for _, c := range testkit.Cases("coordinates") {
		// Neither the unit nor nodes that overlap matter to straight edges.
		for _, unit := range []float64{1, 1e-3} {
			g := testkit.Graph(c.Instance)
			for v, p := range c.Positions {
				g.Nodes[v].Box = &graph.Box{X: p[0] * unit, Y: -p[1] * unit, Width: 54, Height: 36, Placed: true}
			}
			if em := embed(t, g); !slices.Equal(em.Next, c.Instance.Next) {
				t.Errorf("%s at scale %g: got %v, want %v", c.Name, unit, em, c.Instance.Next)
			}
		}
	}
}

func TestFamiliesHaveNoCrossing(t *testing.T) {
	for _, family := range drawntest.Families {
		if em := embed(t, family.Make(400)); em.Crossing != nil {
			t.Errorf("%s: %v", family.Name, em.Crossing)
		}
	}
}

func BenchmarkEmbed(b *testing.B) {
	for _, family := range drawntest.Families {
		for _, n := range []int{5000, 50000} {
			b.Run(fmt.Sprint(family.Name, "/", n), func(b *testing.B) {
				g := family.Make(n)
				for b.Loop() {
					if em := embed(b, g); em.Crossing != nil {
						b.Fatal(em.Crossing)
					}
				}
			})
		}
	}
}
