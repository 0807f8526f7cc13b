package render_test

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"os/exec"
	"slices"
	"strings"
	"testing"

	"github.com/cpconv/cpconv/formats"
	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/graphviz"
	"github.com/cpconv/cpconv/lint"
	"github.com/cpconv/cpconv/render"
)

// judged returns what lint makes of a DOT file. Edges go by their ends, as Graphviz
// writes them in another order.
func judged(t *testing.T, text string) (faults []string, placed render.Placement) {
	t.Helper()
	placed, err := render.Place(t.Context(), parse(t, text))
	must(t, err)
	g := placed.Shown
	found, err := lint.Check(t.Context(), g)
	must(t, err)
	for _, f := range found {
		ids := slices.Clone(f.IDs)
		for _, e := range g.Edges {
			if i := slices.Index(ids, e.ID); i >= 0 {
				ids[i] = g.EndID(e.Source) + ">" + g.EndID(e.Target)
			}
		}
		slices.Sort(ids)
		faults = append(faults, fmt.Sprint(f.Kind, ids))
	}
	slices.Sort(faults)
	return faults, placed
}

func TestPlace(t *testing.T) {
	const row = `a [pos="0,0!"]; b [pos="2,0!"]; c [pos="4,0!"]; a -- c`
	for _, test := range []struct{ text, engine, faults, warning string }{
		{row, "", "edge-through-node[a>c b]", ""},
		{"layout=neato;" + row, "neato", "edge-through-node[a>c b]", ""},
		{"layout=neato; splines=true;" + row, "neato", "", ""},
		{"layout=neato; splines=none;" + row, "neato", "", ""},
		{"splines=true;" + row, "neato", "", ""},
		{"layout=dot;" + row, "dot", "", ""},
		{`splines=true; a [pos="0,0"]; b [pos="99,0"]; c [pos="200,0"]; a -- c`, "nop2", "", ""},
		{`overlap=scale; a [pos="0,0"]; b [pos="9,0"]`, "nop", "", ""},
		{`bb="0,0,9,9"; layout=neato; overlap=scale; a [pos="0,0"]; b [pos="9,0"]`, "", "node-overlap[a b]", ""},
		{`layout=neato; overlap=scale; a [pos="0,0!"]; b [pos="0.3,0!"]`, "neato", "", ""},
		{`layout=neato; inputscale=0; a [pos="0,0!"]; b [pos="5,0!"]`, "neato", "node-overlap[a b]", ""},
		{`node [pin=true]; a [pos="0,0"]; b [pos="2,0"]`, "", "", ""},
		{`layout=neato; subgraph cluster_k { a [pos="0,0!"]; c [pos="4,0!"] } b [pos="2,0!"]`, "neato", "node-in-foreign-cluster[b cluster_k]", ""},
		{`layout=circo; subgraph cluster_k { a -- b }`, "circo", "", "dropped-cluster"},
		{`{rank=same; p; q; out} subgraph cluster_k { p; q } p -- r`, "dot", "", "dropped-cluster"},
		{`{rank=same; p; out} subgraph cluster_k { p; q } p -- q`, "dot", "", "node-out-of-cluster"},
	} {
		faults, placed := judged(t, "graph {"+test.text+"}")
		var kinds []string
		for _, w := range placed.Warnings {
			kinds = append(kinds, w.Kind)
		}
		equal(t, test.text, []string{test.engine, test.faults, test.warning}, []string{placed.Engine, strings.Join(faults, " "), strings.Join(kinds, " ")})
	}
	_, err := render.Place(t.Context(), parse(t, `graph { layout=neat; a }`))
	if _, ok := errors.AsType[*graph.InputError](err); !ok || errors.Is(err, render.ErrTooLarge) {
		t.Errorf("an unknown engine: %v", err)
	}
}

func TestPinnedNodesStay(t *testing.T) {
	const text = `graph { layout=neato; splines=true; a [pos="1,1!"]; b [pos="3,2!"]; c; a -- b -- c }`
	_, placed := judged(t, text)
	for i, n := range parse(t, text).Nodes[:2] {
		if got := placed.Graph.Nodes[i].Box; math.Hypot(got.X-n.Box.X, got.Y-n.Box.Y) > 0.1 {
			t.Errorf("%s moves from %v to %v", n.ID, n.Box, got)
		}
	}
}

// generated returns a small file with clusters and layers, whose nodes are not first
// named in the order of their clusters. If pinned, they stand on a grid.
func generated(random *rand.Rand, attrs string, pinned bool) string {
	const nodes = 7
	var text strings.Builder
	pick := func(choices ...string) string { return choices[random.IntN(len(choices))] }
	fmt.Fprintf(&text, "digraph { %s %s node [shape=box fixedsize=true];\n", attrs, pick("", "", `layers="x:y"; layerselect=x;`, "clusterrank=none;"))
	for i, cell := range random.Perm(9)[:nodes] {
		fmt.Fprintf(&text, "n%d [%s]", i, pick("", "", "layer=y"))
		if pinned {
			fmt.Fprintf(&text, `[pos="%d,%d" pin=true]`, cell%3*2, cell/3*2)
		}
	}
	order := random.Perm(nodes)
	fmt.Fprintf(&text, "subgraph cluster_a { n%d n%d } subgraph cluster_b { n%d n%d }\n", order[0], order[1], order[2], order[3])
	for _, pair := range random.Perm(nodes * nodes)[:20] {
		if tail, head := pair/nodes, pair%nodes; tail < head {
			fmt.Fprintf(&text, "n%d -> n%d;\n", tail, head)
		}
	}
	return text.String() + "}"
}

func TestAFileIsJudgedAsItsLayoutIs(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for _, engine := range []graphviz.Engine{"dot", "dot", "dot", "dot", "sfdp", "fdp", "twopi", "circo", "osage"} {
		text := generated(random, "layout="+string(engine), false)
		laidOut, err := graphviz.Run(t.Context(), graphviz.Job{Source: []byte(text), Engine: engine, Format: graphviz.DOT})
		must(t, err)
		want, _ := judged(t, string(laidOut))
		got, _ := judged(t, text)
		equal(t, text, want, got)
	}
}

// Versions of Graphviz place nodes differently, so the drawings here are those that
// leave it no choice.
func TestAFileIsJudgedAsNativeGraphvizDrawsIt(t *testing.T) {
	if _, err := exec.LookPath("dot"); err != nil {
		t.Skip(err)
	}
	random := rand.New(rand.NewPCG(3, 4))
	for _, attrs := range []string{"", "splines=line", "splines=none", "inputscale=0", "inputscale=4", "inputscale=4; overlap=scale"} {
		for range 2 {
			text := generated(random, "layout=neato "+attrs, true)
			dot := exec.Command("dot", "-Tdot")
			dot.Stdin = strings.NewReader(text)
			laidOut, err := dot.Output()
			must(t, err)
			want, _ := judged(t, string(laidOut))
			got, _ := judged(t, text)
			equal(t, text, want, got)
		}
	}
}

func TestWhatWouldTakeLongIsRefusedAtOnce(t *testing.T) {
	random := rand.New(rand.NewPCG(5, 6))
	for name, test := range map[string]struct {
		nodes, edges int
		edge         func(i int) (tail, head int)
		refused      bool
	}{
		"tree":   {10_000, 9_999, func(i int) (int, int) { return random.IntN(i + 1), i + 1 }, true},
		"tangle": {400, 800, func(int) (int, int) { return random.IntN(400), random.IntN(400) }, true},
		"chain":  {300, 299, func(i int) (int, int) { return i, i + 1 }, false},
	} {
		g := &graph.Graph{Directed: true}
		for i := range test.nodes {
			g.AddNode(fmt.Sprint(i), graph.None)
		}
		for i := range test.edges {
			tail, head := test.edge(i)
			g.AddEdge(fmt.Sprint("e", i), graph.AtNode(tail), graph.AtNode(head))
		}
		_, err := render.Place(t.Context(), g)
		_, isInput := errors.AsType[*graph.InputError](err)
		equal(t, name, []bool{test.refused, test.refused}, []bool{errors.Is(err, render.ErrTooLarge), isInput})
	}
}

func ExamplePlace() {
	g, _, _ := formats.Read(strings.NewReader(`graph { layout=circo; subgraph cluster_ring { a -- b -- c -- a } }`), formats.ReadOptions{})
	placed, err := render.Place(context.Background(), g)
	if err != nil {
		panic(err)
	}
	fmt.Println(placed.Engine, placed.Graph.Nodes[0].Box.Placed, placed.Warnings[0].Kind)
	// Output: circo true dropped-cluster
}
