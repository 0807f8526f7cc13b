package compact

import (
	"math"
	"slices"

	"github.com/cpconv/cpconv/internal/model"
)

// label is a box that slides along a segment of its path, or along a side of
// its cluster, on one side of it.
type label struct {
	title   bool
	owner   int32 // the path, or the box if it is a title
	size    [2]int
	host    Line    // what it slides along
	side    Heading // the side of the host that it is on
	between [2]Line // the lines it stays between, low then high
	lean    int8    // -1 or 1 if it keeps to the low or the high one of them
	end     int     // of its path, if it leans
	middle  Line    // its own coordinate along the host
}

func hasExtras(f *Shape) bool {
	for i := range f.Boxes {
		if b := &f.Boxes[i]; b.Kind == Cargo || b.Title != [2]int{} {
			return true
		}
	}
	for i := range f.Paths {
		if p := &f.Paths[i]; p.Label != [2]int{} || p.EndLabels != [2][2]int{} {
			return true
		}
	}
	return false
}

// addExtras finds places for labels and cargo in a compact drawing without them,
// and magnifies it so that they fit there. The next passes make their room.
func (c *Compactor) addExtras(variant uint32) {
	room := c.freeRoom()
	for i := range c.shape.Paths {
		if c.shape.Paths[i].Label != [2]int{} {
			c.labels = append(c.labels, c.placeLabel(int32(i), room))
		}
		for end, size := range c.shape.Paths[i].EndLabels {
			if size != [2]int{} {
				c.labels = append(c.labels, c.placeEndLabel(int32(i), end))
			}
		}
	}
	for i := range c.shape.Boxes {
		if c.shape.Boxes[i].Title != [2]int{} {
			c.labels = append(c.labels, c.placeTitle(int32(i)))
		}
	}
	unit := c.magnify(0, X, Y) / 8
	for i := range c.labels {
		l := &c.labels[i]
		// Lines are multiples of eight units, so the label is level with none.
		from, to := c.at[l.between[0]], c.at[l.between[1]]
		at := (from+to)/2 + unit
		if l.lean < 0 {
			at = from + unit
		} else if l.lean > 0 {
			at = to - unit
		}
		l.middle = c.addLine(1-l.side.Axis(), at, 0)
	}
	for i := range c.shape.Boxes {
		if b := &c.shape.Boxes[i]; b.Kind == Cargo {
			c.stow(int32(i), b.Within, variant, unit)
			variant = variant>>2 | variant<<29
		}
	}
	c.loaded = true
}

// stow puts cargo into the corner of its cluster that two bits pick.
func (c *Compactor) stow(cargo, cluster int32, corner uint32, unit int64) {
	for axis := range 2 {
		at := c.at[Side(cluster, high[axis])] - 3*unit
		if corner>>axis&1 == 1 {
			at = c.at[Side(cluster, low[axis])] + 2*unit
		}
		c.at[Side(cargo, low[axis])], c.at[Side(cargo, high[axis])] = at, at+unit
	}
}

// clearance is the free room to one side of a line.
type clearance struct {
	room  int
	tight bool // more room there would stretch a node
}

// freeRoom returns the clearance to the low and the high side of each line.
func (c *Compactor) freeRoom() [][2]clearance {
	free := make([][2]clearance, len(c.at))
	for l := range free {
		free[l] = [2]clearance{{room: math.MaxInt32}, {room: math.MaxInt32}}
	}
	for _, pairs := range c.facing {
		for _, pair := range pairs {
			a, b, d := &free[pair[0]][1], &free[pair[1]][0], c.distance(pair[0], pair[1])
			a.room, b.room = min(a.room, d), min(b.room, d)
		}
	}
	for i := range c.shape.Boxes {
		for _, ports := range c.shape.Boxes[i].Ports {
			for k := 1; k < len(ports) && c.shape.Boxes[i].Kind == Node; k++ {
				a, b := c.inOrder(ports[k-1], ports[k])
				free[a][1].tight, free[b][0].tight = true, true
			}
		}
	}
	return free
}

func (c *Compactor) inOrder(a, b Line) (Line, Line) {
	if c.at[a] > c.at[b] {
		return b, a
	}
	return a, b
}

// placeLabel picks the stretch of a path, and the side of it, where its label
// needs the least new room, leaning to the middle of the path.
func (c *Compactor) placeLabel(path int32, free [][2]clearance) label {
	const (
		// The costs are in points of new room.
		tightFactor           = 4       // where it would part the ports of a node
		roomy, lengthPerPoint = 160, 16 // a longer stretch is a little better, up to a length
		offMiddle             = 4       // for each half segment from the middle
	)
	p := &c.shape.Paths[path]
	best, least := label{}, math.MaxInt
	for k, s := range p.Segments {
		along, across := s.Heading.Axis(), 1-s.Heading.Axis()
		from, end := p.span(k)
		for i := 0; i <= len(s.Crosses); i++ {
			to := end
			if i < len(s.Crosses) {
				to = s.Crosses[i]
			}
			length := c.distance(from, to)
			for side, beside := range free[s.Line] {
				lack := max(0, p.Label[across]+labelGap+c.shape.NodePad-beside.room)
				if beside.tight {
					lack *= tightFactor
				}
				cost := 2*max(0, p.Label[along]+2*c.shape.NodePad-length) + lack - min(length, roomy)/lengthPerPoint
				cost += offMiddle * max(2*k+1-len(p.Segments), len(p.Segments)-2*k-1)
				// Readers look for a label above its edge, or to the right.
				cost += side ^ along
				if cost < least {
					least, best = cost, label{owner: path, size: p.Label, host: s.Line, side: low[across].Turn(2 * side)}
					best.between[0], best.between[1] = c.inOrder(from, to)
				}
			}
			from = to
		}
	}
	return best
}

// placeEndLabel puts a label above or to the right of the stretch at an end of a path.
func (c *Compactor) placeEndLabel(path int32, end int) label {
	p := &c.shape.Paths[path]
	k := end * (len(p.Segments) - 1)
	s := &p.Segments[k]
	from, to := p.span(k)
	other := to
	if end == 1 {
		other = from
	}
	if n := len(s.Crosses); n > 0 {
		other = s.Crosses[end*(n-1)]
	}
	l := label{owner: path, size: p.EndLabels[end], host: s.Line, side: Up, lean: 1, end: end}
	if s.Heading.Axis() == Y {
		l.side = Right
	}
	l.between[0], l.between[1] = c.inOrder(p.Ends[end], other)
	if l.between[0] == p.Ends[end] {
		l.lean = -1
	}
	return l
}

// placeTitle picks the first gap between the paths through a cluster's side that is wide
// enough for its title, or else the widest.
func (c *Compactor) placeTitle(box int32) label {
	b := &c.shape.Boxes[box]
	side := b.TitleSide
	along, ports := 1-side.Axis(), b.Ports[side]
	l := label{title: true, owner: box, size: b.Title, host: Side(box, side), side: side.Opposite()}
	lines := slices.Concat([]Line{Side(box, side.Turn(-1))}, ports, []Line{Side(box, side.Turn(1))})
	widest := math.MinInt
	for i := range len(ports) + 1 {
		from, to := c.inOrder(lines[i], lines[i+1])
		adjoins := func(h Heading) bool { return from == Side(box, h) || to == Side(box, h) }
		if b.TitleBeside != nil && !slices.ContainsFunc(b.TitleBeside, adjoins) {
			continue
		}
		width := min(c.distance(from, to), b.Title[along]+2*(edgePad+labelPad))
		if adjoins(low[along]) {
			width += 2 * c.shape.NodePad // a title is best read at the left
		} else if !adjoins(high[along]) {
			width -= b.Title[along] / 2 // parting two paths costs more than widening the box
		}
		if width > widest {
			widest, l.between = width, [2]Line{from, to}
		}
	}
	return l
}

// titleStart returns where a title starts along its side. The band is the title's alone,
// so it may take any place in its gap.
func (c *Compactor) titleStart(l *label, along int) int {
	first, last := Side(l.owner, low[along]), Side(l.owner, high[along])
	earliest := int(c.at[l.between[0]]) + insidePad + labelPad
	latest := int(c.at[l.between[1]]) - insidePad - labelPad - l.size[along]
	centred := (int(c.at[first]+c.at[last]) - l.size[along]) / 2
	b := &c.shape.Boxes[l.owner]
	switch atFirst, atLast := l.between[0] == first, l.between[1] == last; {
	case b.TitleFlush && b.TitleLean() < 0:
		return earliest
	case b.TitleFlush:
		return latest
	case len(b.TitleBeside) > 1 && earliest <= centred && centred <= latest:
		return centred
	case atFirst == atLast:
		return (earliest + latest) / 2
	case atFirst:
		return earliest
	}
	return latest
}

// reach returns how far a label extends before and after its line on an axis.
func (l *label) reach(axis int) (line Line, before, after int) {
	gap := labelGap
	if l.title {
		gap = TitleDrop
	}
	switch {
	case axis != l.side.Axis():
		return l.middle, l.size[axis] / 2, l.size[axis] - l.size[axis]/2
	case rising(l.side):
		return l.host, -gap, gap + l.size[axis]
	}
	return l.host, gap + l.size[axis], -gap
}

func (c *Compactor) labelCorner(l *label) (corner [2]int) {
	for axis := range 2 {
		line, before, _ := l.reach(axis)
		corner[axis] = int(c.at[line]) - before
	}
	if l.title {
		along := 1 - l.side.Axis()
		corner[along] = c.titleStart(l, along)
	}
	return corner
}

// labelBars adds the labels of paths to a sweep. Titles need no bars: they lie
// in the pad of their cluster's side.
func (c *Compactor) labelBars(axis int) {
	for i := range c.labels {
		l := &c.labels[i]
		if l.title {
			continue
		}
		line, before, after := l.reach(axis)
		other, back, forth := l.reach(1 - axis)
		b := bar{
			line: line, from: c.at[other] - int64(max(edgePad, back+labelPad)), to: c.at[other] + int64(max(edgePad, forth+labelPad)),
			before: max(edgePad, before+labelPad), after: max(edgePad, after+labelPad),
		}
		// What lies beyond a label at an end stands off, so that it is plain whose that is.
		if along := axis != l.side.Axis(); along && l.lean < 0 {
			b.after += c.shape.NodePad
		} else if along && l.lean > 0 {
			b.before += c.shape.NodePad
		}
		if rising(l.side) {
			c.addBar(b, 2)
		} else {
			c.addBar(b, 0)
		}
	}
}

// labelTerms keeps each label on its stretch, and near the middle of it or at its end.
func (c *Compactor) labelTerms(axis int) {
	for i := range c.labels {
		l := &c.labels[i]
		if l.side.Axis() == axis {
			continue
		}
		_, before, after := l.reach(axis)
		c.apart(l.between[0], l.middle, before+labelPad+edgePad, 0)
		c.apart(l.middle, l.between[1], after+labelPad+edgePad, 0)
		switch {
		case l.lean < 0:
			c.apart(l.between[0], l.middle, before+model.EndLabelDistance, endLabelCost)
		case l.lean > 0:
			c.apart(l.middle, l.between[1], after+model.EndLabelDistance, endLabelCost)
		case c.settled[axis] && !l.title:
			half := c.distance(l.between[0], l.between[1]) / 2
			c.prefer(l.between[0], l.middle, half, 1, 0)
			c.prefer(l.middle, l.between[1], half, 1, 0)
		}
	}
}
