package picture

import (
	"math"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/geom"
	"github.com/cpconv/cpconv/internal/model"
	"github.com/cpconv/cpconv/render/internal/scene"
	"github.com/cpconv/cpconv/render/internal/typeface"
)

// This file finds places for the labels that have none.

// room knows what such a label should not cover.
type room struct {
	index    *geom.Index
	boxes    []geom.Rect              // of the nodes and placed labels, and then of the segments
	segments [][2]graph.Point         // of the edges
	taken    map[[2]int64][]geom.Rect // the labels placed here, by the square of a grid that holds their centre
}

// survey notes the nodes, the edges as drawn, and the edge labels that have a place.
func (d *drawer) survey() {
	r := &d.room
	for i := range d.g.Nodes {
		if n := &d.g.Nodes[i]; n.Style.Visible() {
			r.boxes = append(r.boxes, geom.RectOf(*n.Box))
		}
	}
	for i := range d.g.Edges {
		e, items := &d.g.Edges[i], d.Edge(i).Items
		for _, label := range [...]*graph.Label{e.Label, e.SourceLabel, e.TargetLabel} {
			if !isBlank(label) && model.Placed(label.Box) && len(items) > 0 {
				box := *label.Box
				box.Width, box.Height = d.ruler.Measure(typeface.Of(e.Style), label.Text)
				r.boxes = append(r.boxes, geom.RectOf(box))
			}
		}
		if len(items) > 0 && items[0].Kind == scene.Curve {
			for line := flattened(items[0].Points); len(line) > 1; line = line[1:] {
				r.segments = append(r.segments, [2]graph.Point(line))
			}
		}
	}
	for _, s := range r.segments {
		r.boxes = append(r.boxes, geom.Bounds(s[0], s[1]))
	}
	r.index, r.taken = geom.NewIndex(r.boxes), map[[2]int64][]geom.Rect{}
}

// freest returns the first of some centres at which a label covers least, and takes that place.
func (d *drawer) freest(size graph.Size, centres []graph.Point) graph.Point {
	const square, lineCost, boxCost, recent = 256, 1, 4, 64
	r := &d.room
	if r.index == nil {
		d.survey()
	}
	squareOf := func(p graph.Point) [2]int64 {
		return [2]int64{int64(math.Floor(p.X / square)), int64(math.Floor(p.Y / square))}
	}
	var best geom.Rect
	least, solid := math.MaxInt, len(r.boxes)-len(r.segments)
	for _, at := range centres {
		box, cost := geom.RectOf(graph.Box{X: at.X, Y: at.Y, Width: size.Width, Height: size.Height}), 0
		inner := box.Grown(-1)
		r.index.Search(func(other geom.Rect) bool { return cost < min(least, recent) && inner.Meets(other) }, func(i int) {
			if i < solid {
				cost += boxCost
			} else if s := r.segments[i-solid]; inner.MeetsSegment(s[0], s[1]) {
				cost += lineCost
			}
		})
		for k, home := int64(0), squareOf(at); k < 9; k++ {
			labels := r.taken[[2]int64{home[0] + k%3 - 1, home[1] + k/3 - 1}]
			for _, other := range labels[max(0, len(labels)-recent):] {
				if inner.Meets(other) {
					cost += boxCost
				}
			}
		}
		if cost < least {
			best, least = box, cost
		}
	}
	home := squareOf(best.Centre())
	r.taken[home] = append(r.taken[home], best)
	return best.Centre()
}

// around returns the centres of a label that touches a box: at its corners, from the top
// left as in Graphviz, and then at its sides.
func around(box geom.Rect, size graph.Size) (centres []graph.Point) {
	w, h := box.Size()
	for _, side := range [...][2]float64{{-1, -1}, {1, -1}, {-1, 1}, {1, 1}, {0, -1}, {1, 0}, {-1, 0}, {0, 1}} {
		gap := model.LabelGap * (2 - math.Abs(side[0]) - math.Abs(side[1]))
		centres = append(centres, graph.Point{
			X: box.Centre().X + side[0]*((w+size.Width)/2+gap),
			Y: box.Centre().Y + side[1]*((h+size.Height)/2+gap),
		})
	}
	return centres
}

// besideMiddle returns centres for a label on either side of a line, about half way.
func besideMiddle(line []graph.Point, size graph.Size) (centres []graph.Point) {
	length := 0.0
	for i := 1; i < len(line); i++ {
		length += geom.Distance(line[i-1], line[i])
	}
	for _, share := range [...]float64{0.5, 0.35, 0.65} {
		centres = append(centres, beside(line, share*length, size)...)
	}
	return centres
}

// besideStart returns centres for a label on either side of a line, near its start.
func besideStart(line []graph.Point, size graph.Size) []graph.Point {
	_, heading := pointAt(line, model.LabelGap)
	reach := model.LabelGap/2 + (math.Abs(heading.X)*size.Width+math.Abs(heading.Y)*size.Height)/2
	return append(beside(line, reach, size), beside(line, reach+model.EndLabelDistance/2, size)...)
}

// beside returns the centres of a label that stands clear of a line on either side, so
// far along it. The first is above or to the right.
func beside(line []graph.Point, distance float64, size graph.Size) []graph.Point {
	at, heading := pointAt(line, distance)
	across := graph.Point{X: heading.Y, Y: -heading.X}
	offset := math.Copysign(model.LabelGap+1+(math.Abs(across.X)*size.Width+math.Abs(across.Y)*size.Height)/2, across.X-across.Y)
	return []graph.Point{{X: at.X + offset*across.X, Y: at.Y + offset*across.Y}, {X: at.X - offset*across.X, Y: at.Y - offset*across.Y}}
}

// pointAt returns the point so far along a line, or its end, and the line's direction there.
func pointAt(line []graph.Point, distance float64) (at, heading graph.Point) {
	at, heading = line[0], graph.Point{X: 1}
	for _, next := range line[1:] {
		length := geom.Distance(at, next)
		if length == 0 {
			continue
		}
		heading = (graph.Point{X: (next.X - at.X) / length, Y: (next.Y - at.Y) / length})
		if distance <= length {
			return geom.Mix(at, next, distance/length), heading
		}
		at, distance = next, distance-length
	}
	return at, heading
}
