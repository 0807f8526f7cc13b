package clustered_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/cpconv/cpconv/internal/cplanarity/clustered"
	"github.com/cpconv/cpconv/internal/testkit"
)

type (
	ints  = []int32
	edges = [][2]int32
	lists = [][]int32
)

// proof builds an embedded instance from the first given edges, and a solution
// from all of them.
func proof(cluster, parent ints, all edges, rotations lists, given int, outer int32) (*clustered.Instance, *clustered.Solution) {
	whole := testkit.Build(cluster, parent, all, rotations)
	in := &clustered.Instance{Cluster: cluster, Parent: parent, Ends: slices.Clone(whole.Ends[:2*given])}
	in.Next = in.Inherited(whole.Next)
	return in, &clustered.Solution{Ends: whole.Ends, Next: whole.Next, Outer: outer}
}

func TestVerifyRejects(t *testing.T) {
	// A triangle 0 1 2 in a cluster, with the strangers 3 and 4 hanging from 0.
	triangle := func(atZero ints, outer int32) (*clustered.Instance, *clustered.Solution) {
		return proof(ints{0, 0, 0, -1, -1}, ints{-1}, edges{{0, 1}, {1, 2}, {2, 0}, {0, 3}, {0, 4}},
			lists{atZero, {0, 1}, {1, 2}, {3}, {4}}, 5, outer)
	}
	clean := func() (*clustered.Instance, *clustered.Solution) { return triangle(ints{0, 2, 3, 4}, 6) }
	if in, s := clean(); clustered.Verify(in, s, nil) != nil {
		t.Fatal("the clean proof fails")
	}
	expect := func(want string) func(*clustered.Instance, *clustered.Solution) {
		return func(in *clustered.Instance, s *clustered.Solution) {
			t.Helper()
			if err := clustered.Verify(in, s, nil); err == nil || !strings.Contains(err.Error(), want) {
				t.Errorf("got %v, want %q", err, want)
			}
		}
	}
	spoiled := func(spoil func(*clustered.Solution)) (*clustered.Instance, *clustered.Solution) {
		in, s := clean()
		spoil(s)
		return in, s
	}
	expect("c0 encloses")(triangle(ints{0, 3, 2, 4}, 6))
	expect("c0 encloses")(triangle(ints{0, 2, 3, 4}, 5))
	expect("no corner")(triangle(ints{0, 2, 3, 4}, 10))
	expect("not the graph's")(spoiled(func(s *clustered.Solution) { s.Ends[1] = 2 }))
	expect("ends at no node")(spoiled(func(s *clustered.Solution) { s.Ends = append(s.Ends, 0, 9) }))
	expect("each edge once")(spoiled(func(s *clustered.Solution) { s.Next = s.Next[1:] }))
	expect("rotation at n0")(spoiled(func(s *clustered.Solution) { s.Next[0] = 1 }))
	expect("rotation at n1")(spoiled(func(s *clustered.Solution) { s.Next[1], s.Next[2] = 1, 2 }))
	expect("order at n0")(spoiled(func(s *clustered.Solution) { clustered.Link(s.Next, ints{0, 5, 8, 6}) }))
	expect("not planar")(proof(ints{-1}, nil, edges{{0, 0}, {0, 0}}, lists{{0, 1, 0, 1}}, 2, 0))
	expect("redundant")(proof(ints{-1, -1}, nil, edges{{0, 1}, {0, 1}}, lists{{0, 1}, {0, 1}}, 1, 0))
	expect("graph stays disconnected")(proof(ints{-1, -1}, nil, nil, lists{{}, {}}, 0, -1))
	expect("c0 stays disconnected")(proof(ints{1, -1, 0}, ints{-1, 0}, edges{{0, 1}, {1, 2}}, lists{{0}, {0, 1}, {1}}, 2, 0))
}
