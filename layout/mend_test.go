package layout

import (
	"context"
	"errors"
	"math"
	"math/rand/v2"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/curve"
	"github.com/cpconv/cpconv/internal/geometry/drawn/drawntest"
	"github.com/cpconv/cpconv/internal/geometry/geom"
	"github.com/cpconv/cpconv/lint"
)

func mustMend(t *testing.T, g *graph.Graph, opts MendOptions) *Mended {
	t.Helper()
	before := g.Clone()
	mended, err := Mend(t.Context(), g, opts)
	if err != nil {
		t.Fatal(err)
	}
	if !reflect.DeepEqual(before, g) {
		t.Fatal("the input is changed")
	}
	return mended
}

func changedIDs(m *Mended) string {
	var ids []string
	for _, c := range m.Changes {
		ids = append(ids, c.ID)
	}
	return strings.Join(ids, " ")
}

// blocked has the edge e0 from a to b, which runs through x.
func blocked() *drawntest.Sketch {
	return drawntest.New().Node("a", 0, 0, 60, 40).Node("b", 400, 0, 60, 40).Node("x", 200, 0, 60, 60).Edge("a", "b")
}

// grouped has the cluster c, 200 points square about the origin, with the members a and b.
func grouped() *drawntest.Sketch {
	return drawntest.New().Cluster("c", 0, 0, 200, 200).In("c").Node("a", -50, 0, 40, 40).Node("b", 50, 0, 40, 40)
}

func seen(m *Mended, edge int) []graph.Point { return curve.Visible(m.Graph, &m.Graph.Edges[edge]) }

func TestMendChangesTheLeast(t *testing.T) {
	tests := []struct {
		name    string
		sketch  *drawntest.Sketch
		opts    MendOptions
		changed string
		left    int
	}{
		{"clean", grouped().Edge("a", "b"), MendOptions{}, "", 0},
		{"through a node", blocked(), MendOptions{}, "e0", 0},
		{"ignored", blocked(), MendOptions{Ignore: []lint.Kind{lint.EdgeThroughNode}}, "", 0},
		{"through a cluster", grouped().In("").Node("p", -250, 60, 40, 40).Node("q", 250, 60, 40, 40).Edge("p", "q"), MendOptions{}, "e0", 0},
		{"out of a cluster and back", grouped().Edge("a", "b", 0, -300), MendOptions{}, "e0", 0},
		{"to a cluster", grouped().In("").Node("p", 400, 0, 40, 40).Node("x", 250, 0, 40, 40).Edge("p", "c"), MendOptions{}, "e0", 0},
		{"a crossing", drawntest.New().Node("a", 0, 0, 40, 40).Node("b", 900, 0, 40, 40).Node("p", 100, -60, 40, 40).Node("q", 100, 400, 40, 40).
			Edge("a", "b").Edge("p", "q"), MendOptions{}, "e0", 0},
		{"a member astride", grouped().Node("x", 0, 95, 40, 40), MendOptions{}, "c", 0},
		{"a stranger astride", grouped().In("").Node("x", 0, 110, 40, 40), MendOptions{}, "c", 0},
		{"a stranger within", grouped().In("").Node("x", 0, 0, 30, 30), MendOptions{}, "x", 0},
		{"overlapping clusters", grouped().In("").Cluster("d", 0, 140, 200, 100).In("d").Node("x", 0, 120, 40, 40), MendOptions{}, "c", 0},
		{"overlapping nodes", grouped().Node("x", 55, 30, 40, 40), MendOptions{}, "x", 0},
		{"overlapping nodes that must stay", grouped().Node("x", 55, 30, 40, 40), MendOptions{KeepNodes: true}, "", 1},
		{"a badge", drawntest.New().Node("a", 0, 0, 60, 40).Node("b", 400, 0, 60, 40).Node("x", 30, -20, 16, 16).Edge("a", "b"), MendOptions{}, "", 0},
	}
	for _, test := range tests {
		m := mustMend(t, test.sketch.G, test.opts)
		if got := changedIDs(m); got != test.changed || len(m.Left) != test.left {
			t.Errorf("%s: changed %q and left %d, want %q and %d", test.name, got, len(m.Left), test.changed, test.left)
		}
		if len(m.Changes) == 0 && m.Graph != test.sketch.G {
			t.Errorf("%s: an unchanged graph is copied", test.name)
		}
	}
}

func TestANewRouteHasTheStyleOfItsNeighbours(t *testing.T) {
	neighbour := func() *drawntest.Sketch { return blocked().Node("y", -200, 300, 60, 40) }
	level := func(line []graph.Point) bool {
		for k := 1; k < len(line); k++ {
			if line[k].X != line[k-1].X && line[k].Y != line[k-1].Y {
				return false
			}
		}
		return true
	}
	if line := seen(mustMend(t, neighbour().Edge("a", "y", -200, 0).G, MendOptions{}), 0); !level(line) {
		t.Errorf("beside an orthogonal edge: %v", line)
	}
	if m := mustMend(t, neighbour().Edge("a", "y", -180, 60).G, MendOptions{}); level(seen(m, 0)) || m.Graph.Edges[0].Route.Curve != graph.CurvePolyline {
		t.Errorf("beside a polyline: %v", m.Graph.Edges[0].Route)
	}
	curved := neighbour().Ported("a", "y", graph.CurveSpline, 0, 0, -180, 60, -200, 300)
	if r := mustMend(t, curved.G, MendOptions{}).Graph.Edges[0].Route; r.Curve != graph.CurveSpline {
		t.Errorf("beside a spline: %v", r)
	}
}

func TestLabelsFollowTheirEdge(t *testing.T) {
	at := func(text string, x, y float64) *graph.Label {
		return &graph.Label{Text: text, Box: &graph.Box{X: x, Y: y, Width: 20, Height: 12, Placed: true}}
	}
	g := blocked().G
	g.Nodes[2].Box.Height = 240
	g.Edges[0].Label, g.Edges[0].SourceLabel, g.Edges[0].TargetLabel = at("has", 130, 10), at("1", 45, 10), at("*", 355, 10)
	m := mustMend(t, g, MendOptions{})
	e, line := m.Graph.Edges[0], seen(m, 0)
	centre := func(l *graph.Label) graph.Point { return graph.Point{X: l.Box.X, Y: l.Box.Y} }
	apart := math.Inf(1)
	for k := 1; k < len(line); k++ {
		apart = min(apart, geom.DistanceToSegment(centre(e.Label), line[k-1], line[k]))
	}
	if len(m.Left) > 0 || apart > 16 || geom.RectOf(*e.Label.Box).Meets(geom.RectOf(*g.Nodes[2].Box)) {
		t.Errorf("the label at %v has lost the line %v", e.Label.Box, line)
	}
	if geom.Distance(centre(e.SourceLabel), line[0]) > 40 || geom.Distance(centre(e.TargetLabel), line[len(line)-1]) > 40 {
		t.Errorf("the end labels at %v and %v have lost the line %v", e.SourceLabel.Box, e.TargetLabel.Box, line)
	}
}

func TestPortsAndTrunksAreKept(t *testing.T) {
	ported := drawntest.New().Node("a", 0, 0, 60, 80).Node("b", 400, 0, 60, 40).Node("x", 200, 0, 60, 200).Ported("a", "b", graph.CurvePolyline, 30, 25, 370, 0).G
	ported.Edges[0].Attrs = []graph.Attr{{Name: "tailport", Value: "f2"}, {Name: "headport", Value: "w"}}
	m := mustMend(t, ported, MendOptions{})
	if line := seen(m, 0); len(m.Left) > 0 || line[0] != (graph.Point{X: 30, Y: 25}) || line[len(line)-1] != (graph.Point{X: 370}) {
		t.Errorf("with ports: %v, leaving %v", line, m.Left)
	}

	tree := drawntest.New().Node("base", 0, 0, 60, 40).Node("l", -150, 300, 60, 40).Node("r", 150, 300, 60, 40).Node("x", 150, 200, 60, 40).
		Edge("base", "l", 0, 100, -150, 100).Edge("base", "r", 0, 100, 150, 100).G
	m = mustMend(t, tree, MendOptions{})
	if line := seen(m, 1); changedIDs(m) != "e1" || len(m.Left) > 0 || geom.Distance(line[0], graph.Point{Y: 20}) > 1e-9 || line[1].X != 0 || line[1].Y < 100 {
		t.Errorf("on a trunk: changed %q, to %v", changedIDs(m), line)
	}
}

func TestNodesKeepTheirRanksLanesAndBadges(t *testing.T) {
	stacked := func() *drawntest.Sketch { return drawntest.New().Node("a", 0, 0, 200, 40).Node("b", 10, 30, 200, 40) }
	ranked := stacked().With(func(g *graph.Graph) { g.Nodes[0].Rank, g.Nodes[1].Rank = 1, 2 }).G
	if m := mustMend(t, ranked, MendOptions{}); len(m.Left) > 0 || m.Graph.Nodes[0].Box.Y != 0 || m.Graph.Nodes[1].Box.Y != 30 {
		t.Errorf("with ranks: %v", m.Changes)
	}

	pool := drawntest.New().Cluster("pool", 0, 60, 800, 180).In("pool").Node("a", 0, -5, 100, 40).Node("b", 10, 25, 100, 40).G
	pool.Clusters[0].Table = &graph.Table{Rows: []graph.Lane{{ID: "r0", Size: 80}, {ID: "r1", Size: 100}}, Columns: []graph.Lane{{ID: "c0", Size: 800}}}
	m := mustMend(t, pool, MendOptions{})
	if len(m.Left) > 0 || m.Graph.Clusters[0].Box != pool.Clusters[0].Box || slices.ContainsFunc(m.Graph.Nodes, func(n graph.Node) bool { return n.Box.Y > 30 }) {
		t.Errorf("in a lane: %v", m.Changes)
	}

	badged := stacked().Node("onA", -100, -20, 16, 16).Node("onB", 110, 50, 16, 16).Node("far", 600, 0, 40, 40).Edge("a", "far").Edge("b", "far").G
	m = mustMend(t, badged, MendOptions{})
	for host := range 2 {
		gap := func(g *graph.Graph) graph.Point {
			return graph.Point{X: g.Nodes[host+2].Box.X - g.Nodes[host].Box.X, Y: g.Nodes[host+2].Box.Y - g.Nodes[host].Box.Y}
		}
		if len(m.Left) > 0 || gap(m.Graph) != gap(badged) {
			t.Errorf("with badges: %v, leaving %v", m.Changes, m.Left)
		}
	}
}

func TestMendNeverWorsensAndRepeatsItself(t *testing.T) {
	found, left := 0, 0
	for seed := range uint64(24) {
		g := handDrawn(seed, 9, seed%2 == 0)
		rng := rand.New(rand.NewPCG(seed, 0))
		if seed%3 == 0 {
			g = drawntest.Jumble(rng)
		} else if seed%4 == 1 {
			g.Clusters[0].Closed = true
			g.Nodes[2].Cluster, g.Nodes[5].Cluster, g.Nodes[8].Cluster = graph.None, graph.None, graph.None
		}
		m := mustMend(t, g, MendOptions{})
		faults, err := lint.Check(t.Context(), m.Graph)
		if err != nil || len(faults) != len(m.Left) || len(faults) > len(m.Found) {
			t.Errorf("seed %d: %d faults became %d, reported as %d (%v)", seed, len(m.Found), len(faults), len(m.Left), err)
		}
		if seed < 4 && !reflect.DeepEqual(m, mustMend(t, g, MendOptions{})) {
			t.Errorf("seed %d: a second run differs", seed)
		}
		if seed%3 != 0 {
			found, left = found+len(m.Found), left+len(m.Left)
		}
	}
	if 4*left > found {
		t.Errorf("%d of %d faults are left", left, found)
	}
}

func TestMendErrors(t *testing.T) {
	if _, err := Mend(t.Context(), blocked().With(func(g *graph.Graph) { g.Nodes[0].Box = nil }).G, MendOptions{}); !errors.Is(err, lint.ErrNoLayout) {
		t.Errorf("with no position: %v", err)
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := Mend(ctx, blocked().G, MendOptions{}); !errors.Is(err, context.Canceled) {
		t.Errorf("cancelled: %v", err)
	}
}
