package graphml

import (
	"maps"
	"slices"
	"strconv"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/cpconv/cpconv/formats/graphml/internal/graphics"
	"github.com/cpconv/cpconv/formats/internal/codec"
	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/curve"
	"github.com/cpconv/cpconv/internal/geometry/labels"
	"github.com/cpconv/cpconv/internal/model"
	_ "github.com/cpconv/cpconv/internal/testkit/seeded"
)

func oneOf[T any](t *rapid.T, choices ...T) T { return rapid.SampledFrom(choices).Draw(t, "choice") }

func anyText(t *rapid.T) string {
	return oneOf(t, "", " ", "a", "two\nlines", "<html>x", "5", "1 2", "true", "a;b=%", "rect", "é\r")
}

func anyPoint(t *rapid.T) *graph.Point {
	return oneOf(t, nil, &graph.Point{X: oneOf(t, 0, 0.1, -33.3, 250), Y: oneOf(t, 0, 1e-3, 1.0/3, 1e6)})
}

func anyBox(t *rapid.T) *graph.Box {
	b := &graph.Box{Width: oneOf(t, 0, 30, 54.7), Height: oneOf(t, 0, 30, 0.01)}
	if p := anyPoint(t); p != nil {
		b.X, b.Y, b.Placed = p.X, p.Y, true
	}
	return oneOf(t, nil, b, b)
}

func anyLabel(t *rapid.T) *graph.Label {
	plain := &graph.Label{Text: anyText(t), Box: anyBox(t)}
	parts := []graph.Part{
		{Text: "first", Box: *box(0, 0, 40, 20), Angle: oneOf(t, 0.0, -90), Band: oneOf(t, false, true), Style: graph.Style{Fill: "#ebebeb"}},
		{Text: "second\nthird", Box: *box(10, 40, 50, 34), Align: graph.AlignLeft, Underline: true, Style: graph.Style{FontSize: 9}},
	}
	return oneOf(t, nil, plain, plain, labels.Join(parts[:oneOf(t, 1, 2)], oneOf(t, graph.Box{}, *box(0, 20, 60, 80)), oneOf(t, false, true)))
}

func anyStyle(t *rapid.T) *graph.Style {
	color := func() string { return oneOf(t, "", "#ffffff", "#10203040", "#00000000") }
	return oneOf(t, nil, &graph.Style{
		Shape: oneOf(t, "", graph.ShapeRectangle, graph.ShapeCylinder, graph.ShapePoint, graph.ShapeText, graph.ShapeEllipse),
		Fill:  color(), Stroke: color(), FontColor: color(), Dash: oneOf(t, "", graph.DashSolid, graph.DashDotted),
		LineWidth: oneOf(t, 0, 1, 2.5), FontName: anyText(t), FontSize: oneOf(t, 0, 12, 10.5), Bold: oneOf(t, false, true),
		Invisible: oneOf(t, false, false, true), Gradient: oneOf(t, "", "", "#0000ff"), Shadow: oneOf(t, "", "", "#d2d2d2"),
		DoubleBorder: oneOf(t, false, false, true), Symbol: oneOf[graph.Symbol](t, "", "", "star5", "bpmn.event.end.message", "unknown.x y"),
		Image: oneOf(t, graph.Image{}, graph.Image{}, graph.Image{MediaType: "image/png", Data: "\x89PNG"}, graph.Image{MediaType: "image/svg+xml", Data: "<svg/>"}),
	})
}

// anyAttrs favours the names that mean something to some tool.
func anyAttrs(t *rapid.T) (attrs []graph.Attr) {
	for range oneOf(t, 0, 0, 1, 3) {
		a := oneOf(t, graph.Attr{Value: anyText(t)}, graph.Attr{Value: "-4", Type: graph.TypeInt},
			graph.Attr{Value: "2.50", Type: graph.TypeFloat}, graph.Attr{Value: "false", Type: graph.TypeBool})
		a.Name = oneOf(t, "", "w", "x", "x_", "y", "label", "name", "xlabel", "rotation", "saturator", "size", "r", "pos", "bends", "tidal", "flow", "cpconv.cluster", "NodeStyle")
		attrs = append(attrs, a)
	}
	return attrs
}

func anyRoute(t *rapid.T) *graph.Route {
	return oneOf(t, nil, &graph.Route{
		Curve: graph.Curve(rapid.IntRange(0, int(graph.CurveArc)).Draw(t, "curve")), Start: anyPoint(t), End: anyPoint(t),
		EndTip: oneOf(t, nil, anyPoint(t)), Points: points(5, 70, 90.25, -8)[:oneOf(t, 0, 1, 2)],
	})
}

func anyEnd(t *rapid.T, g *graph.Graph) graph.End {
	v := rapid.IntRange(0, len(g.Nodes)-1).Draw(t, "node")
	if c := g.Nodes[v].Cluster; c != graph.None {
		return oneOf(t, graph.AtNode(v), graph.AtCluster(c), graph.End{Node: v, Cluster: c})
	}
	return graph.AtNode(v)
}

// maybe replaces a value one time in three.
func maybe[T any](t *rapid.T, value *T, next func(*rapid.T) T) {
	if oneOf(t, false, false, true) {
		*value = next(t)
	}
}

// mutate adds, removes, moves and changes the elements of a graph.
func mutate(t *rapid.T, g *graph.Graph) {
	flip := func(t *rapid.T) bool { return oneOf(t, false, true) }
	below := func(n int) func(*rapid.T) int {
		return func(t *rapid.T) int { return rapid.IntRange(graph.None, n-1).Draw(t, "cluster") }
	}
	for range oneOf(t, 0, 1, 2) {
		g.AddCluster("c"+strconv.Itoa(len(g.Clusters)), graph.None)
	}
	g.AddNode("n <"+strconv.Itoa(len(g.Nodes)), graph.None)
	maybe(t, &g.Directed, flip)
	maybe(t, &g.ID, anyText)
	maybe(t, &g.Label, anyLabel)
	maybe(t, &g.Style, anyStyle)
	maybe(t, &g.Attrs, anyAttrs)
	for i := range g.Clusters {
		c := &g.Clusters[i]
		maybe(t, &c.Parent, below(i))
		maybe(t, &c.Closed, flip)
		maybe(t, &c.Label, anyLabel)
		maybe(t, &c.Box, anyBox)
		maybe(t, &c.Style, anyStyle)
		maybe(t, &c.Attrs, anyAttrs)
		maybe(t, &c.Table, func(t *rapid.T) *graph.Table {
			rows := []graph.Lane{{ID: "r", Size: 10, Label: label("Row")}, {ID: oneOf(t, "", "s"), Size: 20, Lanes: []graph.Lane{{ID: "t", Size: 20}}}}
			return oneOf(t, nil, &graph.Table{Rows: rows[:oneOf(t, 1, 2)]})
		})
	}
	for i := range g.Nodes {
		n := &g.Nodes[i]
		maybe(t, &n.ID, func(*rapid.T) string { return n.ID + "'" })
		maybe(t, &n.Cluster, below(len(g.Clusters)))
		maybe(t, &n.HasRotation, flip)
		maybe(t, &n.Rotation, anyText)
		if !n.HasRotation {
			n.Rotation = ""
		}
		maybe(t, &n.Label, anyLabel)
		maybe(t, &n.Box, anyBox)
		maybe(t, &n.Style, anyStyle)
		maybe(t, &n.Attrs, anyAttrs)
		maybe(t, &n.Class, func(t *rapid.T) *graph.Class { return oneOf(t, nil, &graph.Class{Name: "a", Stereotype: anyText(t)}) })
	}
	mutateEdges(t, g)
}

func mutateEdges(t *rapid.T, g *graph.Graph) {
	flip := func(t *rapid.T) bool { return oneOf(t, false, true) }
	g.Edges = slices.DeleteFunc(g.Edges, func(e graph.Edge) bool {
		return aims(e.Source) || aims(e.Target) || oneOf(t, false, false, false, true)
	})
	for range oneOf(t, 0, 1, 3) {
		g.AddEdge("", anyEnd(t, g), anyEnd(t, g))
	}
	codec.NameEdges(g)
	for i := range g.Edges {
		e := &g.Edges[i]
		maybe(t, &e.Target, func(t *rapid.T) graph.End { return anyEnd(t, g) })
		maybe(t, &e.Directed, flip)
		maybe(t, &e.Saturator, flip)
		maybe(t, &e.Label, anyLabel)
		maybe(t, &e.SourceLabel, anyLabel)
		maybe(t, &e.TargetLabel, anyLabel)
		maybe(t, &e.Route, anyRoute)
		maybe(t, &e.Attrs, anyAttrs)
		maybe(t, &e.Style, func(t *rapid.T) *graph.Style {
			s := anyStyle(t)
			if s != nil {
				s.SourceArrow, s.TargetArrow = oneOf(t, "", graph.ArrowZeroOrMany, graph.ArrowHollow), oneOf(t, "", graph.ArrowNone, graph.ArrowDot)
			}
			return s
		})
	}
}

func TestTheModelWins(t *testing.T) {
	texts := samples(t)
	rapid.Check(t, func(t *rapid.T) {
		g := &graph.Graph{}
		if name := oneOf(t, append(slices.Sorted(maps.Keys(texts)), "")...); name != "" {
			g = read(t, texts[name])
		}
		for range 2 {
			mutate(t, g)
			dialect := oneOf(t, dialects...)
			text := roundTrip(t, g, dialect)
			wellFormed(t, text)
			if again, _ := write(t, g, dialect); again != text {
				t.Fatalf("writing twice gives different files")
			}
			checkShown(t, g, asShown(t, text), dialect != "plain" && !strings.Contains(text, "cpconv.clusters") && strings.Contains(text, "<y:"), strings.Contains(text, "edgegraphics"))
			g = read(t, text)
		}
	})
}

// checkShown checks that hints hide no fault: other tools see the labels and
// boxes too, and yEd sees the routes.
func checkShown(t *rapid.T, g, shown *graph.Graph, yEd, desktop bool) {
	whole := func(b *graph.Box) bool { return model.Placed(b) && b.Width > 0 && b.Height > 0 }
	compare := func(id string, wantLabel, label *graph.Label, wantBox, box *graph.Box) {
		if wantLabel != nil && !graphics.Blank(wantLabel.Text) && (label == nil || label.Text != wantLabel.Text) {
			t.Fatalf("%s shows %+v, not %q", id, label, wantLabel.Text)
		}
		if whole(wantBox) && !graphics.SameBox(wantBox, box) {
			t.Fatalf("%s is shown at %+v, not %+v", id, box, wantBox)
		}
	}
	for _, n := range g.Nodes {
		got := nodeCalled(t, shown, n.ID)
		compare(n.ID, n.Label, got.Label, n.Box, got.Box)
	}
	for _, c := range g.Clusters {
		got := shown.Clusters[slices.IndexFunc(shown.Clusters, func(other graph.Cluster) bool { return other.ID == c.ID })]
		compare(c.ID, c.Label, got.Label, c.Box, got.Box)
		equal(t, c.ID+" closed", got.Closed, c.Closed)
	}
	for i, e := range g.Edges {
		got := &shown.Edges[i]
		compare(e.ID, e.Label, got.Label, nil, nil)
		if desktop {
			compare(e.ID, e.SourceLabel, got.SourceLabel, nil, nil)
			compare(e.ID, e.TargetLabel, got.TargetLabel, nil, nil)
		}
		source, target := graphics.Ends{Graph: g, Source: e.Source, Target: e.Target}.Boxes()
		// Viewers guess at the path from a cluster to what it holds, or between members aimed at.
		guessed := curve.Holds(g, e.Source, e.Target) || curve.Holds(g, e.Target, e.Source) || aims(e.Source) && e.Target.Cluster != graph.None ||
			aims(e.Target) && e.Source.Cluster != graph.None || (aims(e.Source) || aims(e.Target)) && e.Route != nil
		if yEd && !guessed && whole(&source) && whole(&target) && (e.Route == nil || e.Route.Curve == graph.CurvePolyline && e.Route.EndTip == nil) {
			same := func(p, q graph.Point) bool { return graphics.SamePoint(&p, &q) }
			equal(t, e.ID+" path", slices.CompactFunc(curve.Polyline(shown, got), same), slices.CompactFunc(curve.Polyline(g, &e), same))
		}
	}
}
