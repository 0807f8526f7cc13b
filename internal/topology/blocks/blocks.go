// Package blocks finds the biconnected components of a multigraph.
package blocks

import (
	"context"

	"github.com/cpconv/cpconv/internal/arrays"
)

// Finder keeps its memory from call to call. The zero value is ready for use.
type Finder struct {
	ends     []int32
	adjacent arrays.Groups
	height   []int32 // depth in the search tree
	path     []frame
	open     []int32 // the edges seen that have no block yet
	block    []int32
}

// frame is a vertex on the path of the search.
type frame struct {
	vertex, entry int32 // entry is the edge from the parent
	cursor        int32
	low           int32 // the least height that an edge from its subtree reaches
}

// Find returns, for each edge, one edge of its block, the same for the whole
// block. Edge e joins ends[2e] and ends[2e+1], which are less than n. A bridge
// or a loop is a block by itself. The result is valid until the next call, and
// the only error is that of ctx.
//
// This is Hopcroft and Tarjan's depth-first search, in linear time.
func (f *Finder) Find(ctx context.Context, n int, ends []int32) ([]int32, error) {
	f.ends = ends
	f.adjacent.Sort(n, ends, nil)
	f.height = arrays.Fill(f.height, n, arrays.None)
	f.block = arrays.Resize(f.block, len(ends)/2)
	f.path, f.open = arrays.Empty(f.path, n), arrays.Empty(f.open, len(ends)/2)
	steps := 0
	for root := range int32(n) {
		if f.height[root] == arrays.None {
			f.enter(root, arrays.None)
		}
		for ; len(f.path) > 0; steps++ {
			if err := arrays.Poll(ctx, steps); err != nil {
				return nil, err
			}
			f.advance()
		}
	}
	return f.block, nil
}

func (f *Finder) enter(v, entry int32) {
	f.height[v] = int32(len(f.path))
	f.path = append(f.path, frame{v, entry, f.adjacent.Start[v], f.height[v]})
}

// advance follows the next edge at the end of the path.
func (f *Finder) advance() {
	top := &f.path[len(f.path)-1]
	v := top.vertex
	if top.cursor == f.adjacent.Start[v+1] {
		f.leave()
		return
	}
	h := f.adjacent.Items[top.cursor]
	top.cursor++
	switch e, w := h/2, f.ends[h^1]; {
	case w == v:
		f.block[e] = e
	case f.height[w] == arrays.None:
		f.open = append(f.open, e)
		f.enter(w, e)
	case e != top.entry && f.height[w] < f.height[v]:
		f.open = append(f.open, e)
		top.low = min(top.low, f.height[w])
	}
}

// leave steps back, and closes a block if the parent cuts the subtree off.
func (f *Finder) leave() {
	done := arrays.Pop(&f.path)
	if len(f.path) == 0 {
		return
	}
	parent := &f.path[len(f.path)-1]
	parent.low = min(parent.low, done.low)
	if done.low < f.height[parent.vertex] {
		return
	}
	for e := int32(arrays.None); e != done.entry; {
		e = arrays.Pop(&f.open)
		f.block[e] = done.entry
	}
}
