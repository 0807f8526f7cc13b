package gml

import (
	"bufio"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/cpconv/cpconv/formats/internal/codec"
	"github.com/cpconv/cpconv/formats/internal/specimen"
	"github.com/cpconv/cpconv/graph"
)

var writtenDialects = []string{"yed", "ogdf"}

func written(t testing.TB, g *graph.Graph, dialect string) string {
	t.Helper()
	var text strings.Builder
	if _, err := Write(&text, g, dialect); err != nil {
		t.Fatal(err)
	}
	return text.String()
}

// roundTrip checks that g is written unharmed and reads back equal.
func roundTrip(t testing.TB, g *graph.Graph, dialect string) (*graph.Graph, string) {
	t.Helper()
	want := specimen.ViewOf(g)
	text := written(t, g, dialect)
	if diff := specimen.Diff(want, specimen.ViewOf(g), 0); diff != "" {
		t.Fatalf("writing changes the graph:\n%s", diff)
	}
	back := mustRead(t, text)
	if diff := specimen.Diff(want, specimen.ViewOf(back), rounding(g)); diff != "" {
		t.Fatalf("dialect %s reads back differently:\n%s\n%s", dialect, diff, text)
	}
	return back, text
}

// rounding returns how far a centre may move by way of a corner.
func rounding(g *graph.Graph) float64 {
	size := 0.0
	for _, c := range g.Clusters {
		if c.Box != nil {
			size = max(size, c.Box.Width, c.Box.Height)
		}
	}
	for _, e := range g.Edges {
		if e.Label != nil && e.Label.Box != nil {
			size = max(size, e.Label.Box.Width, e.Label.Box.Height)
		}
	}
	return 1e-6 + size*1e-15
}

// oneLine lets a test say what a file holds without its layout.
func oneLine(text string) string { return strings.Join(strings.Fields(text), " ") }

func checkHolds(t *testing.T, text string, present, absent []string) {
	t.Helper()
	for _, part := range present {
		if !strings.Contains(oneLine(text), part) {
			t.Errorf("no %s in\n%s", part, text)
		}
	}
	for _, part := range absent {
		if strings.Contains(oneLine(text), part) {
			t.Errorf("%s is in\n%s", part, text)
		}
	}
}

func TestRandomGraphsReadBack(t *testing.T) {
	for seed := range 150 {
		for _, first := range writtenDialects {
			g, text := roundTrip(t, specimen.Random(seed), first)
			if first == "yed" && strings.ContainsFunc(text, func(r rune) bool { return r > '~' }) {
				t.Fatalf("seed %d: the file is not ASCII", seed)
			}
			roundTrip(t, g, writtenDialects[seed%2])
		}
	}
}

// A graph that takes another's Native must still be written as it is.
func TestModelWinsOverNative(t *testing.T) {
	donors := []*graph.Graph{}
	for _, name := range samples {
		donors = append(donors, readSample(t, name))
	}
	for seed := range 200 {
		g, donor := specimen.Random(seed), donors[seed/2%len(donors)]
		if seed%3 == 0 {
			donor = mustRead(t, written(t, specimen.Random(seed+1), writtenDialects[seed/3%2]))
		}
		g.Native = donor.Native
		for i := range g.Nodes {
			g.Nodes[i].Native = donor.Nodes[i%len(donor.Nodes)].Native
		}
		for i := range min(len(g.Clusters), len(donor.Clusters)) {
			g.Clusters[i].Native = donor.Clusters[i].Native
		}
		for i := range min(len(g.Edges), len(donor.Edges)) {
			g.Edges[i].Native = donor.Edges[i].Native
		}
		roundTrip(t, g, writtenDialects[seed%2])
	}
}

func TestSamplesMatchGoldens(t *testing.T) {
	for _, name := range samples {
		for _, dialect := range writtenDialects {
			back, text := roundTrip(t, readSample(t, name), dialect)
			if diff := cmp.Diff(text, written(t, back, dialect)); diff != "" {
				t.Errorf("%s changes when written twice as %s:\n%s", name, dialect, diff)
			}
			path := filepath.Join("testdata", name+"."+dialect+".golden")
			if os.Getenv("CPCONV_UPDATE") != "" {
				if err := os.WriteFile(path, []byte(text), 0o644); err != nil {
					t.Fatal(err)
				}
			}
			want, err := os.ReadFile(path)
			if err != nil {
				t.Fatal(err)
			}
			if diff := cmp.Diff(string(want), text); diff != "" {
				t.Errorf("%s:\n%s", path, diff)
			}
		}
	}
}

func TestKeepsWhatIsNotModelled(t *testing.T) {
	for name, parts := range map[string][]string{
		"yed": {
			`type "star5"`, `raisedBorder 0`, `smoothBends 1`, `targetArrow "crows_foot_many_optional"`, `topBorderInset 1.0`,
			`text "<html><b>Till</b><br>no. 2</html>"`, `LabelGraphics [ text "spare" fontSize 9 anchor "b" ]`, `alignment "right"`,
		},
		"networkx":  {`survey [ year 2024 by [ team "north" ] ]`, `lines 4 lines 11`, `key 1`, `x 30.0 y 40.0 zone 2`},
		"cytoscape": {`Title "pair"`, `id -2`, `root_index -2`, `target_arrow 15`},
	} {
		checkHolds(t, written(t, readSample(t, name), "yed"), parts, []string{"cpconv [ shape"})
	}
	checkHolds(t, written(t, readSample(t, "ogdf"), "ogdf"), []string{`template "rect"`, `font=\"Arial\"`, `pattern "None"`}, nil)
}

func TestRedrawnFile(t *testing.T) {
	g := readSample(t, "yed").Clone()
	g.Clusters[0].Box = &graph.Box{X: 200, Y: 100, Width: 400, Height: 200, Placed: true}
	g.Clusters[0].Label = &graph.Label{Text: "Shop", Parts: g.Clusters[0].Label.Parts}
	g.Clusters[1].Closed = false
	g.Nodes[1].Label = &graph.Label{Text: "Till"}
	g.Nodes[2].Cluster = graph.None
	g.Edges[0].Label = &graph.Label{Text: "pays", Box: &graph.Box{X: 50, Y: 60, Width: 20, Height: 10, Placed: true}}
	g.Edges[1].Route = &graph.Route{Start: &graph.Point{X: 340, Y: 100}, Points: []graph.Point{{X: 400, Y: 100}}}
	g.Edges = g.Edges[:2]
	g.Edges[g.AddEdge("s0", graph.AtNode(0), graph.AtNode(g.AddNode("new", 0)))].Saturator = true
	_, text := roundTrip(t, g, "yed")
	checkHolds(t, text, []string{
		`leftBorderInset 45.0`, `bottomBorderInset 65.0`, `model "free" x 40.0 y 55.0`, `saturator "true"`, `type "star5"`,
		`Line [ point [ x 300.0 y 100.0 ] point [ x 400.0 y 100.0 ] point [ x 300.0 y 300.0 ] ] ] edgeAnchor [ xSource 1.0 ]`,
	}, []string{"topBorderInset 1.0", "closed", "spare", "<html>", "arcType", "x 185.0", "gid 3", "cpconv ["})
}

func TestWhatOtherProgramsSee(t *testing.T) {
	g := &graph.Graph{Directed: true}
	a, b := g.AddNode("a", g.AddCluster("c", graph.None)), g.AddNode("b", graph.None)
	g.Nodes[a].Box = &graph.Box{Width: 20, Height: 20, Placed: true}
	g.Nodes[a].Attrs = []graph.Attr{{Name: "my attr", Value: "2", Type: graph.TypeFloat}, {Name: "gid", Value: "true", Type: graph.TypeBool}}
	g.Nodes[b].Box = &graph.Box{X: 100, Width: 20, Height: 20, Placed: true}
	g.Nodes[b].Label = &graph.Label{Text: "<html>é"}
	g.AddEdge("ab", graph.AtNode(a), graph.AtNode(b))
	g.AddEdge("curve", graph.AtNode(a), graph.AtNode(b))
	g.AddEdge("cb", graph.AtCluster(0), graph.AtNode(b))
	g.Edges[1].Route = &graph.Route{
		Curve: graph.CurveCubic, Start: &graph.Point{X: 10}, End: &graph.Point{X: 90}, Points: []graph.Point{{X: 10, Y: 40}, {X: 90, Y: 40}},
	}
	_, text := roundTrip(t, g, "yed")
	checkHolds(t, text, []string{
		`multigraph 1`, `id 0 name "c" label "c" LabelGraphics [ text "" anchor "t" ] isGroup 1`,
		`name "a" label "a" my_attr 2.0 gid_ 1`, `label "<html>&#xe9;"`, `text "<html>&amp;lt;html&amp;gt;&#xe9;</html>"`,
		`source 1 target 2 name "ab" graphics [ targetArrow "standard" ]`, `xSource 1.0 xTarget -1.0`,
	}, nil)
	seen := mustRead(t, strings.ReplaceAll(text, "route [", "unknown [")).Edges[1].Route.Points
	lowest := slices.MaxFunc(seen, func(p, q graph.Point) int { return int(100 * (p.Y - q.Y)) })
	if len(seen) > 20 || lowest.Y < 29.5 || lowest.Y > 30 {
		t.Errorf("the curve, which reaches y = 30, is drawn through %v", seen)
	}
	_, text = roundTrip(t, g, "ogdf")
	checkHolds(t, text, []string{`rootcluster [ cluster [ id 1 name "c" vertex "0" ] vertex "1" ]`, `clusterEdge [ source "cluster1"`}, []string{"isGroup"})
}

func TestWarnsOfWhatOtherProgramsMiss(t *testing.T) {
	g := &graph.Graph{}
	c := g.AddCluster("c", graph.None)
	n := g.AddNode("a", c)
	g.Clusters[c].Closed = true
	g.Nodes[n].Label = &graph.Label{Text: "a", Markup: graph.MarkupRecord, Source: "{a}"}
	g.Nodes[n].Style, g.Nodes[n].Attrs = &graph.Style{Invisible: true, Bold: true}, []graph.Attr{{Name: "id"}, {Name: "a b"}}
	g.AddEdge("e", graph.AtCluster(c), graph.AtNode(n))
	g.AddEdge("f", graph.AtNode(n), graph.End{Node: n, Cluster: c})
	for dialect, want := range map[string]map[string]int{
		"yed":  {"attribute-renamed": 2, "label-markup": 1, "invisible": 1, "closed-cluster": 1},
		"ogdf": {"attribute-renamed": 2, "label-markup": 1, "invisible": 1, "font": 1, "closed-cluster": 1, "edge-to-cluster": 2},
	} {
		out := &codec.Output{Dialect: dialect}
		if err := writeText(bufio.NewWriter(&strings.Builder{}), g, out); err != nil {
			t.Fatal(err)
		}
		got := map[string]int{}
		for _, w := range out.List {
			got[w.Kind] = w.Count
		}
		check(t, dialect, got, want)
	}
}

func TestNotesLapseWhenTheFileIsEdited(t *testing.T) {
	g := &graph.Graph{}
	n := g.AddNode("a", graph.None)
	g.Nodes[n].Box, g.Nodes[n].Style = &graph.Box{Placed: true}, &graph.Style{Shape: graph.ShapePoint}
	g.Nodes[n].Label = &graph.Label{Text: "old", Markup: graph.MarkupHTML, Source: "<b>old</b>", Box: &graph.Box{X: 1, Placed: true}}
	g.Edges[g.AddEdge("e", graph.AtNode(n), graph.AtNode(n))].Route = &graph.Route{Start: &graph.Point{X: 7}}
	_, text := roundTrip(t, g, "yed")
	edited := mustRead(t, strings.NewReplacer(`"old"`, `"new"`, `type "ellipse"`, `type "diamond"`, "x 7.0", "x 8.0").Replace(text))
	if n := edited.Nodes[0]; n.Label.Text != "new" || n.Label.Markup != graph.MarkupPlain || n.Style.Shape != graph.ShapeDiamond {
		t.Errorf("label %+v, shape %s", *n.Label, n.Style.Shape)
	}
	if diff := cmp.Diff(&graph.Route{Points: []graph.Point{{X: 8}}}, edited.Edges[0].Route); diff != "" {
		t.Error(diff)
	}
}

func FuzzRead(f *testing.F) {
	for _, name := range samples {
		f.Add(sampleText(f, name))
	}
	for seed := range 6 {
		f.Add(written(f, specimen.Random(seed), writtenDialects[seed%2]))
	}
	f.Add(`graph [ node [ id 1 name "2" ] node [ id 2 gid 1 x 1 ] node [ isGroup 1 ] edge [ id 0 source 1 target 2 name "e0" ] ]`)
	f.Fuzz(func(t *testing.T, text string) {
		g, err := readText(strings.ToValidUTF8(text, "?"), &codec.Input{})
		if err != nil {
			return
		}
		if err := g.Validate(); err != nil {
			t.Fatal(err)
		}
		for _, dialect := range writtenDialects {
			roundTrip(t, g, dialect)
		}
	})
}
