package spqr

import (
	"context"

	"github.com/cpconv/cpconv/internal/arrays"
)

// rigidUnion is the disjoint union of the rigid skeletons.
type rigidUnion struct {
	vertices int
	ends     []int32
	halves   []int32 // the skeletons' half-edge for each of its own
}

// Embed gives each skeleton a planar embedding, in Next. The error is
// planar.ErrNotPlanar or that of ctx. All embeddings of the graph come from
// this one by mirroring rigid skeletons and reordering bonds.
func (f *Forest) Embed(ctx context.Context) error {
	f.Next = arrays.Resize(f.Next, len(f.Ends))
	f.members.Sort(len(f.Kind), f.Node, nil)
	f.number = arrays.Fill(f.number, f.vertices, none)
	f.rigid = rigidUnion{0, arrays.Empty(f.rigid.ends, len(f.Ends)), arrays.Empty(f.rigid.halves, len(f.Ends))}
	for node, kind := range f.Kind {
		if err := arrays.Poll(ctx, node); err != nil {
			return err
		}
		switch edges := f.members.Of(int32(node)); kind {
		case Series:
			f.embedCycle(edges)
		case Parallel:
			f.embedBond(edges)
		case Rigid:
			f.collectRigid(edges)
		}
	}
	next, err := f.embedder.Embed(ctx, f.rigid.vertices, f.rigid.ends)
	for h, after := range next {
		f.Next[f.rigid.halves[h]] = f.rigid.halves[after]
	}
	return err
}

func (f *Forest) embedCycle(edges []int32) {
	for _, e := range edges {
		for h := 2 * e; h <= 2*e+1; h++ {
			if other := &f.number[f.Ends[h]]; *other == none {
				*other = h
			} else {
				f.Next[h], f.Next[*other], *other = *other, h, none
			}
		}
	}
}

func (f *Forest) embedBond(edges []int32) {
	last := 2 * edges[len(edges)-1]
	pole := f.Ends[last]
	for _, e := range edges {
		h := 2 * e
		if f.Ends[h] != pole {
			h++
		}
		f.Next[last], f.Next[h^1], last = h, last^1, h
	}
}

func (f *Forest) collectRigid(edges []int32) {
	r := &f.rigid
	for _, e := range edges {
		for h := 2 * e; h <= 2*e+1; h++ {
			v := &f.number[f.Ends[h]]
			if *v == none {
				*v = int32(r.vertices)
				r.vertices++
			}
			r.ends, r.halves = append(r.ends, *v), append(r.halves, h)
		}
	}
	for _, e := range edges {
		f.number[f.Ends[2*e]], f.number[f.Ends[2*e+1]] = none, none
	}
}

// Mirror reverses the embedding of each skeleton whose node is marked.
func (f *Forest) Mirror(marked []bool) {
	next := arrays.Resize(f.number, len(f.Next))
	for h, after := range f.Next {
		if marked[f.Node[h/2]] {
			next[after] = int32(h)
		} else {
			next[h] = after
		}
	}
	f.Next, f.number = next, f.Next
}

// After returns the half-edge after the graph's own half-edge h, in the
// embedding of the graph that the skeletons make up.
func (f *Forest) After(h int32) int32 {
	h = f.Next[h]
	for f.Virtual(h) {
		h = f.Next[f.Twin(h)]
	}
	return h
}

// Embedding returns After for each of the graph's own half-edges, in linear time.
func (f *Forest) Embedding() []int32 {
	next := make([]int32, f.real)
	for h := range next {
		next[h] = f.After(int32(h))
	}
	return next
}

// Fork returns the half-edge that stands for the graph's own half-edge h in the
// nearest skeleton that is no cycle. The vertex of h must have degree 3 or more.
func (f *Forest) Fork(h int32) int32 {
	if f.KindAt(h) == Series {
		return f.Twin(f.Next[h])
	}
	return h
}
