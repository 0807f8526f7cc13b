package layout

import (
	"fmt"
	"reflect"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/cpconv/cpconv/checker"
	"github.com/cpconv/cpconv/formats/dot"
	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/testkit"
	"github.com/cpconv/cpconv/lint"
)

// boxed reads DOT, and gives each node the same size.
func boxed(t testing.TB, source string) (*graph.Graph, *Sizes) {
	t.Helper()
	g, _, err := dot.Read(strings.NewReader("digraph { node [shape=box]; "+source+" }"), "test.gv")
	if err != nil {
		t.Fatal(err)
	}
	return g, &Sizes{
		Nodes:    slices.Repeat([]NodeSize{{Size: graph.Size{Width: 54, Height: 36}}}, len(g.Nodes)),
		Clusters: make([]graph.Size, len(g.Clusters)), Edges: make([]graph.Size, len(g.Edges)), EdgeEnds: make([][2]graph.Size, len(g.Edges)),
	}
}

func TestConstraintsThatCount(t *testing.T) {
	for source, want := range map[string]Constraints{
		`a:n -> b`:                          Ports,
		`a:unknown -> b`:                    0,
		`a:n -> b [style=invis]`:            0,
		`{rank=same; a; b}`:                 Ranks,
		`{rank=same; a; b [style=invis]}`:   0,
		`{rank=min; a} b`:                   Ranks,
		`ordering=out; a -> b; a -> c`:      Ordering,
		`ordering=out; a -> b; a -> b`:      0,
		`ordering=in; a -> b; a -> c`:       0,
		`c [ordering=in]; a -> c; b:e -> c`: Ports | Ordering,
	} {
		if got := newJob(boxed(t, source)).constraints(); got != want {
			t.Errorf("%s: got %q, want %q", source, got, want)
		}
	}
}

func TestBreachesAreFound(t *testing.T) {
	// a is above b and c, and its edges end on their tops.
	const drawn = `layout=neato; bb="0,0,200,200"; node [width=0.75 height=0.5]; a [pos="100,150"]; b [pos="50,50"]; c [pos="150,50"]; `
	const toB, toC = `[pos="90,132 90,100 50,100 50,68"]; `, `[pos="110,132 110,100 150,100 150,68"]; `
	for source, want := range map[string]Constraints{
		`a:s -> b:n` + toB:                            0,
		`a:w -> b` + toB:                              Ports,
		`a -> b:ne` + toB:                             Ports,
		`{rank=same; b; c} {rank=min; a}`:             0,
		`{rank=same; a; c}`:                           Ranks,
		`{rank=max; a}`:                               Ranks,
		`ordering=out; a -> b` + toB + `a -> c` + toC: 0,
		`ordering=out; a -> c` + toC + `a -> b` + toB: Ordering,
	} {
		j := newJob(boxed(t, drawn+source))
		for _, inLayers := range []bool{false, true} {
			if got := j.breaches(j.Graph, inLayers).kinds(); got != want {
				t.Errorf("%s: got %q, want %q", source, got, want)
			}
		}
	}
}

func TestOrderedTreesAreClean(t *testing.T) {
	for seed := range 40 {
		rng, source := testkit.Seeded(seed), "ordering=out; rankdir="+[]string{"TB", "LR", "BT", "RL"}[seed%4]
		names := rng.Perm(2 + rng.IntN(40))
		for v := range names {
			source += fmt.Sprint("; ", v)
		}
		for v := 1; v < len(names); v++ {
			source += fmt.Sprint("; ", names[rng.IntN(v)], " -> ", names[v])
		}
		g, sizes := boxed(t, source)
		r, err := Layout(t.Context(), g, sizes, Options{Effort: 1})
		if err != nil {
			t.Fatal(err)
		}
		if broken := newJob(g, sizes).breaches(r.Graph, false).kinds(); r.Crossings > 0 || broken != 0 {
			t.Errorf("seed %d: %d crossings, and %q broken", seed, r.Crossings, broken)
		}
	}
}

func TestUnitsKeepRanksAndOrderings(t *testing.T) {
	drawn := 0
	for seed := range 90 {
		rng := testkit.Seeded(seed)
		j := newJob(randomConstrained(rng, 2+rng.IntN(8), false))
		for v := range j.Graph.Nodes {
			j.Graph.Nodes[v].Rank = max(j.Graph.Nodes[v].Rank, 0)
		}
		j.effort = 1
		inLayers, _ := j.drawLayered(t.Context(), allConstraints, false)
		out, err := j.drawUnits(t.Context(), allConstraints, inLayers)
		if err != nil {
			t.Fatal(err)
		}
		if out == nil {
			continue
		}
		drawn++
		if broken := j.breaches(out, true).kinds(); broken&Ranks != 0 {
			t.Errorf("seed %d: %q broken", seed, broken)
		}
		for _, flaw := range slices.Concat(collisions(t, out), routeFlaws(out)) {
			t.Errorf("seed %d: %s", seed, flaw)
		}
	}
	if drawn < 30 {
		t.Errorf("only %d graphs suit units", drawn)
	}
}

func TestCleanDrawingKeepsRanksAndHasItsSaturator(t *testing.T) {
	g, sizes := boxed(t, `a -> b -> c; a -> d; {rank=same; d; c} subgraph cluster_x { c; d }`)
	res, err := checker.Check(t.Context(), g, checker.Options{})
	if err != nil {
		t.Fatal(err)
	}
	r, err := CPlanar(t.Context(), g, res, sizes, CPlanarOptions{})
	if err != nil {
		t.Fatal(err)
	}
	faults, _ := lint.Check(t.Context(), r.Graph)
	if out := r.Graph; len(faults)+len(r.Warnings) > 0 || out.Nodes[2].Box.Y != out.Nodes[3].Box.Y || len(out.Edges) != 4 || !out.Edges[3].Saturator {
		t.Errorf("faults %v, warnings %v, %d edges", faults, r.Warnings, len(out.Edges))
	}
}

func TestStrangerOnALaneGetsAWarning(t *testing.T) {
	g, sizes := boxed(t, `subgraph cluster_pool { a }; a -> b`)
	g.Clusters[0].Box = &graph.Box{Width: 300, Height: 300, Placed: true}
	g.Clusters[0].Table = &graph.Table{Columns: []graph.Lane{{Size: 150}, {Size: 150}}}
	g.Nodes[0].Box, g.Nodes[1].Box = &graph.Box{X: -75, Placed: true}, &graph.Box{X: 75, Placed: true}
	r, err := Layout(t.Context(), g, sizes, Options{})
	if err != nil {
		t.Fatal(err)
	}
	if len(r.Warnings) != 1 || r.Warnings[0].Kind != "lanes-not-kept" || !strings.Contains(r.Warnings[0].Message, `"b"`) {
		t.Errorf("got the warnings %v", r.Warnings)
	}
}

func TestUndividedPoolGetsRoomForItsHeaders(t *testing.T) {
	g, sizes := boxed(t, `subgraph cluster_pool { a -> b -> c -> a }; c -> d`)
	g.Clusters[0].Box = &graph.Box{Width: 300, Height: 300, Placed: true}
	g.Clusters[0].Table = &graph.Table{Insets: graph.Insets{Top: 30}, Columns: []graph.Lane{{Size: 300, Insets: graph.Insets{Top: 40}}}}
	j := newJob(g, sizes)
	if err := j.decide(t.Context(), checker.Free); err != nil {
		t.Fatal(err)
	}
	out, err := j.drawUndivided(t.Context(), j.drawFree)
	if out == nil {
		t.Fatal("no drawing:", err)
	}
	if flaws, broken := slices.Concat(collisions(t, out), routeFlaws(out)), j.breaches(out, false).kinds(); len(flaws) > 0 || broken != 0 {
		t.Errorf("flaws %v, and %q broken", flaws, broken)
	}
}

// ranked returns a graph of so many ranks with so many nodes each, whose edges
// join nodes that could be near each other.
func ranked(t testing.TB, side int) (*graph.Graph, *Sizes) {
	var source strings.Builder
	rng := testkit.Seeded(side)
	for row := range side {
		source.WriteString("{rank=same")
		for _, column := range rng.Perm(side) {
			fmt.Fprintf(&source, "; n%d_%d", row, column)
		}
		source.WriteString("}\n")
		for k := 0; row > 0 && k < side*3/2; k++ {
			fmt.Fprintf(&source, "n%d_%d -> n%d_%d\n", max(0, row-1-rng.IntN(2)), min(max(k%side+rng.IntN(5)-2, 0), side-1), row, k%side)
		}
	}
	return boxed(t, source.String())
}

func TestLayersAreRepeatableAndFinishOutOfTime(t *testing.T) {
	g, sizes := ranked(t, 7)
	var results []*Result
	for _, opts := range []Options{{Effort: 2}, {Effort: 2}, {Effort: MaxEffort, Timeout: time.Nanosecond}} {
		r, err := Layout(t.Context(), g, sizes, opts)
		if err != nil {
			t.Fatal(err)
		}
		if flaws := collisions(t, r.Graph); len(flaws)+len(r.Warnings) > 0 {
			t.Errorf("%+v: %v %v", opts, flaws, r.Warnings)
		}
		results = append(results, r)
	}
	if !reflect.DeepEqual(results[0], results[1]) {
		t.Error("two drawings of one graph differ")
	}
}

func BenchmarkRanks(b *testing.B) {
	for _, side := range []int{10, 32, 71} {
		b.Run(fmt.Sprint(side*side), func(b *testing.B) {
			g, sizes := ranked(b, side)
			for b.Loop() {
				r, err := Layout(b.Context(), g, sizes, Options{})
				if err != nil {
					b.Fatal(err)
				}
				b.ReportMetric(float64(r.Crossings), "crossings")
			}
		})
	}
}
