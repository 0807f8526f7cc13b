package layout

import (
	"testing"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/drawn/drawntest"
	"github.com/cpconv/cpconv/internal/geometry/geom"
)

func TestALongDetourIsWorseThanACrossing(t *testing.T) {
	cross := func(beyond float64) *graph.Graph {
		return drawntest.New().Node("a", -300, 0, 30, 30).Node("b", 300, 0, 30, 30).
			Node("p", 0, -beyond, 30, 30).Node("q", 0, 300, 30, 30).Edge("a", "b").Edge("p", "q").G
	}
	for beyond, left := range map[float64]int{60: 0, 300: 1} {
		if m := mustMend(t, cross(beyond), MendOptions{KeepNodes: true}); len(m.Left) != left {
			t.Errorf("round a node %v beyond: %v leave %v", beyond, m.Changes, m.Left)
		}
	}
}

func TestAnEndAtARowMaySwitchSides(t *testing.T) {
	g := drawntest.New().Node("table", 0, 0, 100, 120).Node("b", -300, 30, 40, 40).Node("x", 0, 100, 200, 40).
		Ported("table", "b", graph.CurvePolyline, 50, 30, 80, 30, 80, 100, -300, 100, -300, 50).G
	g.Nodes[0].Label = &graph.Label{Text: "table\nid\nname\nowner"}
	m := mustMend(t, g, MendOptions{})
	if line := seen(m, 0); len(m.Left) > 0 || line[0] != (graph.Point{X: -50, Y: 30}) {
		t.Errorf("the route is %v, leaving %v", line, m.Left)
	}
}

func TestARouteSqueezesThroughAGap(t *testing.T) {
	g := drawntest.New().Cluster("c", 0, 0, 216, 300).In("c").Node("a", 0, -100, 40, 40).Node("b", 0, 100, 40, 40).Node("x", 0, 0, 200, 40).
		Edge("a", "b").G
	g.Clusters[0].Table = &graph.Table{Rows: []graph.Lane{{ID: "r", Size: 300}}, Columns: []graph.Lane{{ID: "c", Size: 216}}}
	if m := mustMend(t, g, MendOptions{KeepNodes: true}); changedIDs(m) != "e0" || len(m.Left) > 0 {
		t.Errorf("%v leave %v", m.Changes, m.Left)
	}
}

func TestANewPlaceHasRoomForAnOutsideLabel(t *testing.T) {
	g := drawntest.New().Node("leaf", -60, 0, 30, 30).Node("hub", 100, 0, 60, 60).Node("p", 0, -900, 40, 40).Node("q", 0, 900, 40, 40).
		Edge("leaf", "hub").Edge("p", "q").G
	g.Nodes[0].Label = &graph.Label{Text: "a wide label", Box: &graph.Box{X: -60, Y: 25, Width: 100, Height: 16, Placed: true}}
	m := mustMend(t, g, MendOptions{})
	label := geom.RectOf(*m.Graph.Nodes[0].Label.Box)
	if len(m.Left) > 0 || m.Graph.Nodes[0].Box == g.Nodes[0].Box || label.Meets(geom.RectOf(*m.Graph.Nodes[1].Box)) {
		t.Errorf("%v put the label at %v, and leave %v", m.Changes, label, m.Left)
	}
}

func TestAMovedNodeJoinsARowAndAColumn(t *testing.T) {
	g := drawntest.New().Node("a", 0, 0, 60, 40).Node("b", 100, 0, 60, 40).Node("c", 0, 70, 60, 40).Node("x", 100, 25, 60, 40).G
	if m := mustMend(t, g, MendOptions{}); changedIDs(m) != "x" || m.Graph.Nodes[3].Box.X != 100 || m.Graph.Nodes[3].Box.Y != 70 {
		t.Errorf("%v put it at %v", m.Changes, m.Graph.Nodes[3].Box)
	}
}

func TestNoChangeLeansOnWhatLintExcuses(t *testing.T) {
	g := drawntest.New().Cluster("unseen", 0, 110, 400, 100).In("unseen").Node("member", 150, 100, 40, 40).In("").
		Node("a", 0, 0, 60, 40).Node("x", 0, 37, 60, 40).Node("wall", 0, -55, 300, 60).G
	g.Clusters[0].Style = &graph.Style{Stroke: "#00000000"}
	m := mustMend(t, g, MendOptions{})
	for _, n := range m.Graph.Nodes[1:] {
		if geom.RectOf(*n.Box).Grown(-2).Meets(geom.RectOf(*g.Clusters[0].Box)) {
			t.Errorf("%v put %s in a cluster that has no border", m.Changes, n.ID)
		}
	}
}
