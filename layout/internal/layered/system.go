package layered

import (
	"context"

	"github.com/cpconv/cpconv/layout/internal/orthogonal/dualflow"
)

// system is a set of integer variables with bounds and costs on their differences.
type system struct {
	dualflow.Problem
	values []int
	bounds [][]bound // by the lesser variable
}

type bound struct {
	to  int32
	gap int
}

func (s *system) variable() int32 {
	s.values, s.bounds = append(s.values, 0), append(s.bounds, nil)
	return int32(len(s.values) - 1)
}

// require makes b at least gap more than a, and raises the values until they obey. If
// that contradicts the bounds so far, it changes nothing and returns false. It takes
// constant time if b is not yet the lesser in any bound.
func (s *system) require(a, b int32, gap int) bool {
	var undo []bound
	for todo := []bound{{b, s.values[a] + gap}}; len(todo) > 0; todo = todo[1:] {
		v, least := todo[0].to, todo[0].gap
		if s.values[v] >= least {
			continue
		}
		if v == a {
			for i := len(undo) - 1; i >= 0; i-- {
				s.values[undo[i].to] = undo[i].gap
			}
			return false
		}
		undo, s.values[v] = append(undo, bound{v, s.values[v]}), least
		for _, next := range s.bounds[v] {
			todo = append(todo, bound{next.to, least + next.gap})
		}
	}
	s.bounds[a] = append(s.bounds[a], bound{b, gap})
	s.Add(a, b, gap, dualflow.Hard, 0)
	return true
}

// pull charges weight for each unit by which b differs from a+gap.
func (s *system) pull(a, b int32, gap, weight int) { s.Add(a, b, gap, weight, weight) }

// solve moves the values to the least cost. They obey the bounds however far it gets.
func (s *system) solve(ctx context.Context) { _ = s.Solve(ctx, s.values) }
