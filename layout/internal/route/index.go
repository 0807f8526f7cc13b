package route

import (
	"math"
	"slices"

	"github.com/cpconv/cpconv/internal/geometry/geom"
)

// buckets is a uniform grid that files items under the cells they meet. What
// lies beyond its bounds is filed under the nearest cell.
type buckets struct {
	origin        point
	scale         float64 // cells per point
	columns, rows int
	cells         [][]int32
}

// newBuckets returns a grid of about n cells, none smaller than least. The caller
// makes the cells.
func newBuckets(bounds geom.Rect, n int, least float64) buckets {
	w, h := bounds.Size()
	size := max(least, math.Sqrt(w*h/float64(n+1)), (w+h)/float64(n+1))
	return buckets{origin: bounds.Min, scale: 1 / size, columns: int(w/size) + 1, rows: int(h/size) + 1}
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

func (b *buckets) column(x float64) int { return cellOf((x-b.origin.X)*b.scale, b.columns) }
func (b *buckets) row(y float64) int    { return cellOf((y-b.origin.Y)*b.scale, b.rows) }

// within appends the cells that meet a rectangle.
func (b *buckets) within(cells []int32, r geom.Rect) []int32 {
	left, right := b.column(r.Min.X), b.column(r.Max.X)
	for row, last := b.row(r.Min.Y), b.row(r.Max.Y); row <= last; row++ {
		for column := left; column <= right; column++ {
			cells = append(cells, int32(row*b.columns+column))
		}
	}
	return cells
}

// along appends the cells that lie within a margin of a segment.
func (b *buckets) along(cells []int32, p, q point, margin float64) []int32 {
	if p.Y > q.Y {
		p, q = q, p
	}
	first, last := b.row(p.Y-margin), b.row(q.Y+margin)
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
		for column, right := b.column(from-margin), b.column(to+margin); column <= right; column++ {
			cells = append(cells, int32(row*b.columns+column))
		}
	}
	return cells
}

func (b *buckets) add(cells []int32, item int32) {
	for _, c := range cells {
		b.cells[c] = append(b.cells[c], item)
	}
}

func (b *buckets) remove(cells []int32, item int32) {
	for _, c := range cells {
		if i := slices.Index(b.cells[c], item); i >= 0 {
			b.cells[c] = slices.Delete(b.cells[c], i, i+1)
		}
	}
}
