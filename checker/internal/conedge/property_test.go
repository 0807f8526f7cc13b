package conedge

import (
	"context"
	"flag"
	"fmt"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/cpconv/cpconv/internal/cplanarity/clustered"
	"github.com/cpconv/cpconv/internal/testkit"
)

var scale = flag.Int("scale", 1, "how many times the usual number of random instances to try")

// census counts the instances on which each rule or status came up.
type census map[string]int

func (c census) require(t *testing.T, keys ...string) {
	t.Helper()
	t.Log(c)
	for _, key := range keys {
		if c[key] == 0 {
			t.Errorf("no instance reached %s", key)
		}
	}
}

// solve runs Solve and checks all that can be checked without an oracle.
func (c census) solve(t *testing.T, name string, in *clustered.Instance) Result {
	t.Helper()
	before := clustered.Instance{
		Cluster: slices.Clone(in.Cluster), Parent: slices.Clone(in.Parent), Ends: slices.Clone(in.Ends), Next: slices.Clone(in.Next),
	}
	rules := map[string]bool{}
	r, err := Solve(context.Background(), in, Options{Trace: func(step Step) {
		rule, text := step.Rule, step.Text
		rules[rule] = true
		if text == "" || strings.Contains(text, "\n") || strings.Contains(text, "%") {
			t.Errorf("%s: %s has the text %q", name, rule, text)
		}
	}})
	if err != nil {
		t.Fatalf("%s: %v", name, err)
	}
	status := [...]string{NotApplicable: "passed", Yes: "yes", No: "no"}[r.Status]
	c[status]++
	for rule := range rules {
		c[rule]++
		if r.Status == Yes {
			c[rule+"/yes"]++
		}
	}
	if quiet, _ := Solve(context.Background(), in, Options{}); !reflect.DeepEqual(quiet, r) {
		t.Fatalf("%s: the trace changes the result", name)
	}
	if !reflect.DeepEqual(&before, in) {
		t.Fatalf("%s: the instance was changed", name)
	}
	if r.Status == Yes {
		if err := clustered.Verify(in, r.Solution, nil); err != nil {
			t.Fatalf("%s: %v", name, err)
		}
	} else if r.Reason == "" || len(r.Reason) > 500 || strings.Contains(r.Reason, "none of the paper's rules") {
		t.Fatalf("%s: %s because %q", name, status, r.Reason)
	}
	return r
}

// agree also has an oracle confirm a No.
func (c census) agree(t *testing.T, name string, in *clustered.Instance, oracle func(*clustered.Instance) bool) Result {
	t.Helper()
	r := c.solve(t, name, in)
	if r.Status == No && oracle(in) {
		t.Fatalf("%s: c-planar, but refused: %s", name, r.Reason)
	}
	return r
}

func TestStoredCases(t *testing.T) {
	for _, set := range slices.Concat(testkit.PaperSets, testkit.GeneralSets) {
		c, rng := census{}, testkit.Seeded(1)
		for _, stored := range testkit.Cases(set) {
			forms := []*clustered.Instance{stored.Instance}
			if stored.Instance.Next != nil {
				forms = append(forms, testkit.Mirrored(stored.Instance), testkit.Shuffled(rng, stored.Instance))
			}
			for _, in := range forms {
				switch r := c.solve(t, stored.Name, in); {
				case r.Status == NotApplicable && slices.Contains(testkit.PaperSets, set):
					t.Errorf("%s: passed on: %s", stored.Name, r.Reason)
				case r.Status != NotApplicable && (r.Status == Yes) != stored.Fixed:
					t.Errorf("%s: c-planar is %v, but: %s", stored.Name, stored.Fixed, r.Reason)
				}
			}
		}
		t.Log(set, c)
	}
}

func TestSmallInstancesAgreeWithExhaustiveSearch(t *testing.T) {
	c := census{}
	for seed := range 4000 * *scale {
		rng := testkit.Seeded(seed)
		in := testkit.Random(rng, testkit.Shape{
			Vertices: 1 + rng.IntN(11), Chords: rng.IntN(12), Clusters: 1 + rng.IntN(4), Multi: seed%2 == 0, Connected: true,
		})
		r := c.agree(t, fmt.Sprint("seed ", seed), in, testkit.CPlanar)
		if r.Status == Yes && !hasSpanningTrees(in) {
			t.Fatalf("seed %d: the backtracking oracle misses a solution", seed)
		}
	}
	c.require(t, "yes", "enclosure", "test-1", "property-1/yes", "simplification-2/yes", "simplification-3/yes")
}

func TestPlantedInstancesAreNeverRefused(t *testing.T) {
	c := census{}
	for seed := range 2000 * *scale {
		rng := testkit.Seeded(seed)
		n := 5 + rng.IntN(60)
		in, _ := testkit.Planted(rng, testkit.Shape{
			Vertices: n, Chords: rng.IntN(4 * n), Clusters: 2 + rng.IntN(n/2), Multi: seed%2 == 0, Drop: rng.Float64(), Connected: true,
		})
		c.agree(t, fmt.Sprint("seed ", seed), in, func(*clustered.Instance) bool { return true })
	}
	c.require(t, "yes", "property-1/yes", "single-conflict/yes")
}

func TestDenseFacesAgreeWithBacktracking(t *testing.T) {
	c := census{}
	for seed := range 2000 * *scale {
		rng := testkit.Seeded(seed)
		f := randomFaces(rng, 8+rng.IntN(25), 3+rng.IntN(6))
		if r := c.agree(t, fmt.Sprint("seed ", seed), f.in, hasSpanningTrees); r.Status == NotApplicable {
			t.Fatalf("seed %d: passed on with two vertices a face and no cut vertex: %s", seed, r.Reason)
		}
	}
	c.require(t, "test-1", "test-2", "simplification-5/yes")
}

func TestPlantedDonutsAreSolved(t *testing.T) {
	c := census{}
	for seed := range 1000 * *scale {
		rng := testkit.Seeded(seed)
		f := randomOverlay(rng, 3+rng.IntN(8), rng.IntN(8), 0)
		c.agree(t, fmt.Sprint("seed ", seed), testkit.Shuffled(rng, f.in), func(*clustered.Instance) bool { return true })
	}
	c.require(t, "simplification-4/yes", "simplification-5/yes", "simplification-6/yes", "simplification-7/yes",
		"simplification-8/yes", "single-conflict/yes")
}

func TestSpoiltDonutsAgreeWithBacktracking(t *testing.T) {
	c := census{}
	for seed := range 1000 * *scale {
		rng := testkit.Seeded(seed)
		f := randomOverlay(rng, 3+rng.IntN(4), rng.IntN(5), rng.Float64())
		c.agree(t, fmt.Sprint("seed ", seed), testkit.Shuffled(rng, f.in), hasSpanningTrees)
	}
	c.require(t, "test-1", "simplification-4/yes", "simplification-8/yes")
}

func TestCombsAgreeWithBacktracking(t *testing.T) {
	c := census{}
	for seed := range 500 * *scale {
		rng := testkit.Seeded(seed)
		teeth := make([]string, 2+rng.IntN(3))
		for i := range teeth {
			for _, letter := range rng.Perm(3 + seed%2)[:1+rng.IntN(3+seed%2)] {
				teeth[i] += string(rune('b' + letter))
			}
		}
		c.agree(t, fmt.Sprint(teeth), testkit.Shuffled(rng, fromPicture(comb(teeth...)).in), hasSpanningTrees)
	}
	c.require(t, "test-3", "test-4", "simplification-4", "yes")
}
