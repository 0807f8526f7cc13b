package dot

import (
	"strings"
	"testing"

	"github.com/cpconv/cpconv/formats/internal/codec"
	"github.com/cpconv/cpconv/graph"
)

func TestPatchingChangesOnlyWhatDiffers(t *testing.T) {
	const file = `// kept
graph g { bb="0,0,400,200"
  node [shape=box, width=1, height=0.5]
  subgraph cluster_x { bb="0,0,100,200" // and this
    a [pos="50,50"] /* this too */ b [pos="50,150"] }
  c [pos="300,50"]; d [pos="300,150"]; e [pos="200,100"]
  a -- c [color=red
          pos="86,50 100,50 200,50 264,50"]
  a -- "c" // the second
  b -- d -- e
}
graph second { z }
`
	bend := func(edge int) func(*graph.Graph) {
		return func(g *graph.Graph) {
			g.Edges[edge].Route = &graph.Route{
				Curve: graph.CurveCubic, Start: &graph.Point{X: 86, Y: 160}, Points: []graph.Point{{X: 100, Y: 190}, {X: 200, Y: 190}}, End: &graph.Point{X: 264, Y: 160},
			}
		}
	}
	const bent = `pos="86,40 100,10 200,10 264,40"`
	tests := []struct {
		name     string
		change   func(*graph.Graph)
		old, new string
	}{
		{"nothing", func(*graph.Graph) {}, "kept", "kept"},
		{"a route", bend(0), `pos="86,50 100,50 200,50 264,50"`, bent},
		{"a first route for a parallel edge", bend(1), `a -- "c"`, `a -- "c" [` + bent + "]"},
		{"a cluster", func(g *graph.Graph) {
			g.Clusters[0].Box = &graph.Box{X: 60, Y: 100, Width: 120, Height: 200, Placed: true}
		}, `"0,0,100,200"`, `"0,0,120,200"`},
		{"an edge of a chain", bend(2), "b -- d -- e", "b -- d [" + bent + "];\n  d -- e"},
	}
	for _, test := range tests {
		for _, lineEnd := range []string{"\n", "\r\n"} {
			g, _, err := Read(strings.NewReader(strings.ReplaceAll(file, "\n", lineEnd)), "")
			if err != nil {
				t.Fatal(err)
			}
			test.change(g)
			var out strings.Builder
			if _, err := Write(codec.KeepText{Writer: &out}, g); err != nil {
				t.Fatal(err)
			}
			want := strings.ReplaceAll(strings.Replace(file, test.old, test.new, 1), "\n", lineEnd)
			if out.String() != want {
				t.Errorf("%s: got\n%s\nwant\n%s", test.name, &out, want)
			}
		}
	}
}
