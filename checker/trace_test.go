package checker_test

import (
	"fmt"
	"reflect"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/cpconv/cpconv/checker"
	"github.com/cpconv/cpconv/internal/cplanarity/clustered"
	"github.com/cpconv/cpconv/internal/testkit"
)

func traced(t *testing.T, in *clustered.Instance, engine checker.Engine) *checker.Result {
	t.Helper()
	r, err := checker.Check(t.Context(), testkit.Graph(in), checker.Options{Engine: engine, Trace: true})
	if err != nil {
		t.Fatal(err)
	}
	return r
}

// eachRun visits the paper's verdicts on the stored cases and on random graphs.
func eachRun(t *testing.T, visit func(name string, r *checker.Result)) {
	try := func(name string, in *clustered.Instance) {
		if r := traced(t, in, checker.Paper); r.Verdict != checker.Undecided {
			visit(name, r)
		}
	}
	for _, set := range testkit.PaperSets {
		for _, c := range testkit.Cases(set) {
			try(c.Name, c.Instance)
		}
	}
	for seed := range 400 {
		rng := testkit.Seeded(seed)
		try(fmt.Sprint("seed ", seed), testkit.Random(rng, testkit.Shape{
			Vertices: 6 + rng.IntN(12), Chords: rng.IntN(8), Clusters: 2 + rng.IntN(4), Multi: seed%3 == 0, Connected: true,
		}))
	}
}

func TestConEdgesTakenAreTheSaturator(t *testing.T) {
	eachRun(t, func(name string, r *checker.Result) {
		if r.Verdict == checker.CPlanar {
			expectSaturator(t, name, r)
		}
	})
}

func expectSaturator(t *testing.T, name string, r *checker.Result) {
	t.Helper()
	certificate, rotations := r.Certificate(), r.Rotations()
	corners := map[string][]checker.Corner{} // of each saturator edge
	for _, e := range certificate.Saturator {
		corners[e.ID] = []checker.Corner{}
	}
	for node, rotation := range certificate.Rotations {
		var plain []string
		for _, id := range rotation {
			if corners[id] == nil {
				plain = append(plain, id)
			} else {
				corners[id] = append(corners[id], checker.Corner{Node: node, Index: len(plain) % len(rotations[node])})
			}
		}
		if !slices.Equal(plain, rotations[node]) {
			t.Fatalf("%s: %s has the rotation %v, and %v in the certificate", name, node, rotations[node], plain)
		}
	}
	key := func(cluster string, a, b checker.Corner) string {
		return cluster + min(fmt.Sprint(a, b), fmt.Sprint(b, a))
	}
	var want, got []string
	for _, e := range certificate.Saturator {
		want = append(want, key(e.Cluster, corners[e.ID][0], corners[e.ID][1]))
	}
	taken, decided := map[string]bool{}, map[string]int{}
	for i := range r.Trace {
		d := r.Decision(i)
		for _, id := range slices.Concat(d.Takes, d.Drops) {
			taken[id] = slices.Contains(d.Takes, id)
			decided[id]++
		}
	}
	for _, e := range r.ConEdges() {
		if decided[e.ID] != 1 {
			t.Fatalf("%s: %s is decided %d times", name, e.ID, decided[e.ID])
		}
		if taken[e.ID] {
			got = append(got, key(e.Cluster, e.Corners[0], e.Corners[1]))
		}
	}
	slices.Sort(got)
	slices.Sort(want)
	if !slices.Equal(got, want) {
		t.Fatalf("%s: the steps take %.300s, and the saturator is %.300s", name, fmt.Sprint(got), fmt.Sprint(want))
	}
}

func TestConEdgesSurviveRenumbering(t *testing.T) {
	const n = 100_000
	in := &clustered.Instance{Parent: []int32{clustered.Root}, Cluster: slices.Repeat([]int32{clustered.Root}, n), Next: make([]int32, 2*n)}
	for v := range int32(n) {
		in.Ends = append(in.Ends, v, (v+1)%n)
		clustered.Link(in.Next, []int32{2 * v, (2*v + 2*n - 1) % (2 * n)})
	}
	in.Cluster[0], in.Cluster[5], in.Cluster[n/2] = 0, 0, 0
	in = testkit.Shuffled(testkit.Seeded(1), in)
	r := traced(t, in, checker.Paper)
	if !in.Scattered() || len(r.ConEdges()) == 0 {
		t.Fatal("the graph is not renumbered, or has no con-edge")
	}
	expectSaturator(t, "a long cycle", r)
}

// facePlace is where a corner lies: its face, and how far round that.
type facePlace struct{ face, step int }

// facePlaces walks the faces of rotations that have no loop, and otherwise returns nil.
func facePlaces(rotations map[string][]string) map[checker.Corner]facePlace {
	ends, twin := map[string][]checker.Corner{}, map[checker.Corner]checker.Corner{}
	for node, rotation := range rotations {
		for i, id := range rotation {
			ends[id] = append(ends[id], checker.Corner{Node: node, Index: i})
		}
	}
	for _, at := range ends {
		if at[0].Node == at[1].Node {
			return nil
		}
		twin[at[0]], twin[at[1]] = at[1], at[0]
	}
	places := map[checker.Corner]facePlace{}
	for c := range twin {
		for face := len(places) + 1; places[c].face == 0; {
			places[c] = facePlace{face, len(places)}
			c = twin[c]
			c.Index = (c.Index + 1) % len(rotations[c.Node])
		}
	}
	return places
}

func TestConflictsAreAlternationRoundAFace(t *testing.T) {
	conflicts := 0
	eachRun(t, func(name string, r *checker.Result) {
		places, conEdges := facePlaces(r.Rotations()), r.ConEdges()
		if places == nil {
			return
		}
		span := func(e checker.ConEdge) (face, from, to int) {
			a, b := places[e.Corners[0]], places[e.Corners[1]]
			if a.face != b.face {
				t.Fatalf("%s: %v lies in two faces", name, e)
			}
			return a.face, min(a.step, b.step), max(a.step, b.step)
		}
		for _, e := range conEdges {
			face, a, b := span(e)
			var want []string
			for _, f := range conEdges {
				if other, x, y := span(f); other == face && (a < x && x < b && b < y || x < a && a < y && y < b) {
					want = append(want, f.ID)
				}
			}
			if !slices.Equal(e.Conflicts, want) {
				t.Fatalf("%s: %s conflicts with %v, want %v", name, e.ID, e.Conflicts, want)
			}
			conflicts += len(want)
		}
	})
	if conflicts < 1000 {
		t.Errorf("only %d conflicts", conflicts)
	}
}

func TestStepsListWhatTheirTextNames(t *testing.T) {
	named, seen := regexp.MustCompile(`\b(c\d+) \("`), map[string]int{}
	eachRun(t, func(name string, r *checker.Result) {
		conEdges := map[string]checker.ConEdge{}
		for _, e := range r.ConEdges() {
			conEdges[e.ID] = e
		}
		if named.MatchString(r.Reason) {
			t.Errorf("%s: the reason has an id: %s", name, r.Reason)
		}
		for i, step := range r.Trace {
			d := r.Decision(i)
			own := slices.Concat(d.Takes, d.Drops, d.Cites)
			for _, match := range named.FindAllStringSubmatch(step.Text, -1) {
				if !slices.Contains(own, match[1]) || !slices.Contains(d.Clusters, conEdges[match[1]].Cluster) {
					t.Errorf("%s: %+v lacks %s of %q", name, d, match[1], step.Text)
				}
			}
			usesDonut := step.Rule >= "simplification-5" && step.Rule <= "simplification-8"
			if usesDonut != (len(d.Spokes) >= 2) {
				t.Errorf("%s: %s has the spokes %v", name, step.Rule, d.Spokes)
			}
			if usesDonut {
				seen["donut"]++
			}
			if strings.Contains(step.Text, "the only con-edge (possible new edge) left") {
				seen["bridge"]++
				bridge, needed, before := d.Cites[0], d.Cites[1], r.Decision(i-1)
				if !slices.Contains(conEdges[bridge].Conflicts, needed) || !slices.Contains(before.Drops, bridge) || !slices.Contains(before.Takes, needed) {
					t.Errorf("%s: after %+v, Test 1 cites %v", name, before, d.Cites)
				}
			}
		}
	})
	if len(seen) != 2 {
		t.Errorf("want a donut and a dropped bridge; got %v", seen)
	}
}

func TestRotationsAreThoseTestedByEitherEngine(t *testing.T) {
	for seed := range 100 {
		in := small(seed)
		paper, general := traced(t, in, checker.Paper), traced(t, in, checker.General)
		plain := check(t, "no trace", in, checker.AutoEngine)
		if general.ConEdges() != nil || plain.ConEdges() != nil || (paper.ConEdges() == nil) != (paper.Verdict == checker.Undecided) {
			t.Errorf("seed %d: con-edges without the paper's trace, or none with it", seed)
		}
		want := plain.Rotations()
		if (want == nil) != (plain.Embedding == checker.Free) || !reflect.DeepEqual(paper.Rotations(), want) || !reflect.DeepEqual(general.Rotations(), want) {
			t.Errorf("seed %d: rotations %v, %v and %v", seed, paper.Rotations(), general.Rotations(), want)
		}
	}
}
