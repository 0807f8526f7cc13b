package render

import (
	"math"
	"slices"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/curve"
	"github.com/cpconv/cpconv/internal/geometry/geom"
	"github.com/cpconv/cpconv/internal/model"
)

// room knows what is in a ghost's way: boxes, which are nodes, labels and ghosts, and edges.
type room struct {
	grid   geom.Buckets
	things []thing
	looks  int // that are left
	// regions has the boxes of the open clusters.
	regions *geom.Index
}

// thing is a box, or a segment of an edge.
type thing struct {
	box  geom.Rect
	line []graph.Point
}

// mostLooks bounds the time for a drawing with very many ghosts. The last stay where they stood.
const mostLooks = 20_000_000

func newRoom(g *graph.Graph) *room {
	var things []thing
	addBox := func(box *graph.Box) {
		if model.Placed(box) {
			things = append(things, thing{box: geom.RectOf(*box)})
		}
	}
	add := func(box *graph.Box, label *graph.Label) {
		addBox(box)
		if label != nil && label.Text != "" {
			addBox(label.Box)
		}
	}
	for i := range g.Nodes {
		if n := &g.Nodes[i]; n.Style.Visible() {
			add(n.Box, n.Label)
		}
	}
	regions := make([]geom.Rect, len(g.Clusters))
	for i := range g.Clusters {
		regions[i] = geom.Nowhere()
		if c := &g.Clusters[i]; c.Closed {
			addBox(c.Box)
		} else if c.Style.Visible() && model.Placed(c.Box) {
			add(nil, c.Label)
			regions[i] = geom.RectOf(*c.Box)
		}
	}
	for i := range g.Edges {
		if e := &g.Edges[i]; e.Style.Visible() {
			add(nil, e.Label)
			line := curve.Thinned(curve.Visible(g, e), samePlace)
			for k := 1; k < len(line); k++ {
				things = append(things, thing{geom.Bounds(line[k-1], line[k]), line[k-1 : k+1]})
			}
		}
	}
	const smallestCell = 40
	bounds := geom.Bounds(graph.Point{})
	for _, t := range things {
		bounds = bounds.Union(t.box)
	}
	r := &room{grid: geom.NewBuckets(bounds, len(things)+1, smallestCell), looks: mostLooks, regions: geom.NewIndex(regions)}
	r.grid.Cells = make([][]int32, r.grid.Columns*r.grid.Rows)
	for _, t := range things {
		r.add(t)
	}
	return r
}

func (r *room) add(t thing) {
	if t.line == nil {
		r.grid.Add(r.grid.Within(nil, t.box), int32(len(r.things)))
	} else {
		r.grid.Add(r.grid.Along(nil, t.line[0], t.line[1], 0), int32(len(r.things)))
	}
	r.things = append(r.things, t)
}

// count returns how many of the things in some cells pass a test.
func (r *room) count(cells []int32, test func(thing) bool) int {
	var found []int32
	for _, cell := range cells {
		if r.looks <= 0 {
			return 0
		}
		r.looks -= len(r.grid.Cells[cell])
		for _, i := range r.grid.Cells[cell] {
			if test(r.things[i]) {
				found = append(found, i)
			}
		}
	}
	slices.Sort(found)
	return len(slices.Compact(found))
}

// frames reports whether one box holds another and is much larger.
func frames(outer, inner geom.Rect) bool {
	const ratio = 4 // of their areas
	w, h := outer.Size()
	innerW, innerH := inner.Size()
	return outer.Holds(inner.Min) && outer.Holds(inner.Max) && w*h > ratio*innerW*innerH
}

// takeNear returns the shift of a box, near the wanted one, that leaves it clearest, and takes
// that place. foreign tells the clusters in which it would mislead.
func (r *room) takeNear(box geom.Rect, wanted model.Shift, foreign func(cluster int) bool) model.Shift {
	const (
		rings, spokes            = 10, 12
		gap                      = 10         // to other boxes, unless it stays. It leaves room for their marks
		onBox, onCluster, onEdge = 100, 12, 4 // the costs of lying on them, in rings
	)
	width, height := box.Size()
	best, least := graph.Point(wanted), math.MaxInt
	for ring := 0; ring <= rings && ring < least && (ring == 0 || r.looks > 0); ring++ {
		for spoke := range max(1, min(ring, 1)*spokes) {
			sin, cos := math.Sincos(2 * math.Pi * float64(spoke) / spokes)
			step := graph.Point{X: cos * (width/4 + gap), Y: sin * (height/4 + gap)}
			shift := geom.Rounded(geom.Step(graph.Point(wanted), step, float64(ring)))
			place, reach := box.Moved(shift), box.Moved(shift).Grown(-samePlace)
			if ring > 0 {
				reach = place.Grown(gap)
			}
			cells := r.grid.Within(nil, place.Grown(gap))
			boxes := r.count(cells, func(t thing) bool {
				return t.line == nil && t.box.Meets(reach) && !frames(t.box, place) && !frames(place, t.box)
			})
			edges := r.count(cells, func(t thing) bool { return t.line != nil && place.MeetsLine(t.line) })
			cost := ring + onBox*boxes + onEdge*min(edges, 1)
			r.regions.Search(place.Meets, func(c int) {
				if foreign(c) {
					cost += onCluster
				}
			})
			if cost < least {
				best, least = shift, cost
			}
		}
	}
	r.add(thing{box: box.Moved(best)})
	return model.Shift(best)
}

// clashes counts the boxes that a line runs through, and one more if its middle lies along an edge.
func (r *room) clashes(line []graph.Point) int {
	if len(line) == 0 {
		return math.MaxInt - 1
	}
	const (
		clearance = 4
		graze     = 3 // by which a line may enter a box, as at its ends
	)
	var cells []int32
	for k := 1; k < len(line); k++ {
		cells = r.grid.Along(cells, line[k-1], line[k], 0)
	}
	slices.Sort(cells)
	span := geom.Bounds(line...)
	boxes := r.count(slices.Compact(cells), func(t thing) bool {
		inside := t.box.Grown(-graze)
		return t.line == nil && !inside.Empty() && inside.MeetsLine(line) && !frames(t.box, span)
	})
	for _, share := range []float64{0.35, 0.65} {
		at, _ := geom.PointAlong(line, share*geom.Length(line))
		near := geom.Bounds(at).Grown(clearance)
		if r.count(r.grid.Within(nil, near), func(t thing) bool { return t.line != nil && near.MeetsLine(t.line) }) == 0 {
			return boxes
		}
	}
	return boxes + 1
}
