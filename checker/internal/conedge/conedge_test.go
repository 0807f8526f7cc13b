package conedge

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/cpconv/cpconv/internal/cplanarity/clustered"
	"github.com/cpconv/cpconv/internal/testkit"
	"github.com/cpconv/cpconv/internal/topology/unionfind"
)

func TestEdgeCases(t *testing.T) {
	const root = clustered.Root
	type list = []int32
	for _, test := range []struct {
		name   string
		in     clustered.Instance
		want   Status
		reason string
	}{
		{"nothing", clustered.Instance{}, Yes, ""},
		{"only empty clusters", clustered.Instance{Parent: list{root, 0}}, Yes, ""},
		{"one vertex", clustered.Instance{Cluster: list{0}, Parent: list{root}}, Yes, ""},
		{"an empty cluster in a full one", clustered.Instance{Cluster: list{0}, Parent: list{root, 0}}, Yes, ""},
		{"a loop", clustered.Instance{Cluster: list{0}, Parent: list{root}, Ends: list{0, 0}, Next: list{1, 0}}, Yes, ""},
		{"all in one cluster", *ring(5, func(int) int { return 0 }), Yes, ""},
		{"no cluster", *ring(5, func(int) int { return root }), Yes, ""},
		{"parallel edges", *ring(2, func(i int) int { return i }), Yes, ""},
		{"crossed loops", clustered.Instance{Cluster: list{root}, Ends: list{0, 0, 0, 0}, Next: list{2, 3, 1, 0}}, No, "the rotations are not planar"},
		{
			"a loop round a stranger",
			clustered.Instance{Cluster: list{0, root, root}, Parent: list{root}, Ends: list{0, 0, 0, 1, 0, 2}, Next: list{2, 4, 1, 3, 0, 5}},
			No, "cluster c0 encloses a node that is not its own: its cycle through n0 has n1 on one side and n2 on the other",
		},
		{"free", clustered.Instance{Cluster: list{root, root}, Ends: list{0, 1}}, NotApplicable, "needs a given embedding"},
		{"nested", clustered.Instance{Cluster: list{1}, Parent: list{root, 0}}, NotApplicable, "cluster c1 lies within cluster c0"},
		{"disconnected", clustered.Instance{Cluster: list{root, root}}, NotApplicable, "no path leads from n0 to n1"},
	} {
		if r := (census{}).solve(t, test.name, &test.in); r.Status != test.want || !strings.Contains(r.Reason, test.reason) {
			t.Errorf("%s: status %d because %q, want %d because %q", test.name, r.Status, r.Reason, test.want, test.reason)
		}
	}
}

// The vertices blamed for an enclosure are a cycle of the cluster and two
// strangers that no path joins without meeting it.
func TestEnclosureNamesASeparatingCycle(t *testing.T) {
	found := 0
	for seed := range 1000 {
		rng := testkit.Seeded(seed)
		in := testkit.Random(rng, testkit.Shape{Vertices: 4 + rng.IntN(20), Chords: 30, Clusters: 2, Multi: seed%2 == 0, Connected: true})
		b := newBench(t, in, nil)
		if !slices.Contains(b.rules, "enclosure") {
			continue
		}
		found++
		c := b.result.Clusters[0]
		cycle, one, other := b.separatingCycle(c)
		rest, adjacent := unionfind.New(in.Vertices()), map[[2]int32]bool{}
		for h, u := range in.Ends {
			v := in.Ends[h^1]
			adjacent[[2]int32{u, v}] = true
			if !slices.Contains(cycle, u) && !slices.Contains(cycle, v) {
				rest.Union(u, v)
			}
		}
		for i, v := range cycle {
			if in.Cluster[v] != c || slices.Index(cycle, v) != i || !adjacent[[2]int32{v, cycle[(i+1)%len(cycle)]}] {
				t.Fatalf("seed %d: %v is no simple cycle of cluster %d", seed, cycle, c)
			}
		}
		if in.Cluster[one] == c || in.Cluster[other] == c || rest.Find(one) == rest.Find(other) {
			t.Fatalf("seed %d: %v does not separate strangers %d and %d", seed, cycle, one, other)
		}
	}
	if found < 100 {
		t.Errorf("only %d enclosures", found)
	}
}

func TestReasonsStayShort(t *testing.T) {
	const conEdges = 1001
	oddRing := ring(2*conEdges, func(i int) int { return (i/2 + i%2*(conEdges-1)) % conEdges })
	r := census{}.solve(t, "odd ring", oddRing)
	if r.Status != No || len(r.Clusters) != conEdges || !strings.Contains(r.Reason, "and 996 more") {
		t.Errorf("status %d about %d clusters: %s", r.Status, len(r.Clusters), r.Reason)
	}
}

// A reason is read without the trace, so it has no ids.
func TestReasonsTellConEdgesWithTheSameEndsApart(t *testing.T) {
	for _, c := range []struct{ cycle, want string }{
		{"a1 b1 a2 b2", "a1–a2 (in the face along a1, b1, a2); a1–a2 (in the face along a1, b2, a2)"},
		{"a1 _1 a2 _2", "a1–a2 (in the face along a1, _1, a2); a1–a2 (in the face along a1, _2, a2)"},
	} {
		f := fromCycle(c.cycle)
		b := newBench(t, f.in, f)
		var twins []int32
		for h, mate := range b.k.mate {
			if h < int(mate) && b.between(mate) == "a1–a2" {
				twins = append(twins, mate)
			}
		}
		name := b.byEnds(twins)
		names := []string{name(twins[0]), name(twins[1])}
		slices.Sort(names)
		if got := strings.Join(names, "; "); got != c.want {
			t.Errorf("got %s, want %s", got, c.want)
		}
		if got := b.byEnds(twins[:1])(twins[0]); got != "a1–a2" {
			t.Errorf("alone it is %s", got)
		}
	}
}

func TestCancellationStopsTheRules(t *testing.T) {
	for _, shape := range shapes {
		for stopAt := range 4 {
			ctx, cancel := context.WithCancel(context.Background())
			lines := 0
			if stopAt == 0 {
				cancel()
			}
			_, err := Solve(ctx, shape.make(600), Options{Trace: func(Step) {
				lines++
				if lines == stopAt {
					cancel()
				}
			}})
			if errors.Is(err, context.Canceled) != (lines >= stopAt) || lines > stopAt+8 {
				t.Errorf("%s: cancelled at line %d, ended at line %d with %v", shape.name, stopAt, lines, err)
			}
			cancel()
		}
	}
}

func ExampleSolve() {
	f := fromCycle("a1 b1 a2 b2")
	r, _ := Solve(context.Background(), f.in, Options{Names: f, Trace: func(step Step) { fmt.Println(step.Rule+":", step.Text) }})
	fmt.Println(r.Status == Yes)
	// Output:
	// single-conflict: take c1 (b1–b2) of cluster b: any will do, as every con-edge left has just one conflict; so, along its conflicts, drop c2 (a1–a2)
	// simplification-1: take c3 (a1–a2) of cluster a: it is a bridge, the only con-edge left between two parts of its cluster; so, along its conflicts, drop c4 (b1–b2)
	// true
}
