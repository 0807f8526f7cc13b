package render_test

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/cpconv/cpconv/checker"
	"github.com/cpconv/cpconv/formats"
	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/cplanarity/problem"
	"github.com/cpconv/cpconv/internal/geometry/curve"
	"github.com/cpconv/cpconv/internal/geometry/drawn"
	"github.com/cpconv/cpconv/internal/testkit"
	"github.com/cpconv/cpconv/render"
)

var shapes = []graph.Shape{
	graph.ShapeRectangle, graph.ShapeRounded, graph.ShapeEllipse, graph.ShapeDiamond, graph.ShapeTriangle,
	graph.ShapeInvTriangle, graph.ShapeHexagon, graph.ShapeOctagon, graph.ShapeParallelogram, graph.ShapeTrapezoid,
	graph.ShapeInvTrapezoid, graph.ShapeCylinder, graph.ShapeNote, graph.ShapePoint, graph.ShapeText,
}

// diagram returns a c-planar graph with rotations and all manner of shapes and labels.
func diagram(rng *rand.Rand) *graph.Graph {
	n := 1 + rng.IntN(14)
	in, _ := testkit.Planted(rng, testkit.Shape{Vertices: n, Chords: rng.IntN(2 * n), Clusters: rng.IntN(5), Nested: true, Multi: true, Drop: 0.15})
	g := testkit.Graph(in)
	label := func() *graph.Label {
		return []*graph.Label{nil, {Text: "x"}, {Text: "a rather long label"}, {Text: "three\nshort\nlines"}}[rng.IntN(4)]
	}
	for i := range g.Nodes {
		g.Nodes[i].Label, g.Nodes[i].Style = label(), &graph.Style{Shape: shapes[rng.IntN(len(shapes))]}
		if rng.IntN(4) == 0 {
			g.Nodes[i].Box = &graph.Box{Width: 30, Height: 30}
		}
	}
	for i := range g.Edges {
		g.Edges[i].Label, g.Edges[i].Directed = label(), rng.IntN(2) == 0
	}
	for i := range g.Clusters {
		g.Clusters[i].Label, g.Clusters[i].Closed = label(), rng.IntN(5) == 0
	}
	return g
}

func TestRedrawnDiagramsAreCleanInEveryFormat(t *testing.T) {
	for seed := range 20 {
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			g := diagram(testkit.Seeded(seed))
			before := write(t, g, formats.DOT)
			out := redraw(t, g, []checker.Embedding{checker.Rotations, checker.Free}[seed%2])
			equal(t, "the original", before, write(t, g, formats.DOT))
			requireAttached(t, out)
			requireTrueRotations(t, out)
			for _, format := range []formats.Format{formats.DOT, formats.GML, formats.GraphML} {
				if found := faults(t, parse(t, write(t, out, format))); len(found) > 0 {
					t.Errorf("as %s: %v", format, found)
				}
			}
			if seed%2 == 0 {
				equal(t, "edges after a second redrawing", len(out.Edges), len(redraw(t, out, checker.Rotations).Edges))
			}
		})
	}
}

// requireAttached checks that nodes are large enough, and that edges end on them.
func requireAttached(t *testing.T, g *graph.Graph) {
	t.Helper()
	for _, n := range g.Nodes {
		if n.Style.Shape != graph.ShapePoint && (n.Box.Width < 54 || n.Box.Height < 36) {
			t.Errorf("%s is %v by %v", n.ID, n.Box.Width, n.Box.Height)
		}
	}
	for _, e := range g.Edges {
		for i, p := range []graph.Point{*e.Route.Start, *e.Route.End} {
			shape, box := curve.ShapeAt(g, []graph.End{e.Source, e.Target}[i])
			tolerance := 0.05
			if shape == graph.ShapeRounded { // whose corners differ between viewers
				tolerance = 3
			}
			if gap := distanceTo(curve.Outline(shape, box), p); gap > tolerance {
				t.Errorf("%s ends %.2f away from a %s", e.ID, gap, shape)
			}
		}
	}
}

func distanceTo(outline []graph.Point, p graph.Point) float64 {
	least, a := math.Inf(1), outline[len(outline)-1]
	for _, b := range outline {
		dx, dy := b.X-a.X, b.Y-a.Y
		along := min(1, max(0, ((p.X-a.X)*dx+(p.Y-a.Y)*dy)/(dx*dx+dy*dy)))
		least, a = min(least, math.Hypot(a.X+along*dx-p.X, a.Y+along*dy-p.Y)), b
	}
	return least
}

// requireTrueRotations checks the rotation attributes against the coordinates.
func requireTrueRotations(t *testing.T, g *graph.Graph) {
	t.Helper()
	p := problem.New(g)
	seen, err := drawn.Embed(t.Context(), g, p.Edges)
	must(t, err)
	if seen.Crossing != nil {
		t.Fatalf("edges cross: %+v", seen.Crossing)
	}
	asDrawn := g.Clone()
	p.WriteRotations(asDrawn, seen.Next)
	for i, n := range g.Nodes {
		said, want := strings.Fields(n.Rotation), asDrawn.Nodes[i].Rotation
		if len(said) != len(strings.Fields(want)) || !strings.Contains(" "+strings.Join(slices.Repeat(said, 2), " ")+" ", " "+want+" ") {
			t.Errorf("%s says %q and is drawn with %q", n.ID, n.Rotation, want)
		}
	}
}

func TestRedrawShop(t *testing.T) {
	out := redraw(t, sample(t, "shop.gv"), checker.AutoEmbedding)
	saved := write(t, out, formats.DOT)
	equal(t, "faults", 0, len(faults(t, parse(t, saved))))
	equal(t, "a second run", saved, write(t, redraw(t, sample(t, "shop.gv"), checker.AutoEmbedding), formats.DOT))
	golden(t, "shop.redrawn.gv", saved)
}

func TestSaturator(t *testing.T) {
	g := parse(t, `digraph { subgraph cluster_x { color="#008000"; a; b } a -> c [id=s0]; c -> b; lone }`)
	out := redraw(t, g, checker.Free)
	equal(t, "edges", 3, len(out.Edges))
	added := out.Edges[2]
	if !added.Saturator || added.Directed || added.ID == "s0" || *added.Style != (graph.Style{Dash: graph.DashDashed, Stroke: "#008000"}) {
		t.Errorf("the new edge is %+v, in the style %+v", added, added.Style)
	}
	bare, err := render.CPlanar(t.Context(), out, check(t, out, checker.AutoEmbedding), render.Options{NoSaturator: true})
	must(t, err)
	equal(t, "edges with no saturator", 2, len(bare.Graph.Edges))
}

func TestInvisibleThingsAreKept(t *testing.T) {
	out := redraw(t, parse(t, `graph { subgraph cluster_x { style=invis; a; b } a -- b; a -- c [style=invis] }`), checker.Free)
	if len(out.Edges) != 2 || out.Edges[1].Style.Visible() || out.Clusters[0].Style.Visible() || out.Clusters[0].Box == nil {
		t.Errorf("got\n%s", write(t, out, formats.DOT))
	}
	picture := svg(t, out)
	equal(t, "what is drawn", "e0", ids(groups(t, picture, "edge"))+ids(groups(t, picture, "cluster")))
}

func TestNodesHoldTheirLabels(t *testing.T) {
	out := redraw(t, parse(t, `graph {
		node [shape=box, fontname=Courier, fontsize=10]
		wide   [label="twenty  characters  ", fixedsize=true, width=0.1, margin=9]
		kanji  [label="漢字漢字漢字漢字漢字漢字"]
		record [shape=record, label="{a|b|c|d}"]
		table  [shape=plain, label=<<table border="0" cellspacing="0"><tr><td border="1" width="200" height="90">x</td></tr></table>>]
		round  [shape=circle, label="a b c d e f"]
		dot    [shape=point]
	}`), checker.Free)
	for i, want := range [][2]float64{{120, 36}, {120, 36}, {54, 80}, {200, 90}, {70, 70}, {3, 3}} {
		if n := out.Nodes[i]; n.Box.Width < want[0] || n.Box.Height < want[1] || n.Box.Width > 2*want[0] || n.Box.Height > 2*want[1] {
			t.Errorf("%s is %v by %v, want a little over %v", n.ID, n.Box.Width, n.Box.Height, want)
		}
	}
	equal(t, "the circle's height", out.Nodes[4].Box.Width, out.Nodes[4].Box.Height)
}

func TestRedrawRefuses(t *testing.T) {
	no, yes, other := sample(t, "fence.gv"), parse(t, "graph { a -- b }"), parse(t, "graph { a -- c }")
	for name, attempt := range map[string]struct {
		g   *graph.Graph
		res *checker.Result
	}{"a no": {no, check(t, no, checker.Free)}, "no result": {yes, nil}, "another graph's result": {other, check(t, yes, checker.Free)}} {
		if _, err := render.CPlanar(t.Context(), attempt.g, attempt.res, render.Options{}); err == nil {
			t.Errorf("%s is drawn", name)
		}
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := render.CPlanar(ctx, yes, check(t, yes, checker.Free), render.Options{}); !errors.Is(err, context.Canceled) {
		t.Errorf("when cancelled: %v", err)
	}
}
