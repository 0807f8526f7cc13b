package conedge

import (
	"context"
	"fmt"
	"slices"
	"testing"

	"github.com/cpconv/cpconv/internal/cplanarity/clustered"
	"github.com/cpconv/cpconv/internal/testkit"
)

// shapes are instances of about n vertices that would trip a simpler design.
var shapes = []struct {
	name string
	make func(n int) *clustered.Instance
	want Status
}{
	{"duals", testkit.Duals, Yes},
	{"donut", testkit.Donut, Yes},
	{"chain", testkit.Chain, Yes},
	{"duals-shuffled", func(n int) *clustered.Instance { return testkit.Shuffled(testkit.Seeded(1), testkit.Duals(n)) }, Yes},
	{"duals-spoilt", func(n int) *clustered.Instance { return testkit.Spoil(testkit.Duals(n)) }, No},
	{"donut-spoilt", func(n int) *clustered.Instance { return testkit.Spoil(testkit.Donut(n)) }, No},
	{"chain-spoilt", func(n int) *clustered.Instance { return testkit.Spoil(testkit.Chain(n)) }, No},
	{"chain-path", chainPath, NotApplicable},
	{"many-rings", func(n int) *clustered.Instance { return meridians(1, 3, n/3) }, Yes},
	{"many-donuts", func(n int) *clustered.Instance { return meridians(n/9, 3, 2) }, Yes},
	{"all-cross", func(n int) *clustered.Instance { return ring(n, func(i int) int { return i % (n / 2) }) }, No},
	{"half-cross", halfCross, Yes},
	{"long-runs", func(n int) *clustered.Instance { return ring(n, func(i int) int { return i%2*(1+i*4/n%2) - 1 }) }, Yes},
	{"taking-turns", func(n int) *clustered.Instance { return ring(n, func(i int) int { return i % 2 }) }, NotApplicable},
	{"scattered", func(n int) *clustered.Instance { return ring(n, func(i int) int { return i % (n / 3) }) }, NotApplicable},
}

// ring returns a cycle whose vertex i is in the given cluster.
func ring(n int, cluster func(i int) int) *clustered.Instance {
	in := &clustered.Instance{}
	for i := range n {
		in.Cluster = append(in.Cluster, int32(cluster(i)))
		in.Ends = append(in.Ends, int32(i), int32((i+1)%n))
		in.Next = append(in.Next, int32((2*i+2*n-1)%(2*n)), int32((2*i+2)%(2*n)))
	}
	in.Parent = slices.Repeat([]int32{clustered.Root}, int(slices.Max(in.Cluster))+1)
	return in
}

// chainPath is a path whose clusters interlock, so that each has four con-edges.
func chainPath(n int) *clustered.Instance {
	in := testkit.Chain(n)
	edges, rotations := make([][2]int32, in.Vertices()-1), make([][]int32, in.Vertices())
	for e := range int32(len(edges)) {
		edges[e] = [2]int32{e, e + 1}
		rotations[e], rotations[e+1] = append(rotations[e], e), append(rotations[e+1], e)
	}
	return testkit.Build(in.Cluster, in.Parent, edges, rotations)
}

// halfCross is a cycle in whose faces each of n/4 con-edges crosses n/4 others.
func halfCross(n int) *clustered.Instance {
	m := n / 4
	return ring(4*m, func(i int) int {
		if i < 2*m {
			return i
		}
		return i/m%2*m + m - 1 - i%m
	})
}

// meridians joins pairs of poles by paths, with a cluster for each latitude. The
// poles are all in one cluster, in which the donuts share a face.
func meridians(donuts, spokes, rings int) *clustered.Instance {
	cluster, rotations := []int32{0}, [][]int32{nil}
	var edges [][2]int32
	add := func(c int) int32 {
		cluster, rotations = append(cluster, int32(c)), append(rotations, nil)
		return int32(len(cluster)) - 1
	}
	join := func(u, v int32) int32 {
		rotations[u], rotations[v] = append(rotations[u], int32(len(edges))), append(rotations[v], int32(len(edges)))
		edges = append(edges, [2]int32{u, v})
		return v
	}
	for d := range donuts {
		near, far, fence := join(0, add(0)), add(0), add(clustered.Root)
		join(near, fence)
		for range spokes {
			at := near
			for r := range rings {
				at = join(at, add(1+d*rings+r))
			}
			join(at, far)
		}
		join(near, fence)
		slices.Reverse(rotations[far])
	}
	return testkit.Build(cluster, slices.Repeat([]int32{clustered.Root}, 1+donuts*rings), edges, rotations)
}

func TestShapes(t *testing.T) {
	for _, shape := range shapes {
		if r := (census{}).solve(t, shape.name, shape.make(6000)); r.Status != shape.want {
			t.Errorf("%s: status %d, want %d: %s", shape.name, r.Status, shape.want, r.Reason)
		}
	}
}

func BenchmarkSolve(b *testing.B) {
	for _, shape := range shapes {
		for _, n := range []int{100_000, 1_000_000} {
			b.Run(fmt.Sprint(shape.name, "/", n), func(b *testing.B) {
				in := shape.make(n)
				b.ReportAllocs()
				for b.Loop() {
					if r, _ := Solve(context.Background(), in, Options{}); r.Status != shape.want {
						b.Fatalf("status %d, want %d: %s", r.Status, shape.want, r.Reason)
					}
				}
			})
		}
	}
}
