package layout

import (
	"errors"
	"fmt"
	"strings"
	"testing"

	"github.com/cpconv/cpconv/checker"
	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/testkit"
)

func mustLayOut(t *testing.T, source string, opts Options) *Result {
	t.Helper()
	g, sizes := parsedEvenly(t, source)
	r, err := Layout(t.Context(), g, sizes, opts)
	if err != nil {
		t.Fatal(err)
	}
	return r
}

// byHand returns a GML drawing of a directed path through some points.
func byHand(points ...graph.Point) string {
	var text strings.Builder
	for v, p := range points {
		fmt.Fprintf(&text, "node [ id %d graphics [ x %v y %v w 54 h 36 ] ]\n", v, p.X, p.Y)
	}
	for v := 1; v < len(points); v++ {
		fmt.Fprintf(&text, "edge [ source %d target %d ]\n", v-1, v)
	}
	return "graph [ directed 1\n" + text.String() + "]"
}

func TestAutoChoosesAStyle(t *testing.T) {
	var large strings.Builder
	for k := range 17 {
		large.WriteString(strings.ReplaceAll("{a# b# c#} -> {u# v# w# x# y# z#}\n", "#", fmt.Sprint(k)))
	}
	for name, c := range map[string]struct {
		source string
		want   Style
	}{
		"a digraph":             {"digraph { a -> {b c} }", Layered},
		"undirected":            {"graph { a -- {b c} }", Orthogonal},
		"with a direction":      {"graph { rankdir=LR; a -- {b c} }", Layered},
		"clean only in a plane": {"digraph { {a b} -> {x y z} }", Orthogonal},
		"constrained":           {"digraph { {a b} -> {x y z}; {rank=same; x; y} }", Layered},
		"a little tangled":      {"digraph { {a b c} -> {x y z} }", Layered},
		"much more tangled":     {"digraph { {a b c} -> {u v w x y z} }", Orthogonal},
		"large and tangled":     {"digraph {" + large.String() + "}", Orthogonal},
		"drawn one way":         {byHand(graph.Point{}, graph.Point{X: 100}, graph.Point{X: 200}), Layered},
		"drawn round a corner":  {byHand(graph.Point{}, graph.Point{X: 100}, graph.Point{X: 100, Y: 100}), Orthogonal},
	} {
		if r := mustLayOut(t, c.source, Options{Style: Auto}); r.Style != c.want {
			t.Errorf("%s: the style is %s, want %s", name, r.Style, c.want)
		}
	}
}

func TestLayersAreCountedBoundedAndCompared(t *testing.T) {
	r := mustLayOut(t, "digraph { {rank=same a b c} -> {rank=same x y z} }", Options{Style: Layered})
	if r.Crossings != 9 || r.LowerBound != 1 || r.OrthogonalClutter == nil || *r.OrthogonalClutter != 1 {
		t.Errorf("got %+v, want 9 crossings where 1 would do", r)
	}
}

func TestLayersRunAsADrawingByHandDoes(t *testing.T) {
	out := mustLayOut(t, byHand(graph.Point{X: 200}, graph.Point{X: 100}, graph.Point{}), Options{Style: Layered}).Graph
	if fall(graph.RightToLeft, out.Nodes[0].Box, out.Nodes[1].Box) <= 0 || len(out.Attrs) > 0 {
		t.Errorf("the path runs from %v to %v, and the graph has the attributes %v", out.Nodes[0].Box, out.Nodes[1].Box, out.Attrs)
	}
}

func TestOnlyTheOrthogonalStyleKeepsAnEmbedding(t *testing.T) {
	const source = `digraph { a [rotation="x y z"]; a -> {x y z} }`
	if r := mustLayOut(t, source, Options{Style: Auto, Embedding: checker.Rotations}); r.Style != Orthogonal {
		t.Errorf("auto takes the style %s", r.Style)
	}
	g, sizes := parsedEvenly(t, source)
	if _, err := Layout(t.Context(), g, sizes, Options{Style: Layered, Embedding: checker.Rotations}); !errors.Is(err, errNoEmbedding) {
		t.Errorf("the error is %v", err)
	}
}

func TestLayersWarnOfABrokenConstraint(t *testing.T) {
	r := mustLayOut(t, "digraph { ordering=out; {rank=same a b} {rank=same x y} a -> x; a -> y; b -> y; b -> x }", Options{Style: Layered})
	if len(r.Warnings) != 1 || r.Warnings[0].Kind != "ordering-not-kept" {
		t.Errorf("the warnings are %v", r.Warnings)
	}
}

func TestLayersWithoutLinesBreakNothing(t *testing.T) {
	r := mustLayOut(t, `digraph { splines=none; ordering=out; a [rotation=""]; a:s -> {x y} }`, Options{Style: Layered})
	if len(r.Warnings) != 1 || r.Warnings[0].Kind != "no-routes" || r.clutter() > 0 {
		t.Errorf("got %+v", r)
	}
}

func TestLayersOfMillionsOfSegmentsAreRefused(t *testing.T) {
	var text strings.Builder
	for v := range 2100 {
		fmt.Fprintf(&text, "%d -> %d; 0 -> %[2]d\n", v, v+1)
	}
	g, sizes := parsedEvenly(t, "digraph {"+text.String()+"}")
	if _, err := Layout(t.Context(), g, sizes, Options{Style: Layered, AsDot: true}); !errors.Is(err, ErrTooLarge) {
		t.Errorf("the error is %v", err)
	}
}

func TestCleanLayersHaveCPlanarRotations(t *testing.T) {
	clean := 0
	for seed := range 400 {
		rng := testkit.Seeded(seed)
		var text strings.Builder
		text.WriteString(`digraph { compound=true; subgraph cluster_x { style=invis; 0 [rotation=""]; 1; 2 }`)
		for range 6 + rng.IntN(5) {
			from, to := 3+rng.IntN(4), rng.IntN(7)
			fmt.Fprintf(&text, "\n%d -> %d", from, to)
			if to < 3 && rng.IntN(2) == 0 {
				text.WriteString(" [lhead=cluster_x]")
			}
		}
		r := mustLayOut(t, text.String()+"}", Options{Style: Layered, Effort: 1})
		if r.clutter() > 0 {
			continue
		}
		clean++
		res, err := checker.Check(t.Context(), r.Graph, checker.Options{Embedding: checker.Rotations})
		if err != nil || res.Verdict != checker.CPlanar {
			t.Errorf("seed %d: the rotations are not c-planar (%v): %s", seed, err, &text)
		}
	}
	if clean == 0 {
		t.Error("no drawing was clean")
	}
}

func TestCrossingsAreCountedAsAReaderSeesThem(t *testing.T) {
	across := []graph.Point{{X: 0, Y: 100}, {X: 100, Y: 100}, {X: 200, Y: 100}}
	for name, c := range map[string]struct {
		line []graph.Point
		want int
	}{
		"at a corner of both": {[]graph.Point{{X: 90}, {X: 100, Y: 100}, {X: 90, Y: 200}}, 1},
		"there and back":      {[]graph.Point{{X: 50}, {X: 100, Y: 200}, {X: 150}}, 2},
		"along":               {[]graph.Point{{X: 50, Y: 100}, {X: 150, Y: 100}}, 1},
		"at the shared node":  {[]graph.Point{{X: 0, Y: 90}, {X: 20, Y: 110}, {X: 20, Y: 200}}, 0},
	} {
		g, _ := parsedEvenly(t, "digraph { a -> {b c} }")
		g.Nodes[0].Box = &graph.Box{Y: 100, Width: 54, Height: 36, Placed: true}
		g.Edges[0].Route, g.Edges[1].Route = routeThrough(across), routeThrough(c.line)
		if got, err := crossings(t.Context(), g); got != c.want || err != nil {
			t.Errorf("%s: %d crossings (%v), want %d", name, got, err, c.want)
		}
	}
}
