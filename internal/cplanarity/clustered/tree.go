package clustered

import "slices"

// Tree answers questions about ancestry among clusters.
type Tree struct {
	parent []int32
	depth  []int32
}

// NewTree indexes a cluster tree in which parents come before their children.
func NewTree(parent []int32) *Tree {
	t := &Tree{parent: parent, depth: make([]int32, len(parent))}
	for c, p := range parent {
		t.depth[c] = t.Depth(p) + 1
	}
	return t
}

// Depth returns 0 for Root, 1 for its children, and so on.
func (t *Tree) Depth(c int32) int32 {
	if c == Root {
		return 0
	}
	return t.depth[c]
}

// Common returns the innermost cluster that is or holds both a and b. It takes
// time linear in the distance between them.
func (t *Tree) Common(a, b int32) int32 {
	for a != b {
		if t.Depth(a) >= t.Depth(b) {
			a = t.parent[a]
		} else {
			b = t.parent[b]
		}
	}
	return a
}

// Path lists the clusters from a up to the common one, and from there down to b.
func (t *Tree) Path(a, b int32) []int32 {
	common := t.Common(a, b)
	path := make([]int32, 0, 1+t.Depth(a)+t.Depth(b)-2*t.Depth(common))
	for ; a != common; a = t.parent[a] {
		path = append(path, a)
	}
	path = append(path, common)
	turn := len(path)
	for ; b != common; b = t.parent[b] {
		path = append(path, b)
	}
	slices.Reverse(path[turn:])
	return path
}

// Holds reports whether inner is outer or lies within it.
func (t *Tree) Holds(outer, inner int32) bool {
	for t.Depth(inner) > t.Depth(outer) {
		inner = t.parent[inner]
	}
	return inner == outer
}
