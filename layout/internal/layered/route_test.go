package layered

import (
	"reflect"
	"slices"
	"testing"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/curve"
	"github.com/cpconv/cpconv/internal/geometry/geom"
	"github.com/cpconv/cpconv/internal/testkit"
	"github.com/cpconv/cpconv/layout/internal/engine"
)

func TestRoutesAreOrthogonalAndAvoidNodes(t *testing.T) {
	for seed := range seeds {
		given := func() *placement { return placeBlocks(t.Context(), orderingOf(t, randomProblem(seed))) }
		pl := given()
		d := routeEdges(t.Context(), pl)
		if !reflect.DeepEqual(pl, given()) {
			t.Fatalf("seed %d: the placement is changed", seed)
		}
		for i, e := range pl.Edges {
			line := d.Routes[i]
			if e.Hidden != (line == nil) {
				t.Fatalf("seed %d: edge %d has the route %v", seed, i, line)
			}
			if e.Hidden {
				continue
			}
			for k, at := range []graph.Point{line[0], line[len(line)-1]} {
				if v := e.Ends[k].Node; v != graph.None && !geom.RectOf(d.Rooms[v]).Meets(geom.Bounds(at)) {
					t.Fatalf("seed %d: edge %d ends at %v, off node %d", seed, i, at, v)
				}
			}
			for k := 1; k < len(line); k++ {
				a, b := line[k-1], line[k]
				hits := func(node graph.Box) bool { return geom.RectOf(node).Grown(-1).MeetsSegment(a, b) }
				if a.X != b.X && a.Y != b.Y || slices.ContainsFunc(d.Nodes, hits) {
					t.Fatalf("seed %d: edge %d slants, or meets a node, from %v to %v", seed, i, a, b)
				}
			}
		}
	}
}

// linesOf returns the routes of a drawing, flattened.
func linesOf(d *engine.Drawing, look engine.Lines) (lines [][]graph.Point) {
	for _, line := range d.Routes {
		if look == engine.Smooth && line != nil {
			line = curve.Chain(line).Flattened()
		}
		lines = append(lines, line)
	}
	return lines
}

func TestSlantedRoutesReachTheirNodesAndAvoidOthers(t *testing.T) {
	for seed := range 3 * seeds {
		in := randomProblem(seed)
		in.Lines = engine.Smooth + engine.Lines(seed%3)
		d := routeEdges(t.Context(), placeBlocks(t.Context(), orderingOf(t, in)))
		for i, line := range linesOf(d, in.Lines) {
			e := in.Edges[i]
			if e.Hidden != (line == nil) {
				t.Fatalf("seed %d: edge %d has the route %v", seed, i, line)
			}
			for k, end := range e.Ends {
				if !e.Hidden && end.Node != graph.None && !geom.RectOf(d.Nodes[end.Node]).Grown(0.1).Holds(fromEnd(line, k, 0)) {
					t.Errorf("seed %d: edge %d misses node %d", seed, i, end.Node)
				}
			}
			for v, box := range d.Nodes {
				if geom.RectOf(box).Grown(-1).MeetsLine(line) {
					t.Errorf("seed %d: edge %d runs through node %d", seed, i, v)
				}
			}
		}
	}
}

func TestCurvesOfATreeDoNotCross(t *testing.T) {
	for seed := range seeds {
		rng := testkit.Seeded(seed)
		var pairs [][2]int
		for v := range 5 + rng.IntN(25) {
			pairs = append(pairs, [2]int{rng.IntN(1 + v/3), v + 1})
		}
		in := plain(len(pairs)+1, pairs...)
		in.Lines = engine.Smooth
		for i := range in.Edges {
			in.Edges[i].Length = 1 + rng.IntN(3)
			in.Nodes[i].Size.Height += float64(20 * rng.IntN(4))
		}
		lines := linesOf(routeEdges(t.Context(), placeBlocks(t.Context(), orderingOf(t, in))), in.Lines)
		for i, line := range lines {
			for j, other := range lines[:i] {
				for a := 1; a < len(line); a++ {
					for b := 1; b < len(other); b++ {
						if geom.SegmentsCross(line[a-1], line[a], other[b-1], other[b]) {
							t.Errorf("seed %d: edges %d and %d cross at %v", seed, i, j, line[a])
						}
					}
				}
			}
		}
	}
}
