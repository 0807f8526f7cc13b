package ortho

import "github.com/cpconv/cpconv/render/internal/ortho/compact"

// figure turns a shape into lines for compaction. boxes has an entry for each
// hub, then any cargo; the paths are the links.
func (sh *shape) figure(in *Input, boxes []compact.Box) *compact.Figure {
	f := &compact.Figure{Boxes: append([]compact.Box(nil), boxes...), Paths: make([]compact.Path, len(sh.links)), Lines: 4 * len(boxes)}
	line := make([]compact.Line, len(sh.stops)) // a link's lines are numbered along it
	for i := range sh.links {
		f.Paths[i] = sh.path(in, &sh.links[i], line, compact.Line(f.Lines))
		f.Lines += len(f.Paths[i].Segments)
	}
	ports := make([]compact.Line, 0, len(sh.stops))
	for h := range sh.hubs {
		start := sh.hubs[h].first
		for sh.angle(sh.prev[start]) == 0 {
			start = sh.prev[start]
		}
		for s, from := start, len(ports); ; {
			ports = append(ports, line[s])
			if sh.angle(s) > 0 {
				f.Boxes[h].Ports[sh.facing[s]&3], from = ports[from:], len(ports)
			}
			if s = sh.next[s]; s == start {
				break
			}
		}
	}
	walls := make([]compact.Wall, 0, 2*f.Lines+2*len(sh.stops))
	f.Faces = make([][]compact.Wall, len(sh.faces))
	for i, darts := range sh.faces {
		from := len(walls)
		for k, d := range darts {
			walls = sh.appendWalls(walls, line, d, darts[(k+1)%len(darts)])
		}
		f.Faces[i] = walls[from:]
	}
	return f
}

// side returns the line of the side of its hub that a stop is on.
func (sh *shape) side(s int32) compact.Line {
	return compact.Side(sh.stops[s].hub, compact.Down.Turn(sh.facing[s]))
}

// path makes the segments of a link, on the lines from first on, and notes the
// line at each of its stops.
func (sh *shape) path(in *Input, l *link, line []compact.Line, first compact.Line) compact.Path {
	edge := in.edge(l.edge)
	p := compact.Path{
		Ends:  [2]compact.Line{sh.side(l.first), sh.side(l.last)},
		Arrow: [2]bool{edge.SourceArrow, edge.TargetArrow},
		Label: edge.Label.whole(),
	}
	now := compact.Segment{Line: first, Heading: compact.Down.Turn(sh.heading(2 * l.first))}
	line[l.first] = first
	for s := l.first + 1; s <= l.last; s++ {
		count, way := signed(sh.turns(s-1, s))
		for range count {
			p.Segments = append(p.Segments, now)
			now = compact.Segment{Line: now.Line + 1, Heading: now.Heading.Turn(way)}
		}
		if line[s] = now.Line; s < l.last {
			now.Crosses = append(now.Crosses, sh.side(s))
		}
	}
	p.Segments = append(p.Segments, now)
	return p
}

// appendWalls appends the walls of a face along the leg of dart d, and then round
// the hub at its end as far as dart next.
func (sh *shape) appendWalls(walls []compact.Wall, line []compact.Line, d, next int32) []compact.Wall {
	end := twin(d)
	count, way := signed(sh.turns(d/2, end/2))
	for i := range count + 1 {
		walls = append(walls, compact.Wall{Line: line[d/2] + int32(i)*(1-2*(d&1)), Heading: compact.Down.Turn(sh.heading(d) + i*way)})
	}
	if way = 1; sh.inward(end) {
		way = -1
	}
	for i := range sh.corners(end, next) + 1 {
		side := compact.Down.Turn(sh.facing[end/2] + i*way)
		walls = append(walls, compact.Wall{Line: compact.Side(sh.stops[end/2].hub, side), Heading: side.Turn(way)})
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
