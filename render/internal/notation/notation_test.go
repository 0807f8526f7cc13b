package notation

import (
	"maps"
	"math"
	"reflect"
	"slices"
	"strconv"
	"testing"

	"pgregory.net/rapid"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/geom"
	"github.com/cpconv/cpconv/internal/geometry/labels"
	_ "github.com/cpconv/cpconv/internal/testkit/seeded"
	"github.com/cpconv/cpconv/render/internal/scene"
)

func box(x, y, w, h float64) *graph.Box {
	return &graph.Box{X: x, Y: y, Width: w, Height: h, Placed: true}
}

// pair returns a graph with an edge from a node at the origin to one 300 to its right.
func pair(first, edge graph.Style) *graph.Graph {
	g := &graph.Graph{Directed: true}
	g.AddEdge("e", graph.AtNode(g.AddNode("a", graph.None)), graph.AtNode(g.AddNode("b", graph.None)))
	g.Nodes[0].Box, g.Nodes[0].Style, g.Nodes[1].Box, g.Edges[0].Style = box(0, 0, 100, 60), &first, box(300, 0, 100, 60), &edge
	return g
}

func drawn(g *graph.Graph, group int) []scene.Item {
	items, _ := Draw(g)
	return items[group]
}

func textAt(t *testing.T, items []scene.Item, text string) scene.Item {
	t.Helper()
	i := slices.IndexFunc(items, func(it scene.Item) bool { return it.Text == text })
	if i < 0 {
		t.Fatalf("%q is not drawn", text)
	}
	return items[i]
}

func near(p graph.Point, x, y float64) bool { return math.Hypot(p.X-x, p.Y-y) < 0.6 }

func TestPartsHaveTheirOwnBoxesAndFonts(t *testing.T) {
	g := pair(graph.Style{}, graph.Style{})
	font := graph.Style{FontSize: 12}
	g.Nodes[0].Label = labels.Join([]graph.Part{
		{Text: "one\ntwo\n", Box: *box(0, 50, 60, 32), Align: graph.AlignLeft, Style: font},
		{Text: "up", Box: *box(-40, 0, 30, 18), Angle: -90, Style: graph.Style{FontSize: 12, Bold: true}},
		{Text: "a b", Box: *box(0, 0, 30, 18), Markup: graph.MarkupHTML, Source: "a <u>b</u>", Style: font},
	}, *g.Nodes[0].Box, true)
	items := drawn(g, 0)
	if one, two := textAt(t, items, "one"), textAt(t, items, "two"); !near(one.Points[0], -28, 47.2) || !near(two.Points[0], -28, 61.2) || one.Align != 0 {
		t.Errorf("the lines are at %v and %v", one.Points, two.Points)
	}
	if up := textAt(t, items, "up"); !near(up.Points[0], -35.8, 0) || up.Angle != -90 || !up.Font.Bold {
		t.Errorf("the turned text is %+v", up)
	}
	if a, b := textAt(t, items, "a"), textAt(t, items, "b"); b.Decoration != "underline" || b.Points[0].X <= a.Points[0].X+6 {
		t.Errorf("the formatted text is %+v and %+v", a, b)
	}
}

func TestAClassHasCompartments(t *testing.T) {
	g := pair(graph.Style{}, graph.Style{})
	n := &g.Nodes[0]
	n.Box, n.Class = box(0, 0, 100, 140), &graph.Class{Name: "Book", Stereotype: "entity", Attributes: "title", Methods: "lend()"}
	items := drawn(g, 0)
	rules := slices.DeleteFunc(slices.Clone(items), func(it scene.Item) bool { return it.Kind != scene.Polyline })
	if len(rules) != 2 {
		t.Fatalf("there are %d rules", len(rules))
	}
	var heights []float64
	for _, it := range []scene.Item{textAt(t, items, "<<entity>>"), textAt(t, items, "Book"), rules[0], textAt(t, items, "title"), rules[1], textAt(t, items, "lend()")} {
		heights = append(heights, it.Points[0].Y)
	}
	if !slices.IsSorted(heights) || heights[0] < -70 || heights[5] > 70 {
		t.Errorf("the lines are at the heights %v", heights)
	}
}

func TestLanesHaveTheirLabels(t *testing.T) {
	g := &graph.Graph{}
	g.AddCluster("pool", graph.None)
	c := &g.Clusters[0]
	lane := func(name string) graph.Lane {
		return graph.Lane{Size: 50, Insets: graph.Insets{Left: 24}, Label: &graph.Label{Text: name}}
	}
	c.Box, c.Table = box(100, 100, 200, 200), &graph.Table{Rows: []graph.Lane{lane("first"), lane("second")}}
	if it := textAt(t, drawn(g, 0), "second"); it.Angle != -90 || it.Points[0].Y != 150 || it.Points[0].X > 24 {
		t.Errorf("the label is %+v", it)
	}
}

func TestEdgesEndAtTheOutlinesOfSymbols(t *testing.T) {
	for symbol, x := range map[graph.Symbol]float64{"": 50, "flowchart.start2": 30, "fatarrow2": 40} {
		for _, route := range []*graph.Route{nil, {Start: &graph.Point{X: 50}}} {
			g := pair(graph.Style{Symbol: symbol}, graph.Style{})
			g.Edges[0].Route = route
			items := drawn(g, 2)
			if line := items[0]; line.Kind != scene.Curve || !near(line.Points[0], x, 0) || !near(items[1].Points[0], 250, 0) {
				t.Errorf("from %q the edge is %+v", symbol, items)
			}
		}
	}
}

func TestNotationsLookDifferent(t *testing.T) {
	looks := map[string][]scene.Item{"double": drawn(pair(graph.Style{DoubleBorder: true}, graph.Style{}), 0)}
	add := func(prefix string, signs map[string][]mark) {
		for name := range signs {
			items, warnings := Draw(pair(graph.Style{Symbol: graph.Symbol(prefix + name)}, graph.Style{}))
			looks[prefix+name] = items[0]
			if warnings != nil {
				t.Errorf("%s%s: %v", prefix, name, warnings)
			}
		}
	}
	for _, characteristic := range []string{"start", "end", "intermediate_catching"} {
		add("bpmn.event."+characteristic+".", eventSigns)
	}
	add("bpmn.gateway.", gatewaySigns)
	add("bpmn.activity.task.", taskSigns)
	add("bpmn.activity.task.abstract.", markerSigns)
	add("bpmn.artifact.data_object.", dataSigns)
	for arrow := range arrows {
		looks[string(arrow)] = drawn(pair(graph.Style{}, graph.Style{TargetArrow: arrow}), 2)
	}
	for symbol, v := range variants {
		looks[string(symbol)] = drawn(pair(graph.Style{}, graph.Style{TargetArrow: v.of, TargetSymbol: symbol}), 2)
	}
	names := slices.Sorted(maps.Keys(looks))
	for i, a := range names {
		for _, b := range names[:i] {
			if reflect.DeepEqual(looks[a], looks[b]) {
				t.Errorf("%s looks like %s", a, b)
			}
		}
	}
}

func TestAnUnknownSymbolGetsItsShapeAndAWarning(t *testing.T) {
	items, warnings := Draw(pair(graph.Style{Shape: graph.ShapeDiamond, Symbol: "unknown.my.Node"}, graph.Style{}))
	if len(warnings) != 1 || warnings[0].Kind != "unknown-shape" || !near(items[0][0].Points[0], 0, -30) {
		t.Errorf("got %v and %+v", warnings, items[0][0])
	}
}

func TestUnstyledLoopsAndParallelEdgesCanBeSeen(t *testing.T) {
	g := pair(graph.Style{}, graph.Style{})
	g.AddEdge("back", graph.AtNode(1), graph.AtNode(0))
	g.AddEdge("loop", graph.AtNode(0), graph.AtNode(0))
	items, _ := Draw(g)
	if _, h := geom.Bounds(items[3][0].Points...).Size(); h < 5 || len(items[4]) == 0 {
		t.Errorf("the second edge bulges by %g, and the loop is %v", h, items[4])
	}
}

func TestAnyBoxGivesFiniteItemsThatShareNothing(t *testing.T) {
	lengths := rapid.SampledFrom([]float64{0.001, 1, 3, 40, 1e7})
	symbols := rapid.SampledFrom([]graph.Symbol{
		"", "raised", "bevel", "shinyplate", "panel", "folder", "er.entity", "uml", "star5", "flowchart.cloud", "bpmn", "bpmn.event.end",
		"bpmn.activity.transaction", "sbgn.complex.multimer",
	})
	rapid.Check(t, func(t *rapid.T) {
		g := pair(graph.Style{
			Symbol: symbols.Draw(t, "symbol"), Shape: rapid.SampledFrom([]graph.Shape{"", graph.ShapeDiamond, graph.ShapeNote}).Draw(t, "shape"),
			Fill: "#ffcc00", Gradient: "#000000", Shadow: "#00000040", DoubleBorder: true,
		}, graph.Style{Symbol: "smoothbends", SourceArrow: graph.ArrowHollow, LineWidth: lengths.Draw(t, "line")})
		g.Nodes[0].Box = box(300-lengths.Draw(t, "distance"), 0, lengths.Draw(t, "width"), lengths.Draw(t, "height"))
		g.Edges[0].Route = &graph.Route{Points: []graph.Point{{X: 300, Y: lengths.Draw(t, "bend")}}}
		g.Edges[0].TargetLabel = &graph.Label{Text: "n"}
		groups, _ := Draw(g)
		seen := map[*graph.Point]bool{}
		for _, it := range slices.Concat(groups...) {
			for i, p := range it.Points {
				if seen[&it.Points[i]] || math.IsNaN(p.X+p.Y) || math.IsInf(p.X+p.Y, 0) {
					t.Fatalf("point %d of %+v", i, it)
				}
				seen[&it.Points[i]] = true
			}
		}
	})
}

func BenchmarkDraw(b *testing.B) {
	g := &graph.Graph{Directed: true}
	style := &graph.Style{Shape: graph.ShapeRounded, Fill: "#ffcc00"}
	for i := range 10000 {
		g.AddNode(strconv.Itoa(i), graph.None)
		n := &g.Nodes[i]
		n.Box, n.Style = box(float64(i%100*90), float64(i/100*90), 60, 30), style
		g.AddEdge("e"+n.ID, graph.AtNode(i/2), graph.AtNode(i))
	}
	for b.Loop() {
		Draw(g)
	}
}
