package geom

import (
	"math"
	"slices"

	"github.com/cpconv/cpconv/graph"
)

// Buckets is a uniform grid that files items under the cells they meet. What
// lies beyond its bounds is filed under the nearest cell.
type Buckets struct {
	origin        graph.Point
	scale         float64 // cells per point
	Columns, Rows int
	Cells         [][]int32
}

// NewBuckets returns a grid of about n cells, none smaller than least. The caller
// makes the Cells.
func NewBuckets(bounds Rect, n int, least float64) Buckets {
	w, h := bounds.Size()
	size := max(least, math.Sqrt(w*h/float64(n+1)), (w+h)/float64(n+1))
	return Buckets{origin: bounds.Min, scale: 1 / size, Columns: int(w/size) + 1, Rows: int(h/size) + 1}
}

func cellOf(v float64, cells int) int {
	switch {
	case v >= float64(cells):
		return cells - 1
	case v > 0:
		return int(v)
	}
	return 0
}

// Column returns the column of cells in which x lies.
func (b *Buckets) Column(x float64) int { return cellOf((x-b.origin.X)*b.scale, b.Columns) }

// Row returns the row of cells in which y lies.
func (b *Buckets) Row(y float64) int { return cellOf((y-b.origin.Y)*b.scale, b.Rows) }

// Within appends the cells that meet a rectangle.
func (b *Buckets) Within(cells []int32, r Rect) []int32 {
	left, right := b.Column(r.Min.X), b.Column(r.Max.X)
	for row, last := b.Row(r.Min.Y), b.Row(r.Max.Y); row <= last; row++ {
		for column := left; column <= right; column++ {
			cells = append(cells, int32(row*b.Columns+column))
		}
	}
	return cells
}

// Along appends the cells that lie within a margin of a segment.
func (b *Buckets) Along(cells []int32, p, q graph.Point, margin float64) []int32 {
	if p.Y > q.Y {
		p, q = q, p
	}
	first, last := b.Row(p.Y-margin), b.Row(q.Y+margin)
	for row := first; row <= last; row++ {
		from, to := p.X, q.X
		if dy := q.Y - p.Y; dy > 1e-9 {
			top := b.origin.Y + float64(row)/b.scale
			if y := top - margin; row > first && y > p.Y {
				from = p.X + (q.X-p.X)*(y-p.Y)/dy
			}
			if y := top + 1/b.scale + margin; row < last && y < q.Y {
				to = p.X + (q.X-p.X)*(y-p.Y)/dy
			}
		}
		if from > to {
			from, to = to, from
		}
		for column, right := b.Column(from-margin), b.Column(to+margin); column <= right; column++ {
			cells = append(cells, int32(row*b.Columns+column))
		}
	}
	return cells
}

// Add files an item under some cells.
func (b *Buckets) Add(cells []int32, item int32) {
	for _, c := range cells {
		b.Cells[c] = append(b.Cells[c], item)
	}
}

// Remove takes an item out of some cells.
func (b *Buckets) Remove(cells []int32, item int32) {
	for _, c := range cells {
		if i := slices.Index(b.Cells[c], item); i >= 0 {
			b.Cells[c] = slices.Delete(b.Cells[c], i, i+1)
		}
	}
}
