package compact

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/cpconv/cpconv/internal/arrays"
	"github.com/cpconv/cpconv/layout/internal/flow"
)

// Compactor places shapes, one at a time, and reuses its buffers. The zero
// value is ready.
type Compactor struct {
	shape   *Shape
	at      []int64 // by line: the shape's, then the labels'; magnified until settled
	axis    []uint8 // by line, the axis of its coordinate
	pads    []int   // by line, those of a segment
	plans   []plan  // by box
	labels  []label
	loaded  bool     // cargo has its place
	settled [2]bool  // the axis has real lengths, not just an order
	extent  [2]int   // of the drawing after a coarse pass; else 0
	scale   [2]int64 // by how much it is magnified
	passes  int
	coarse  bool // only lengths count, not looks
	loose   bool // steps may shrink to nothing, and are then taken out

	// The state of one pass.
	lines   []Line  // those on the axis, in order
	rank    []int32 // by line, its index in lines
	bounds  []bound
	head    []int32
	values  []int
	bars    []bar
	queue   []uint64 // for each bar, its place in the sweep and then its index
	sky     skyline
	facing  [2][][2]Line // by axis, the pairs of lines that faced each other in its last pass
	problem flow.Problem
}

func (c *Compactor) start(f *Shape, at []int64) {
	c.shape, c.at, c.labels, c.loaded = f, at, c.labels[:0], false
	c.axis = arrays.Resize(c.axis, f.Lines)
	for l := range 4 * len(f.Boxes) {
		c.axis[l] = uint8(Headings[l&3].Axis())
	}
	for i := range f.Paths {
		for _, s := range f.Paths[i].Segments {
			c.axis[s.Line] = uint8(1 - s.Heading.Axis())
		}
	}
	c.extent, c.passes = [2]int{}, 0
	c.planNodes()
	c.magnify(0, X, Y)
	c.scale = [2]int64{math.MaxInt64, math.MaxInt64} // so that the first passes start from nothing
}

// magnify enlarges the drawing along some axes until any pad, label or cargo, and anything
// of the given size, fits between any two lines, and returns the factor.
func (c *Compactor) magnify(largest int, axes ...int) int64 {
	for i := range c.shape.Boxes {
		b := &c.shape.Boxes[i]
		largest = max(largest, b.Title[X], b.Title[Y])
	}
	for i := range c.shape.Paths {
		p := &c.shape.Paths[i]
		for axis := range 2 {
			largest = max(largest, p.Label[axis], p.EndLabels[0][axis], p.EndLabels[1][axis])
		}
	}
	factor := 8 * int64(largest+max(4*c.shape.NodePad, c.shape.Straight))
	for _, axis := range axes {
		for l := range c.at {
			if int(c.axis[l]) == axis {
				c.at[l] *= factor
			}
		}
		c.settled[axis], c.scale[axis] = false, factor
	}
	return factor
}

// bound is a hard demand that the line of rank to lie at least gap past that of
// rank from, with a cost for each point more.
type bound struct {
	from, to  int32
	gap, cost int
	next      int32 // joins the bounds from one rank
}

// pass finds the best coordinates on one axis while the other stays as it is.
func (c *Compactor) pass(ctx context.Context, axis int) error {
	c.passes++
	c.sortLines(axis)
	c.problem.Reset()
	c.bounds = c.bounds[:0]
	c.boxTerms(axis)
	c.pathTerms(axis)
	c.rowTerms(axis)
	c.labelTerms(axis)
	c.flowTerms(axis)
	c.sweep(axis)

	c.values = arrays.Fill(c.values, len(c.lines)+2, 0)
	// A coarse pass squeezes hard, so it does better to start from a tight drawing.
	for i := 0; i < len(c.lines) && (!c.coarse || c.loose); i++ {
		c.values[i+1] = int(c.at[c.lines[i]] / c.scale[axis])
	}
	c.addBounds()
	// Later passes go on from a rough one, so a large drawing need not wait for its optimum.
	const manyLines, roughWaves = 3000, 6
	waves := math.MaxInt
	if (c.coarse || c.loose) && len(c.lines) > manyLines {
		waves = roughWaves
	}
	if err := c.problem.Approach(ctx, c.values, waves); err != nil {
		return err
	}
	for i, l := range c.lines {
		c.at[l] = int64(c.values[i+1] - c.values[0])
	}
	if c.coarse {
		c.extent[axis] = c.values[len(c.values)-1] - c.values[0]
	}
	c.settled[axis], c.scale[axis] = true, 1
	if c.loose {
		c.straighten(axis)
	}
	return nil
}

// addBounds merges the bounds between the same two lines, adds them to the problem
// and pushes the values apart to meet them. Each runs from a lower rank to a
// higher, so one scan does it.
func (c *Compactor) addBounds() {
	n := len(c.values)
	c.head = arrays.Fill(c.head, 2*n, 0)
	head, merged := c.head[:n], c.head[n:] // indices of bounds, plus one
	for i := range c.bounds {
		b := &c.bounds[i]
		b.next, head[b.from] = head[b.from], int32(i+1)
	}
	for from, first := range head {
		for i := first; i > 0; i = c.bounds[i-1].next {
			b := &c.bounds[i-1]
			if k := merged[b.to]; k > 0 && int(c.bounds[k-1].from) == from {
				b.gap, b.cost = max(b.gap, c.bounds[k-1].gap), b.cost+c.bounds[k-1].cost
			}
			merged[b.to] = i
		}
		for i := first; i > 0; i = c.bounds[i-1].next {
			if b := &c.bounds[i-1]; merged[b.to] == i {
				c.values[b.to] = max(c.values[b.to], c.values[from]+b.gap)
				c.problem.Add(b.from, b.to, b.gap, flow.Hard, b.cost)
			}
		}
	}
}

// sortLines ranks the lines of an axis from 1. The ranks before the first and
// after the last stand for the frame round the drawing.
func (c *Compactor) sortLines(axis int) {
	c.lines = c.lines[:0]
	for l, a := range c.axis {
		if int(a) == axis {
			c.lines = append(c.lines, Line(l))
		}
	}
	slices.SortFunc(c.lines, func(a, b Line) int { return cmp.Or(cmp.Compare(c.at[a], c.at[b]), int(a-b)) })
	c.rank = arrays.Resize(c.rank, len(c.at))
	for i, l := range c.lines {
		c.rank[l] = int32(i + 1)
	}
}

// placement moves the drawing to the origin and copies it out.
func (c *Compactor) placement() *Placement {
	f := c.shape
	p := &Placement{Shape: f, Passes: c.passes, At: make([]int, len(c.at)), Labels: make([][2]int, len(f.Paths)), Titles: make([][2]int, len(f.Boxes))}
	p.EndLabels = make([][2][2]int, len(f.Paths))
	least, most := [2]int{math.MaxInt, math.MaxInt}, [2]int{math.MinInt, math.MinInt}
	cover := func(axis, from, to int) { least[axis], most[axis] = min(least[axis], from), max(most[axis], to) }
	for l, at := range c.at {
		if c.axis[l] != unused {
			cover(int(c.axis[l]), int(at), int(at))
		}
	}
	for i := range c.labels {
		for axis, at := range c.labelCorner(&c.labels[i]) {
			cover(axis, at, at+c.labels[i].size[axis])
		}
	}
	for l := range c.at {
		c.at[l] -= int64(least[c.axis[l]&1])
	}
	for l := range p.At {
		p.At[l] = int(c.at[l])
	}
	for i := range c.labels {
		if l := &c.labels[i]; l.title {
			p.Titles[l.owner] = c.labelCorner(l)
		} else if l.lean == 0 {
			p.Labels[l.owner] = c.labelCorner(l)
		} else {
			p.EndLabels[l.owner][l.end] = c.labelCorner(l)
		}
	}
	p.Size = [2]int{most[X] - least[X], most[Y] - least[Y]}
	return p
}
