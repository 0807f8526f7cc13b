package drawn

import (
	"context"
	"slices"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/geom"
	"github.com/cpconv/cpconv/internal/topology/unionfind"
)

// Embedding is what a drawing shows: an order of half-edges, or a crossing.
type Embedding struct {
	// Next is the half-edge after each, clockwise on screen round their node. An
	// end at a cluster is a hidden leaf, and so follows itself.
	Next []int32

	// Outer has, for each component with edges, a half-edge whose corner, just
	// before it, lies in the component's unbounded face.
	Outer []int32

	// Crossing is set, and the rest is nil, if two edges cross.
	Crossing *Crossing
}

// Embed returns the embedding that the coordinates of g give the listed edges.
// Half-edge 2i is the source end of edges[i], and 2i+1 its target end. An
// embedding that is returned is planar. Edges on one path lie side by side, a
// loop with no path encloses nothing, and edges that leave a node together take
// the order in which they part. Of several crossings it returns the same one on
// every run. The cost is O(n log n) for n points.
//
// The error is the context's, or a *graph.InputError if the drawing gives no
// embedding: a node has no position, is hidden in a closed cluster or lies
// exactly on another, or an edge ends at a cluster with no box.
func Embed(ctx context.Context, g *graph.Graph, edges []int) (*Embedding, error) {
	if err := requirePlaces(g, edges); err != nil {
		return nil, err
	}
	d, err := Trace(ctx, g, edges)
	if err != nil {
		return nil, err
	}
	if err := d.requireDistinct(); err != nil {
		return nil, err
	}
	d.ordering = true
	var found *Crossing
	err = d.Search(ctx, nil, func(c Contact) bool { found = &c.Crossing; return false }, nil)
	if err != nil {
		return nil, err
	}
	if found != nil {
		return &Embedding{Crossing: found}, nil
	}
	d.untangle()
	next := d.rotations()
	outer, twisted := d.outerFaces(next)
	if twisted >= 0 {
		return &Embedding{Crossing: d.blame(twisted, next)}, nil
	}
	return &Embedding{Next: next, Outer: outer}, nil
}

// untangle exchanges neighbours at a vertex that touch on their way and then part
// in the other order. No pair is exchanged twice.
func (d *Drawing) untangle() {
	if len(d.partings) == 0 {
		return
	}
	exchanged := map[[2]int32]bool{}
	for h := 1; h < len(d.vertices); h++ {
		around := d.darts[d.vertices[h-1]:d.vertices[h]]
		n := len(around)
		var pending []int
		for i := range n {
			for pending = append(pending, i); len(pending) > 0; {
				j := pending[len(pending)-1]
				pending = pending[:len(pending)-1]
				x, y := around[j], around[(j+1)%n]
				pair := [2]int32{min(x, y), max(x, y)}
				if way := d.partings[pair]; way.touched && way.order != 0 && (way.order < 0) != (x < y) && !exchanged[pair] {
					around[j], around[(j+1)%n], exchanged[pair] = y, x, true
					pending = append(pending, (j+n-1)%n, (j+1)%n)
				}
			}
		}
	}
}

// rotations returns Embedding.Next for the order of the darts.
func (d *Drawing) rotations() []int32 {
	next := make([]int32, 2*len(d.edges))
	last := slices.Repeat([]int32{-1}, len(d.g.Nodes))
	add := func(half int32) {
		next[half] = half
		if v := d.owner(half); d.isNode(v) {
			if last[v] >= 0 {
				next[half], next[last[v]] = next[last[v]], half
			}
			last[v] = half
		}
	}
	for _, dart := range d.darts {
		halves := d.paths[dart/2].halves
		for i, half := range halves {
			if dart%2 == 1 {
				half = halves[len(halves)-1-i] ^ 1
			}
			add(half)
		}
	}
	for _, half := range d.dots {
		add(half)
		add(half ^ 1)
	}
	return next
}

func components(next []int32) unionfind.Sets {
	sets := unionfind.New(len(next))
	for h, after := range next {
		sets.Union(int32(h), int32(h)^1)
		sets.Union(int32(h), after)
	}
	return sets
}

// face is a face by one of its half-edges. It has the face on its left, so only
// the walk round an outer face encloses a positive area.
type face struct {
	half, sides int32
	area        geom.Wide
}

// outerFaces returns Embedding.Outer. If a component fails Euler's formula, it
// returns one of its half-edges as twisted instead, which is otherwise -1.
func (d *Drawing) outerFaces(next []int32) (outer []int32, twisted int32) {
	areas := make([]geom.Wide, len(next))
	for p := range d.paths {
		area := d.area(int32(2 * p))
		for _, half := range d.paths[p].halves {
			areas[half], areas[half^1] = area, geom.Wide{}.Sub(area)
		}
	}
	sets := components(next)
	number := make([]int32, len(next)) // of each leader's component, from 1
	var widest []face
	var euler []int // vertices - edges + faces
	inRing, inFace := make([]bool, len(next)), make([]bool, len(next))
	for h := range int32(len(next)) {
		leader := sets.Find(h)
		if number[leader] == 0 {
			widest, euler = append(widest, face{}), append(euler, 0)
			number[leader] = int32(len(widest))
		}
		c := number[leader] - 1
		euler[c] -= int(h % 2)
		if !inRing[h] {
			euler[c]++
		}
		for at := h; !inRing[at]; at = next[at] {
			inRing[at] = true
		}
		f := face{half: h}
		for at := h; !inFace[at]; at = next[at^1] {
			inFace[at], f.sides, f.area = true, f.sides+1, f.area.Add(areas[at])
		}
		if f.sides > 0 {
			euler[c]++
			if wider := f.area.Sub(widest[c].area).Sign(); widest[c].sides == 0 || wider > 0 || wider == 0 && f.sides > widest[c].sides {
				widest[c] = f
			}
		}
	}
	for c, f := range widest {
		if euler[c] != 2 {
			return nil, f.half
		}
		outer = append(outer, f.half)
	}
	return outer, -1
}

// blame names a crossing in a component whose rotations are not planar. Only a
// contact that was excused can cause that, so it takes the first of those.
// Were there none, an edge that crosses itself is still safer than the rotations.
func (d *Drawing) blame(twisted int32, next []int32) *Crossing {
	sets := components(next)
	var first []int32
	for pair, way := range d.partings {
		mine := sets.Find(d.paths[pair[0]/2].halves[0]) == sets.Find(twisted)
		if way.touched && mine && (first == nil || slices.Compare(pair[:], first) < 0) {
			first = pair[:]
		}
	}
	if first == nil {
		return &Crossing{A: d.edges[twisted/2], B: d.edges[twisted/2]}
	}
	a, b := d.edges[d.paths[first[0]/2].halves[0]/2], d.edges[d.paths[first[1]/2].halves[0]/2]
	return &Crossing{A: min(a, b), B: max(a, b), At: d.grid.Place(d.point(first[0], 0))}
}
