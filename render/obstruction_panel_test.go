package render_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/cpconv/cpconv/checker"
	"github.com/cpconv/cpconv/render"
)

func TestObstructionPanel(t *testing.T) {
	const k33 = "a--x; a--y; a--z; b--x; b--y; b--z; c--x; c--y; "
	var far strings.Builder
	for i := range 60 {
		fmt.Fprintf(&far, "far%d; ", i)
	}
	for _, c := range []struct {
		name, body string
		embedding  checker.Embedding
		says       []string
		numbered   bool
	}{
		{"K5", "a--b--c--d--e--a--c--e--b--d--a", checker.Free, []string{"K5", "two edges cross"}, false},
		{"K3,3 with a path", k33 + "c--p--q--r--s--z", checker.Free, []string{"K3,3", "a path of 4 nodes", "on the way"}, false},
		{"a wide diagram", far.String() + k33 + "c--z", checker.Free, []string{"K3,3"}, true},
		{
			"clusters", "subgraph cluster_A {a;d} subgraph cluster_B {b;e} subgraph cluster_C {c;f} a--b--c--d--e--f--a",
			checker.Free, []string{"in cluster", "the trouble moves elsewhere"}, false,
		},
		{
			"coordinates", `a [pos="0,0"]; b [pos="200,200"]; c [pos="0,200"]; d [pos="200,0"]; a--b; c--d`,
			checker.Coordinates, []string{"Two edges cross in the file's drawing"}, false,
		},
	} {
		t.Run(c.name, func(t *testing.T) {
			g := parse(t, "graph {"+c.body+"}")
			o := check(t, g, c.embedding).Explain(t.Context(), checker.DefaultBudget)
			var out strings.Builder
			must(t, writeDressed(t, &out, g, render.WriteOptions{Obstruction: o}))
			shown := text(groups(t, out.String(), "panel")...)
			for _, words := range c.says {
				if !strings.Contains(shown, words) {
					t.Errorf("the panel lacks %q: %s", words, shown)
				}
			}
			count := func(class string) int { return len(groups(t, out.String(), class)) }
			equal(t, "elements", []int{len(g.Nodes), len(g.Edges), len(g.Clusters)}, []int{count("node"), count("edge"), count("cluster")})
			equal(t, "numbers", c.numbered, count("numbers") > 0)
		})
	}
}
