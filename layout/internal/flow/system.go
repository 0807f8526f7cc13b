package flow

import (
	"context"
	"slices"
)

// System is a Problem that keeps values which obey its bounds, for a caller who has
// none to start from, or whose bounds may contradict each other. The zero System has
// no variables.
type System struct {
	Values []int // of each variable

	problem Problem
	bounds  [][]bound // by the lesser variable
}

type bound struct {
	to  int32
	gap int
}

// NewSystem returns a system with so many variables, all 0.
func NewSystem(variables int) *System {
	return &System{Values: make([]int, variables), bounds: make([][]bound, variables)}
}

// Variable adds a variable, which is 0, and returns its index.
func (s *System) Variable() int32 {
	s.Values, s.bounds = append(s.Values, 0), append(s.bounds, nil)
	return int32(len(s.Values) - 1)
}

// Require makes b at least gap more than a, and raises the values until they obey. If
// that contradicts the bounds so far, it changes nothing and returns false. It takes
// constant time if b is not yet the lesser in any bound.
func (s *System) Require(a, b int32, gap int) bool {
	type setting struct {
		variable int32
		value    int
	}
	var undo []setting
	for todo := []setting{{b, s.Values[a] + gap}}; len(todo) > 0; todo = todo[1:] {
		v, least := todo[0].variable, todo[0].value
		if s.Values[v] >= least {
			continue
		}
		if v == a {
			for _, old := range slices.Backward(undo) {
				s.Values[old.variable] = old.value
			}
			return false
		}
		undo, s.Values[v] = append(undo, setting{v, s.Values[v]}), least
		for _, next := range s.bounds[v] {
			todo = append(todo, setting{next.to, least + next.gap})
		}
	}
	s.bounds[a] = append(s.bounds[a], bound{b, gap})
	s.Add(a, b, gap, Hard, 0)
	return true
}

// Add is that of a Problem, for weights less than Hard.
func (s *System) Add(a, b int32, gap, under, over int) { s.problem.Add(a, b, gap, under, over) }

// Pull charges weight for each unit by which b differs from a+gap.
func (s *System) Pull(a, b int32, gap, weight int) { s.Add(a, b, gap, weight, weight) }

// Solve moves the values to the least cost. They obey the bounds however far it gets.
func (s *System) Solve(ctx context.Context) { _ = s.problem.Solve(ctx, s.Values) }
