package steady

import (
	"math"
	"slices"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/geom"
	"github.com/cpconv/cpconv/layout/internal/engine"
	"github.com/cpconv/cpconv/layout/internal/port"
)

// This file keeps lines in right angles, and on their ends, while things move.

// axisOf returns the axis along which the way between two points mostly runs.
func axisOf(a, b graph.Point) int {
	if math.Abs(a.X-b.X) >= math.Abs(a.Y-b.Y) {
		return 0
	}
	return 1
}

func slanted(a, b graph.Point) bool {
	return min(math.Abs(a.X-b.X), math.Abs(a.Y-b.Y)) > hair
}

// from returns a copy of a line that starts at its source if k is 0, and else at its target.
func from(line []graph.Point, k int) []graph.Point {
	line = slices.Clone(line)
	if k == 1 {
		slices.Reverse(line)
	}
	return line
}

// The length up to which a line may converge on a node at a slant. By hand, a longer one is a slanted edge.
const longestFan, roughFan = 100, 20

// IsSquare reports whether a line has only right angles, but for rounding and for a last short stretch.
func IsSquare(line []graph.Point) bool { return squared(line, longestFan) != nil }

// squared returns a line with exact right angles, or nil if it has others. It may converge on its ends for some way.
func squared(line []graph.Point, fan float64) []graph.Point {
	const slip = 1.5 // across a stretch that is meant to be level or upright
	if len(line) < 2 {
		return nil
	}
	line = slices.Clone(geom.Thinned(line, slip/3))
	fans, last := 0, len(line)-1
	for k := 1; k <= last; k++ {
		a, b := line[k-1], line[k]
		switch across := 1 - axisOf(a, b); {
		case math.Abs(on(a, across)-on(b, across)) <= slip:
			line[k] = with(b, across, on(a, across))
		case (k == 1 || k == last) && geom.Distance(a, b) < fan:
			fans++
		default:
			return nil
		}
	}
	if fans == last {
		return nil
	}
	return line
}

// carried returns the line of edge i after the nodes have come from some boxes, and all else has
// moved as a function says. It returns nil if the line does not survive that.
func (s *sketch) carried(i int, line []graph.Point, before []graph.Box, to func(graph.Point) graph.Point) []graph.Point {
	ends := s.Edges[i].Ends
	if line == nil || s.rect(s.item(ends[0])).Empty() || s.rect(s.item(ends[1])).Empty() {
		return nil
	}
	moved := make([]graph.Point, len(line))
	for k, p := range line {
		moved[k] = to(p)
	}
	// A straight line follows whichever end lets it still meet the other.
	for _, first := range []int{0, 1} {
		out := slices.Clone(moved)
		for _, k := range []int{first, 1 - first} {
			if v := ends[k].Node; v != graph.None {
				out = from(dragged(from(out, k), from(line, k), geom.Minus(centre(s.nodes[v]), centre(before[v]))), k)
			}
		}
		if out = s.attached(i, out); out != nil && runsLike(out, line) {
			return out
		}
	}
	return nil
}

// dragged returns a line whose start has moved with its node from where it was in an old one, and its first stretch too.
func dragged(line, old []graph.Point, by graph.Point) []graph.Point {
	k := 0
	if slanted(old[0], old[1]) {
		line[0], k = geom.Plus(old[0], by), 1
	}
	across := 1 - axisOf(old[k], old[k+1])
	line[k] = geom.Plus(old[k], by)
	line[k+1] = with(line[k+1], across, on(line[k], across))
	return line
}

// runsLike reports whether each stretch of a line has the heading that it has in another.
func runsLike(line, old []graph.Point) bool {
	for k := 1; k < len(line); k++ {
		if geom.Dot(geom.Minus(line[k], line[k-1]), geom.Minus(old[k], old[k-1])) <= 0 || slanted(line[k-1], line[k]) != slanted(old[k-1], old[k]) {
			return false
		}
	}
	return true
}

// attached returns a line of edge i with its ends on their outlines, or nil if it misses one or its port.
func (s *sketch) attached(i int, line []graph.Point) []graph.Point {
	for k, end := range s.Edges[i].Ends {
		line = from(line, k)
		foot, meets := s.foot(end, line[0], line[1])
		if !meets {
			return nil
		}
		line[0] = foot
		line = from(line, k)
	}
	return line
}

// foot returns where a stretch that comes from next, and now stops at tip, meets an end.
func (s *sketch) foot(end engine.End, tip, next graph.Point) (_ graph.Point, meets bool) {
	const arrowSlack = 3 // by which the tip of an arrowhead in a picture stops short
	r, axis := s.rect(s.item(end)), axisOf(tip, next)
	if slanted(tip, next) || end.Node != graph.None && s.Nodes[end.Node].Hidden && r.Grown(arrowSlack).Holds(tip) {
		return r.Closest(tip), r.Grown(arrowSlack).Holds(tip) && (r.Grown(-rounding).Empty() || !r.Grown(-rounding).Holds(next))
	}
	if across := on(tip, 1-axis); across < on(r.Min, 1-axis)-hair || across > on(r.Max, 1-axis)+hair {
		return tip, false
	}
	if end.Node == graph.None {
		border := on(r.Min, axis)
		if on(tip, axis) > on(r.Centre(), axis) {
			border = on(r.Max, axis)
		}
		return with(tip, axis, border), math.Abs(border-on(tip, axis)) < lineGap
	}
	box, outside := s.nodes[end.Node], on(r.Min, axis)-rounding
	if on(next, axis) > on(r.Centre(), axis) {
		outside = on(r.Max, axis) + rounding
	}
	foot := s.Nodes[end.Node].Outline.Meet(box, with(tip, axis, outside), with(tip, axis, on(r.Centre(), axis)))
	foot = end.IntoField(with(tip, axis, on(foot, axis)), box)
	atPort := end.Spans == nil || slices.ContainsFunc(s.spans(end), func(span port.Span) bool { return span.Holds(box, foot) })
	return foot, atPort
}

// spans returns those of an end, on its node as large as that now is.
func (s *sketch) spans(end engine.End) []port.Span {
	spans := slices.Clone(end.Spans)
	least, size := corner(s.Nodes[end.Node].Size), corner(sizeOf(s.nodes[end.Node]))
	for k := range spans {
		if across := 1 - spans[k].Side.Axis(); on(least, across) > 0 {
			scale := on(size, across) / on(least, across)
			spans[k].From, spans[k].To = scale*spans[k].From, scale*spans[k].To
		}
	}
	return spans
}

// move takes everything to where a function says, which must keep the order on both axes. Nodes and
// labels keep their sizes. An edge whose line does not survive is left with none.
func (s *sketch) move(to func(graph.Point) graph.Point) {
	before := slices.Clone(s.nodes)
	for v, box := range s.nodes {
		if box.Placed {
			s.nodes[v] = boxAt(to(centre(box)), sizeOf(box))
		}
	}
	for k, p := range s.left {
		s.left[k] = to(p)
	}
	for c, r := range s.clusters {
		if r.Empty() {
			continue
		}
		s.clusters[c] = geom.Bounds(to(r.Min), to(r.Max))
		if title := s.titles[c]; title.Placed {
			anchor := r.Closest(with(centre(title), s.Clusters[c].TitlePlace.Side.Axis(), s.border(r, c)))
			s.titles[c] = boxAt(geom.Plus(centre(title), geom.Minus(to(anchor), anchor)), sizeOf(title))
		}
		for axis, cuts := range s.cuts[c] {
			s.cuts[c][axis] = nil
			for _, cut := range cuts {
				s.cuts[c][axis] = append(s.cuts[c][axis], on(to(graph.Point{X: cut, Y: cut}), axis))
			}
		}
	}
	for i, line := range s.lines {
		s.lines[i] = s.carried(i, line, before, to)
		for k, label := range s.labels[i] {
			if s.labels[i][k] = (graph.Box{}); label.Placed && s.lines[i] != nil {
				s.labels[i][k] = follow(label, line, s.lines[i], to)
			}
		}
	}
}

// nearest returns the stretch of a line that is nearest to p, by its first corner, and the point on it.
func nearest(line []graph.Point, p graph.Point) (stretch int, at graph.Point) {
	at = line[0]
	for k := range len(line) - 1 {
		if q, _ := geom.Closest(p, line[k], line[k+1]); geom.Distance(p, q) < geom.Distance(p, at) {
			stretch, at = k, q
		}
	}
	return stretch, at
}

// follow returns the box of a label beside the same stretch of a line that has moved.
func follow(label graph.Box, old, line []graph.Point, to func(graph.Point) graph.Point) graph.Box {
	k, at := nearest(old, centre(label))
	now, _ := geom.Closest(to(at), line[k], line[k+1])
	return boxAt(geom.Plus(centre(label), geom.Minus(now, at)), sizeOf(label))
}
