package flow

import (
	"context"
	"errors"
	"math"
	"slices"
	"testing"

	"github.com/cpconv/cpconv/internal/testkit"
)

func (p *Problem) cost(x []int) (total int64) {
	for _, t := range p.terms {
		slack := x[t.b] - x[t.a] - t.gap
		total += int64(t.over)*int64(max(0, slack)) + int64(t.under)*int64(max(0, -slack))
	}
	return total
}

// bestStep returns the least cost after adding 1 to any subset of x. The cost is
// L-convex, so x is a minimum exactly if no such step lowers it (Murota).
func (p *Problem) bestStep(x []int) int64 {
	best, moved := int64(math.MaxInt64), slices.Clone(x)
	for set := range 1 << len(x) {
		for v := range x {
			moved[v] = x[v] + set>>v&1
		}
		best = min(best, p.cost(moved))
	}
	return best
}

func TestSolveFindsAMinimum(t *testing.T) {
	var p Problem
	for seed := range 3000 {
		rng := testkit.Seeded(seed)
		x := make([]int, 1+rng.IntN(9))
		for v := range x {
			x[v] = rng.IntN(41) - 20
		}
		p.Reset()
		for range rng.IntN(4 * len(x)) {
			a, b := rng.Int32N(int32(len(x))), rng.Int32N(int32(len(x)))
			if rng.IntN(3) == 0 {
				p.Add(a, b, x[b]-x[a]-rng.IntN(10), Hard, rng.IntN(4))
			} else {
				p.Add(a, b, rng.IntN(21)-10, rng.IntN(9), rng.IntN(9))
			}
		}
		if err := p.Solve(t.Context(), x); err != nil {
			t.Fatalf("seed %d: %v", seed, err)
		}
		if got, best := p.cost(x), p.bestStep(x); got != best || got >= Hard {
			t.Fatalf("seed %d: cost %d, but one step reaches %d", seed, got, best)
		}
	}
}

func TestSolveRefusesABadStart(t *testing.T) {
	var p Problem
	p.Add(0, 1, 5, Hard, 0)
	if err := p.Solve(t.Context(), []int{0, 4}); !errors.Is(err, ErrStart) {
		t.Errorf("got %v, want ErrStart", err)
	}
}

func TestSolveHonoursItsContext(t *testing.T) {
	var p Problem
	p.Add(0, 1, 5, 1, 1)
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if err := p.Solve(ctx, []int{0, 0}); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v, want context.Canceled", err)
	}
}
