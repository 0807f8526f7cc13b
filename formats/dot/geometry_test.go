package dot

import (
	"testing"

	"github.com/cpconv/cpconv/graph"
)

func at(x, y, width, height float64) *graph.Box {
	return &graph.Box{X: x, Y: y, Width: width, Height: height, Placed: true}
}

func point(x, y float64) *graph.Point { return &graph.Point{X: x, Y: y} }

func TestNodeBoxes(t *testing.T) {
	tests := []struct {
		name, body string
		want       *graph.Box
	}{
		{"nothing", `a`, nil},
		{"size alone", `a [width=2]`, &graph.Box{Width: 144}},
		{"points", `a [pos="3,4"]`, at(3, -4, 54, 36)},
		{"mirrored in bb", `bb="0,10,100,90" a [pos="3,20!" width=0.1 height=0.2]`, at(3, 80, 7.2, 14.4)},
		{"pinned inches", `a [pos="1,2!"] b [pos="3,2!"]`, at(72, -144, 54, 36)},
		{"inches for neato", `layout=neato a [pos="1,2"]`, at(72, -144, 54, 36)},
		{"too far apart for inches", `a [pos="100,0!"] b [pos="200,0!"]`, at(100, 0, 54, 36)},
		{"inputscale", `inputscale=36 a [pos="1,1e1"]`, at(2, -20, 54, 36)},
		{"point", `a [pos="0,0" shape=point]`, at(0, 0, 3.6, 3.6)},
		{"circle", `a [pos="0,0" shape=doublecircle width=1]`, at(0, 0, 80, 80)},
		{"fixed", `a [pos="0,0" width=0.25 fixedsize=true label="far too long"]`, at(0, 0, 18, 36)},
		{"grown", `a [pos="0,0" shape=box width=0.25 fontname=Courier fontsize=10 label="0123456789"]`, at(0, 0, 76, 36)},
	}
	for _, test := range tests {
		g := read(t, "graph {"+test.body+"}")
		if d := diff(test.want, g.Nodes[0].Box); d != "" {
			t.Errorf("%s: %s", test.name, d)
		}
		roundTrip(t, g, true)
		roundTrip(t, foreign(g), true)
	}
}

func TestPlacedSample(t *testing.T) {
	g := read(t, sample(t, "placed.gv"))
	if d := diff([]*graph.Box{at(180, 60, 140, 100), at(180, 22, 36, 14.4), at(88, 62, 0, 0)},
		[]*graph.Box{g.Clusters[0].Box, g.Clusters[0].Label.Box, g.Edges[0].Label.Box}); d != "" {
		t.Error(d)
	}
	want := []*graph.Route{
		{Start: point(57, 70), End: point(113, 70), EndTip: point(123, 70)},
		{Curve: graph.CurveCubic, Start: point(45, 85), Points: []graph.Point{{X: 90, Y: 125}, {X: 170, Y: 120}}, End: point(204, 92), EndTip: point(212, 86)},
	}
	if d := diff(want, []*graph.Route{g.Edges[0].Route, g.Edges[1].Route}); d != "" {
		t.Error(d)
	}
}

func TestConcentratedSplinesAreJoined(t *testing.T) {
	g := read(t, `digraph { a->b [pos="s,0,0 e,19,0 1,0 1,0 9,0 9,0;s,10,0 20,0 20,0 20,9 20,9"] }`)
	want := &graph.Route{StartTip: point(0, 0), Start: point(1, 0), Points: []graph.Point{{X: 9}, {X: 20}}, End: point(20, -9)}
	if d := diff(want, g.Edges[0].Route); d != "" {
		t.Error(d)
	}
}

func TestRoutesReachGraphvizOwnOutlines(t *testing.T) {
	g := read(t, `graph { a [shape=star pos="0,0"] b [pos="100,0"] a--b }`)
	g.Edges[0].Route = &graph.Route{Start: point(9, 0), End: point(100, 0)}
	if d := diff(&graph.Route{Start: point(9, 0), End: point(73, 0)}, read(t, write(t, g)).Edges[0].Route); d != "" {
		t.Error(d)
	}
	if shape := g.Nodes[0].Native.(*element).Shape(); shape != "star" {
		t.Errorf("the shape is %q", shape)
	}
}

func TestRoutesAreClippedAndLeaveRoomForArrows(t *testing.T) {
	bends := func(xy ...float64) (list []graph.Point) {
		for i := 0; i < len(xy); i += 2 {
			list = append(list, graph.Point{X: xy[i], Y: xy[i+1]})
		}
		return list
	}
	tests := []struct {
		name        string
		target      graph.End
		style       graph.Style
		route, want *graph.Route
	}{
		{"straight", graph.AtNode(1), graph.Style{}, nil, nil},
		{"to a cluster", graph.AtCluster(0), graph.Style{}, nil,
			&graph.Route{Start: point(10, 0), End: point(60, 0), EndTip: point(70, 0)}},
		{"bends", graph.AtNode(1), graph.Style{SourceArrow: graph.ArrowDiamond}, &graph.Route{Points: bends(0, 50, 100, 50)},
			&graph.Route{StartTip: point(0, 10), Start: point(0, 22), Points: bends(0, 50, 100, 50), End: point(100, 20), EndTip: point(100, 10)}},
		{"a bend under the arrow", graph.AtNode(1), graph.Style{}, &graph.Route{Points: bends(0, 15, 100, 15)},
			&graph.Route{Start: point(0, 10), Points: bends(0, 15), End: point(100, 15), EndTip: point(100, 10)}},
		{"no arrow", graph.AtNode(1), graph.Style{TargetArrow: graph.ArrowNone}, &graph.Route{Start: point(10, 5), End: point(90, 5)},
			&graph.Route{Start: point(10, 5), End: point(90, 5)}},
	}
	for _, test := range tests {
		g := &graph.Graph{
			Directed: true,
			Clusters: []graph.Cluster{{ID: "c", Parent: graph.None, Box: at(100, 0, 60, 60)}},
			Nodes:    []graph.Node{{ID: "a", Cluster: graph.None, Box: at(0, 0, 20, 20)}, {ID: "b", Box: at(100, 0, 20, 20)}},
			Edges:    []graph.Edge{{ID: "e", Source: graph.AtNode(0), Target: test.target, Directed: true, Style: &test.style, Route: test.route}},
		}
		back := read(t, roundTrip(t, g, false))
		if d := diff(test.want, back.Edges[0].Route); d != "" {
			t.Errorf("%s: %s", test.name, d)
		}
		roundTrip(t, foreign(back), true)
	}
}
