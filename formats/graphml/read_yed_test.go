package graphml

import (
	"testing"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/labels"
)

func TestReadDesktop(t *testing.T) {
	const none = graph.None
	g := bare(read(t, samples(t)["desktop"]))
	font := graph.Style{FontName: "Dialog", FontSize: 14, FontColor: "#000080", Bold: true, Italic: true}
	equal(t, "nodes", g.Nodes, []graph.Node{
		{
			ID: "mill", Cluster: none, Line: 10, Box: box(-160, 30, 80, 40),
			Label: labels.Join([]graph.Part{{Text: "Mill", Box: *box(-160, 64, 30, 20), Style: font}}, *box(-160, 30, 80, 40), true),
			Style: &graph.Style{
				Shape: graph.ShapeInvTrapezoid, Fill: "#ffcc0080", Stroke: "#112233", Dash: graph.DashDashDot, LineWidth: 2,
				FontName: "Dialog", FontSize: 14, FontColor: "#000080", Bold: true, Italic: true,
			},
			Attrs: []graph.Attr{{Name: "description", Value: "Grinds rye"}, {Name: "x", Value: "7", Type: graph.TypeInt}},
		},
		{
			ID: "oven", Cluster: 0, Line: 47, Box: box(60, 60, 80, 40), Style: &graph.Style{Shape: graph.ShapeDiamond, Shadow: "#0000004b"},
			Label: labels.Join([]graph.Part{
				{Text: "Oven\nhot & dry", Box: *box(60, 60, 69, 34), Markup: graph.MarkupHTML, Source: `<b>Oven</b><br align="left"/>hot &amp; dry<br align="left"/>`},
				{Text: "🔥", Box: *box(60, 93.5, 19, 19)},
			}, *box(60, 60, 80, 40), true),
		},
		{
			ID: "jar", Cluster: 1, Line: 64, Box: box(945, 945, 30, 30), Label: label(""),
			Style: &graph.Style{Image: graph.Image{MediaType: "image/svg+xml", Data: "<svg xmlns=\"http://www.w3.org/2000/svg\">\r\n  <circle r=\"9\"/></svg>"}},
		},
		{
			ID: "baker", Cluster: 2, Line: 88, Box: box(120, 385, 100, 70), Class: &graph.Class{Name: "Baker", Attributes: "apron", Methods: "knead()"},
			Label: &graph.Label{Text: "Baker\napron\nknead()", Parts: &graph.Parts{
				Text: "Baker\napron\nknead()", List: []graph.Part{{Text: "Baker", Box: *box(0, 0, 40, 19)}}, Frame: *box(0, 22.5, 100, 70),
			}},
		},
	})
	equal(t, "clusters", g.Clusters, []graph.Cluster{
		{
			ID: "kitchen", Parent: none, Line: 28, Box: box(150, 100, 300, 200), Label: label("Kitchen"),
			Style: &graph.Style{Shape: graph.ShapeRounded, Fill: "#00000000", FontSize: 15, Symbol: "group", Shadow: "#d2d2d2", ShadowOffset: graph.Point{X: 4, Y: 4}},
		},
		{ID: "pantry", Parent: 0, Line: 56, Closed: true, Box: box(240, 65, 80, 50), Label: label("Pantry"), Style: &graph.Style{Symbol: "folder"}},
		{
			ID: "rota", Parent: none, Line: 76, Box: box(100, 365, 200, 130), Label: label("Rota"),
			Table: &graph.Table{
				Insets: graph.Insets{Top: 30}, Rows: []graph.Lane{{ID: "row_0", Size: 100}},
				Columns: []graph.Lane{{ID: "column_0", Size: 50}, {ID: "column_1", Size: 150}},
			},
		},
	})
	mill, oven, jar, baker := graph.AtNode(0), graph.AtNode(1), graph.AtNode(2), graph.AtNode(3)
	equal(t, "edges", g.Edges, []graph.Edge{
		{
			ID: "early", Source: oven, Target: graph.AtCluster(0), Line: 44,
			Route: &graph.Route{Curve: graph.CurveBezier, Points: points(90, 150), End: &graph.Point{X: 150, Y: 200}},
		},
		{
			ID: "flour", Source: mill, Target: oven, Line: 97, Directed: true,
			Label: &graph.Label{Text: "flour", Box: g.Edges[1].Label.Box},
			Route: &graph.Route{Start: &graph.Point{X: -160, Y: 40}, Points: points(-50, 40, -50, 60), End: &graph.Point{X: 20, Y: 60}},
			Style: &graph.Style{Stroke: "#ff0000", Dash: graph.DashDotted, LineWidth: 3, SourceArrow: graph.ArrowHollowDiamond, Symbol: "smoothbends"},
		},
		{
			ID: "arc", Source: oven, Target: baker, Line: 106, Directed: true,
			Route: &graph.Route{Curve: graph.CurveArc, Points: points(90, 222.5), End: &graph.Point{X: 60, Y: 385}},
			Style: &graph.Style{SourceArrow: graph.ArrowNormal, TargetArrow: graph.ArrowNone},
		},
		{
			ID: "spline", Source: mill, Target: baker, Line: 109, Directed: true, Route: &graph.Route{Curve: graph.CurveSpline, Points: points(-150, 300)},
			Label: labels.Join([]graph.Part{{Text: "1", Box: *box(0, 0, 12, 19)}, {Text: "n", Box: *box(0, 0, 12, 19)}}, graph.Box{}, false),
		},
		{ID: "quad", Source: baker, Target: jar, Line: 112, Directed: true, Route: &graph.Route{Curve: graph.CurveQuadratic, Points: points(400, 380)}},
	})
	// The label is measured from where the edge leaves the mill's slanted side.
	if b := g.Edges[1].Label.Box; b == nil || b.Y != 28 || b.X <= -160+20+30 || b.X >= -120+30 {
		t.Errorf("the edge's label is at %+v", b)
	}
}

func TestReadLive(t *testing.T) {
	g := bare(read(t, samples(t)["live"]))
	equal(t, "nodes", g.Nodes, []graph.Node{
		{
			ID: "ship", Cluster: graph.None, Line: 27, Box: box(40, 20, 80, 40), Label: label("Ship <1>"),
			Style: &graph.Style{
				Shape: graph.ShapeEllipse, Fill: "#33669980", Stroke: "#ff8c00", Dash: graph.DashDashed, LineWidth: 2,
				FontName: "Fira Sans", FontSize: 18, FontColor: "#040404", Bold: true,
			},
			Attrs: []graph.Attr{{Name: "url", Value: "ship.html"}},
		},
		{
			ID: "crane", Cluster: 0, Line: 44, Box: box(270, 50, 100, 60), Label: label("Crane\nreach"),
			Class: &graph.Class{Name: "Crane", Attributes: "reach"}, Style: &graph.Style{Fill: "#607d8b", Symbol: "uml"},
		},
		{ID: "crate", Cluster: 1, Line: 62, Box: box(535, 535, 30, 30), Label: label("")},
	})
	equal(t, "clusters", g.Clusters, []graph.Cluster{
		{ID: "dock", Parent: graph.None, Line: 40, Box: box(270, 40, 140, 120), Label: label("Dock")},
		{ID: "shed", Parent: graph.None, Line: 56, Box: box(30, 220, 60, 40), Closed: true},
	})
	equal(t, "edges", g.Edges, []graph.Edge{
		{
			ID: "unload", Source: graph.AtNode(0), Target: graph.AtNode(1), Line: 65, Directed: true, Label: &graph.Label{Text: "unload", Box: g.Edges[0].Label.Box},
			Route: &graph.Route{Curve: graph.CurveCubic, Start: &graph.Point{X: 80, Y: 10}, Points: points(140, 10, 140, 50), End: &graph.Point{X: 220, Y: 50}},
			Style: &graph.Style{TargetArrow: graph.ArrowHollowDiamond},
		},
		{ID: "store", Source: graph.AtNode(0), Target: graph.AtCluster(1), Line: 70, Style: &graph.Style{Stroke: "#00ff00"}},
	})
}
