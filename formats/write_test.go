package formats

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"math"
	"strconv"
	"strings"
	"testing"

	"github.com/cpconv/cpconv/formats/internal/specimen"
	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/curve"
)

var targets = []WriteOptions{{Format: DOT}, {GraphML, YEd}, {GraphML, Plain}, {GML, YEd}, {GML, OGDF}}

func mustWrite(t testing.TB, g *graph.Graph, opts WriteOptions) (string, []Warning) {
	t.Helper()
	var text strings.Builder
	warnings, err := Write(&text, g, opts)
	if err != nil {
		t.Fatal(err)
	}
	return text.String(), warnings
}

// essence returns what every format keeps of a graph, less its routes.
func essence(g *graph.Graph) *specimen.View {
	v := specimen.ViewOf(g)
	for _, elements := range []map[string]*specimen.Element{v.Clusters, v.Edges, {"": v.Graph}} {
		for _, e := range elements {
			if e.Label != nil && e.Label.Text == "" { // both show nothing
				e.Label = nil
			}
		}
	}
	for id, e := range v.Nodes {
		if e.Label == nil {
			e.Label = &graph.Label{Text: id}
		}
	}
	for _, elements := range []map[string]*specimen.Element{v.Nodes, v.Clusters, v.Edges, {"": v.Graph}} {
		for _, e := range elements {
			reduce(e)
		}
	}
	return v
}

func reduce(e *specimen.Element) {
	e.Route = graph.Route{}
	for _, label := range []**graph.Label{&e.Label, &e.SourceLabel, &e.TargetLabel} {
		if *label != nil {
			*label = &graph.Label{Text: (*label).Text}
		}
	}
	for _, end := range []*specimen.End{&e.Source, &e.Target} {
		if end.Cluster != nil { // which member it aims at is DOT's affair
			end.Node = nil
		}
	}
	for name, attr := range e.Attrs {
		if v, err := strconv.ParseFloat(attr.Value, 64); err == nil {
			attr.Value = strconv.FormatFloat(v, 'g', -1, 64)
		}
		e.Attrs[name] = graph.Attr{Value: attr.Value} // DOT has no types
	}
	switch e.Style.Shape {
	case graph.ShapeRectangle:
		e.Style.Shape = ""
	case graph.ShapePoint:
		e.Style.Fill = cmp.Or(e.Style.Fill, e.Style.Stroke, "#000000") // as Graphviz fills it
	}
}

// strayed returns how far the farthest corner of a is from the line b.
func strayed(a, b []graph.Point) float64 {
	worst := 0.0
	for _, p := range a {
		nearest := math.Inf(1)
		for i := 1; i < len(b); i++ {
			from, dx, dy := b[i-1], b[i].X-b[i-1].X, b[i].Y-b[i-1].Y
			share := min(max(((p.X-from.X)*dx+(p.Y-from.Y)*dy)/(dx*dx+dy*dy), 0), 1)
			nearest = min(nearest, math.Hypot(p.X-from.X-share*dx, p.Y-from.Y-share*dy))
		}
		worst = max(worst, nearest)
	}
	return worst
}

// routeChange describes the first edge of before whose route is drawn elsewhere
// in after.
func routeChange(before, after *graph.Graph) string {
	const arrowhead = 11 // points; DOT draws the stretch under one straight
	for i := range before.Edges {
		e := &before.Edges[i]
		for j := range after.Edges {
			if after.Edges[j].ID != e.ID || e.Route == nil {
				continue
			}
			was, is := curve.Visible(before, e), curve.Visible(after, &after.Edges[j])
			if d := max(strayed(was, is), strayed(is, was)); was != nil && d > arrowhead {
				return fmt.Sprintf("edge %q moves by %.1f, from %v to %v", e.ID, d, was, is)
			}
		}
	}
	return ""
}

// convert writes g, checks that it reads back with the essence of first, and
// returns what it read.
func convert(t *testing.T, first, g *graph.Graph, target WriteOptions) *graph.Graph {
	t.Helper()
	untouched := specimen.ViewOf(g)
	text, _ := mustWrite(t, g, target)
	if again, _ := mustWrite(t, g, target); again != text || specimen.Diff(untouched, specimen.ViewOf(g), 0) != "" {
		t.Fatalf("%v: writing changes the graph, or is not repeatable", target)
	}
	back, report := mustRead(t, text, ReadOptions{})
	if report.Format != target.Format || len(report.Warnings) > 0 {
		t.Fatalf("%v: read as %v\n%s", target, report, text)
	}
	if diff := specimen.Diff(essence(first), essence(back), 0.02) + routeChange(g, back); diff != "" {
		t.Fatalf("%v: %s\n%s", target, diff, text)
	}
	return back
}

// Every ordered pair of targets is met eight times, and then any third.
func TestRandomGraphsSurviveChainsOfConversions(t *testing.T) {
	n := len(targets)
	for seed := range 8 * n * n {
		t.Run(strconv.Itoa(seed), func(t *testing.T) {
			first := specimen.Random(seed)
			g := first
			for _, i := range []int{seed, seed / n, seed/n/n + seed} {
				g = convert(t, first, g, targets[i%n])
			}
		})
	}
}

func TestSamplesSurviveEveryPairOfConversions(t *testing.T) {
	for _, name := range []string{"bakery.gv", "bakery.graphml", "bakery.gml", "scripts.gv"} {
		first, _ := mustRead(t, sample(t, name), ReadOptions{})
		for _, one := range targets {
			middle := convert(t, first, first, one)
			for _, other := range targets {
				convert(t, first, middle, other)
			}
		}
	}
}

func TestWriteRefuses(t *testing.T) {
	deep := &graph.Graph{}
	for i := range 201 {
		deep.AddCluster(strconv.Itoa(i), i-1)
	}
	nodes := func(nodes ...graph.Node) *graph.Graph { return &graph.Graph{Nodes: nodes} }
	for _, c := range []struct {
		g    *graph.Graph
		opts WriteOptions
		want string
	}{
		{nodes(), WriteOptions{}, `unknown format ""`},
		{nodes(), WriteOptions{GML, Plain}, `format gml has no dialect "plain": use yed or ogdf`},
		{nodes(), WriteOptions{DOT, YEd}, "format dot has no dialects"},
		{nil, WriteOptions{Format: DOT}, "no graph"},
		{nodes(graph.Node{ID: "a"}), WriteOptions{Format: GML}, "does not exist"},
		{nodes(graph.Node{ID: "a", Cluster: graph.None, Box: &graph.Box{X: math.NaN()}}), WriteOptions{Format: GML}, "not a finite number"},
		{deep, WriteOptions{Format: GraphML}, "more than 200 deep"},
	} {
		var text strings.Builder
		if _, err := Write(&text, c.g, c.opts); err == nil || !strings.Contains(err.Error(), c.want) || text.Len() > 0 {
			t.Errorf("got %v and %d bytes, want %s", err, text.Len(), c.want)
		}
	}
}

type fullDisk struct{}

var errFull = errors.New("disk full")

func (fullDisk) Write([]byte) (int, error) { return 0, errFull }

func TestWriteReportsTheWritersError(t *testing.T) {
	for _, target := range targets {
		if _, err := Write(fullDisk{}, specimen.Random(1), target); !errors.Is(err, errFull) {
			t.Errorf("%v: got %v", target, err)
		}
	}
}

type pictured struct{}

func (pictured) Format() string     { return string(GraphML) }
func (pictured) Unmodelled() string { return "images" }

func TestWarnsOnceOfWhatOnlyTheSourceFormatHolds(t *testing.T) {
	g := &graph.Graph{}
	for i, id := range []string{"a", "b"} {
		g.AddNode(id, graph.None)
		g.Nodes[i].Native, g.Nodes[i].Line = pictured{}, 7+i
	}
	_, warnings := mustWrite(t, g, WriteOptions{Format: GML})
	check(t, "warnings", warnings, []Warning{{"format-specific", "gml cannot hold what only graphml has: images", 7, 2}})
}

func TestOneWarningNamesAllThatIsFormatSpecific(t *testing.T) {
	g, _ := mustRead(t, `digraph { a [shape=folder]; b [shape=tab]; c [shape=folder] }`, ReadOptions{})
	for format, want := range map[Format][]Warning{
		DOT: nil,
		GML: {{"format-specific", "gml cannot hold what only dot has: the shape folder; the shape tab", 1, 3}},
	} {
		_, warnings := mustWrite(t, g, WriteOptions{Format: format})
		check(t, string(format), warnings, want)
	}
}

// The dialects that say little keep the notation as notes and hints.
func TestNotationSurvivesDialectsThatDoNotShowIt(t *testing.T) {
	for seed := range 60 {
		g := specimen.WithNotation(seed)
		for _, target := range []WriteOptions{{GraphML, Plain}, {GML, OGDF}} {
			text, _ := mustWrite(t, g, target)
			back, _ := mustRead(t, text, ReadOptions{})
			if diff := specimen.Diff(specimen.ViewOf(g), specimen.ViewOf(back), 1e-6); diff != "" {
				t.Fatalf("seed %d as %v: %s", seed, target, diff)
			}
		}
	}
}

func TestWriteRefusesNotationThatIsNotFinite(t *testing.T) {
	nan := math.NaN()
	inParts := &graph.Label{Parts: &graph.Parts{List: []graph.Part{{Angle: nan}}}}
	for name, spoil := range map[string]func(*graph.Graph){
		"part":      func(g *graph.Graph) { g.Nodes[0].Label = inParts },
		"end label": func(g *graph.Graph) { g.Edges[0].TargetLabel = &graph.Label{Box: &graph.Box{X: nan}} },
		"shadow":    func(g *graph.Graph) { g.Nodes[0].Style = &graph.Style{ShadowOffset: graph.Point{Y: nan}} },
		"outline":   func(g *graph.Graph) { g.Clusters[0].Outline = []graph.Point{{X: nan}} },
		"lane": func(g *graph.Graph) {
			g.Clusters[0].Table = &graph.Table{Rows: []graph.Lane{{Lanes: []graph.Lane{{Size: nan}}}}}
		},
	} {
		g, _ := mustRead(t, sample(t, "bakery.gv"), ReadOptions{})
		spoil(g)
		_, err := Write(io.Discard, g, WriteOptions{Format: GML})
		check(t, name, strings.Contains(fmt.Sprint(err), "not a finite number"), true)
	}
}
