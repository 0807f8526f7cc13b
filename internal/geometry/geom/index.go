package geom

import (
	"cmp"
	"slices"

	"github.com/cpconv/cpconv/graph"
)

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
		all, centres = all.Union(it.Rect), centres.With(it.Centre())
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
