package compact

import (
	"math/bits"
	"slices"

	"github.com/cpconv/cpconv/internal/arrays"
)

// bar is a side, segment or label as seen along the axis of a pass: its line, its
// padded extent on the other axis, and its pads before and after it.
type bar struct {
	line          Line
	from, to      int64
	before, after int
	segment       bool
	steps         [2]Line // if it is loose, the segments that are a step from it; else 0
}

// addBar adds a bar. Among bars on one line, those of lower tier are swept first.
func (c *Compactor) addBar(b bar, tier int32) {
	if b.from < b.to {
		c.queue = append(c.queue, uint64(4*c.rank[b.line]+tier)<<32|uint64(len(c.bars)))
		c.bars = append(c.bars, b)
	}
}

func (c *Compactor) boxBars(axis int) {
	for i := range c.shape.Boxes {
		b, box := &c.shape.Boxes[i], int32(i)
		if b.Kind == Cargo && !c.loaded {
			continue
		}
		pad := c.shape.NodePad
		if b.Kind == Cluster {
			pad = outsidePad
		}
		inLow, inHigh := b.InsidePad(low[axis]), b.InsidePad(high[axis])
		from, to := c.at[Side(box, low[1-axis])]-int64(pad), c.at[Side(box, high[1-axis])]+int64(pad)
		c.addBar(bar{line: Side(box, low[axis]), from: from, to: to, before: pad, after: inLow}, 1)
		c.addBar(bar{line: Side(box, high[axis]), from: from, to: to, before: inHigh, after: pad}, 1)
	}
}

func (c *Compactor) pathBars(axis int) {
	for i := range c.shape.Paths {
		p := &c.shape.Paths[i]
		for k, s := range p.Segments {
			if s.Heading.Axis() == axis {
				continue
			}
			from, to := p.span(k)
			reach := [2]int64{c.overhang(from), c.overhang(to)}
			for i, next := range [2]int{k - 1, k + 1} {
				if uint(next) < uint(len(p.Segments)) && p.Segments[next].open {
					reach[i] = 0
				}
			}
			if !rising(s.Heading) {
				from, to, reach = to, from, [2]int64{reach[1], reach[0]}
			}
			var steps [2]Line
			for i, middle := range [2]int{k - 1, k + 1} {
				if c.loose && p.steps(middle) {
					steps[i] = p.Segments[2*middle-k].Line
				}
			}
			c.addBar(bar{
				steps: steps, line: s.Line, from: c.at[from] - reach[0], to: c.at[to] + reach[1],
				before: c.pads[s.Line], after: c.pads[s.Line], segment: true,
			}, 1)
		}
	}
}

// overhang returns how far a segment's pad reaches past the line it ends on. At a
// node it stops short, where the node's own pad takes over.
func (c *Compactor) overhang(end Line) int64 {
	if box := int(end / 4); box < len(c.shape.Boxes) && c.shape.Boxes[box].Kind == Node {
		return -int64(c.shape.NodePad)
	}
	return edgePad
}

// sweep keeps apart each two bars that face each other, and all within the frame.
func (c *Compactor) sweep(axis int) {
	c.bars, c.queue = c.bars[:0], c.queue[:0]
	c.boxBars(axis)
	c.pathBars(axis)
	c.labelBars(axis)
	slices.Sort(c.queue)
	c.facing[axis] = c.facing[axis][:0]
	c.sky.reset(c.bars)
	for _, key := range c.queue {
		i := uint32(key)
		b := &c.bars[i]
		for _, seen := range c.sky.cover(b.from, b.to, int32(i)) {
			if seen < 0 {
				c.bounds = append(c.bounds, bound{to: c.rank[b.line], gap: b.before})
			} else if a := &c.bars[seen]; a.line != b.line {
				c.separate(a, b)
			}
		}
	}
	end := int32(len(c.lines) + 1)
	for _, seen := range c.sky.cover(c.sky.cuts[0], c.sky.cuts[len(c.sky.cuts)-1], -1) {
		if seen >= 0 {
			c.bounds = append(c.bounds, bound{from: c.rank[c.bars[seen].line], to: end, gap: c.bars[seen].after})
		}
	}
	c.bounds = append(c.bounds, bound{to: end, cost: max(extentCost, c.extent[1-axis]/extentLength)})
}

func (c *Compactor) separate(a, b *bar) {
	if b.segment && (a.steps[0] == b.line || a.steps[1] == b.line) {
		return
	}
	c.apart(a.line, b.line, a.after+b.before, 0)
	c.facing[c.axis[a.line]] = append(c.facing[c.axis[a.line]], [2]Line{a.line, b.line})
	if a.segment && b.segment && a.after+b.before == 2*edgePad {
		c.prefer(a.line, b.line, roomyGap, crampCost, 0)
	}
}

// skyline knows which bar was swept last at each place on the other axis.
type skyline struct {
	cuts   []int64  // the bars' ends, sorted
	starts []uint64 // the set of cuts at which a run starts
	owner  []int32  // by cut, the bar of the run that starts there, or -1
	seen   []int32
}

func (s *skyline) reset(bars []bar) {
	s.cuts = s.cuts[:0]
	for i := range bars {
		s.cuts = append(s.cuts, bars[i].from, bars[i].to)
	}
	slices.Sort(s.cuts)
	s.cuts = slices.Compact(s.cuts)
	n := len(s.cuts)
	s.starts = arrays.Fill(s.starts, n/64+1, 0)
	s.owner = arrays.Resize(s.owner, n)
	s.starts[0], s.owner[0] = 1, -1
}

// split makes a run start at the given place, and returns its cut.
func (s *skyline) split(at int64) int {
	cut, _ := slices.BinarySearch(s.cuts, at)
	word := cut / 64
	set := s.starts[word] & (2<<(cut%64) - 1)
	for set == 0 {
		word--
		set = s.starts[word]
	}
	s.owner[cut] = s.owner[64*word+bits.Len64(set)-1]
	s.starts[cut/64] |= 1 << (cut % 64)
	return cut
}

// cover gives an extent to a bar, and returns the bars that had it. The result
// is valid until the next call.
func (s *skyline) cover(from, to int64, bar int32) []int32 {
	first, end := s.split(from), s.split(to)
	s.seen = append(s.seen[:0], s.owner[first])
	s.owner[first] = bar
	for cut := first + 1; ; {
		set := s.starts[cut/64] >> (cut % 64)
		if set == 0 {
			cut = (cut/64 + 1) * 64
			continue
		}
		cut += bits.TrailingZeros64(set)
		if cut == end {
			return s.seen
		}
		s.seen = append(s.seen, s.owner[cut])
		s.starts[cut/64] &^= 1 << (cut % 64)
	}
}
