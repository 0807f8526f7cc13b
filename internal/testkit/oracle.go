package testkit

import (
	"slices"

	"github.com/cpconv/cpconv/internal/arrays"
	"github.com/cpconv/cpconv/internal/cplanarity/clustered"
	"github.com/cpconv/cpconv/internal/topology/unionfind"
)

// CPlanar decides an instance by exhaustive search: it tries every planar way
// to embed the edges, unless that is given, and then to add a saturator, until
// [clustered.Verify] accepts one. It takes exponential time, and suits about 8
// vertices and 12 edges when the embedding is free, and about 20 vertices of a
// connected graph when it is given.
func CPlanar(in *clustered.Instance) bool {
	in = in.Restrict(arrays.UpTo(in.Edges()))
	o := oracle{in: in, sketch: &sketch{}, tree: clustered.NewTree(in.Parent)}
	if in.Next != nil {
		o.sketch = sketchOf(in.Ends, in.Next)
	}
	return o.planar() && o.search()
}

type oracle struct {
	*sketch
	in   *clustered.Instance
	tree *clustered.Tree
}

func (o *oracle) search() bool {
	if o.encloses() {
		return false
	}
	if h := len(o.ends); h < len(o.in.Ends) {
		return o.tryEdge(o.corners(o.in.Ends[h]), o.corners(o.in.Ends[h+1]))
	}
	for c := int32(len(o.in.Parent)) - 1; c >= clustered.Root; c-- {
		if piece, rest := o.split(c); rest != nil {
			return o.tryEdge(piece, rest)
		}
	}
	for outer := int32(-1); int(outer) < len(o.ends); outer++ {
		if clustered.Verify(o.in, &clustered.Solution{Ends: o.ends, Next: o.next, Outer: outer}, nil) == nil {
			return true
		}
	}
	return false
}

// tryEdge goes on from every planar way to join a corner of from to one of to.
func (o *oracle) tryEdge(from, to []corner) bool {
	face, _ := o.faces()
	parts := o.components(clustered.Root)
	for _, a := range from {
		for _, b := range to {
			if a != b && parts.Find(a.vertex) == parts.Find(b.vertex) && face[a.before] != face[b.before] {
				continue
			}
			o.add(a, b)
			found := o.search()
			o.undo()
			if found {
				return true
			}
		}
	}
	return false
}

func (o *oracle) inside(c, v int32) bool { return o.tree.Holds(c, o.in.Cluster[v]) }

func (o *oracle) components(c int32) unionfind.Sets {
	parts := unionfind.New(o.in.Vertices())
	for h := 0; h < len(o.ends); h += 2 {
		if o.inside(c, o.ends[h]) && o.inside(c, o.ends[h+1]) {
			parts.Union(o.ends[h], o.ends[h+1])
		}
	}
	return parts
}

// split returns the corners of one component of a cluster, and of all the
// others. Every saturator has an edge from the first to the second.
func (o *oracle) split(c int32) (piece, rest []corner) {
	parts := o.components(c)
	for v := range int32(o.in.Vertices()) {
		switch {
		case !o.inside(c, v):
		case piece == nil || parts.Find(v) == parts.Find(piece[0].vertex):
			piece = append(piece, o.corners(v)...)
		default:
			rest = append(rest, o.corners(v)...)
		}
	}
	return piece, rest
}

// encloses reports whether a cycle of some cluster has strangers on both
// sides, which no further edge can mend.
func (o *oracle) encloses() bool {
	face, count := o.faces()
	parts := o.components(clustered.Root)
	for c := range int32(len(o.in.Parent)) {
		regions := unionfind.New(count)
		for h, v := range o.ends {
			if !o.inside(c, v) {
				regions.Union(face[h], face[h^1])
			}
		}
		outside := slices.Repeat([]int32{-1}, o.in.Vertices()) // by component
		for h, v := range o.ends {
			if o.inside(c, v) {
				continue
			}
			part, region := parts.Find(v), regions.Find(face[h])
			if outside[part] >= 0 && outside[part] != region {
				return true
			}
			outside[part] = region
		}
	}
	return false
}

// planar checks Euler's formula for the edges embedded at the start.
func (o *oracle) planar() bool {
	if len(o.ends) == 0 {
		return true
	}
	_, faces := o.faces()
	parts, components := o.components(clustered.Root), 0
	for v := range int32(o.in.Vertices()) {
		if parts.Find(v) == v {
			components++
		}
	}
	return o.in.Vertices()-len(o.ends)/2+faces == 2*components
}
