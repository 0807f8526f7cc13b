// Package spqr splits biconnected multigraphs into their triconnected
// components, the skeletons of the SPQR-tree, and embeds these. It takes linear
// time, by Hopcroft and Tarjan's path search with Gutwenger and Mutzel's
// corrections.
package spqr

import (
	"context"

	"github.com/cpconv/cpconv/internal/arrays"
	"github.com/cpconv/cpconv/internal/topology/planar"
	"github.com/cpconv/cpconv/internal/topology/unionfind"
)

const none = arrays.None

// Kind is the shape of a node's skeleton.
type Kind uint8

// No two Series nodes are neighbours, nor two Parallel nodes.
const (
	Series   Kind = iota // a cycle
	Parallel             // a bond: two poles and three or more edges
	Rigid                // a simple triconnected graph
)

// Forest holds one SPQR-tree for each component of a graph. The skeletons' edges
// are the graph's own, under their own numbers, and then pairs of virtual edges,
// each pair an edge of a tree. Edge e has the half-edges 2e and 2e+1.
//
// A Forest keeps its memory from graph to graph. The zero value is ready for Build.
type Forest struct {
	Kind []Kind  // of each node
	Node []int32 // of each edge
	Ends []int32 // the vertex of each half-edge
	Next []int32 // the half-edge after each, round its vertex within its skeleton; set by Embed

	vertices int
	real     int32 // the number of the graph's own half-edges
	split    splitter
	merged   unionfind.Sets
	number   []int32
	members  arrays.Groups // the edges of each node
	rigid    rigidUnion
	embedder planar.Embedder
}

// Build decomposes the graph whose edge e joins ends[2e] and ends[2e+1], which
// are less than n. Each of its components must be a single vertex, or be
// biconnected, free of loops and have at least three edges. The only error is
// that of ctx.
func (f *Forest) Build(ctx context.Context, n int, ends []int32) error {
	f.vertices, f.real = n, int32(len(ends))
	if err := f.split.run(ctx, n, ends); err != nil {
		return err
	}
	f.merge()
	most := len(ends)/2 + 2*len(f.Kind)
	f.Ends, f.Node = append(arrays.Empty(f.Ends, 2*most), ends...), arrays.Empty(f.Node, most)
	for e := range f.split.edges {
		edge := &f.split.edges[e]
		a := f.number[f.merged.Find(edge.parts[0])]
		if e < len(ends)/2 {
			f.Node = append(f.Node, a)
		} else if b := f.number[f.merged.Find(edge.parts[1])]; a != b {
			u, v := f.split.name[edge.from], f.split.name[edge.to]
			f.Node, f.Ends = append(f.Node, a, b), append(f.Ends, u, v, u, v)
		}
	}
	return nil
}

// merge makes one node of neighbouring cycles, and of neighbouring bonds.
func (f *Forest) merge() {
	kinds := f.split.kinds
	f.merged = arrays.Fill(f.merged, len(kinds), -1)
	for _, e := range f.split.edges[f.real/2:] {
		if a, b := e.parts[0], e.parts[1]; kinds[a] == kinds[b] && kinds[a] != Rigid {
			f.merged.Union(a, b)
		}
	}
	f.number, f.Kind = arrays.Resize(f.number, len(kinds)), f.Kind[:0]
	for part, kind := range kinds {
		if f.merged[part] < 0 {
			f.number[part] = int32(len(f.Kind))
			f.Kind = append(f.Kind, kind)
		}
	}
}

// Virtual reports whether h belongs to a virtual edge.
func (f *Forest) Virtual(h int32) bool { return h >= f.real }

// Twin returns the half-edge, at the same vertex, of the virtual edge paired with that of h.
func (f *Forest) Twin(h int32) int32 { return f.real + ((h - f.real) ^ 2) }

// KindAt returns the kind of the node whose skeleton holds the half-edge h.
func (f *Forest) KindAt(h int32) Kind { return f.Kind[f.Node[h/2]] }
