package raster

import (
	"cmp"
	"math"
	"slices"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/render/internal/scene"
)

// coverage works out how much of each pixel some polygons cover. Its cost is in step
// with the length of their sides, whatever their area.
type coverage struct {
	width       int
	rows        [][]cell
	top, bottom int // the rows in use, from and to
}

// cell is a pixel that a side passes through.
type cell struct {
	x          int32
	own, right float32 // what the side adds to the winding of this pixel, and of all to its right
}

func newCoverage(width, height int) *coverage {
	return &coverage{width: width, rows: make([][]cell, height), top: height}
}

// polygon adds a closed one, which m takes to pixels.
func (c *coverage) polygon(m scene.Matrix, corners ...graph.Point) {
	from := m.Apply(corners[len(corners)-1])
	for _, corner := range corners {
		to := m.Apply(corner)
		c.side(from, to)
		from = to
	}
}

func (c *coverage) side(p, q graph.Point) {
	sign := 1.0
	if p.Y > q.Y {
		p, q, sign = q, p, -1
	}
	y, end, slope := max(p.Y, 0), min(q.Y, float64(len(c.rows))), (q.X-p.X)/(q.Y-p.Y)
	if !(y < end) || math.IsNaN(slope) || math.IsInf(slope, 0) {
		return
	}
	c.top, c.bottom = min(c.top, int(y)), max(c.bottom, int(math.Ceil(end)))
	xAt := func(y float64) float64 { return min(max(p.X+slope*(y-p.Y), 0), float64(c.width)) }
	for x, row := xAt(y), int(y); y < end; row++ {
		nextY := min(float64(row+1), end)
		nextX := xAt(nextY)
		c.rows[row] = appendCells(c.rows[row], min(x, nextX), max(x, nextX), sign*(nextY-y))
		x, y = nextX, nextY
	}
}

// appendCells appends those of a stretch of a side that lies in one row, and rises so much.
func appendCells(row []cell, left, right, rise float64) []cell {
	for x, from := int(left), left; ; x++ {
		to, part := min(float64(x+1), right), rise
		if right > left {
			part *= (to - from) / (right - left)
		}
		row = append(row, cell{int32(x), float32(part * (float64(x+1) - (from+to)/2)), float32(part)})
		from = to
		if !(to < right) {
			return row
		}
	}
}

// sweep reports each run of pixels that are equally covered, from 1 to 255, and forgets the polygons.
func (c *coverage) sweep(evenOdd bool, run func(y, from, to int, cover uint32)) {
	report := func(y, from, to int, winding float32) {
		share := math.Abs(float64(winding))
		if evenOdd {
			share = math.Abs(share - 2*math.Round(share/2))
		}
		if cover := uint32(255*min(share, 1) + 0.5); cover > 0 && from < min(to, c.width) {
			run(y, from, min(to, c.width), cover)
		}
	}
	for y := c.top; y < c.bottom; y++ {
		row := c.rows[y]
		slices.SortFunc(row, func(a, b cell) int { return cmp.Compare(a.x, b.x) })
		var winding float32
		for i := 0; i < len(row); {
			x, own := row[i].x, winding
			for ; i < len(row) && row[i].x == x; i++ {
				own, winding = own+row[i].own, winding+row[i].right
			}
			report(y, int(x), int(x)+1, own)
			if i < len(row) {
				report(y, int(x)+1, int(row[i].x), winding)
			}
		}
		c.rows[y] = row[:0]
	}
	c.top, c.bottom = len(c.rows), 0
}
