package syncplan

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"
	"testing/synctest"

	"github.com/cpconv/cpconv/internal/cplanarity/clustered"
	"github.com/cpconv/cpconv/internal/testkit"
)

var effort = flag.Int("effort", 1, "multiplies the number of random instances")

func rounds(usual int) int { return usual * *effort }

// verdict solves an instance, and fails the test unless a yes is proved, Decide
// agrees and the instance is left as it was.
func verdict(t testing.TB, in *clustered.Instance) bool {
	t.Helper()
	before := cloneInstance(in)
	solution, err := Solve(t.Context(), in, Options{})
	if err == nil && solution != nil {
		err = clustered.Verify(in, solution, nil)
	}
	if err != nil {
		t.Fatalf("%v\n%s", err, show(in))
	}
	if yes, _, err := Decide(t.Context(), in); err != nil || yes != (solution != nil) {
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
	for seed := range rounds(1000) {
		rng := testkit.Seeded(seed)
		in, _ := testkit.Planted(rng, randomShape(rng, 80))
		in = testkit.Shuffled(rng, in)
		expect(t, in, true)
		expect(t, testkit.Freed(in), true)
	}
}

func TestAgreesWithExhaustiveSearch(t *testing.T) {
	verdicts := map[[2]bool]int{}
	for seed := range rounds(2000) {
		rng := testkit.Seeded(seed)
		free := seed%2 == 0
		shape := randomShape(rng, 1)
		shape.Vertices, shape.Chords, shape.Clusters = 6+rng.IntN(4), 3+rng.IntN(10), 2+rng.IntN(3)
		shape.Multi, shape.Drop = shape.Multi && shape.Chords < 7, shape.Drop/2
		in := testkit.Random(rng, shape)
		if free {
			in = testkit.Freed(in)
		}
		want := testkit.CPlanar(in)
		expect(t, in, want)
		verdicts[[2]bool{free, want}]++
	}
	t.Log(verdicts)
	if min(verdicts[[2]bool{}], verdicts[[2]bool{true, false}]) < 50 {
		t.Errorf("want more no-instances, given and free; got %v", verdicts)
	}
}

// nearMiss moves a vertex of a planted instance to another cluster.
func nearMiss(rng *rand.Rand) *clustered.Instance {
	in, _ := testkit.Planted(rng, randomShape(rng, 60))
	in.Cluster[rng.IntN(in.Vertices())] = in.Cluster[rng.IntN(in.Vertices())]
	return in
}

// Every yes is proved, so a wrong no shows as a disagreement.
func TestRenamingAndMirroringKeepTheVerdict(t *testing.T) {
	for seed := range rounds(500) {
		rng := testkit.Seeded(seed)
		in := nearMiss(rng)
		given, free := verdict(t, in), verdict(t, testkit.Freed(in))
		if given && !free {
			t.Fatalf("c-planar only with its embedding\n%s", show(in))
		}
		other := testkit.Mirrored(testkit.Shuffled(rng, in))
		expect(t, other, given)
		expect(t, testkit.Freed(other), free)
	}
}

func TestDegenerateInstances(t *testing.T) {
	chain := make([]int32, 200)
	for c := range chain {
		chain[c] = int32(c - 1)
	}
	k5 := []int32{0, 1, 0, 2, 0, 3, 0, 4, 1, 2, 1, 3, 1, 4, 2, 3, 2, 4, 3, 4}
	loopBetween := func(loop, others int32) *clustered.Instance {
		return testkit.Build([]int32{loop, others, others}, []int32{-1},
			[][2]int32{{0, 0}, {0, 1}, {0, 2}}, [][]int32{{0, 1, 0, 2}, {1}, {2}})
	}
	for name, c := range map[string]struct {
		in   *clustered.Instance
		want bool
	}{
		"nothing":              {&clustered.Instance{}, true},
		"empty clusters":       {&clustered.Instance{Parent: chain}, true},
		"one vertex":           {&clustered.Instance{Cluster: []int32{0}, Parent: chain[:1]}, true},
		"isolated vertices":    {&clustered.Instance{Cluster: []int32{199, 199, 7, -1, -1}, Parent: chain}, true},
		"equal contents":       {&clustered.Instance{Cluster: []int32{199, 199, 199, -1, -1}, Parent: chain, Ends: k5[2:]}, true},
		"K5 in one cluster":    {&clustered.Instance{Cluster: make([]int32, 5), Parent: chain[:1], Ends: k5}, false},
		"crossed loops":        {&clustered.Instance{Cluster: []int32{-1}, Ends: make([]int32, 4), Next: []int32{2, 3, 1, 0}}, false},
		"loop round strangers": {loopBetween(0, -1), false},
		"loop splits cluster":  {loopBetween(-1, 0), false},
		"loop within cluster":  {loopBetween(0, 0), true},
	} {
		t.Run(name, func(t *testing.T) { expect(t, c.in, c.want) })
	}
}

func TestComponentsAndBlocksLieSideBySide(t *testing.T) {
	// Four hexagons with a chord each, so that only their outsides have six sides.
	for _, c := range []struct{ step, saturator int32 }{{6, 3}, {5, 0}} {
		in := &clustered.Instance{Cluster: slices.Repeat([]int32{clustered.Root}, int(3*c.step+6))}
		for v := int32(0); v < 4*c.step; v += c.step {
			in.Ends = append(in.Ends, v, v+3)
			for i := range int32(6) {
				in.Ends = append(in.Ends, v+i, v+(i+1)%6)
			}
		}
		solution, err := Solve(t.Context(), in, Options{})
		if err != nil {
			t.Fatal(err)
		}
		sides := int32(1)
		for h := solution.Next[solution.Outer^1]; h != solution.Outer; h = solution.Next[h^1] {
			sides++
		}
		if want := 4*6 + 2*c.saturator; sides != want {
			t.Errorf("%+v: the outer face has %d sides, want %d", c, sides, want)
		}
	}
}

// countdown is a context that ends after it has been asked so many times.
type countdown struct {
	context.Context
	left int
}

func (c *countdown) Err() error {
	c.left--
	if c.left < 0 {
		return context.Canceled
	}
	return nil
}

func TestCancellationAtAnyMomentGivesNoVerdict(t *testing.T) {
	in := testkit.Nested(3000)
	for asked := 0; ; asked += 1 + asked/4 {
		ctx := &countdown{t.Context(), asked}
		solution, err := Solve(ctx, in, Options{})
		if ctx.left >= 0 {
			return
		}
		if solution != nil || !errors.Is(err, context.Canceled) || ctx.left != -1 {
			t.Fatalf("cancelled at check %d: went on for %d more, and gave the error %v", asked, -1-ctx.left, err)
		}
	}
}

func TestCountStopsWhenSolveIsCancelled(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		ctx, cancel := context.WithCancel(t.Context())
		calls := 0
		_, err := Solve(ctx, testkit.Nested(3000), Options{Count: func(string) {
			calls++
			cancel()
		}})
		atReturn := calls
		synctest.Wait()
		if !errors.Is(err, context.Canceled) || calls != atReturn {
			t.Errorf("got the error %v, and %d calls after it", err, calls-atReturn)
		}
	})
}
