package layered

import (
	"reflect"
	"slices"
	"testing"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/geom"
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
