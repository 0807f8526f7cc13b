package orthogonal

import (
	"context"
	"errors"
	"reflect"
	"slices"
	"testing"
	"time"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/cplanarity/clustered"
	"github.com/cpconv/cpconv/internal/geometry/geom"
	"github.com/cpconv/cpconv/internal/testkit"
	"github.com/cpconv/cpconv/layout/internal/engine"
)

// draw lays out an input, and fails the test unless the drawing keeps the contract.
func draw(t *testing.T, in sample) *figure {
	t.Helper()
	d, err := in.layout(t.Context(), effort)
	if err == nil {
		err = inspect(&in, d)
	}
	if err != nil {
		t.Fatal(err)
	}
	return d
}

func TestNothingHasNoSize(t *testing.T) {
	if d := draw(t, plain(0, nil, false)); d.Size != (graph.Size{}) {
		t.Errorf("the size is %v", d.Size)
	}
}

func TestAChainRunsStraightWithTheFlow(t *testing.T) {
	for flow, want := range map[graph.Direction]graph.Point{graph.TopToBottom: {Y: 64}, graph.BottomToTop: {Y: -64}, graph.LeftToRight: {X: 82}, graph.RightToLeft: {X: -82}} {
		in := tree(6, 1, true)
		in.Direction = flow
		d := draw(t, in)
		for v, r := range d.Nodes[1:] {
			if got := (graph.Point{X: r.Min.X - d.Nodes[v].Min.X, Y: r.Min.Y - d.Nodes[v].Min.Y}); got != want {
				t.Errorf("flow %d: node %d is %v from the last, want %v", flow, v+1, got, want)
			}
		}
	}
}

func TestTheSpacingIsKept(t *testing.T) {
	for _, spacing := range []engine.Spacing{{Node: 10, Rank: 22}, {Node: 60, Rank: 90}} {
		chain, loose := tree(3, 1, true), tree(2, 1, false)
		loose.Instance, loose.Edges = &clustered.Instance{Cluster: loose.Instance.Cluster}, nil
		chain.Spacing, loose.Spacing = spacing, spacing
		if d := draw(t, chain); gap(d.Nodes[0], d.Nodes[1]) != float64(spacing.Rank) {
			t.Errorf("%+v: a chain's nodes are at %v", spacing, d.Nodes)
		}
		if d := draw(t, loose); gap(d.Nodes[0], d.Nodes[1]) != float64(spacing.Node) {
			t.Errorf("%+v: lone nodes are at %v", spacing, d.Nodes)
		}
	}
}

func TestATreeHangsFromItsRoot(t *testing.T) {
	in := tree(13, 3, true)
	in.Instance = testkit.Freed(in.Instance)
	d := draw(t, in)
	for v := 1; v < len(d.Nodes); v++ {
		if parent := d.Nodes[(v-1)/3]; d.Nodes[v].Min.Y < parent.Min.Y || v < 4 && d.Nodes[v].Min.Y < parent.Min.Y+height(parent) {
			t.Errorf("node %d is at %v, and its parent at %v", v, d.Nodes[v], parent)
		}
	}
}

func TestALargeTreeIsNotOneLongRow(t *testing.T) {
	for _, flow := range []graph.Direction{graph.TopToBottom, graph.LeftToRight} {
		in := tree(1000, 3, true)
		in.Instance, in.Direction = testkit.Freed(in.Instance), flow
		if size := draw(t, in).Size; max(size.Width, size.Height) > 8*min(size.Width, size.Height) {
			t.Errorf("flow %d: it takes %v", flow, size)
		}
	}
}

func TestLongChainsAreFolded(t *testing.T) {
	for name, in := range map[string]sample{"path": tree(200, 1, true), "cycle": cycle(200, false), "comb": comb(200)} {
		size := draw(t, in).Size
		if max(size.Width, size.Height) > 2.5*min(size.Width, size.Height) || size.Width*size.Height > 5*200*54*36 {
			t.Errorf("the %s takes %v", name, size)
		}
	}
}

func TestAHugeFanTakesLinearRoom(t *testing.T) {
	for _, directed := range []bool{false, true} {
		if size := draw(t, tree(400, 400, directed)).Size; size.Width*size.Height > 8*400*54*36 {
			t.Errorf("directed %v: the star takes %v", directed, size)
		}
	}
}

func TestAGridIsDrawnAsItWas(t *testing.T) {
	for _, way := range []float64{1, -1} {
		in := grid(16)
		for v := range 16 {
			in.Nodes = append(in.Nodes, plainNode)
			in.Nodes[v].Origin = &graph.Point{X: way * float64(v%4), Y: way * float64(v/4)}
		}
		d := draw(t, in)
		for v, r := range d.Nodes {
			if dx, dy := r.Min.X-d.Nodes[0].Min.X, r.Min.Y-d.Nodes[0].Min.Y; dx != way*82*float64(v%4) || dy != way*64*float64(v/4) {
				t.Errorf("node %d is (%v, %v) from the first", v, dx, dy)
			}
		}
	}
}

func TestTheOuterFaceIsKept(t *testing.T) {
	// A triangle with a leaf in the face that is not listed, though that is the longer.
	in := embedded([][2]int32{{0, 1}, {1, 2}, {2, 0}, {0, 3}}, [][]int32{{0, 3, 2}, {1, 0}, {2, 1}, {3}}, false)
	for outer, wantEnclosed := range map[int32]bool{0: true, 1: false} {
		in.Outer = []int32{outer}
		d := draw(t, in)
		ring, leaf, enclosed := slices.Concat(d.Routes[:3]...), d.Nodes[3].Centre(), false
		for i, a := range ring {
			b := ring[(i+1)%len(ring)]
			if (a.Y > leaf.Y) != (b.Y > leaf.Y) && a.X > leaf.X {
				enclosed = !enclosed
			}
		}
		if enclosed != wantEnclosed {
			t.Errorf("with half-edge %d outside, the leaf is enclosed: %v", outer, enclosed)
		}
	}
}

func TestUndrawnEdgesTakeNoRoom(t *testing.T) {
	chain := tree(12, 1, false)
	inst := &clustered.Instance{Cluster: make([]int32, 12), Parent: []int32{clustered.Root}}
	d := draw(t, sample{Topology: Topology{Instance: inst, Solution: chain.Solution}})
	if want := (graph.Size{Width: 4*54 + 3*20 + 28, Height: 3*36 + 2*20 + 28}); d.Size != want {
		t.Errorf("twelve lone nodes in a cluster take %v, want %v", d.Size, want)
	}
}

func TestTheSameInputGivesTheSameDrawing(t *testing.T) {
	for seed := range 5 {
		if in := randomInput(testkit.Seeded(seed), 15); !reflect.DeepEqual(draw(t, in), draw(t, randomInput(testkit.Seeded(seed), 15))) {
			t.Errorf("seed %d: two runs differ", seed)
		}
	}
}

func TestLayoutHonoursItsContext(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := grid(100).layout(ctx, effort); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v, want context.Canceled", err)
	}
}

func TestContradictionsAreErrors(t *testing.T) {
	for want, spoil := range map[string]func(*sample){
		"an instance and its solution are needed": func(in *sample) { in.Solution = nil },
		"the instance is not that of the problem": func(in *sample) { in.Edges[0].Hidden = true },
		"edge 0 does not meet the border that its hidden leaf stands for": func(in *sample) {
			in.Instance.Parent, in.Nodes = []int32{clustered.Root}, []engine.Node{plainNode}
		},
	} {
		in := tree(2, 1, false)
		spoil(&in)
		if _, err := Layout(t.Context(), in.problem(), in.Topology, time.Time{}); err == nil || err.Error() != "layout: "+want {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func TestTheInspectorFindsFaults(t *testing.T) {
	inst, solution := testkit.Planted(testkit.Seeded(1), testkit.Shape{Vertices: 16, Chords: 8, Clusters: 2})
	in := sample{Topology: Topology{Instance: inst, Solution: solution}}
	for name, spoil := range map[string]func(*figure){
		"a node on another":    func(d *figure) { d.Nodes[0] = d.Nodes[1] },
		"a cluster cut short":  func(d *figure) { d.Clusters[0].Max.X -= 20 },
		"an edge turned round": func(d *figure) { slices.Reverse(d.Routes[0]) },
		"a missing edge":       func(d *figure) { d.Routes[0] = nil },
		"a mirror image":       mirror,
	} {
		d, err := in.layout(t.Context(), 1)
		if err != nil || inspect(&in, d) != nil {
			t.Fatal("the drawing is faulty to begin with")
		}
		spoil(d)
		if inspect(&in, d) == nil {
			t.Errorf("%s goes unnoticed", name)
		}
	}
}

func mirror(d *figure) {
	for _, rects := range [][]geom.Rect{d.Nodes, d.Clusters} {
		for i, r := range rects {
			rects[i].Min.X, rects[i].Max.X = d.Size.Width-r.Max.X, d.Size.Width-r.Min.X
		}
	}
	for _, route := range d.Routes {
		for i := range route {
			route[i].X = d.Size.Width - route[i].X
		}
	}
}
