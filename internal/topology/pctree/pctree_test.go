package pctree

import (
	"errors"
	"fmt"
	"slices"
	"testing"

	"github.com/cpconv/cpconv/internal/arrays"
	"github.com/cpconv/cpconv/internal/testkit"
	"github.com/cpconv/cpconv/internal/topology/smallgraph"
	"github.com/cpconv/cpconv/internal/topology/spqr"
)

// orders counts the cyclic orders that a tree allows.
func orders(t *Tree) int {
	count := 1
	for _, node := range t.Nodes {
		for k := 2; k < len(node.Arcs) && (k == 2 || !node.Fixed); k++ {
			count *= k
		}
	}
	return count
}

// leaves lists the leaves behind an arc.
func leaves(t *Tree, arc Arc) (found []int32) {
	if arc.Leaf != arrays.None {
		return []int32{arc.Leaf}
	}
	for _, node := range t.Nodes {
		if back := slices.IndexFunc(node.Arcs, func(a Arc) bool { return a.Link == arc.Link^1 }); back >= 0 {
			for _, onward := range slices.Concat(node.Arcs[:back], node.Arcs[back+1:]) {
				found = append(found, leaves(t, onward)...)
			}
		}
	}
	return found
}

// allows reports whether the leaves behind each arc are together in the
// rotation, and the arcs of each C-node are in order or in reverse.
func allows(t *Tree, rotation []int32) bool {
	for _, node := range t.Nodes {
		arcOf, k := map[int32]int{}, len(node.Arcs)
		for i, arc := range node.Arcs {
			for _, h := range leaves(t, arc) {
				arcOf[h] = i
			}
		}
		var steps []int
		for i, h := range rotation {
			if step := (arcOf[rotation[(i+1)%len(rotation)]] - arcOf[h] + k) % k; step != 0 {
				steps = append(steps, step)
			}
		}
		if len(arcOf) != len(rotation) || len(steps) != k || node.Fixed && slices.Max(steps) != 1 && slices.Min(steps) != k-1 {
			return false
		}
	}
	return true
}

func TestTreesAllowExactlyThePlanarRotations(t *testing.T) {
	var (
		forest spqr.Forest
		tree   Tree
	)
	shapes := map[string]int{}
	for seed := range 1500 {
		rng := testkit.Seeded(seed)
		n, ends := smallgraph.Biconnected(rng, 2+rng.IntN(10))
		first := rng.Int32N(int32(len(ends)))
		degree := func(v int32) int {
			return len(slices.DeleteFunc(slices.Clone(ends), func(w int32) bool { return w != v }))
		}
		if degree(ends[first]) < 3 || slices.ContainsFunc(ends, func(v int32) bool { return degree(v) > 7 }) ||
			errors.Join(forest.Build(t.Context(), n, ends), forest.Embed(t.Context())) != nil {
			continue
		}
		tree.Build(&forest, first)
		seen := map[string]bool{}
		for next := range smallgraph.Embeddings(n, ends) {
			rotation := []int32{first}
			for h := next[first]; h != first; h = next[h] {
				rotation = append(rotation, h)
			}
			if key := fmt.Sprint(rotation); !seen[key] && !allows(&tree, rotation) {
				t.Fatalf("%v: %+v forbids %v", ends, tree.Nodes, rotation)
			} else {
				seen[key] = true
			}
		}
		if len(seen) != orders(&tree) {
			t.Fatalf("%v: %+v allows more than the %d planar rotations", ends, tree.Nodes, len(seen))
		}
		shapes[fmt.Sprint(tree.Trivial(), tree.Nodes[0].Fixed)]++
	}
	if len(shapes) != 3 {
		t.Errorf("want trivial trees, and others that begin with a P-node and a C-node; got %v", shapes)
	}
}
