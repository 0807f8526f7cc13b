package planarize

import (
	"context"
	"errors"
	"reflect"
	"runtime"
	"slices"
	"testing"
	"time"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/cplanarity/clustered"
	"github.com/cpconv/cpconv/internal/cplanarity/syncplan"
	"github.com/cpconv/cpconv/internal/testkit"
)

func flat(vertices int, ends ...int32) *clustered.Instance {
	return &clustered.Instance{Cluster: slices.Repeat([]int32{clustered.Root}, vertices), Ends: ends}
}

// repeated returns an instance that has each edge several times.
func repeated(in *clustered.Instance, times int) *clustered.Instance {
	return &clustered.Instance{Cluster: in.Cluster, Parent: in.Parent, Ends: slices.Repeat(in.Ends, times)}
}

func TestClassicsGetTheirCrossingNumbers(t *testing.T) {
	for i, c := range classics {
		res := planarized(t, Input{Instance: testkit.Shuffled(testkit.Seeded(i), c.graph), Effort: 3})
		if res.Crossings != c.crossings || res.LowerBound < 1 {
			t.Errorf("%s: %d crossings and the bound %d, want %d", c.name, res.Crossings, res.LowerBound, c.crossings)
		}
	}
}

func TestClutterAndBound(t *testing.T) {
	hexagon := &clustered.Instance{
		Cluster: []int32{0, 1, 2, 0, 1, 2}, Parent: []int32{-1, -1, -1}, Ends: []int32{0, 1, 1, 2, 2, 3, 3, 4, 4, 5, 5, 0},
	}
	twoK5 := flat(10, complete(5).Ends...)
	for _, v := range complete(5).Ends {
		twoK5.Ends = append(twoK5.Ends, v+5)
	}
	tests := []struct {
		name           string
		in             Input
		clutter, bound int
	}{
		{"nothing", Input{Instance: flat(0)}, 0, 0},
		{"empty clusters", Input{Instance: &clustered.Instance{Cluster: []int32{-1, 1}, Parent: []int32{-1, 0, 0}}}, 0, 0},
		{"loops", Input{Instance: flat(1, make([]int32, 80)...)}, 0, 0},
		{"three clusters that interlock", Input{Instance: hexagon}, 1, 1},
		{"two components", Input{Instance: twoK5}, 2, 2},
		{"parallel edges", Input{Instance: repeated(complete(5), 3)}, 9, 3},
		{"K6, by Euler's formula", Input{Instance: complete(6)}, 3, 3},
		{"Petersen, by its girth", Input{Instance: petersen()}, 2, 2},
		{"loops whose slots alternate", Input{Instance: flat(1, 0, 0, 0, 0), Slots: [][]int32{{0}, {2}, {1}, {3}}}, 1, 0},
		{"a slot that has a way round", Input{Instance: flat(1, 0, 0, 0, 0), Slots: [][]int32{{0}, {2}, {1, 4}, {3}}}, 0, 0},
		{"rotations that are not planar", Input{Instance: &clustered.Instance{
			Cluster: []int32{-1, -1}, Ends: []int32{0, 1, 0, 1, 0, 1}, Next: []int32{2, 3, 4, 5, 0, 1},
		}, NotCPlanar: true}, 1, 1},
	}
	for _, test := range tests {
		test.in.Effort = 2
		res := planarized(t, test.in)
		if got := res.Crossings + res.Passages; got != test.clutter || res.LowerBound != test.bound {
			t.Errorf("%s: clutter %d and bound %d, want %d and %d", test.name, got, res.LowerBound, test.clutter, test.bound)
		}
		if got := LowerBound(t.Context(), test.in, test.clutter); got != test.bound {
			t.Errorf("%s: LowerBound is %d, want %d", test.name, got, test.bound)
		}
	}
}

func TestAPassageCanSaveCrossings(t *testing.T) {
	// Each of three clusters ties two opposite corners of a ring of triple edges, but for one single.
	ring := repeated(flat(6, 0, 1, 1, 2, 2, 3, 3, 4, 4, 5), 3)
	ring.Cluster, ring.Parent, ring.Ends = []int32{0, 1, 2, 0, 1, 2}, []int32{-1, -1, -1}, append(ring.Ends, 5, 0)
	if res := planarized(t, Input{Instance: ring}); res.Crossings != 0 || res.Passages != 1 {
		t.Errorf("%d crossings and %d passages, want just a passage", res.Crossings, res.Passages)
	}
}

func TestIncomingEdgesComeSideBySide(t *testing.T) {
	star := flat(9, 0, 1, 2, 0, 0, 3, 4, 0, 0, 5, 6, 0, 0, 7, 8, 0)
	start, _ := syncplan.Solve(t.Context(), star, syncplan.Options{})
	for _, start := range []*clustered.Solution{nil, start} {
		out := planarized(t, Input{Instance: star, Start: start, Directed: slices.Repeat([]bool{true}, 8)}).Instance
		changes := 0
		for h, next := range out.Next {
			changes += (h ^ int(next)) & 1
		}
		if changes != 2 {
			t.Errorf("the direction changes %d times round the centre", changes)
		}
	}
}

func TestPositionsAreAStart(t *testing.T) {
	// A wheel has two embeddings, mirror images, and the drawing's is to be kept.
	wheel := flat(5, 0, 1, 0, 2, 0, 3, 0, 4, 1, 2, 2, 3, 3, 4, 4, 1)
	for x, want := range map[float64]int32{1: 2, -1: 6} {
		positions := []graph.Point{{}, {Y: -1}, {X: x}, {Y: 1}, {X: -x}}
		if got := planarized(t, Input{Instance: wheel, Positions: positions}).Instance.Next[0]; got != want {
			t.Errorf("x = %g: half-edge %d follows the first, want %d", x, got, want)
		}
	}
}

func TestOneCoreGivesWhatTwoDo(t *testing.T) {
	in := Input{Instance: testkit.Modules(testkit.Seeded(1), 150), Effort: 2}
	want := planarized(t, in)
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(1))
	if got := planarized(t, in); !reflect.DeepEqual(got, want) {
		t.Error("the results differ")
	}
}

func TestTheEndOfTheContext(t *testing.T) {
	in := Input{Instance: testkit.Modules(testkit.Seeded(1), 300), Effort: 9}
	late, cancel := context.WithDeadline(t.Context(), time.Time{})
	defer cancel()
	res, err := Planarize(late, in)
	if err == nil {
		err = check(in, res)
	}
	if err != nil {
		t.Errorf("after the deadline: %v", err)
	}
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := Planarize(cancelled, in); !errors.Is(err, context.Canceled) {
		t.Errorf("when cancelled: %v", err)
	}
}

func TestLimits(t *testing.T) {
	deep := &clustered.Instance{Cluster: []int32{-1, 1999}, Ends: slices.Repeat([]int32{0, 1}, 1000)}
	for c := range int32(2000) {
		deep.Parent = append(deep.Parent, c-1)
	}
	for name, in := range map[string]*clustered.Instance{
		"vertices": flat(MaxVertices + 1), "edges": flat(1, make([]int32, 2*MaxEdges+2)...), "borders": deep, "density": complete(100),
	} {
		if err := Admit(in); !errors.Is(err, ErrTooLarge) {
			t.Errorf("%s: Admit gives %v", name, err)
		}
	}
	if _, err := Planarize(t.Context(), Input{Instance: repeated(complete(5), 600)}); !errors.Is(err, ErrTooLarge) {
		t.Errorf("360,000 crossings give %v", err)
	}
}
