package geom

import (
	"cmp"
	"slices"

	"github.com/cpconv/cpconv/graph"
)

// Rect is a closed rectangle with sides along the axes.
type Rect struct {
	Min, Max graph.Point
}

// Bounds returns the least rectangle around one or more points.
func Bounds(points ...graph.Point) Rect {
	r := Rect{points[0], points[0]}
	for _, p := range points[1:] {
		r = r.union(Rect{p, p})
	}
	return r
}

// RectOf returns the rectangle that a box covers.
func RectOf(b graph.Box) Rect {
	return Rect{graph.Point{X: b.X - b.Width/2, Y: b.Y - b.Height/2}, graph.Point{X: b.X + b.Width/2, Y: b.Y + b.Height/2}}
}

func (r Rect) union(s Rect) Rect {
	return Rect{
		graph.Point{X: min(r.Min.X, s.Min.X), Y: min(r.Min.Y, s.Min.Y)},
		graph.Point{X: max(r.Max.X, s.Max.X), Y: max(r.Max.Y, s.Max.Y)},
	}
}

// Intersect returns the common part of two rectangles that meet.
func (r Rect) Intersect(s Rect) Rect {
	return Rect{
		graph.Point{X: max(r.Min.X, s.Min.X), Y: max(r.Min.Y, s.Min.Y)},
		graph.Point{X: min(r.Max.X, s.Max.X), Y: min(r.Max.Y, s.Max.Y)},
	}
}

// Centre returns the middle of r.
func (r Rect) Centre() graph.Point { return Mix(r.Min, r.Max, 0.5) }

// Meets reports whether two rectangles have a point in common.
func (r Rect) Meets(s Rect) bool {
	return r.Min.X <= s.Max.X && s.Min.X <= r.Max.X && r.Min.Y <= s.Max.Y && s.Min.Y <= r.Max.Y
}

// MeetsSegment reports whether the segment from a to b has a point in r.
func (r Rect) MeetsSegment(a, b graph.Point) bool {
	if !r.Meets(Bounds(a, b)) {
		return false
	}
	p, q := r.Min, r.Max // the corners furthest to either side of the line
	if (b.X > a.X) == (b.Y > a.Y) {
		p.X, q.X = q.X, p.X
	}
	return Side(a, b, p)*Side(a, b, q) <= 0
}

const leafSize = 8

// Index is a fixed set of rectangles, arranged as a tree of bounding boxes.
type Index struct {
	items  []item
	bounds []Rect // of the tree's nodes; the children of i are 2i+1 and 2i+2
}

type item struct {
	Rect
	index int
}

// NewIndex arranges rects in O(n log² n) time.
func NewIndex(rects []Rect) *Index {
	x := &Index{items: make([]item, len(rects)), bounds: make([]Rect, 4*len(rects)/leafSize+1)}
	for i, r := range rects {
		x.items[i] = item{r, i}
	}
	if len(rects) > 0 {
		x.build(0, x.items)
	}
	return x
}

// build halves items along the axis on which their centres spread furthest.
func (x *Index) build(node int, items []item) {
	all, centres := items[0].Rect, Bounds(items[0].Centre())
	for _, it := range items[1:] {
		centre := it.Centre()
		all, centres = all.union(it.Rect), centres.union(Rect{centre, centre})
	}
	x.bounds[node] = all
	if len(items) <= leafSize {
		return
	}
	if centres.Max.X-centres.Min.X > centres.Max.Y-centres.Min.Y {
		slices.SortFunc(items, func(a, b item) int { return cmp.Compare(a.Min.X+a.Max.X, b.Min.X+b.Max.X) })
	} else {
		slices.SortFunc(items, func(a, b item) int { return cmp.Compare(a.Min.Y+a.Max.Y, b.Min.Y+b.Max.Y) })
	}
	x.build(2*node+1, items[:len(items)/2])
	x.build(2*node+2, items[len(items)/2:])
}

// Search calls visit with the index of each rectangle that passes a test. The
// test must also pass every rectangle around one that it passes.
func (x *Index) Search(test func(Rect) bool, visit func(i int)) {
	x.search(0, x.items, test, visit)
}

func (x *Index) search(node int, items []item, test func(Rect) bool, visit func(i int)) {
	switch {
	case !test(x.bounds[node]):
	case len(items) > leafSize:
		x.search(2*node+1, items[:len(items)/2], test, visit)
		x.search(2*node+2, items[len(items)/2:], test, visit)
	default:
		for _, it := range items {
			if test(it.Rect) {
				visit(it.index)
			}
		}
	}
}

// Len returns the number of rectangles.
func (x *Index) Len() int { return len(x.items) }
