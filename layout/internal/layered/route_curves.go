package layered

import (
	"math"
	"slices"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/geom"
	"github.com/cpconv/cpconv/internal/geometry/labels"
	"github.com/cpconv/cpconv/layout/internal/engine"
	"github.com/cpconv/cpconv/layout/internal/route"
)

// rounder finishes the slanted edges of a drawing, with regard to all that is near them.
type rounder struct{ rerouter }

// finishSlanted turns the corners of the edges into curves if the problem asks for that, and
// places the labels at their ends.
func finishSlanted(pl *placement, d *engine.Drawing) {
	r := rounder{rerouter{placement: pl, d: d}}
	edges := make([]route.Edge, len(pl.Edges))
	for i, e := range pl.Edges {
		edges[i] = route.Edge{Source: route.End{Box: r.boxOf(e.Ends[0])}, Target: route.End{Box: r.boxOf(e.Ends[1])}, Path: route.Path{Points: d.Routes[i]}}
	}
	boxes := r.boxes()
	for v := range pl.Nodes {
		if pl.tapers(int32(v)) {
			boxes[v].Shape = graph.ShapeEllipse
		}
	}
	// No saving of crowding along a long edge may pay for a crossing, nor one of crossings for a passage.
	const crossing, passage = 2_000, 50_000
	r.Router = route.New(boxes, edges, route.Options{Clearance: berthAcross - 2, Gap: trackGap / 2, Crossing: crossing, Passage: passage})
	if pl.Lines == engine.Smooth {
		r.round()
	}
	r.placeEndLabels()
	for i := range pl.Edges {
		r.finish(i)
	}
}

// round makes each edge round, twice: one in a bundle has room for its curve only when the one
// outside it has its own. The second time, a label may make way.
func (r *rounder) round() {
	var bent []int
	for i, line := range r.d.Routes {
		if len(line) > 1 && !r.wires[i].direct {
			r.roundEdge(i)
			if len(r.Edge(i).Path.Points) > 2 || len(line) > 2 {
				bent = append(bent, i)
			}
		}
	}
	for _, i := range bent {
		before, crossings, label := r.Edge(i), r.crossings(i), r.Box(r.labels[i])
		movable := r.wires[i].labelLayer != graph.None
		if movable {
			r.SetBox(r.labels[i], route.Box{Kind: route.Absent, Parent: graph.None})
		}
		r.roundEdge(i)
		if r.crossings(i) > crossings || movable && !r.pushLabel(i) {
			r.SetEdge(i, before)
		}
		label.Rect = geom.RectOf(r.d.Labels[i])
		r.SetBox(r.labels[i], label)
	}
}

func (r *rounder) crossings(i int) (count int) {
	contacts, _ := r.Along(i)
	for _, c := range contacts {
		count += c.Crossings
	}
	return count
}

func (r *rounder) roundEdge(i int) {
	e, line, free := r.Edge(i), r.d.Routes[i], [2]bool{}
	if w := &r.wires[i]; w.pins != nil {
		free = [2]bool{r.leavesFreely(w.endPin(0)), r.leavesFreely(w.endPin(1))}
	} else {
		line = chamfered(line, chamfer)
	}
	e.Path = r.Round(i, line, free)
	r.SetEdge(i, e)
}

// pushLabel moves the label of edge i along its layer to be beside the curve, and reports whether
// there is room for that.
func (r *rounder) pushLabel(i int) bool {
	const most, stride = 16, 2 // further would take the label up to another edge
	line, label := r.Edge(i).Path.Points, geom.RectOf(r.d.Labels[i])
	along, _ := geom.Nearest(r.d.Routes[i], label.Centre())
	at, _ := geom.PointAlong(r.d.Routes[i], along)
	for by := -labelSlack; by <= most; by += stride {
		moved := label.Moved(graph.Point{X: float64(by) * math.Copysign(1, label.Centre().X-at.X)})
		if r.vacant(i, line, moved) && !moved.Grown(labelMargin).MeetsLine(line) {
			r.d.Labels[i] = *moved.Box()
			return true
		}
	}
	return false
}

// leavesFreely reports whether an edge may leave a pin at any angle.
func (r *rounder) leavesFreely(p *pin) bool {
	return r.aimed(p) || r.blocks[p.block].kind == borderEnd
}

// finish gives the drawing the route of edge i, carried on to any field in the midst of a node.
func (r *rounder) finish(i int) {
	path := r.Edge(i).Path
	if path.Points == nil {
		return
	}
	for _, end := range [2]engine.End{r.Edges[i].Ends[1], r.Edges[i].Ends[0]} {
		last := path.Points[len(path.Points)-1]
		if end.Node != graph.None {
			if deep := end.IntoField(last, r.d.Nodes[end.Node]); deep != last {
				path = route.Join(path, route.Path{Points: []graph.Point{last, deep}})
			}
		}
		path = path.Reversed()
	}
	r.d.Routes[i] = path.Points
	if r.Lines == engine.Smooth {
		r.d.Routes[i] = path.Cubic()
	}
	for k, p := range r.d.Routes[i] {
		r.d.Routes[i][k] = geom.Rounded(p)
	}
}

// placeEndLabels puts the label at each end beside its line, as near the end as there is room.
func (r *rounder) placeEndLabels() {
	const (
		steps     = 8 // away from the end; more find room, but leave it unclear which end is meant
		stride    = 6
		coverCost = 2 * steps * stride
	)
	for i, e := range r.Edges {
		for k, end := range e.Ends {
			line := r.Edge(i).Path.Points
			if end.Label == (graph.Size{}) || line == nil {
				continue
			}
			if k == 1 {
				line = r.Edge(i).Path.Reversed().Points
			}
			_, along := geom.PointAlong(line, 0)
			var places []labels.Place
			if end.LabelAt != (graph.Point{}) {
				at := geom.Step(geom.Step(line[0], along, end.LabelAt.X), graph.Point{X: -along.Y, Y: along.X}, end.LabelAt.Y)
				places = append(places, labels.Place{At: at, Cost: -stride})
			}
			for step := range steps {
				at, heading := geom.PointAlong(line, labels.Reach(end.Label, along)+labelMargin+float64(step*stride))
				normal := graph.Point{X: heading.Y, Y: -heading.X}
				aside := labels.Reach(end.Label, normal) + labelGap
				for _, by := range [2]float64{aside, -aside} {
					places = append(places, labels.Place{At: geom.Step(at, normal, by), Cost: float64(step * stride)})
				}
			}
			at, _ := labels.Choose(places, func(at graph.Point, _ float64) float64 {
				return coverCost * float64(r.covers(geom.RectAt(at, end.Label)))
			})
			r.d.Ends[i][k] = graph.Box{X: at.X, Y: at.Y, Width: end.Label.Width, Height: end.Label.Height, Placed: true}
			r.SetBox(r.labels[i]+1+k, route.Box{Rect: geom.RectOf(r.d.Ends[i][k]), Parent: graph.None})
		}
	}
}

// covers counts the edges in an area, and twice its nodes and labels.
func (r *rounder) covers(area geom.Rect) int {
	edges, boxes := r.Within(area)
	boxes = slices.DeleteFunc(boxes, func(b int) bool { return r.Box(b).Kind != route.Node })
	return len(edges) + 2*len(boxes)
}
