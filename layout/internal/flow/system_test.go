package flow

import (
	"slices"
	"testing"
)

func TestSystemRefusesAContradictionAndKeepsTheRest(t *testing.T) {
	s := NewSystem(2)
	last := s.Variable()
	if !s.Require(1, last, 3) || !s.Require(0, 1, 2) {
		t.Fatal("a chain of bounds is refused")
	}
	if s.Require(last, 0, -4) || !slices.Equal(s.Values, []int{0, 2, 5}) {
		t.Fatalf("a contradiction is accepted, or leaves %v", s.Values)
	}
	s.Pull(0, last, 9, 2)
	s.Pull(0, 1, 0, 1)
	s.Solve(t.Context())
	if x := s.Values; x[1]-x[0] != 2 || x[last]-x[0] != 9 {
		t.Errorf("the least cost is not at %v", x)
	}
}
