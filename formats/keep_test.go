package formats

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"

	"github.com/cpconv/cpconv/formats/internal/specimen"
	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/testkit/mixture"
)

// scramble gives g a random drawing, in which what is placed stays so by some chance.
func scramble(g *graph.Graph, seed int) {
	random := rand.New(rand.NewPCG(uint64(seed), 0))
	chance := []float64{0, 0.5, 0.9}[seed%3]
	point := func() graph.Point { return graph.Point{X: float64(random.IntN(500)), Y: float64(random.IntN(500))} }
	move := func(box **graph.Box) {
		at := point()
		if *box == nil || !(*box).Placed || random.Float64() >= chance {
			*box = &graph.Box{X: at.X, Y: at.Y, Width: float64(18 * (1 + random.IntN(4))), Height: 36, Placed: true}
		}
	}
	for i := range g.Nodes {
		move(&g.Nodes[i].Box)
	}
	for i := range g.Clusters {
		move(&g.Clusters[i].Box)
	}
	for i := range g.Edges {
		if random.Float64() >= chance {
			g.Edges[i].Route = &graph.Route{Points: []graph.Point{point(), point()}}
		}
	}
}

// rewire drops one edge and adds another, as a redrawing does with saturators.
func rewire(g *graph.Graph, seed int) {
	if len(g.Edges) > 0 && len(g.Nodes) > 0 {
		g.Edges = slices.Delete(g.Edges, seed%len(g.Edges), seed%len(g.Edges)+1)
		added := g.AddEdge("link", graph.AtNode(0), graph.AtNode(len(g.Nodes)-1))
		g.Edges[added].Saturator = true
	}
}

// regroup replaces the clusters, unless an edge ends at one.
func regroup(g *graph.Graph) {
	if slices.ContainsFunc(g.Edges, func(e graph.Edge) bool { return e.Source.Cluster != graph.None || e.Target.Cluster != graph.None }) {
		return
	}
	g.Clusters = nil
	halves := [2]int{g.AddCluster("cluster_even", graph.None), g.AddCluster("cluster_odd", graph.None)}
	for i := range g.Nodes {
		g.Nodes[i].Cluster = halves[i%2]
	}
}

func isTextLost(w Warning) bool { return w.Kind == TextLost }

// commentedGML returns a diagram in GML, with a comment on every fifth line.
func commentedGML(t *testing.T, d mixture.Diagram, dialect Dialect) mixture.Diagram {
	t.Helper()
	g, _ := mustRead(t, d.Text, ReadOptions{})
	text, _ := mustWrite(t, g, WriteOptions{GML, dialect})
	lines := strings.Split(text, "\n")
	d.Comments = nil
	for i := 0; i < len(lines); i += 5 {
		d.Comments = append(d.Comments, fmt.Sprintf("# line %d.", i))
		lines[i] += " " + d.Comments[len(d.Comments)-1]
	}
	d.Text = strings.Join(lines, "\n")
	return d
}

func TestTextIsKeptThroughAnyChange(t *testing.T) {
	for seed := range 24 {
		for name, d := range map[string]mixture.Diagram{
			"DOT": mixture.DOT(seed), "GraphML": mixture.YEd(seed),
			"GML": commentedGML(t, mixture.YEd(seed), YEd), "OGDF": commentedGML(t, mixture.DOT(seed), OGDF),
		} {
			name = fmt.Sprint(name, " ", seed)
			g, report := mustRead(t, d.Text, ReadOptions{})
			same, _ := mustWrite(t, g, WriteOptions{Format: report.Format})
			check(t, name, same, d.Text)

			switch seed % 4 {
			case 1:
				rewire(g, seed)
			case 2:
				regroup(g)
			}
			scramble(g, seed)
			text, warnings := mustWrite(t, g, WriteOptions{Format: report.Format})
			rest, found := text, !slices.ContainsFunc(warnings, isTextLost)
			for i := 0; found && i < len(d.Comments); i++ {
				_, rest, found = strings.Cut(rest, d.Comments[i])
			}
			if !found {
				t.Errorf("%s: text is lost: %v", name, warnings)
				continue
			}
			anew, _ := mustWrite(t, withoutFile(g), WriteOptions{report.Format, report.Dialect})
			got, _ := mustRead(t, text, ReadOptions{})
			want, _ := mustRead(t, anew, ReadOptions{})
			check(t, name, specimen.Diff(shapeOf(want), shapeOf(got), 0.02), "")
		}
	}
}

func withoutFile(g *graph.Graph) *graph.Graph {
	g = g.Clone()
	g.Native = nil
	return g
}

// shapeOf returns the clusters of the nodes, and where each lies from the first.
func shapeOf(g *graph.Graph) *specimen.View {
	view := specimen.ViewOf(g)
	shape := &specimen.View{Nodes: map[string]*specimen.Element{}}
	first := slices.MinFunc(g.Nodes, func(a, b graph.Node) int { return strings.Compare(a.ID, b.ID) }).Box
	for id, n := range view.Nodes {
		shape.Nodes[id] = &specimen.Element{Parent: n.Parent, Box: graph.Box{X: n.Box.X - first.X, Y: n.Box.Y - first.Y}}
	}
	return shape
}

// mark gives some edges an attribute.
func mark(edges ...int) func(*graph.Graph) {
	return func(g *graph.Graph) {
		for _, i := range edges {
			g.Edges[i].Attrs = append(slices.Clone(g.Edges[i].Attrs), graph.Attr{Name: "k", Value: "7", Type: graph.TypeInt})
		}
	}
}

func TestDOTStatementsAreSplitOnlyWhereTheyMustBe(t *testing.T) {
	dropLast := func(g *graph.Graph) { g.Edges = g.Edges[:len(g.Edges)-1] }
	for _, c := range []struct {
		from   string
		change func(*graph.Graph)
		to     string
	}{
		{"a -> b -> c -> d", mark(0), "a -> b [k=7]; b -> c -> d"},
		{"a -> b -> c -> d [color=red]", mark(2), "a -> b -> c [color=red]; c -> d [color=red, k=7]"},
		{"a -> /* 1 */ b:n -> /* 2 */ c", mark(0, 1), "a -> /* 1 */ b:n [k=7]; b:n -> /* 2 */ c [k=7]"},
		{"a -> {b c} [color=red]", mark(0), "a -> b [color=red, k=7]; a -> c [color=red]"},
		{"a -> b -> {c d}", mark(0), "a -> b [k=7]; b -> {c d}"},
		{"a -> {b c} -> d -> e", mark(4), "a -> {b c} -> d; d -> e [k=7]"},
		{"a -> {b c} -> d", mark(0), "a -> b [k=7]; a -> c; b, c -> d"},
		{"{a b} -> c", mark(1), "{a b}; a -> c; b -> c [k=7]"},
		{"a -> {rank=same; b c}", mark(1), "a;  {rank=same; b c}; a -> b; a -> c [k=7]"},
		{"a -> {b /* x */ c}", mark(1), " /* x */ a -> b; a -> c [k=7]"},
		{"a -> b; a -> b [color=red];", dropLast, "a -> b;"},
		{"a -> b -> c [color=red]", dropLast, "a -> b [color=red];  c"},
		{"a [k=1, j=2]", func(g *graph.Graph) { g.Nodes[0].Attrs = g.Nodes[0].Attrs[1:] }, "a [ j=2]"},
		{"a -> b;", func(g *graph.Graph) { g.AddNode("c", graph.None) }, "a -> b; c [shape=box];"},
	} {
		g, _ := mustRead(t, "digraph { "+c.from+" }", ReadOptions{})
		c.change(g)
		text, _ := mustWrite(t, g, WriteOptions{Format: DOT})
		check(t, c.from, text, "digraph { "+c.to+" }")
	}
}

func TestWhatSurroundsAGraphIsKept(t *testing.T) {
	files := map[string]string{
		"a wrapper": "@startdot\ngraph { x }\ngraph {\n\té [k=\"old\"] // é\n}\n@enddot\nafter",
		"a fence":   "```dot\ngraph { x }\ngraph {\n\té [k=\"old\"]\n}\n```\n",
		"GML":       "# é\ngraph [ node [ id 1 ] ]\ngraph [\n node [ id 1 k \"old\" ]\n]\n",
		"GraphML": "<graphml><!-- é --><key id='k' for='node' attr.name='k' attr.type='string'/>\n<graph><node id='a'/></graph>\n" +
			"<graph>\n<node id='a'  ><data key='k'>old</data></node></graph></graphml>",
	}
	encodings := []encoding.Encoding{
		unicode.UTF8, unicode.UTF8BOM, charmap.Windows1252, unicode.UTF16(unicode.BigEndian, unicode.UseBOM),
		unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM), utf32.UTF32(utf32.LittleEndian, utf32.UseBOM),
	}
	for name, file := range files {
		for _, file := range []string{file, strings.ReplaceAll(file, "\n", "\r\n"), strings.Replace(file, "\n", "\r\n", 1)} {
			for _, e := range encodings {
				g, report := mustRead(t, encoded(e, file), ReadOptions{Graph: 2})
				g.Nodes[0].Attrs[0].Value = "new"
				text, _ := mustWrite(t, g, WriteOptions{report.Format, Original})
				check(t, fmt.Sprint(name, " in ", e), text, encoded(e, strings.Replace(file, "old", "new", 1)))
			}
		}
	}
}

func TestWideDOTIsWrittenForGraphviz(t *testing.T) {
	const file = "graph { é } // mine\r\n"
	g, _ := mustRead(t, encoded(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), file), ReadOptions{})
	text, _ := mustWrite(t, g, WriteOptions{Format: DOT})
	check(t, "text", text, file)
}

func TestLostTextIsAWarning(t *testing.T) {
	for _, c := range []struct {
		text   string
		target WriteOptions
		label  string
		want   string
	}{
		{"graph { a }", WriteOptions{Format: GML}, "", ""},
		{"graph { a\n/* mine */ }", WriteOptions{Format: GML}, "", "2: comments are not carried into another format"},
		{"graph [\nnode [ id 1 ] # mine\n]", WriteOptions{Format: DOT}, "", "2: comments are not carried into another format"},
		{"<graphml><!--Created by yEd 3.2--><graph/></graphml>", WriteOptions{Format: DOT}, "", ""},
		{"<graphml>\n<!-- mine --><graph/></graphml>", WriteOptions{Format: DOT}, "", "2: comments are not carried into another format"},
		{"graph [ ] graph [ ]", WriteOptions{GML, OGDF}, "", "0: the file's other graphs cannot be kept, as the dialect changes"},
		{"graph { charset=latin1 a } // \xe9\n", WriteOptions{Format: DOT}, "中", "1: the file's comments cannot be kept, as the changes do not fit into its text"},
	} {
		g, _ := mustRead(t, c.text, ReadOptions{})
		if c.label != "" {
			g.Nodes[0].Label = &graph.Label{Text: c.label}
		}
		_, warnings := mustWrite(t, g, c.target)
		var got string
		if i := slices.IndexFunc(warnings, isTextLost); i >= 0 {
			got = fmt.Sprint(warnings[i].Line, ": ", warnings[i].Message)
		}
		check(t, c.text, got, c.want)
	}
}
