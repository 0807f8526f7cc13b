package chords

import (
	"slices"

	"github.com/cpconv/cpconv/internal/geometry/geom"
	"github.com/cpconv/cpconv/internal/geometry/mesh"
)

// forest holds the triangles of each face as a tree, by triangle.
type forest struct {
	*faces
	root  []int32   // a wall of the root triangle; mesh.None for a triangle in no tree
	up    []int32   // the side that leads to the parent
	depth []float64 // the length of the way from the root
}

func newForest(f *faces) *forest {
	n := f.Triangles()
	return &forest{faces: f, root: slices.Repeat([]int32{mesh.None}, n), up: make([]int32, n), depth: make([]float64, n)}
}

// grow makes a tree of the face at a wall. It returns the face's triangles and, if the face is
// a ring, a side that the tree leaves out.
func (t *forest) grow(wall int32) (triangles []int32, spare int32) {
	const leastStep = 0.001 // keeps a child deeper than its parent
	triangles, spare = []int32{wall / 3}, mesh.None
	t.root[wall/3], t.up[wall/3], t.depth[wall/3] = wall, wall, 0
	for i := 0; i < len(triangles); i++ {
		entry := t.up[triangles[i]]
		for _, h := range [2]int32{mesh.Next(entry), mesh.Prev(entry)} {
			if t.isWall(h) {
				continue
			}
			child := t.Twin(h) / 3
			if t.root[child] != mesh.None {
				spare = h
				continue
			}
			t.root[child], t.up[child] = wall, t.Twin(h)
			t.depth[child] = t.depth[entry/3] + geom.Distance(t.Middle(entry), t.Middle(h)) + leastStep
			triangles = append(triangles, child)
		}
	}
	return triangles, spare
}

func (t *forest) parent(triangle int32) int32 { return t.Twin(t.up[triangle]) / 3 }

// way returns the sides between two triangles of a tree, each as that of the child: those by
// which the first leads up to where they meet, and those by which the second does.
func (t *forest) way(a, b int32) (fromA, fromB []int32) {
	for a != b {
		if t.depth[a] > t.depth[b] {
			fromA = append(fromA, t.up[a])
			a = t.parent(a)
		} else {
			fromB = append(fromB, t.up[b])
			b = t.parent(b)
		}
	}
	return fromA, fromB
}

// cutOpen makes a tree of the outer face, which is a ring between the drawing and the frame,
// by a cut where that leaves its chords shortest. grow has given triangles and spare.
func (t *forest) cutOpen(triangles []int32, spare int32, chords [][2]*corner) {
	fromA, fromB := t.way(spare/3, t.Twin(spare)/3)
	slices.Reverse(fromB)
	ring := slices.Concat(fromA, fromB, []int32{spare}) // side i lies between places i and i+1
	place := map[int32]int{spare / 3: 0}
	for i, h := range fromA {
		place[t.Twin(h)/3] = i + 1
	}
	for i, h := range fromB {
		place[h/3] = len(fromA) + i + 1
	}
	meeting := len(fromA)
	for _, triangle := range triangles { // parents come first
		if _, isOnRing := place[triangle]; isOnRing {
			continue
		}
		place[triangle] = meeting // so are all above the ring
		if triangle != triangles[0] {
			place[triangle] = place[t.parent(triangle)]
		}
	}
	change := make([]int, len(ring)+1) // from one side to the next, in the detours that a cut causes
	for _, ends := range chords {
		i, j := place[ends[0].middle()/3], place[ends[1].middle()/3]
		from, to := min(i, j), max(i, j)
		change[from] += len(ring) - 2*(to-from)
		change[to] -= len(ring) - 2*(to-from)
	}
	for i := range ring {
		change[i+1] += change[i]
	}
	cut := ring[slices.Index(change, slices.Min(change[:len(ring)]))]
	t.cut[cut], t.cut[t.Twin(cut)] = true, true
	wall := t.root[spare/3]
	for _, triangle := range triangles {
		t.root[triangle] = mesh.None
	}
	t.grow(wall)
}

func (c *corner) middle() int32 { return c.sides[len(c.sides)/2] }
