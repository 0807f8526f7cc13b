package layout

import (
	"maps"
	"math"
	"slices"
	"strings"
	"testing"
)

// Each want has the nodes of each rank. They are dot's, but where a name says otherwise.
func TestRanksOfDOTFiles(t *testing.T) {
	for name, c := range map[string]struct{ source, want string }{
		"a cluster moves whole":    {`subgraph cluster_a { a; b } a -> x -> y -> z; b -> z`, "a b | x | y | z"},
		"so does one in another":   {`subgraph cluster_o { subgraph cluster_i { a; b } a -> x -> y; b -> y } r -> s -> x`, "r | a b s | x | y"},
		"newrank lets it stretch":  {`newrank=true; subgraph cluster_a { a; b } a -> x -> b`, "a | x | b"},
		"the later edge gives way": {`subgraph cluster_a { a -> b } a -> x -> b`, "a | b x"},
		"unlike in dot, a crowd does not flatten an edge": {
			`subgraph cluster_a { a -> b } subgraph cluster_c { c; d } b -> c; a -> d [weight=50]`, "a | b | c d"},
		"unlike in dot, a rank across clusters keeps them": {
			`subgraph cluster_a { a; b } subgraph cluster_c { c } a -> x -> b; { rank=same; b; c }`, "a | x | b c"},
		"cycles break in the file's order":  {`a -> b -> a; s -> b`, "a s | b"},
		"even where a source enters later":  {`a; b; b -> a -> b; s -> b`, "a s | b"},
		"a cluster's own edges come first":  {`b -> x -> a; subgraph cluster_a { a -> b } a -> x`, "a | b x"},
		"a few loners make a row":           {`subgraph cluster_a { a; b; c; d; e; f; g; h -> i }`, "a b c d e f g h | i"},
		"min shares its rank":               {`a -> b; { rank=min; x } x -> b`, "a x | b"},
		"source does not":                   {`a -> b; { rank=source; x } x -> b`, "x | a | b"},
		"nor does min beside source":        {`a -> b; { rank=min; y } { rank=source; x }`, "x y | a | b"},
		"max shares its rank":               {`a -> b -> c; { rank=max; x } a -> x`, "a | b | c x"},
		"sink does not":                     {`a -> b; { rank=sink; x } a -> x`, "a | b | x"},
		"an edge into min climbs":           {`a -> b -> c; { rank=min; c }`, "a c | b"},
		"a cluster has its first and last":  {`r -> a; subgraph cluster_a { a -> b; { rank=min; x } { rank=sink; y } } b -> x; y -> z`, "r | a x | b | y | z"},
		"rank on a cluster does nothing":    {`subgraph cluster_a { rank=same; a -> b } c -> a`, "c | a | b"},
		"but for newrank":                   {`newrank=true; subgraph cluster_a { rank=same; a -> b } c -> a`, "c | a b"},
		"constraint=false has no pull":      {`a -> b -> c; c -> d [constraint=false]`, "a d | b | c"},
		"minlen":                            {`a -> b [minlen=0]; a -> c -> d; b -> e [minlen=2]`, "a b | c | d e"},
		"weight":                            {`a -> b -> c -> d; a -> x [weight=0]; x -> d; a -> y [weight=5]; y -> d`, "a | b y | c x | d"},
		"invisible nodes are level too":     {`{ rank=same; node [style=invis]; p -> q } p -> a; q -> b`, "p q | a b"},
		"lhead and ltail rank by the nodes": {`compound=true; subgraph cluster_a { a -> b -> c } subgraph cluster_x { x -> y } a -> x [ltail=cluster_a lhead=cluster_x]`, "a | b x | c y"},
	} {
		g, sizes := boxed(t, c.source)
		r, err := Layout(t.Context(), g, sizes, Options{Style: Layered})
		if err != nil {
			t.Fatal(err)
		}
		byHeight := map[float64][]string{}
		for _, n := range r.Graph.Nodes {
			y := math.Round(n.Box.Y)
			byHeight[y] = append(byHeight[y], n.ID)
		}
		var ranks []string
		for _, y := range slices.Sorted(maps.Keys(byHeight)) {
			slices.Sort(byHeight[y])
			ranks = append(ranks, strings.Join(byHeight[y], " "))
		}
		if got := strings.Join(ranks, " | "); got != c.want {
			t.Errorf("%s: got %s, want %s", name, got, c.want)
		}
	}
}
