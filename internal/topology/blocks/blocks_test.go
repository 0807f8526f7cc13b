package blocks

import (
	"runtime/debug"
	"testing"

	"github.com/cpconv/cpconv/internal/testkit"
	"github.com/cpconv/cpconv/internal/topology/smallgraph"
)

func TestEdgesShareABlockUnlessAVertexSeparatesThem(t *testing.T) {
	var finder Finder
	for seed := range 3000 {
		rng := testkit.Seeded(seed)
		n := 1 + rng.IntN(10)
		ends := smallgraph.Random(rng, n, rng.IntN(15))
		block, err := finder.Find(t.Context(), n, ends)
		if err != nil {
			t.Fatal(err)
		}
		for e := range int32(len(block)) {
			for f := range e {
				want := true
				for v := range int32(n) {
					parts := smallgraph.Parts(n, ends, v)
					want = want && parts.Find(e) == parts.Find(f)
				}
				if (block[e] == block[f]) != want || block[block[e]] != block[e] {
					t.Fatalf("%v: blocks %v are wrong about edges %d and %d", ends, block, e, f)
				}
			}
		}
	}
}

func TestDepthNeedsNoStack(t *testing.T) {
	defer debug.SetMaxStack(debug.SetMaxStack(1 << 20))
	const n = 1_000_000
	var finder Finder
	cycle := smallgraph.Cycle(n)
	for _, ends := range [][]int32{cycle, cycle[:len(cycle)-2]} {
		block, err := finder.Find(t.Context(), n, ends)
		if err != nil || (block[0] == block[n/2]) != (len(ends) == len(cycle)) {
			t.Errorf("%d edges: wrong blocks, or the error %v", len(ends)/2, err)
		}
	}
}
