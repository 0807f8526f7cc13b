package orthogonal

import (
	"slices"

	"github.com/cpconv/cpconv/layout/internal/orthogonal/compact"
)

// tracer turns a shape into lines for compaction.
type tracer struct {
	*shape
	jogs     []int8            // by stop, the way its link steps aside; may be nil
	segments []compact.Segment // of all links; their lines are numbered in this order
	segment  []int32           // by stop, the index of the segment that it is on
}

// figure returns the lines of a shape. boxes has an entry for each hub, then any
// cargo; the paths are the links.
func (sh *shape) figure(in *Input, boxes []compact.Box, jogs []int8) *compact.Figure {
	t := tracer{shape: sh, jogs: jogs, segment: make([]int32, len(sh.stops)), segments: make([]compact.Segment, 0, 2*len(sh.links))}
	f := &compact.Figure{Boxes: slices.Clone(boxes), Paths: make([]compact.Path, len(sh.links))}
	for i := range sh.links {
		t.trace(&sh.links[i], compact.Line(4*len(boxes)))
	}
	f.Lines = 4*len(boxes) + len(t.segments)
	for i, l := range sh.links {
		edge := in.edge(l.edge)
		f.Paths[i] = compact.Path{
			Ends:      [2]compact.Line{sh.side(l.first), sh.side(l.last)},
			Segments:  t.segments[t.segment[l.first] : t.segment[l.last]+1],
			Arrow:     [2]bool{edge.SourceArrow, edge.TargetArrow},
			Label:     whole(edge.Label),
			EndLabels: [2][2]int{whole(edge.EndLabels[0]), whole(edge.EndLabels[1])},
		}
	}
	t.listPorts(f.Boxes)
	walls := make([]compact.Wall, 0, 2*f.Lines+2*len(sh.stops))
	f.Faces = make([][]compact.Wall, len(sh.faces))
	for i, darts := range sh.faces {
		from := len(walls)
		for k, d := range darts {
			walls = t.appendWalls(walls, d, darts[(k+1)%len(darts)])
		}
		f.Faces[i] = walls[from:]
	}
	return f
}

// side returns the line of the side of its hub that a stop is on.
func (sh *shape) side(s int32) compact.Line {
	return compact.Side(sh.stops[s].hub, compact.Down.Turn(sh.facing[s]))
}

// jog returns the way that the straight leg from stop s steps aside and back, or
// 0. A jog holds only while its port has a neighbour to step away from.
func (t *tracer) jog(s int32) int {
	if t.jogs == nil || t.turns(s, s+1) != 0 {
		return 0
	}
	for _, end := range [2]int32{s, s + 1} {
		if way := t.jogs[end]; way < 0 && t.angle(end) == 0 || way > 0 && t.angle(t.prev[end]) == 0 {
			return int(way)
		}
	}
	return 0
}

// trace appends the segments of a link. The first of all lies on line base.
func (t *tracer) trace(l *link, base compact.Line) {
	heading := compact.Down.Turn(t.heading(2 * l.first))
	turn := func(way int) {
		heading = heading.Turn(way)
		t.segments = append(t.segments, compact.Segment{Line: base + compact.Line(len(t.segments)), Heading: heading})
	}
	t.segment[l.first] = int32(len(t.segments))
	turn(0)
	for s := l.first + 1; s <= l.last; s++ {
		if way := t.jog(s - 1); way != 0 {
			turn(way)
			turn(-way)
		}
		count, way := signed(t.turns(s-1, s))
		for range count {
			turn(way)
		}
		if t.segment[s] = int32(len(t.segments) - 1); s < l.last {
			now := &t.segments[t.segment[s]]
			now.Crosses = append(now.Crosses, t.side(s))
		}
	}
}

func (t *tracer) listPorts(boxes []compact.Box) {
	ports := make([]compact.Line, 0, len(t.stops))
	for h := range t.hubs {
		start := t.hubs[h].first
		for t.angle(t.prev[start]) == 0 {
			start = t.prev[start]
		}
		for s, from := start, len(ports); ; {
			ports = append(ports, t.segments[t.segment[s]].Line)
			if t.angle(s) > 0 {
				boxes[h].Ports[t.facing[s]&3], from = ports[from:], len(ports)
			}
			if s = t.next[s]; s == start {
				break
			}
		}
	}
}

// appendWalls appends the walls of a face along the leg of dart d, and then round
// the hub at its end as far as dart next.
func (t *tracer) appendWalls(walls []compact.Wall, d, next int32) []compact.Wall {
	end, back := twin(d), d&1
	for i := t.segment[d/2]; ; i += 1 - 2*back {
		walls = append(walls, compact.Wall{Line: t.segments[i].Line, Heading: t.segments[i].Heading.Turn(2 * int(back))})
		if i == t.segment[end/2] {
			break
		}
	}
	way := 1
	if t.inward(end) {
		way = -1
	}
	for i := range t.corners(end, next) + 1 {
		side := compact.Down.Turn(t.facing[end/2] + i*way)
		walls = append(walls, compact.Wall{Line: compact.Side(t.stops[end/2].hub, side), Heading: side.Turn(way)})
	}
	return walls
}

// signed splits n into its size and its sign.
func signed(n int) (size, sign int) {
	if n < 0 {
		return -n, -1
	}
	return n, 1
}
