package refute

import (
	"context"
	"errors"
	"testing"

	"github.com/cpconv/cpconv/internal/cplanarity/clustered"
	"github.com/cpconv/cpconv/internal/cplanarity/syncplan"
	"github.com/cpconv/cpconv/internal/testkit"
)

func upTo(n int) []int32 {
	all := make([]int32, n)
	for i := range all {
		all[i] = int32(i)
	}
	return all
}

func TestAgreesWithTheGeneralEngine(t *testing.T) {
	const seeds = 4000
	type kind struct{ free, cPlanar bool }
	seen := map[kind]int{}
	for seed := range seeds {
		rng := testkit.Seeded(seed)
		in := testkit.Random(rng, testkit.Shape{
			Vertices: 3 + rng.IntN(9), Chords: rng.IntN(14), Clusters: rng.IntN(6),
			Nested: rng.IntN(2) == 0, Multi: rng.IntN(3) == 0, Drop: 0.4 * rng.Float64(),
		})
		if seed%8 == 0 { // an embedding that need not be planar
			for _, rotation := range clustered.Rotations(in.Vertices(), in.Ends, in.Next) {
				rng.Shuffle(len(rotation), func(i, j int) { rotation[i], rotation[j] = rotation[j], rotation[i] })
				clustered.Link(in.Next, rotation)
			}
		}
		suspects := upTo(len(in.Parent))[rng.IntN(len(in.Parent)+1):]
		for _, in := range []*clustered.Instance{in, testkit.Freed(in)} {
			solution, err := syncplan.Solve(t.Context(), in, syncplan.Options{})
			if err != nil {
				t.Fatal(err)
			}
			got, err := CPlanar(t.Context(), in, upTo(in.Edges()), suspects)
			if err != nil || got != (solution != nil) {
				t.Fatalf("seed %d, free %t: got %t, %v; the engine says %t", seed, in.Next == nil, got, err, solution != nil)
			}
			seen[kind{in.Next == nil, got}]++
		}
	}
	for _, k := range []kind{{false, false}, {false, true}, {true, false}, {true, true}} {
		if seen[k] < seeds/40 {
			t.Errorf("only %d instances of kind %+v", seen[k], k)
		}
	}
}

func TestLongPathsCostNothing(t *testing.T) {
	const length = 5000
	in := &clustered.Instance{}
	vertices := int32(5)
	for a := range int32(5) {
		for b := range a {
			in.Ends = append(in.Ends, a)
			for range length {
				in.Ends = append(in.Ends, vertices, vertices)
				vertices++
			}
			in.Ends = append(in.Ends, b)
		}
	}
	for range vertices {
		in.Cluster = append(in.Cluster, clustered.Root)
	}
	for dropped, want := range []bool{false, true} {
		if got, err := CPlanar(t.Context(), in, upTo(in.Edges())[dropped:], nil); err != nil || got != want {
			t.Errorf("K5 less %d edges: got %t, %v", dropped, got, err)
		}
	}
}

func TestGivesUpRatherThanGuess(t *testing.T) {
	const depth = 200
	in := &clustered.Instance{Cluster: []int32{clustered.Root, depth - 1}}
	for c := range int32(depth) {
		in.Parent = append(in.Parent, c-1)
	}
	for range maxHalfEdges / depth {
		in.Ends = append(in.Ends, 0, 1)
	}
	if _, err := drawable(t.Context(), in); !errors.Is(err, ErrTooLarge) {
		t.Errorf("got %v", err)
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := CPlanar(ctx, in, upTo(3), nil); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}
