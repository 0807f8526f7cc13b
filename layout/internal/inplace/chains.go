package inplace

import (
	"slices"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/geom"
)

// chains holds a drawing's lines as linked points, with a grid to find the segments
// near a place. A segment has the number of its first point.
type chains struct {
	*drawing
	joints []joint
	first  []int32 // a point of each line; of an open one, its start
	size   []int   // the number of points of each line

	grid  geom.Buckets // may list a segment that has since moved away
	cells []int32
	query int32
	found []int32
}

type joint struct {
	at         graph.Point
	line       int32 // none once it is removed
	prev, next int32 // none at the ends of an open line
	seen       int32 // the last query that found it
}

func newChains(d *drawing) *chains {
	const leastCell = 48 // smaller cells hold fewer segments, and a search visits more of them
	c := &chains{drawing: d}
	for i := range d.lines {
		start := int32(len(c.joints))
		for k, p := range d.lines[i].polyline().Subdivided(2 * longestSegment * d.unit) {
			c.joints = append(c.joints, joint{at: p, line: int32(i), prev: start + int32(k) - 1, next: start + int32(k) + 1})
		}
		last := int32(len(c.joints) - 1)
		c.joints[start].prev, c.joints[last].next = none, none
		if d.lines[i].closed() {
			c.joints[start].prev, c.joints[last].next = last, start
		}
		c.first, c.size = append(c.first, start), append(c.size, int(last-start)+1)
	}
	c.grid = geom.NewBuckets(d.bounds(), len(c.joints), leastCell*d.unit)
	c.grid.Cells = make([][]int32, c.grid.Columns*c.grid.Rows)
	c.index()
	return c
}

// index lists every segment afresh.
func (c *chains) index() {
	for i, cell := range c.grid.Cells {
		c.grid.Cells[i] = cell[:0]
	}
	for s := range int32(len(c.joints)) {
		c.list(s)
	}
}

// list enters a segment in those of its cells that lack it.
func (c *chains) list(s int32) {
	if c.joints[s].line == none || c.joints[s].next == none {
		return
	}
	c.cells = c.grid.Within(c.cells[:0], geom.Bounds(c.segment(s)))
	c.grid.Add(slices.DeleteFunc(c.cells, func(cell int32) bool { return slices.Contains(c.grid.Cells[cell], s) }), s)
}

func (c *chains) segment(s int32) (from, to graph.Point) {
	return c.joints[s].at, c.joints[c.joints[s].next].at
}

// near returns the segments whose bounds meet a rectangle, until the next call.
func (c *chains) near(r geom.Rect) []int32 {
	c.query, c.found = c.query+1, c.found[:0]
	c.cells = c.grid.Within(c.cells[:0], r)
	for _, cell := range c.cells {
		for _, s := range c.grid.Cells[cell] {
			j := &c.joints[s]
			if j.seen == c.query || j.line == none {
				continue
			}
			j.seen = c.query
			if a, b := j.at, c.joints[j.next].at; r.Meets(geom.Rect{Min: graph.Point{X: min(a.X, b.X), Y: min(a.Y, b.Y)}, Max: graph.Point{X: max(a.X, b.X), Y: max(a.Y, b.Y)}}) {
				c.found = append(c.found, s)
			}
		}
	}
	return c.found
}

func (c *chains) move(s int32, to graph.Point) {
	c.joints[s].at = to
	c.list(c.joints[s].prev)
	c.list(s)
}

func (c *chains) remove(s int32) {
	j := &c.joints[s]
	c.size[j.line]--
	if c.first[j.line] == s {
		c.first[j.line] = j.next
	}
	c.joints[j.prev].next, c.joints[j.next].prev, j.line = j.next, j.prev, none
	c.list(j.prev)
}

// halve puts a new point in the middle of a segment.
func (c *chains) halve(s int32) {
	a, b := c.segment(s)
	added, next := int32(len(c.joints)), c.joints[s].next
	c.joints = append(c.joints, joint{at: geom.Mix(a, b, 0.5), line: c.joints[s].line, prev: s, next: next})
	c.joints[s].next, c.joints[next].prev = added, added
	c.size[c.joints[s].line]++
	c.list(added)
}

// points returns a line as it now runs.
func (c *chains) points(l int32) (points []graph.Point) {
	for s := c.first[l]; s != none && (points == nil || s != c.first[l]); s = c.joints[s].next {
		points = append(points, c.joints[s].at)
	}
	return points
}
