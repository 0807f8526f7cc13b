package planar

import (
	"errors"
	"runtime/debug"
	"testing"

	"github.com/cpconv/cpconv/internal/testkit"
	"github.com/cpconv/cpconv/internal/topology/smallgraph"
)

// embeds reports whether p embeds a graph, and fails the test if it does so wrongly.
func embeds(t *testing.T, p *Embedder, n int, ends []int32) bool {
	t.Helper()
	next, err := p.Embed(t.Context(), n, ends)
	if errors.Is(err, ErrNotPlanar) {
		return false
	}
	if err != nil || !smallgraph.Plane(n, ends, next) {
		t.Fatalf("%v: not a planar embedding, or the error %v", ends[:min(len(ends), 200)], err)
	}
	return true
}

func TestAgreesWithBruteForce(t *testing.T) {
	var p Embedder
	verdicts := map[bool]int{}
	for seed := range 1000 {
		rng := testkit.Seeded(seed)
		n := 5 + rng.IntN(4)
		var ends []int32
		for _, pair := range rng.Perm(n * n)[:min(n*n, 18+rng.IntN(12))] {
			if u, v := int32(pair/n), int32(pair%n); u < v {
				ends = append(ends, u, v)
			}
		}
		want := false
		for range smallgraph.Embeddings(n, ends) {
			want = true
			break
		}
		// Loops and parallel edges change nothing.
		h := rng.IntN(len(ends))
		if embeds(t, &p, n, append(ends, ends[h], ends[h^1], ends[h], ends[h])) != want {
			t.Fatalf("%v: want planar = %v", ends, want)
		}
		verdicts[want]++
	}
	if min(verdicts[true], verdicts[false]) < 100 {
		t.Errorf("the verdicts are too one-sided: %v", verdicts)
	}
}

func TestEmbedsPlanarGraphs(t *testing.T) {
	var p Embedder
	for seed := range 2000 {
		rng := testkit.Seeded(seed)
		n := 1 + rng.IntN(60)
		shape := testkit.Shape{Vertices: n, Chords: rng.IntN(3 * n), Multi: seed%2 == 0, Drop: rng.Float64() / 2}
		if in := testkit.Shuffled(rng, testkit.Random(rng, shape)); !embeds(t, &p, n, in.Ends) {
			t.Fatalf("%v is planar", in.Ends)
		}
	}
}

func TestDepthNeedsNoStack(t *testing.T) {
	defer debug.SetMaxStack(debug.SetMaxStack(1 << 20))
	const n = 1_000_000
	if !embeds(t, new(Embedder), n, smallgraph.Cycle(n)) {
		t.Error("a cycle is planar")
	}
}
