package geom

import (
	"context"
	"errors"
	"maps"
	"math/big"
	"math/rand/v2"
	"testing"
)

func slowOrient(a, b, c Point) int {
	u, v := b.Sub(a), c.Sub(a)
	left := new(big.Int).Mul(big.NewInt(u.X), big.NewInt(v.Y))
	return left.Cmp(new(big.Int).Mul(big.NewInt(u.Y), big.NewInt(v.X)))
}

func TestOrientIsExactNearALine(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	for range 20000 {
		step := Point{rng.Int64N(limit) - limit/2, rng.Int64N(limit) - limit/2}
		a := Point{-step.X, -step.Y}
		b, c := Point{rng.Int64N(3) - 1, rng.Int64N(3) - 1}, Point{step.X + rng.Int64N(3) - 1, step.Y}
		if got, want := Orient(a, b, c), slowOrient(a, b, c); got != want {
			t.Fatalf("Orient(%v, %v, %v) = %d, want %d", a, b, c, got, want)
		}
	}
}

// meet says what Meetings promises, for one pair.
func meet(s, t Segment) bool {
	if s.straddles(&t) && t.straddles(&s) {
		return true
	}
	endMeets := func(p Point, joint int32, t Segment) bool {
		t = t.ordered()
		switch p {
		case t.A:
			return joint != t.JointA
		case t.B:
			return joint != t.JointB
		}
		return Orient(t.A, t.B, p) == 0 && Compare(t.A, p) < 0 && Compare(p, t.B) < 0
	}
	return endMeets(s.A, s.JointA, t) || endMeets(s.B, s.JointB, t) || endMeets(t.A, t.JointA, s) || endMeets(t.B, t.JointB, s)
}

// randomSegments draws on a small lattice, where degenerate cases abound. Some
// sets are spread over the whole grid and nudged, to be nearly degenerate.
func randomSegments(rng *rand.Rand) []Segment {
	size, scale, nudge := 2+rng.Int64N(12), int64(1), int64(1)
	if rng.IntN(2) == 0 {
		scale, nudge = 2*limit/size, 1+rng.Int64N(2)
	}
	coordinate := func() int64 { return (rng.Int64N(size)-size/2)*scale + rng.Int64N(nudge) }
	segments := make([]Segment, rng.IntN(40))
	for i := range segments {
		s := Segment{Point{coordinate(), coordinate()}, Point{coordinate(), coordinate()}, rng.Int32N(2), rng.Int32N(2)}
		if s.A == s.B {
			s.JointB = s.JointA
		}
		segments[i] = s
	}
	return segments
}

func TestMeetingsAgreesWithAllPairs(t *testing.T) {
	for seed := range uint64(3000) {
		segments := randomSegments(rand.New(rand.NewPCG(seed, 2)))
		got, want := map[[2]int32]bool{}, map[[2]int32]bool{}
		err := Meetings(t.Context(), segments, func(i, j int32) bool {
			if from, to := Common(segments[i], segments[j]); got[[2]int32{i, j}] && from == to {
				t.Fatalf("seed %d: %d and %d meet in one point, twice", seed, i, j)
			}
			got[[2]int32{i, j}] = true
			return true
		})
		for j := range segments {
			for i := range j {
				if meet(segments[i], segments[j]) {
					want[[2]int32{int32(i), int32(j)}] = true
				}
			}
		}
		if err != nil || !maps.Equal(got, want) {
			t.Fatalf("seed %d: %d pairs and error %v, want %d pairs of %v", seed, len(got), err, len(want), segments)
		}
	}
}

func TestMeetingsStops(t *testing.T) {
	var mesh []Segment
	for i := range int64(100) {
		mesh = append(mesh, Segment{A: Point{-1, i}, B: Point{100, i}}, Segment{A: Point{i, -1}, B: Point{i, 100}})
	}
	calls := 0
	err := Meetings(t.Context(), mesh, func(_, _ int32) bool { calls++; return calls < 3 })
	if err != nil || calls != 3 {
		t.Errorf("told to event after 3 calls: %d calls, error %v", calls, err)
	}
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	err = Meetings(ctx, mesh, func(_, _ int32) bool { calls++; cancel(); return true })
	if !errors.Is(err, context.Canceled) || calls > 2000 {
		t.Errorf("cancelled: %d calls, error %v", calls, err)
	}
}

func TestCommon(t *testing.T) {
	diagonal := Segment{A: Point{10, 10}, B: Point{0, 0}}
	tests := []struct {
		other    Segment
		from, to Point
	}{
		{Segment{A: Point{0, 8}, B: Point{8, 0}}, Point{4, 4}, Point{4, 4}},
		{Segment{A: Point{3, 3}, B: Point{20, 20}}, Point{3, 3}, Point{10, 10}},
		{Segment{A: Point{7, 7}, B: Point{7, 7}}, Point{7, 7}, Point{7, 7}},
	}
	for _, test := range tests {
		if from, to := Common(diagonal, test.other); from != test.from || to != test.to {
			t.Errorf("%v: got %v to %v, want %v to %v", test.other, from, to, test.from, test.to)
		}
	}
}
