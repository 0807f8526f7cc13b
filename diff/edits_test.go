package diff_test

import (
	"bytes"
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/cpconv/cpconv/diff"
	"github.com/cpconv/cpconv/formats"
	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/testkit"
)

// labellings give a node its text.
var labellings = map[string]func(v int) string{
	"distinct": func(v int) string { return fmt.Sprint("task ", v) },
	"few":      func(v int) string { return fmt.Sprint("task ", v%4) },
	"equal":    func(int) string { return "task" },
	"empty":    func(int) string { return "" },
}

// shapes give a node but the first its edges from earlier ones.
var shapes = map[string]func(rng *rand.Rand, v int) []int{
	"tree":   func(rng *rand.Rand, v int) []int { return []int{rng.IntN(v)} },
	"tangle": func(rng *rand.Rand, v int) []int { return []int{rng.IntN(v), rng.IntN(v)} },
	"path":   func(_ *rand.Rand, v int) []int { return []int{v - 1} },
	"star":   func(*rand.Rand, int) []int { return []int{0} },
	"binary": func(_ *rand.Rand, v int) []int { return []int{(v - 1) / 2} },
	"none":   func(*rand.Rand, int) []int { return nil },
}

// diagram returns a drawing with two clusters, or with none.
func diagram(rng *rand.Rand, n int, shape, labelling string, grouped bool) *graph.Graph {
	g := &graph.Graph{Directed: true}
	for c := 0; grouped && c < 2; c++ {
		g.Clusters[g.AddCluster(fmt.Sprint("team", c), graph.None)].Label = &graph.Label{Text: fmt.Sprint("team ", c)}
	}
	for v := range n {
		node := &g.Nodes[g.AddNode(fmt.Sprint("n", v), v%(len(g.Clusters)+1)-1)]
		node.Label = &graph.Label{Text: labellings[labelling](v)}
		node.Box = &graph.Box{X: float64(200 * node.Cluster), Y: float64(80 * v), Width: 60, Height: 30, Placed: true}
	}
	for v := 1; v < n; v++ {
		for _, from := range shapes[shape](rng, v) {
			g.AddEdge(fmt.Sprint("e", len(g.Edges)), graph.AtNode(from), graph.AtNode(v))
		}
	}
	return g
}

// resaved returns a copy with the nodes in another order and numbered afresh, less one and its edges.
func resaved(rng *rand.Rand, g *graph.Graph, gone int) *graph.Graph {
	out, index := &graph.Graph{Directed: true, Clusters: g.Clusters}, map[int]int{}
	for _, v := range rng.Perm(len(g.Nodes)) {
		if v != gone {
			index[v] = out.AddNode(fmt.Sprint("n", len(out.Nodes)), g.Nodes[v].Cluster)
			out.Nodes[index[v]].Label, out.Nodes[index[v]].Box = g.Nodes[v].Label, g.Nodes[v].Box
		}
	}
	for _, i := range rng.Perm(len(g.Edges)) {
		if e := &g.Edges[i]; e.Source.Node != gone && e.Target.Node != gone {
			out.AddEdge(fmt.Sprint("e", len(out.Edges)), graph.AtNode(index[e.Source.Node]), graph.AtNode(index[e.Target.Node]))
		}
	}
	return out
}

func unplaced(g *graph.Graph) *graph.Graph {
	for v := range g.Nodes {
		g.Nodes[v].Box = nil
	}
	return g
}

func counts(t testing.TB, old, now *graph.Graph) map[string]int {
	t.Helper()
	c, err := diff.Compare(old, now)
	if err != nil {
		t.Fatal(err)
	}
	found := map[string]int{}
	for _, change := range c.Changes {
		found[fmt.Sprint(change.Type, " ", change.Kind)]++
	}
	return found
}

func TestJustTheEditsAreFound(t *testing.T) {
	for labelling := range labellings {
		for seed := range 200 {
			rng := testkit.Seeded(seed)
			old := diagram(rng, 9+rng.IntN(30), "tree", labelling, true)
			picks, now := rng.Perm(len(old.Nodes)), old.Clone()
			now.Nodes[picks[1]].Label = &graph.Label{Text: "review"}
			moved := &now.Nodes[picks[2]]
			moved.Cluster = (moved.Cluster+2)%3 - 1
			now.AddEdge("new", graph.AtNode(picks[3]), graph.AtNode(picks[4]))
			now = resaved(rng, now, picks[0])
			want := map[string]int{
				"removed node": 1, "removed edge": len(old.Edges) + 1 - len(now.Edges), "added edge": 1, "relabelled node": 1, "regrouped node": 1,
			}
			if got := counts(t, old, now); !maps.Equal(got, want) {
				t.Errorf("%s labels, seed %d: got %v, want %v", labelling, seed, got, want)
			}
		}
	}
}

func TestNeighboursAloneMatchAShuffledDiagram(t *testing.T) {
	for shape := range shapes {
		for labelling := range labellings {
			for seed := range 20 {
				rng := testkit.Seeded(seed)
				old := diagram(rng, 2+rng.IntN(150), shape, labelling, seed%2 == 0)
				if got := counts(t, old, unplaced(resaved(rng, old, graph.None))); len(got) > 0 {
					t.Errorf("%s with %s labels, seed %d: %v", shape, labelling, seed, got)
				}
			}
		}
	}
}

// BenchmarkCompare reads and compares two files of 10,000 nodes. The second has lost one, and has
// other ids, another order and no positions.
func BenchmarkCompare(b *testing.B) {
	for _, shape := range slices.Sorted(maps.Keys(shapes)) {
		for _, labelling := range []string{"distinct", "equal", "empty"} {
			b.Run(shape+"/"+labelling, func(b *testing.B) {
				rng := testkit.Seeded(1)
				old := diagram(rng, 10_000, shape, labelling, true)
				var files [2]bytes.Buffer
				for i, g := range []*graph.Graph{old, unplaced(resaved(rng, old, len(old.Nodes)/2))} {
					if _, err := formats.Write(&files[i], g, formats.WriteOptions{Format: formats.GraphML}); err != nil {
						b.Fatal(err)
					}
				}
				changes := 0
				for b.Loop() {
					changes = 0
					for _, n := range counts(b, read(files[0].String()), read(files[1].String())) {
						changes += n
					}
				}
				b.ReportMetric(float64(changes), "changes")
			})
		}
	}
}
