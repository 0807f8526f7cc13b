package clustered_test

import (
	"testing"

	"github.com/cpconv/cpconv/internal/cplanarity/clustered"
	"github.com/cpconv/cpconv/internal/cplanarity/syncplan"
	"github.com/cpconv/cpconv/internal/testkit"
)

func TestARenumberedSolutionProvesTheOriginal(t *testing.T) {
	for seed := range 200 {
		in, _ := testkit.Planted(testkit.Seeded(seed), testkit.Shape{Vertices: 30, Chords: 15, Clusters: 6, Nested: true, Multi: true, Drop: 0.4})
		if seed%2 == 0 {
			in = testkit.Freed(in)
		}
		local := in.Renumber()
		s, err := syncplan.Solve(t.Context(), local.Instance, syncplan.Options{})
		if err != nil || s == nil {
			t.Fatalf("seed %d: no solution: %v", seed, err)
		}
		restored, err := local.Restore(s)
		if err == nil {
			err = clustered.Verify(in, restored, nil)
		}
		if err != nil {
			t.Fatalf("seed %d: %v", seed, err)
		}
		local.Cluster[0] ^= 1
		if _, err := local.Restore(s); err == nil {
			t.Fatalf("seed %d: a changed instance passes for the original", seed)
		}
	}
}

func TestOnlyShuffledGraphsAreScattered(t *testing.T) {
	for _, family := range testkit.Families {
		in := family.Make(120_000)
		if shuffled := testkit.Shuffled(testkit.Seeded(1), in); in.Scattered() || !shuffled.Scattered() || shuffled.Renumber().Scattered() {
			t.Errorf("%s: scattered in order: %v, shuffled: %v", family.Name, in.Scattered(), shuffled.Scattered())
		}
	}
}
