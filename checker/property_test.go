package checker_test

import (
	"encoding/json"
	"fmt"
	"slices"
	"testing"
	"time"

	"github.com/cpconv/cpconv/checker"
	"github.com/cpconv/cpconv/internal/cplanarity/clustered"
	"github.com/cpconv/cpconv/internal/testkit"
)

// check decides an instance by way of its graph, and verifies a yes by way of
// its certificate's JSON.
func check(t *testing.T, name string, in *clustered.Instance, engine checker.Engine) *checker.Result {
	t.Helper()
	g := testkit.Graph(in)
	r, err := checker.Check(t.Context(), g, checker.Options{Engine: engine})
	if err != nil {
		t.Fatalf("%s: %v", name, err)
	}
	if r.Verdict != checker.CPlanar {
		return r
	}
	var saved checker.Certificate
	text, err := json.Marshal(r.Certificate())
	if err == nil {
		err = json.Unmarshal(text, &saved)
	}
	if err == nil {
		err = checker.Verify(g, &saved, r.Embedding)
	}
	if err != nil {
		t.Fatalf("%s: %v", name, err)
	}
	return r
}

func verdict(yes bool) checker.Verdict {
	if yes {
		return checker.CPlanar
	}
	return checker.NotCPlanar
}

// small returns an instance that the oracle can decide: a free one for odd seeds.
func small(seed int) *clustered.Instance {
	rng := testkit.Seeded(seed)
	shape := testkit.Shape{
		Vertices: 5 + rng.IntN(6), Chords: rng.IntN(8), Clusters: 1 + rng.IntN(4),
		Nested: rng.IntN(2) == 0, Multi: rng.IntN(3) == 0, Drop: 0.15, Connected: rng.IntN(2) == 0,
	}
	if seed%2 == 0 {
		return testkit.Random(rng, shape)
	}
	shape.Vertices, shape.Multi = 5+rng.IntN(3), false
	return testkit.Freed(testkit.Random(rng, shape))
}

func TestEnginesAgreeWithExhaustiveSearch(t *testing.T) {
	seen := map[string]int{}
	for seed := range 3000 {
		in, name := small(seed), fmt.Sprint("seed ", seed)
		want := verdict(testkit.CPlanar(in))
		for _, engine := range []checker.Engine{checker.AutoEngine, checker.Paper, checker.General} {
			r := check(t, name, in, engine)
			if r.Verdict != want && (engine != checker.Paper || r.Verdict != checker.Undecided) {
				t.Fatalf("%s, engine %s: got %s, want %s", name, engine, r.Verdict, want)
			}
			if engine == checker.AutoEngine {
				seen[fmt.Sprint(r.Engine, r.Embedding, r.Verdict)]++
			}
		}
	}
	if len(seen) != 6 {
		t.Errorf("want yes and no from the paper's engine and from the general one, given and free; got %v", seen)
	}
}

func TestStoredCases(t *testing.T) {
	for _, set := range slices.Concat(testkit.PaperSets, testkit.GeneralSets) {
		for _, c := range testkit.Cases(set) {
			if got := check(t, c.Name, testkit.Freed(c.Instance), checker.AutoEngine).Verdict; got != verdict(c.Free) {
				t.Errorf("%s, free: %s", c.Name, got)
			}
			if c.Instance.Next == nil {
				continue
			}
			r := check(t, c.Name, c.Instance, checker.AutoEngine)
			if r.Verdict != verdict(c.Fixed) || slices.Contains(testkit.PaperSets, set) && r.Engine != checker.Paper {
				t.Errorf("%s: %s by the %s engine", c.Name, r.Verdict, r.Engine)
			}
		}
	}
}

// The graphs are too large for the oracle. Shuffling renames too, since ids
// follow the numbering.
func TestVerdictsSurviveShufflingAndMirroring(t *testing.T) {
	seen := map[checker.Verdict]int{}
	for seed := range 600 {
		rng, name := testkit.Seeded(seed), fmt.Sprint("seed ", seed)
		in, _ := testkit.Planted(rng, testkit.Shape{
			Vertices: 15 + rng.IntN(40), Chords: rng.IntN(60), Clusters: 1 + rng.IntN(12),
			Nested: seed%3 == 0, Multi: seed%5 == 0, Drop: 0.3, Connected: seed%4 < 2,
		})
		in.Cluster[0] = in.Cluster[1] // may or may not spoil it
		if seed%2 == 1 {
			in = testkit.Freed(in)
		}
		want := check(t, name, in, checker.General).Verdict
		seen[want]++
		for _, same := range []*clustered.Instance{in, testkit.Shuffled(rng, in), testkit.Mirrored(in)} {
			if r := check(t, name, same, checker.AutoEngine); r.Verdict != want {
				t.Fatalf("%s: %s by the %s engine, want %s", name, r.Verdict, r.Engine, want)
			}
		}
	}
	if seen[checker.CPlanar] < 50 || seen[checker.NotCPlanar] < 50 {
		t.Errorf("too one-sided: %v", seen)
	}
}

func TestObstructionsAreMinimal(t *testing.T) {
	found := 0
	for seed := range 1500 {
		in := small(seed)
		o := check(t, fmt.Sprint("seed ", seed), in, checker.AutoEngine).Explain(t.Context(), time.Minute)
		if o == nil {
			continue
		}
		found++
		edges := numbers(t, "e%d", o.Edges)
		if !o.Minimal || testkit.CPlanar(dissolved(in, numbers(t, "cluster_%d", o.Clusters)).Restrict(edges)) {
			t.Fatalf("seed %d: %+v is no minimal obstruction", seed, o)
		}
		for i := range edges {
			if !testkit.CPlanar(in.Restrict(slices.Delete(slices.Clone(edges), i, i+1))) {
				t.Fatalf("seed %d: %+v does not need %s", seed, o, o.Edges[i])
			}
		}
		if in.Next != nil && o.IfFree != check(t, "free", testkit.Freed(in), checker.General).Verdict {
			t.Fatalf("seed %d: %+v is wrong about the free embedding", seed, o)
		}
	}
	if found < 100 {
		t.Errorf("only %d obstructions", found)
	}
}

func numbers(t *testing.T, format string, ids []string) []int32 {
	t.Helper()
	out := make([]int32, len(ids))
	for i, id := range ids {
		if _, err := fmt.Sscanf(id, format, &out[i]); err != nil {
			t.Fatal(err)
		}
	}
	return out
}

// dissolved empties all clusters but those kept into their parents.
func dissolved(in *clustered.Instance, kept []int32) *clustered.Instance {
	lift := func(list []int32) (out []int32) {
		for _, c := range list {
			for c != clustered.Root && !slices.Contains(kept, c) {
				c = in.Parent[c]
			}
			out = append(out, c)
		}
		return out
	}
	return &clustered.Instance{Cluster: lift(in.Cluster), Parent: lift(in.Parent), Ends: in.Ends, Next: in.Next}
}
