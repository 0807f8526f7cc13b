package checker_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/cpconv/cpconv/checker"
	"github.com/cpconv/cpconv/internal/testkit"
)

func TestAnObstructionHoldsUntilAnEdgeIsDropped(t *testing.T) {
	const perSet = 10
	for _, set := range slices.Concat(testkit.PaperSets, testkit.GeneralSets) {
		left := perSet
		for _, c := range testkit.Cases(set) {
			g := testkit.Graph(c.Instance)
			r, err := checker.Check(t.Context(), g, checker.Options{})
			if err != nil {
				t.Fatal(err)
			}
			o := r.Explain(t.Context(), checker.DefaultBudget)
			if o == nil || !o.Minimal {
				continue
			}
			if err := checker.VerifyObstruction(t.Context(), g, o, r.Embedding); err != nil {
				t.Errorf("%s: %v", c.Name, err)
			}
			for i, id := range o.Edges {
				less := *o
				less.Edges = slices.Delete(slices.Clone(o.Edges), i, i+1)
				err := checker.VerifyObstruction(t.Context(), g, &less, r.Embedding)
				if err == nil || !strings.Contains(err.Error(), "have a c-planar drawing") {
					t.Errorf("%s without %s: got %v", c.Name, id, err)
				}
			}
			left--
			if left == 0 {
				break
			}
		}
		if left == perSet {
			t.Errorf("%s has no obstruction", set)
		}
	}
}
