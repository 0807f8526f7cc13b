package arrays

import (
	"cmp"
	"context"
	"errors"
	"math/rand/v2"
	"slices"
	"testing"
)

func TestSort(t *testing.T) {
	var g Groups
	key := []int32{2, 0, None, 2, 0}
	for _, c := range []struct{ order, zeros, twos []int32 }{
		{nil, []int32{1, 4}, []int32{0, 3}},
		{[]int32{3, 1, 0, 4}, []int32{1, 4}, []int32{3, 0}},
	} {
		g.Sort(3, key, c.order)
		if !slices.Equal(g.Of(0), c.zeros) || len(g.Of(1)) != 0 || !slices.Equal(g.Of(2), c.twos) {
			t.Errorf("in the order %v: got %+v", c.order, g)
		}
	}
}

func TestCycles(t *testing.T) {
	r := Cycles{make([]int32, 6), make([]int32, 6)}
	first := int32(None)
	r.Append(&first, 0)
	r.Append(&first, 2)
	r.InsertAfter(0, 1)
	r.Close([]int32{4, 5, 3})
	r.Splice(first, 3)
	if !slices.Equal(r.Next, []int32{1, 2, 3, 4, 5, 0}) || !slices.Equal(r.Prev, []int32{5, 0, 1, 2, 3, 4}) {
		t.Errorf("got %+v, want one ascending cycle", r)
	}
}

func TestSortFuncGivesUp(t *testing.T) {
	const n = 100_000
	list := rand.New(rand.NewPCG(1, 1)).Perm(n)
	ctx, cancel := context.WithCancel(t.Context())
	calls := 0
	err := SortFunc(ctx, list, func(a, b int) int {
		calls++
		cancel()
		return a - b
	})
	if !errors.Is(err, context.Canceled) || calls > n/10 {
		t.Errorf("got the error %v after %d comparisons", err, calls)
	}
	if err := SortFunc(t.Context(), list, cmp.Compare); err != nil || !slices.IsSorted(list) || list[n-1] != n-1 {
		t.Errorf("not sorted; the error is %v", err)
	}
}
