package layout

import (
	"fmt"
	"slices"
	"testing"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/curve"
	"github.com/cpconv/cpconv/internal/geometry/geom"
	"github.com/cpconv/cpconv/internal/testkit"
	"github.com/cpconv/cpconv/lint"
)

func TestLayersKeepConstraintsAndNothingCollides(t *testing.T) {
	for seed := range 1000 {
		rng := testkit.Seeded(seed / 2)
		j := newJob(randomConstrained(rng, 1+rng.IntN(12), seed/2%3 == 0))
		j.effort, j.style = 1, Style(seed%2)
		out, err := j.drawLayered(t.Context(), allConstraints, false)
		if err != nil {
			t.Fatal(err)
		}
		// Random orderings may contradict each other, and random clusters the lanes.
		must := allConstraints &^ Ordering
		if slices.ContainsFunc(j.Graph.Clusters, func(c graph.Cluster) bool { return c.Table == nil && c.Parent != graph.None }) {
			must &^= Lanes
		}
		for _, w := range j.breaches(out, true).warnings(must, "") {
			t.Errorf("seed %d: %s", seed, w.Message)
		}
		for _, flaw := range slices.Concat(collisions(t, out), routeFlaws(out), labelFlaws(out)) {
			t.Errorf("seed %d: %s", seed, flaw)
		}
	}
}

// collisions returns the faults of a drawing that are no clutter.
func collisions(t *testing.T, g *graph.Graph) (messages []string) {
	t.Helper()
	faults, err := lint.Check(t.Context(), g)
	if err != nil {
		t.Fatal(err)
	}
	for _, f := range faults {
		if f.Kind != lint.EdgeCrossing && f.Kind != lint.EdgeThroughCluster {
			messages = append(messages, f.Message)
		}
	}
	return messages
}

// stretches returns each upright or level segment of an edge.
func stretches(e *graph.Edge) (list []geom.Rect) {
	for line := lineOf(e); len(line) > 1; line = line[1:] {
		if line[0].X == line[1].X || line[0].Y == line[1].Y {
			list = append(list, geom.Bounds(line[0], line[1]))
		}
	}
	return list
}

// routeFlaws finds edges that miss their ends or run along each other.
func routeFlaws(g *graph.Graph) (flaws []string) {
	for i := range g.Edges {
		e := &g.Edges[i]
		if !e.Style.Visible() {
			continue
		}
		for k, end := range endsOf(e) {
			_, box := curve.ShapeAt(g, end)
			at, r := geom.Bounds(routeEnds(e)[k]), geom.RectOf(box)
			if !r.Grown(0.1).Meets(at) || end.Cluster != graph.None && r.Grown(-0.1).Meets(at) {
				flaws = append(flaws, fmt.Sprintf("%s misses %s", e.ID, g.EndID(end)))
			}
		}
		for _, a := range stretches(e) {
			for k := range i {
				for _, b := range stretches(&g.Edges[k]) {
					if w, h := a.Intersect(b).Size(); a.Meets(b) && w*h == 0 && w+h > 2 && a.Min.X == a.Max.X == (b.Min.X == b.Max.X) && (a.Min.X == a.Max.X || a.Min.Y == a.Max.Y && b.Min.Y == b.Max.Y) {
						flaws = append(flaws, fmt.Sprintf("%s runs along %s", e.ID, g.Edges[k].ID))
					}
				}
			}
		}
	}
	return flaws
}

// labelFlaws finds labels of edges and clusters that meet a node or another label, and
// those of clusters that an edge runs through.
func labelFlaws(g *graph.Graph) (flaws []string) {
	var names []string
	var taken []geom.Rect
	for _, n := range g.Nodes {
		names, taken = append(names, n.ID), append(taken, geom.RectOf(*n.Box))
	}
	check := func(name string, label *graph.Label) {
		if label == nil || label.Box == nil {
			return
		}
		r := geom.RectOf(*label.Box).Grown(-0.5)
		if k := slices.IndexFunc(taken, r.Meets); k >= 0 {
			flaws = append(flaws, fmt.Sprintf("the label of %s meets %s", name, names[k]))
		}
		for i := range g.Edges {
			if r.MeetsLine(lineOf(&g.Edges[i])) {
				flaws = append(flaws, fmt.Sprintf("%s runs through the label of %s", g.Edges[i].ID, name))
			}
		}
		names, taken = append(names, "that of "+name), append(taken, r)
	}
	for _, c := range g.Clusters {
		check(c.ID, c.Label)
	}
	for _, e := range g.Edges {
		check(e.ID, e.Label)
	}
	return flaws
}
