// Package arrays holds what the graph algorithms on integer slices share:
// reusable arrays, counting sort, cyclic lists, a heap and cheap tests for cancellation.
package arrays

import (
	"context"
	"slices"
)

// None stands for a missing index.
const None = -1

// Fill returns n copies of value, in the memory of s if that is large enough.
func Fill[T any](s []T, n int, value T) []T {
	s = Resize(s, n)
	for i := range s {
		s[i] = value
	}
	return s
}

// Resize returns n elements of unspecified value, in the memory of s if that is
// large enough.
func Resize[T any](s []T, n int) []T {
	if cap(s) < n {
		return make([]T, n, max(n, cap(s)+cap(s)/2))
	}
	return s[:n]
}

// Empty returns a list with no elements and room for n, in the memory of s if
// that is large enough.
func Empty[T any](s []T, n int) []T { return Resize(s, n)[:0] }

// Room returns s with room for n more elements. It doubles the capacity where
// append would add a quarter, and so copies a large list far less often.
func Room[T any](s []T, n int) []T {
	if len(s)+n <= cap(s) {
		return s
	}
	return append(make([]T, 0, max(len(s)+n, 2*cap(s))), s...)
}

// Pick returns the elements of a list at some indices.
func Pick[T any, I int | int32](list []T, indices []I) []T {
	picked := make([]T, len(indices))
	for k, i := range indices {
		picked[k] = list[i]
	}
	return picked
}

// UpTo returns 0 to n-1.
func UpTo(n int) []int32 {
	list := make([]int32, n)
	for i := range list {
		list[i] = int32(i)
	}
	return list
}

// Pop removes the last element of a stack, which must not be empty, and returns it.
func Pop[T any](stack *[]T) T {
	last := len(*stack) - 1
	top := (*stack)[last]
	*stack = (*stack)[:last]
	return top
}

// Groups lists indices by key. The zero value is ready for Sort.
type Groups struct {
	Start []int32 // where each key's indices begin in Items, and last where they all end
	Items []int32
}

// Sort groups the indices of key by their values, which are less than n, in
// linear time. Indices with a negative key are left out. Within a group they
// follow order, which lists all the others, or ascend if order is nil.
func (g *Groups) Sort(n int, key, order []int32) {
	start := Fill(g.Start, n+2, 0)
	for _, k := range key {
		if k >= 0 {
			start[k+2]++
		}
	}
	for k := 2; k < len(start); k++ {
		start[k] += start[k-1]
	}
	items := Resize(g.Items, int(start[n+1]))
	if order == nil {
		for i, k := range key {
			if k >= 0 {
				items[start[k+1]] = int32(i)
				start[k+1]++
			}
		}
	}
	for _, i := range order {
		items[start[key[i]+1]] = i
		start[key[i]+1]++
	}
	g.Start, g.Items = start[:n+1], items
}

// Of returns the indices that have the key k.
func (g *Groups) Of(k int32) []int32 { return g.Items[g.Start[k]:g.Start[k+1]] }

// Cycles is a set of disjoint cyclic lists.
type Cycles struct{ Next, Prev []int32 }

// Link makes b follow a.
func (r *Cycles) Link(a, b int32) { r.Next[a], r.Prev[b] = b, a }

// InsertAfter puts x, which is in no cycle, just after at.
func (r *Cycles) InsertAfter(at, x int32) {
	r.Link(x, r.Next[at])
	r.Link(at, x)
}

// InsertBefore puts x, which is in no cycle, just before at.
func (r *Cycles) InsertBefore(at, x int32) { r.InsertAfter(r.Prev[at], x) }

// Append puts x last in the cycle that begins at *first, which is None if the
// cycle is empty.
func (r *Cycles) Append(first *int32, x int32) {
	if *first == None {
		*first = x
		r.Link(x, x)
		return
	}
	r.InsertBefore(*first, x)
}

// Close makes one cycle of the items, in their order.
func (r *Cycles) Close(items []int32) {
	last := items[len(items)-1]
	for _, x := range items {
		r.Link(last, x)
		last = x
	}
}

// Splice merges the distinct cycles of a and b, opening each just before these.
func (r *Cycles) Splice(a, b int32) {
	beforeA, beforeB := r.Prev[a], r.Prev[b]
	r.Link(beforeA, b)
	r.Link(beforeB, a)
}

// Poll returns ctx.Err() at every 4,096th step of a loop, and nil at the others.
func Poll[T int | int32](ctx context.Context, step T) error {
	if step&4095 != 4095 {
		return nil
	}
	return ctx.Err()
}

// SortFunc is slices.SortFunc, but gives up soon after ctx ends. It then returns
// the error of ctx, and leaves the list in no particular order.
func SortFunc[T any](ctx context.Context, list []T, compare func(a, b T) int) (err error) {
	step := 0
	slices.SortFunc(list, func(a, b T) int {
		step++
		if err == nil {
			err = Poll(ctx, step)
		}
		if err != nil {
			return 0 // among equals the sort takes linear time
		}
		return compare(a, b)
	})
	return err
}
