package layered

import (
	"reflect"
	"testing"
)

func orderingOf(t *testing.T, in *problem) *ordering {
	return orderBlocks(t.Context(), rankNodes(t.Context(), in))
}

func TestPlaceCentresAParentAndStraightensAPath(t *testing.T) {
	x := placeBlocks(t.Context(), orderingOf(t, plain(4, [2]int{0, 1}, [2]int{1, 2}, [2]int{1, 3}))).x
	if x[0] != x[1] || x[1]-x[2] != x[3]-x[1] || x[3]-x[2] != 54+nodeGap {
		t.Errorf("the nodes are at %v", x)
	}
}

func TestPlaceKeepsTheOrderWithoutOverlaps(t *testing.T) {
	for seed := range seeds {
		pl := placeBlocks(t.Context(), orderingOf(t, randomProblem(seed)))
		if !reflect.DeepEqual(pl.ordering, orderingOf(t, randomProblem(seed))) {
			t.Fatalf("seed %d: the ordering is changed", seed)
		}
		half := func(b int32) int {
			if pl.blocks[b].kind != nodeBlock {
				return 0
			}
			return pl.cells[b].room.X
		}
		for _, row := range pl.rows {
			for k := 1; k < len(row); k++ {
				if a, b := row[k-1], row[k]; pl.position[a] > pl.position[b] || pl.x[a]+half(a)+trackGap > pl.x[b]-half(b) {
					t.Fatalf("seed %d: blocks %d and %d are at %d and %d", seed, a, b, pl.x[a], pl.x[b])
				}
			}
		}
		for v, c := range pl.cells {
			for _, p := range c.pins {
				if p.spans != nil && p.side != p.spans[0].Side {
					t.Fatalf("seed %d: edge %d misses its port at node %d", seed, p.edge, v)
				}
			}
		}
	}
}
