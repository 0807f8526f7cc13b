package syncplan

import (
	"fmt"
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"

	"github.com/cpconv/cpconv/internal/clustered"
	"github.com/cpconv/cpconv/internal/testkit"
)

// verdict solves an instance, and fails the test unless a yes is proved, Decide
// agrees and the instance is left as it was.
func verdict(t testing.TB, in *clustered.Instance) bool {
	t.Helper()
	before := &clustered.Instance{
		Cluster: slices.Clone(in.Cluster), Parent: slices.Clone(in.Parent),
		Ends: slices.Clone(in.Ends), Next: slices.Clone(in.Next),
	}
	solution, err := Solve(t.Context(), in, Options{})
	if err == nil && solution != nil {
		err = clustered.Verify(in, solution, nil)
	}
	if err != nil {
		t.Fatalf("%v\n%s", err, show(in))
	}
	if yes, err := Decide(t.Context(), in); err != nil || yes != (solution != nil) {
		t.Fatalf("Decide = %v, %v, but Solve says %v\n%s", yes, err, solution != nil, show(in))
	}
	if !reflect.DeepEqual(in, before) {
		t.Fatalf("the instance was changed\n%s", show(before))
	}
	return solution != nil
}

func show(in *clustered.Instance) string {
	if in.Edges() > 200 {
		return fmt.Sprintf("%d vertices, %d edges", in.Vertices(), in.Edges())
	}
	return fmt.Sprintf("%#v", in)
}

func expect(t testing.TB, in *clustered.Instance, want bool) {
	t.Helper()
	if got := verdict(t, in); got != want {
		t.Fatalf("c-planar = %v, want %v\n%s", got, want, show(in))
	}
}

func TestStoredCases(t *testing.T) {
	for _, set := range slices.Concat(testkit.PaperSets, testkit.GeneralSets) {
		for _, c := range testkit.Cases(set) {
			t.Run(c.Name, func(t *testing.T) {
				if c.Instance.Next != nil {
					expect(t, c.Instance, c.Fixed)
				}
				expect(t, testkit.Freed(c.Instance), c.Free)
			})
		}
	}
}

func randomShape(rng *rand.Rand, vertices int) testkit.Shape {
	n := 1 + rng.IntN(vertices)
	return testkit.Shape{
		Vertices: n, Chords: rng.IntN(3 * n), Clusters: rng.IntN(2 + n/(1+rng.IntN(4))),
		Nested: rng.IntN(3) > 0, Multi: rng.IntN(2) > 0, Drop: rng.Float64() * rng.Float64(),
	}
}

func TestPlantedInstancesAreSolved(t *testing.T) {
	for seed := range 3000 {
		rng := testkit.Seeded(seed)
		in, _ := testkit.Planted(rng, randomShape(rng, 80))
		in = testkit.Shuffled(rng, in)
		expect(t, in, true)
		expect(t, testkit.Freed(in), true)
	}
}
