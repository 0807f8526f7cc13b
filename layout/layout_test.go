package layout

import (
	"context"
	"errors"
	"fmt"
	"reflect"
	"runtime"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/cpconv/cpconv/checker"
	"github.com/cpconv/cpconv/formats"
	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/geom"
	"github.com/cpconv/cpconv/internal/testkit"
	"github.com/cpconv/cpconv/lint"
)

// parsedEvenly reads a DOT graph, and gives its nodes one size and its labels none.
func parsedEvenly(t *testing.T, source string) (*graph.Graph, *Sizes) {
	t.Helper()
	g, _, err := formats.Read(strings.NewReader(source), formats.ReadOptions{})
	if err != nil {
		t.Fatal(err)
	}
	return g, evenSizes(g)
}

func evenSizes(g *graph.Graph) *Sizes {
	return &Sizes{
		Nodes: slices.Repeat([]NodeSize{{Size: graph.Size{Width: 54, Height: 36}}}, len(g.Nodes)),
		Edges: make([]graph.Size, len(g.Edges)), EdgeEnds: make([][2]graph.Size, len(g.Edges)), Clusters: make([]graph.Size, len(g.Clusters)),
	}
}

// laidOut lays a graph out, and fails the test if the drawing has a fault that it does not report.
func laidOut(t *testing.T, g *graph.Graph, sizes *Sizes, opts Options) *Result {
	t.Helper()
	r, err := Layout(t.Context(), g, sizes, opts)
	if err != nil {
		t.Fatal(err)
	}
	for _, flaw := range drawingFlaws(t, r.Graph, r.Crossings, r.Passages) {
		t.Error(flaw)
	}
	if r.LowerBound > r.Crossings+r.Passages {
		t.Errorf("the lower bound is %d, for a drawing with %d and %d", r.LowerBound, r.Crossings, r.Passages)
	}
	return r
}

// drawingFlaws holds a drawing against lint, which names each pair of things once.
func drawingFlaws(t *testing.T, g *graph.Graph, crossings, passages int) []string {
	faults, err := lint.Check(t.Context(), g)
	if err != nil {
		t.Fatal(err)
	}
	flaws, left := slices.Concat(routeFlaws(g), labelFlaws(g)), map[lint.Kind]int{lint.EdgeCrossing: crossings, lint.EdgeThroughCluster: passages}
	for _, f := range faults {
		left[f.Kind]--
		if left[f.Kind] < 0 {
			flaws = append(flaws, f.Message)
		}
	}
	if crossings+passages > 0 && len(faults) == 0 {
		flaws = append(flaws, "lint finds none of the clutter")
	}
	for _, line := range polylines(g) {
		for i := 2; i < len(line); i++ {
			if geom.Side(line[i-2], line[i-1], line[i]) == 0 {
				flaws = append(flaws, fmt.Sprint("a needless point in ", line))
			}
		}
	}
	return flaws
}

func TestPlanarizedDrawingsKeepPortsAndHaveOnlyTheirClutter(t *testing.T) {
	for seed := range 300 {
		rng := testkit.Seeded(seed)
		j := newJob(randomConstrained(rng, 1+rng.IntN(14), false))
		j.effort, j.likeness = 1, seed%2 == 0
		if err := j.decide(t.Context(), checker.Free); err != nil {
			t.Fatal(err)
		}
		out, err := j.drawFree(t.Context())
		if err != nil {
			t.Fatalf("seed %d: %v", seed, err)
		}
		var want [2]int
		if j.planarized != nil {
			want = [2]int{j.planarized.Crossings, j.planarized.Passages}
		}
		if crossed, _ := crossings(t.Context(), out); [2]int{crossed, passages(out)} != want {
			t.Errorf("seed %d: %d crossings and %d passages are drawn, want %v", seed, crossed, passages(out), want)
		}
		for _, w := range j.breaches(out, false).warnings(Ports, "") {
			t.Errorf("seed %d: %s", seed, w.Message)
		}
		for _, flaw := range drawingFlaws(t, out, want[0], want[1]) {
			t.Errorf("seed %d: %s", seed, flaw)
		}
	}
}

const (
	utilities = "graph { {a b c} -- {x y z} }"
	// The cycle leaves no way for a and c to be together and b and d as well, but for a passage.
	wheel = `graph { subgraph cluster_1 { a; c } subgraph cluster_2 { b; d } a -- b -- c -- d -- a; e -- {a b c d} }`
)

func TestTheLeastClutterIsReachedAndProved(t *testing.T) {
	for source, want := range map[string]int{
		"graph {}": 0,
		"digraph { subgraph cluster_1 { a; c } a -> b -> c -> a; a -> a }": 0,
		utilities: 1,
		wheel:     1,
	} {
		g, sizes := parsedEvenly(t, source)
		if r := laidOut(t, g, sizes, Options{}); r.Crossings+r.Passages != want || r.LowerBound != want {
			t.Errorf("%s: %d crossings, %d passages and a bound of %d, want %d", source, r.Crossings, r.Passages, r.LowerBound, want)
		}
	}
}

func TestEdgesFollowTheDirection(t *testing.T) {
	g, sizes := parsedEvenly(t, `digraph { rankdir=LR; a [pos="0,0"]; b [pos="90,90"]; c [pos="0,180"]; a -> b -> c }`)
	for d, want := range []graph.Point{{Y: 1}, {X: 1}, {Y: -1}, {X: -1}} {
		out := laidOut(t, g, sizes, Options{Direction: new(graph.Direction(d))}).Graph
		a, c := out.Nodes[0].Box, out.Nodes[2].Box
		if length := (c.X-a.X)*want.X + (c.Y-a.Y)*want.Y; length < 100 || out.Direction() != graph.Direction(d) {
			t.Errorf("direction %d: the chain runs from %v to %v", d, a, c)
		}
	}
	if g.Direction() != graph.LeftToRight {
		t.Error("the input has changed")
	}
}

func TestAGivenEmbeddingIsKeptAtThePriceOfACrossing(t *testing.T) {
	// Three paths between two nodes, which both see them in the same clockwise order.
	g, sizes := parsedEvenly(t, `graph { a [rotation="x y z"]; b [rotation="x y z"]; {a b} -- {x y z} }`)
	for embedding, want := range map[checker.Embedding]int{checker.Free: 0, checker.Rotations: 1} {
		r := laidOut(t, g, sizes, Options{Embedding: embedding})
		if kept := r.Graph.Nodes[0].Rotation == r.Graph.Nodes[1].Rotation; r.Crossings != want || kept != (want == 1) {
			t.Errorf("%s: %d crossings, and the rotations %q and %q", embedding, r.Crossings, r.Graph.Nodes[0].Rotation, r.Graph.Nodes[1].Rotation)
		}
	}
}

func TestIgnoredPortsCostNothing(t *testing.T) {
	g, sizes := parsedEvenly(t, `digraph { a:n -> b:s }`)
	for ignore, straight := range map[Constraints]bool{0: false, Ports: true} {
		out := laidOut(t, g, sizes, Options{Ignore: ignore}).Graph
		if route := out.Edges[0].Route; (route.Start.Y > out.Nodes[0].Box.Y) != straight {
			t.Errorf("ignoring %q, the edge starts at %v of %v", ignore, route.Start, out.Nodes[0].Box)
		}
	}
}

func TestManyEdgesShareAField(t *testing.T) {
	g, sizes := parsedEvenly(t, `digraph { rankdir=LR; edge [headport=id]; {a b c d e f g h i j k l} -> table }`)
	table := len(g.Nodes) - 1
	sizes.Nodes[table] = NodeSize{Size: graph.Size{Width: 80, Height: 72}, Growth: Fixed, Fields: map[string]graph.Box{"id": {Width: 80, Height: 24}}}
	r := laidOut(t, g, sizes, Options{})
	box := r.Graph.Nodes[table].Box
	for _, e := range r.Graph.Edges {
		if end := e.Route.End; r.Crossings > 0 || end.Y < box.Y-12 || end.Y > box.Y+12 || box.Height != 72 {
			t.Errorf("%s ends at %v of %v, with %d crossings", e.ID, end, box, r.Crossings)
		}
	}
}

func TestALabelStaysBesideItsNodeAndEndLabelsAtTheirEnds(t *testing.T) {
	g, sizes := parsedEvenly(t, `digraph { a [label=caption]; a -> b [taillabel=1 headlabel=n]; a -> {c d e} }`)
	sizes.Nodes[0].Growth, sizes.Nodes[0].Label = Fixed, graph.Box{Y: 30, Width: 120, Height: 17, Placed: true}
	sizes.EdgeEnds[0] = [2]graph.Size{{Width: 8, Height: 17}, {Width: 8, Height: 17}}
	out := laidOut(t, g, sizes, Options{}).Graph
	a, e := out.Nodes[0], out.Edges[0]
	if label := a.Label.Box; label.X != a.Box.X || label.Y != a.Box.Y+30 {
		t.Errorf("the label is at %v, and its node at %v", label, a.Box)
	}
	for _, e := range out.Edges {
		if slices.ContainsFunc(stretches(&e), geom.RectOf(*a.Label.Box).Meets) {
			t.Errorf("%s runs through the label", e.ID)
		}
	}
	from := func(label *graph.Label, end *graph.Point) float64 {
		return geom.Distance(geom.RectOf(*label.Box).Centre(), *end)
	}
	if from(e.SourceLabel, e.Route.Start) > from(e.SourceLabel, e.Route.End) || from(e.TargetLabel, e.Route.End) > 30 {
		t.Errorf("the labels are at %v and %v of %v", e.SourceLabel.Box, e.TargetLabel.Box, e.Route)
	}
}

func TestALargeTangleIsDenseAndNoNodeSwells(t *testing.T) {
	g := testkit.Graph(testkit.Modules(testkit.Seeded(1), 300))
	out, whole := laidOut(t, g, evenSizes(g), Options{}).Graph, geom.Nowhere()
	for _, n := range out.Nodes {
		whole = whole.With(geom.RectOf(*n.Box).Corners()...)
		if n.Box.Width*n.Box.Height > 4*54*36 {
			t.Errorf("%s is %v", n.ID, n.Box)
		}
	}
	if w, h := whole.Size(); w*h > 60*300*54*36 {
		t.Errorf("it takes %v by %v", w, h)
	}
}

func TestOneProcessorDrawsWhatTwoDo(t *testing.T) {
	g := testkit.Graph(testkit.Modules(testkit.Seeded(2), 40))
	first := laidOut(t, g, evenSizes(g), Options{Effort: 3})
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(1))
	if !reflect.DeepEqual(first, laidOut(t, g, evenSizes(g), Options{Effort: 3})) {
		t.Error("the results differ")
	}
}

func TestATimeoutStillGivesADrawing(t *testing.T) {
	g := testkit.Graph(testkit.Modules(testkit.Seeded(3), 60))
	if r := laidOut(t, g, evenSizes(g), Options{Effort: MaxEffort, Timeout: time.Nanosecond}); r.Crossings == 0 {
		t.Error("the graph is not tangled")
	}
}

func TestLayoutRefuses(t *testing.T) {
	g, sizes := parsedEvenly(t, utilities)
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := Layout(cancelled, g, sizes, Options{}); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v, want context.Canceled", err)
	}
	if _, err := Layout(t.Context(), g, sizes, Options{Effort: MaxEffort + 1}); err == nil {
		t.Error("too much effort is taken")
	}
	if _, err := Layout(t.Context(), g, &Sizes{}, Options{}); err == nil {
		t.Error("the sizes of another graph are taken")
	}
	for i := range 20_000 {
		g.AddNode(fmt.Sprint(i), graph.None)
	}
	if _, err := Layout(t.Context(), g, evenSizes(g), Options{}); !errors.Is(err, ErrTooLarge) || !errors.Is(Admit(g), ErrTooLarge) {
		t.Errorf("got %v, want ErrTooLarge", err)
	}
}

func TestCPlanarKeepsADrawnEmbeddingBeforeAnOrdering(t *testing.T) {
	// The file draws the three operands from right to left.
	g, sizes := parsedEvenly(t, `digraph { ordering=out; bb="0,0,400,200"; a [pos="200,180"]
		x [pos="380,20"]; y [pos="200,20"]; z [pos="20,20"]; a -> x; a -> y; a -> z }`)
	for embedding, warnings := range map[checker.Embedding]int{checker.Coordinates: 1, checker.Free: 0} {
		res, err := checker.Check(t.Context(), g, checker.Options{Embedding: embedding})
		if err != nil {
			t.Fatal(err)
		}
		r, err := CPlanar(t.Context(), g, res, sizes, CPlanarOptions{})
		if err != nil {
			t.Fatal(err)
		}
		if x, z := r.Graph.Nodes[1].Box, r.Graph.Nodes[3].Box; len(r.Warnings) != warnings || (x.X < z.X) != (warnings == 0) {
			t.Errorf("%s: x is at %v and z at %v, with the warnings %v", embedding, x, z, r.Warnings)
		}
	}
}
