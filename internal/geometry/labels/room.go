package labels

import (
	"math"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/geom"
	"github.com/cpconv/cpconv/internal/model"
	"github.com/cpconv/cpconv/internal/model/settings"
)

// Room finds places for the labels to which a DOT file gives none.
type Room struct {
	index    *geom.Index
	boxes    []geom.Rect              // of the nodes and placed labels, and then of the segments
	segments [][2]graph.Point         // of the edges
	taken    map[[2]int64][]geom.Rect // the labels placed here, by the square of a grid that holds their centre
}

// NewRoom notes what such a label should not cover: the nodes, the line of each edge that
// is drawn, and those edges' labels that have a place.
func NewRoom(g *graph.Graph, lines [][]graph.Point, measure func(style *graph.Style, text string) (w, h float64)) *Room {
	r := &Room{taken: map[[2]int64][]geom.Rect{}}
	for i := range g.Nodes {
		if n := &g.Nodes[i]; n.Style.Visible() && model.Placed(n.Box) {
			r.boxes = append(r.boxes, geom.RectOf(*n.Box))
		}
	}
	for i := range g.Edges {
		e := &g.Edges[i]
		for _, label := range [...]*graph.Label{e.Label, e.SourceLabel, e.TargetLabel} {
			if !IsBlank(label) && model.Placed(label.Box) && lines[i] != nil {
				box := *label.Box
				box.Width, box.Height = measure(e.Style, label.Text)
				r.boxes = append(r.boxes, geom.RectOf(box))
			}
		}
	}
	for _, line := range lines {
		for ; len(line) > 1; line = line[1:] {
			r.segments = append(r.segments, [2]graph.Point(line))
			r.boxes = append(r.boxes, geom.Bounds(line[0], line[1]))
		}
	}
	r.index = geom.NewIndex(r.boxes)
	return r
}

// Freest returns the first of some centres at which a label covers least, and takes that place.
func (r *Room) Freest(size graph.Size, centres []graph.Point) graph.Point {
	const square, lineCost, boxCost, recent = 256, 1, 4, 64
	squareOf := func(p graph.Point) [2]int64 {
		return [2]int64{int64(math.Floor(p.X / square)), int64(math.Floor(p.Y / square))}
	}
	places := make([]Place, len(centres))
	for i, at := range centres {
		places[i].At = at
	}
	solid := len(r.boxes) - len(r.segments)
	at, _ := Choose(places, func(at graph.Point, limit float64) (cost float64) {
		inner := geom.RectAt(at, size).Grown(-1)
		r.index.Search(func(other geom.Rect) bool { return cost < min(limit, recent) && inner.Meets(other) }, func(i int) {
			if i < solid {
				cost += boxCost
			} else if s := r.segments[i-solid]; inner.MeetsSegment(s[0], s[1]) {
				cost += lineCost
			}
		})
		for k, home := int64(0), squareOf(at); k < 9; k++ {
			near := r.taken[[2]int64{home[0] + k%3 - 1, home[1] + k/3 - 1}]
			for _, other := range near[max(0, len(near)-recent):] {
				if inner.Meets(other) {
					cost += boxCost
				}
			}
		}
		return cost
	})
	best := geom.RectAt(at, size)
	home := squareOf(best.Centre())
	r.taken[home] = append(r.taken[home], best)
	return best.Centre()
}

// ByNode returns centres for a node's xlabel: first where its file has it, if anywhere.
func ByNode(n *graph.Node, size graph.Size) (centres []graph.Point) {
	if offset := settings.LabelsOf(n.Native).XLabelOffset; offset != nil {
		centres = append(centres, graph.Point{X: n.Box.X + offset.X, Y: n.Box.Y + offset.Y})
	}
	return append(centres, Around(geom.RectOf(*n.Box), size)...)
}

// Around returns the centres of a label that touches a box: at its corners, from the top
// left as in Graphviz, and then at its sides.
func Around(box geom.Rect, size graph.Size) (centres []graph.Point) {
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

// BesideMiddle returns centres for a label on either side of a line, about half way.
func BesideMiddle(line []graph.Point, size graph.Size) (centres []graph.Point) {
	length := geom.Length(line)
	for _, share := range [...]float64{0.5, 0.35, 0.65} {
		centres = append(centres, eitherSide(line, share*length, size)...)
	}
	return centres
}

// BesideStart returns centres for a label on either side of a line, near its start.
func BesideStart(line []graph.Point, size graph.Size) []graph.Point {
	_, heading := geom.PointAlong(line, model.LabelGap)
	reach := model.LabelGap/2 + Reach(size, heading)
	return append(eitherSide(line, reach, size), eitherSide(line, reach+model.EndLabelDistance/2, size)...)
}

// eitherSide returns the centres of a label that stands clear of a line on either side, so
// far along it. The first is above or to the right.
func eitherSide(line []graph.Point, distance float64, size graph.Size) []graph.Point {
	at, heading := geom.PointAlong(line, distance)
	across := graph.Point{X: heading.Y, Y: -heading.X}
	offset := math.Copysign(model.LabelGap+1+Reach(size, across), across.X-across.Y)
	return []graph.Point{geom.Step(at, across, offset), geom.Step(at, across, -offset)}
}
