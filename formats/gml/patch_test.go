package gml

import (
	"strings"
	"testing"

	"github.com/cpconv/cpconv/formats/internal/codec"
	"github.com/cpconv/cpconv/formats/internal/specimen"
	"github.com/cpconv/cpconv/graph"
)

func readWithText(t *testing.T, text string) *graph.Graph {
	t.Helper()
	g, _, err := Read(strings.NewReader(text), "")
	if err != nil {
		t.Fatal(err)
	}
	return g
}

func TestUntouchedFileIsWrittenAsItWasRead(t *testing.T) {
	for _, name := range samples {
		check(t, name, written(t, readWithText(t, sampleText(t, name)), codec.Original), sampleText(t, name))
	}
}

func TestPatchChangesOnlyWhatMoved(t *testing.T) {
	const tabbed = "Creator\t\"yFiles\"\ngraph\n[\n\tnode\n\t[\n\t\tid\t0\n\t\tlabel\t\"two\nlines\"\n\t\tgraphics\n\t\t[\n\t\t\tx\t0\n\t\t\ty\t0.00\n\t\t\tw\t20\n\t\t\th\t20\n\t\t]\n\t]\n" +
		"\tedge\n\t[\n\t\tsource\t0\n\t\ttarget\t0\n\t\tgraphics\n\t\t[\n\t\t\tfill\t\"#000000\"\n\t\t]\n\t]\n]\n"
	const pair = `graph [ # two
  node [ id 1 x 0 y 0 ] node [ id 2 graphics [ x 9 y 0 w 4 h 4 ] ]
  edge [ source 1 target 2 graphics [ # bent
    Line [ point [ x 4 y 8 ] ] ] ] ]`
	move := func(i int) func(*graph.Graph) {
		return func(g *graph.Graph) {
			b := *g.Nodes[i].Box
			b.Y += 5
			g.Nodes[i].Box = &b
		}
	}
	for name, c := range map[string]struct {
		text     string
		change   func(*graph.Graph)
		old, new string
	}{
		"a node":     {tabbed, move(0), "y\t0.00", "y\t5.0"},
		"CRLF":       {strings.ReplaceAll(tabbed, "\n", "\r\n"), move(0), "y\t0.00", "y\t5.0"},
		"on a line":  {pair, move(1), "x 9 y 0", "x 9 y 5.0"},
		"bare x y":   {pair, move(0), "x 0 y 0", "x 0 y 5.0"},
		"Gephi's":    {`graph [ Creator "Gephi" node [ id 0 graphics [ x 1 y 7 w 3 h 3 d 3 ] ] ]`, move(0), "y 7", "y 2.0"},
		"straighten": {pair, func(g *graph.Graph) { g.Edges[0].Route = nil }, "    Line [ point [ x 4 y 8 ] ]", ""},
		"a port": {
			tabbed, func(g *graph.Graph) { g.Edges[0].Route = &graph.Route{Start: &graph.Point{X: 10}} },
			"000\"\n\t\t]\n", "000\"\n\t\t]\n\t\tedgeAnchor\n\t\t[\n\t\t\txSource\t1.0\n\t\t]\n",
		},
	} {
		g := readWithText(t, c.text)
		c.change(g)
		check(t, name, written(t, g, codec.Original), strings.Replace(c.text, c.old, c.new, 1))
	}
}

// Whatever is redrawn, the patch reads back, and the text that draws nothing stays.
func TestPatchesOfRandomGraphsReadBack(t *testing.T) {
	for seed := range 200 {
		g := readWithText(t, "# mine\n"+written(t, specimen.Random(seed), writtenDialects[seed%2]))
		other := specimen.Random(seed + 1)
		for i := range g.Nodes {
			if b := other.Nodes[i%len(other.Nodes)].Box; b != nil {
				g.Nodes[i].Box = b
			}
		}
		for i := range min(len(g.Clusters), len(other.Clusters)) {
			g.Clusters[i].Box = other.Clusters[i].Box
		}
		for i := range min(len(g.Edges), len(other.Edges)) {
			g.Edges[i].Route = other.Edges[i].Route
		}
		if _, text := roundTrip(t, g, codec.Original); !strings.HasPrefix(text, "# mine\n") {
			t.Fatalf("seed %d: the file is written anew:\n%s", seed, text)
		}
	}
}
