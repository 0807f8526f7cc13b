package orthogonal

import (
	"slices"

	"github.com/cpconv/cpconv/layout/internal/orthogonal/compact"
)

// tracer turns a shape into lines for compaction.
type tracer struct {
	*shape
	segments []compact.Segment // of all edges; their lines are numbered in this order
	segment  []int32           // by port, the index of the segment that it is on
}

// traced returns the lines of a shape. boxes has an entry for each node and border, then any
// cargo; the paths are the edges.
func (sh *shape) traced(in *input, boxes []compact.Box) *compact.Shape {
	t := tracer{shape: sh, segment: make([]int32, len(sh.ports)), segments: make([]compact.Segment, 0, 2*len(sh.edges))}
	f := &compact.Shape{Boxes: slices.Clone(boxes), Paths: make([]compact.Path, len(sh.edges)), Flow: in.flow, Spacing: in.spacing}
	for i := range sh.edges {
		t.trace(&sh.edges[i], compact.Line(4*len(boxes)))
	}
	f.Lines = 4*len(boxes) + len(t.segments)
	for i, l := range sh.edges {
		edge := in.edge(l.id)
		f.Paths[i] = compact.Path{
			Ends:      [2]compact.Line{sh.side(l.first), sh.side(l.last)},
			Segments:  t.segments[t.segment[l.first] : t.segment[l.last]+1],
			Arrow:     [2]bool{edge.Ends[0].Arrow, edge.Ends[1].Arrow},
			Flows:     l.preference.kind == withFlow,
			Label:     whole(edge.Label),
			EndLabels: [2][2]int{whole(edge.Ends[0].Label), whole(edge.Ends[1].Label)},
		}
	}
	t.listCrossed()
	t.listPorts(f.Boxes)
	walls := make([]compact.Wall, 0, 2*f.Lines+2*len(sh.ports))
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

// side returns the line of the side of its vertex that a port is on.
func (sh *shape) side(s int32) compact.Line {
	return compact.Side(sh.ports[s].vertex, compact.Down.Turn(sh.facing[s]))
}

// trace appends the segments of an edge. The first of all lies on line base.
func (t *tracer) trace(l *edge, base compact.Line) {
	heading := compact.Down.Turn(t.heading(2 * l.first))
	turn := func(way int) {
		heading = heading.Turn(way)
		t.segments = append(t.segments, compact.Segment{Line: base + compact.Line(len(t.segments)), Heading: heading})
	}
	t.segment[l.first] = int32(len(t.segments))
	turn(0)
	for s := l.first + 1; s <= l.last; s++ {
		count, way := signed(t.turns(s-1, s))
		for range count {
			turn(way)
		}
		t.segment[s] = int32(len(t.segments) - 1)
	}
}

// listCrossed tells each segment the sides and segments that it crosses.
func (t *tracer) listCrossed() {
	crossed := make([]compact.Line, 0, len(t.ports)-2*len(t.edges))
	for _, l := range t.edges {
		for s := l.first + 1; s < l.last; s++ {
			if !t.atCrossing(s) {
				crossed = append(crossed, t.side(s))
			} else {
				crossed = append(crossed, t.segments[t.segment[t.next[s]]].Line)
				s++
			}
			now := &t.segments[t.segment[s]]
			now.Crosses = crossed[len(crossed)-len(now.Crosses)-1:]
		}
	}
}

func (t *tracer) listPorts(boxes []compact.Box) {
	ports := make([]compact.Line, 0, len(t.ports))
	var side []int32
	for h := range t.boxes {
		start := t.vertices[h].first
		for t.angle(t.prev[start]) == 0 {
			start = t.prev[start]
		}
		for s, from := start, len(ports); ; {
			ports, side = append(ports, t.segments[t.segment[s]].Line), append(side, s)
			if t.angle(s) > 0 {
				heading := compact.Down.Turn(t.facing[s])
				boxes[h].Ports[heading], from = ports[from:], len(ports)
				boxes[h].Ranges[heading], side = t.ranges(&boxes[h], side), side[:0]
			}
			s = t.next[s]
			if s == start {
				break
			}
		}
	}
}

// appendWalls appends the walls of a face along the arc of dart d, and then round
// the vertex at its end as far as dart next.
func (t *tracer) appendWalls(walls []compact.Wall, d, next int32) []compact.Wall {
	end, back := twin(d), d&1
	for i := t.segment[d/2]; ; i += 1 - 2*back {
		walls = append(walls, compact.Wall{Line: t.segments[i].Line, Heading: t.segments[i].Heading.Turn(2 * int(back))})
		if i == t.segment[end/2] {
			break
		}
	}
	if t.atCrossing(end / 2) {
		return walls
	}
	way := 1
	if t.inward(end) {
		way = -1
	}
	for i := range t.corners(end, next) + 1 {
		side := compact.Down.Turn(t.facing[end/2] + i*way)
		walls = append(walls, compact.Wall{Line: compact.Side(t.ports[end/2].vertex, side), Heading: side.Turn(way)})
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
