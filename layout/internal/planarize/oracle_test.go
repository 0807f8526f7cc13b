package planarize

import (
	"context"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/cpconv/cpconv/internal/cplanarity/clustered"
	"github.com/cpconv/cpconv/internal/cplanarity/syncplan"
	"github.com/cpconv/cpconv/internal/testkit"
)

// drawable reports whether an instance has a drawing with at most so much clutter.
// It tries every way to add that many crossings and passages as vertices.
func drawable(in *clustered.Instance, clutter int) bool {
	if clutter == 0 {
		yes, _, _ := syncplan.Decide(context.Background(), in)
		return yes
	}
	for e := range int32(in.Edges()) {
		for _, region := range regionsOf(in, e) {
			for other := int32(clustered.Root); int(other) < len(in.Parent); other++ {
				if other != region && in.Parent[max(other, region)] == min(other, region) && drawable(detoured(in, e, region, other, region), clutter-1) {
					return true
				}
			}
			for f := range e {
				if slices.Contains(regionsOf(in, f), region) && drawable(crossed(in, e, f, region), clutter-1) {
					return true
				}
			}
		}
	}
	return drawable(in, 0)
}

// regionsOf lists the clusters, and perhaps the top level, that an edge must run in.
func regionsOf(in *clustered.Instance, e int32) (regions []int32) {
	a, b := in.Cluster[in.Ends[2*e]], in.Cluster[in.Ends[2*e+1]]
	for a != b {
		a, b = max(a, b), min(a, b)
		regions, a = append(regions, a), in.Parent[a]
	}
	return append(regions, a)
}

// detoured returns an instance in which an edge runs through a new vertex in each region.
func detoured(in *clustered.Instance, e int32, regions ...int32) *clustered.Instance {
	out := &clustered.Instance{Cluster: slices.Clone(in.Cluster), Parent: in.Parent, Ends: slices.Clone(in.Ends)}
	for _, region := range regions {
		v := int32(out.Vertices())
		out.Cluster, out.Ends = append(out.Cluster, region), append(out.Ends, v, out.Ends[2*e+1])
		out.Ends[2*e+1] = v
	}
	return out
}

func crossed(in *clustered.Instance, e, f, region int32) *clustered.Instance {
	out := detoured(in, e, region)
	v := int32(in.Vertices())
	out.Ends = append(out.Ends, v, out.Ends[2*f+1])
	out.Ends[2*f+1] = v
	return out
}

func TestSmallGraphsGetTheLeastClutter(t *testing.T) {
	seen := map[int]int{}
	for seed := range 50 {
		rng := testkit.Seeded(seed)
		in := sparse(rng, 8+rng.IntN(6), 19+rng.IntN(4), rng.IntN(5))
		res := planarized(t, Input{Instance: in, Effort: 3})
		clutter := res.Crossings + res.Passages
		if clutter == 0 || clutter > 2 { // beyond that the oracle takes minutes
			continue
		}
		seen[clutter]++
		if drawable(in, clutter-1) {
			t.Errorf("seed %d: %d crossings and %d passages are not the least for %+v", seed, res.Crossings, res.Passages, in)
		}
	}
	if seen[1] < 5 || seen[2] < 5 {
		t.Errorf("too few tangled cases: %v", seen)
	}
}

// sparse is like tangle, but has no loops or parallel edges.
func sparse(rng *rand.Rand, vertices, edges, clusters int) *clustered.Instance {
	in, all := tangle(rng, vertices, 0, clusters), complete(vertices)
	for _, e := range rng.Perm(all.Edges())[:edges] {
		in.Ends = append(in.Ends, all.Ends[2*e], all.Ends[2*e+1])
	}
	return in
}
