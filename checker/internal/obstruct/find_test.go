package obstruct

import (
	"reflect"
	"slices"
	"testing"
	"time"

	"github.com/cpconv/cpconv/internal/cplanarity/clustered"
	"github.com/cpconv/cpconv/internal/cplanarity/syncplan"
	"github.com/cpconv/cpconv/internal/testkit"
)

func cPlanar(t *testing.T, in *clustered.Instance) bool {
	t.Helper()
	s, err := syncplan.Solve(t.Context(), in, syncplan.Options{})
	if err == nil && s != nil {
		err = clustered.Verify(in, s, nil)
	}
	if err != nil {
		t.Fatal(err)
	}
	return s != nil
}

func without(list []int32, i int) []int32 { return slices.Concat(list[:i], list[i+1:]) }

// addChords joins random corners, whatever faces they lie in.
func addChords(in *clustered.Instance, seed, count int) {
	rng := testkit.Seeded(seed)
	for range 2 * count {
		h := rng.IntN(len(in.Ends))
		in.Ends, in.Next = append(in.Ends, in.Ends[h]), append(in.Next, in.Next[h])
		in.Next[h] = int32(len(in.Ends) - 1)
	}
}

// The instances are large enough for every step of the search to act.
func TestCoresAreMinimal(t *testing.T) {
	found := 0
	for seed := range 400 {
		rng := testkit.Seeded(seed)
		n := 20 + rng.IntN(200)
		in, _ := testkit.Planted(rng, testkit.Shape{
			Vertices: n, Chords: n/8 + rng.IntN(n), Clusters: rng.IntN(12), Nested: seed%3 == 0, Multi: seed%5 == 0, Drop: 0.2,
		})
		in.Cluster[0] = in.Cluster[1]
		addChords(in, seed, seed%3)
		if seed%2 == 1 {
			in = testkit.Freed(in)
		}
		if cPlanar(t, in) {
			continue
		}
		found++
		core := Find(t.Context(), in, []int32{0, 1}[:seed%7%3], time.Minute)
		if !core.Minimal || !core.Exact || cPlanar(t, withOnly(in, core.Clusters).Restrict(core.Edges)) {
			t.Fatalf("seed %d: %+v is no core", seed, core)
		}
		if core.Crossing != nil && cPlanar(t, withOnly(in, nil).Restrict(core.Crossing)) {
			t.Fatalf("seed %d: the edges said to cross are planar", seed)
		}
		for i, e := range core.Edges {
			if !cPlanar(t, in.Restrict(without(core.Edges, i))) {
				t.Fatalf("seed %d: %+v does not need edge %d", seed, core, e)
			}
		}
		for i, c := range core.Clusters {
			if !cPlanar(t, withOnly(in, without(core.Clusters, i)).Restrict(core.Edges)) {
				t.Fatalf("seed %d: %+v does not need cluster %d", seed, core, c)
			}
		}
	}
	if found < 100 {
		t.Errorf("only %d no-instances", found)
	}
}

// twiceRound is a cycle that winds twice through three clusters.
func twiceRound(n int32) *clustered.Instance {
	in := &clustered.Instance{Parent: []int32{clustered.Root, clustered.Root, clustered.Root}}
	for v := range n {
		in.Cluster, in.Ends = append(in.Cluster, 6*v/n%3), append(in.Ends, v, (v+1)%n)
	}
	return in
}

// The budget is an amount of work here, as the context has no deadline.
func TestLargeCoresAreFoundCheaply(t *testing.T) {
	const n = 20_000
	chords := withOnly(testkit.Duals(n), nil)
	addChords(chords, 1, 1)
	pair := testkit.Duals(n)
	pair.Parent, pair.Cluster[n/5], pair.Cluster[n-n/5] = append(pair.Parent, clustered.Root), 2, 2
	rng := testkit.Seeded(1)
	dense := &clustered.Instance{Cluster: slices.Repeat([]int32{clustered.Root}, n)}
	for range 20 * n {
		dense.Ends = append(dense.Ends, rng.Int32N(n))
	}
	for name, c := range map[string]struct {
		in       *clustered.Instance
		suspects []int32
	}{
		"local":             {in: testkit.Shuffled(rng, testkit.Spoil(testkit.Nested(n)))},
		"long cycle":        {in: twiceRound(n)},
		"long chord":        {in: chords},
		"long chord, free":  {in: testkit.Freed(chords)},
		"cluster far apart": {pair, []int32{n / 5, n - n/5}},
		"dense":             {in: dense},
	} {
		t.Run(name, func(t *testing.T) {
			core := Find(t.Context(), c.in, c.suspects, time.Second/2)
			if !core.Exact || cPlanar(t, c.in.Restrict(core.Edges)) {
				t.Errorf("%d edges, minimal: %v", len(core.Edges), core.Minimal)
			}
		})
	}
}

func TestAnyBudgetGivesTheSameObstructionEachTime(t *testing.T) {
	in := testkit.Nested(2000)
	addChords(in, 1, 1)
	for budget := time.Microsecond; budget < time.Second; budget *= 2 {
		core := Find(t.Context(), in, nil, budget)
		if cPlanar(t, withOnly(in, core.Clusters).Restrict(core.Edges)) || !reflect.DeepEqual(core, Find(t.Context(), in, nil, budget)) {
			t.Fatalf("with %v: %+v", budget, core)
		}
	}
}
