// Package pctree gives the embedding tree of a vertex in a biconnected planar
// graph: the PC-tree whose leaves are the vertex's half-edges and whose cyclic
// orders are exactly its rotations in the planar embeddings of the graph.
package pctree

import (
	"github.com/cpconv/cpconv/internal/arrays"
	"github.com/cpconv/cpconv/internal/topology/spqr"
)

// Tree is an unrooted PC-tree. It keeps its memory from vertex to vertex, and
// the zero value is ready for Build.
type Tree struct {
	Nodes []Node // the inner nodes; all but the first have their link towards the first as Arcs[0]
	arcs  []Arc
	entry []int32 // the skeleton half-edge by which each node was reached
}

// Node is an inner node, with three or more arcs.
type Node struct {
	// Fixed marks a C-node, whose arcs keep their order up to reversal. The arcs
	// of a P-node take any order.
	Fixed bool
	Arcs  []Arc
}

// Arc leads from an inner node to a leaf or to another inner node.
type Arc struct {
	Leaf int32 // a half-edge of the graph, or arrays.None
	// Link numbers the ends of the edges between inner nodes: 2k leads to node
	// k+1, and 2k+1 back from it. It is arrays.None for a leaf.
	Link     int32
	Skeleton int32 // the half-edge of the SPQR-tree's skeleton that the arc stands for
}

// Build makes t the embedding tree of the vertex of the half-edge h, which has
// degree 3 or more, in time linear in that degree. f must be embedded. Each bond
// at the vertex gives a P-node, and each rigid skeleton a C-node.
func (t *Tree) Build(f *spqr.Forest, h int32) {
	t.Nodes, t.arcs, t.entry = t.Nodes[:0], t.arcs[:0], append(t.entry[:0], f.Fork(h))
	for node := 0; node < len(t.entry); node++ {
		entry, start := t.entry[node], len(t.arcs)
		if node == 0 {
			t.addArc(f, entry)
		} else {
			t.arcs = append(t.arcs, Arc{arrays.None, int32(2*node - 1), entry})
		}
		for at := f.Next[entry]; at != entry; at = f.Next[at] {
			t.addArc(f, at)
		}
		t.Nodes = append(t.Nodes, Node{f.KindAt(entry) == spqr.Rigid, t.arcs[start:]})
	}
}

// addArc follows the skeleton half-edge at, through any cycle, to a leaf or a new node.
func (t *Tree) addArc(f *spqr.Forest, at int32) {
	h := at
	for f.Virtual(h) {
		h = f.Twin(h)
		if f.KindAt(h) != spqr.Series {
			t.arcs = append(t.arcs, Arc{arrays.None, int32(2*len(t.entry) - 2), at})
			t.entry = append(t.entry, h)
			return
		}
		h = f.Next[h]
	}
	t.arcs = append(t.arcs, Arc{h, arrays.None, at})
}

// Trivial reports whether t is a single P-node, and so allows every order.
func (t *Tree) Trivial() bool { return len(t.Nodes) == 1 && !t.Nodes[0].Fixed }
