package layered

import (
	"cmp"
	"slices"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/geom"
	"github.com/cpconv/cpconv/layout/internal/engine"
	"github.com/cpconv/cpconv/layout/internal/pack"
)

// arrange returns by how much to shift each part's drawing once it is turned to the screen,
// so that none overlap.
func arrange(in *engine.Problem, parts []*part, drawings []*engine.Drawing) (shifts []graph.Point) {
	if len(parts) <= mostKeptParts && slices.ContainsFunc(parts, func(p *part) bool { return steady(&p.Problem) }) {
		return putBack(in, parts, drawings)
	}
	f, bounds := frame(in.Direction), make([]geom.Rect, len(drawings))
	for k, d := range drawings {
		bounds[k] = d.Bounds()
	}
	if in.Packing.Kind == engine.Abreast {
		return abreast(in, drawings, bounds)
	}
	for k, r := range bounds {
		bounds[k] = f.rect(r)
	}
	return packed(in.Packing, bounds)
}

// settle returns shifts that differ from the given ones as much, but make the whole start at
// the origin, and the size of that.
func settle(f frame, drawings []*engine.Drawing, shifts []graph.Point) (settled []graph.Point, size graph.Size) {
	if len(drawings) == 0 {
		return nil, size
	}
	all := geom.Nowhere()
	for k, d := range drawings {
		r := f.rect(d.Bounds())
		all = all.With(geom.Plus(r.Min, shifts[k]), geom.Plus(r.Max, shifts[k]))
	}
	origin := shiftTo([2]int{}, all)
	for _, shift := range shifts {
		settled = append(settled, geom.Plus(shift, origin))
	}
	width, height := all.Size()
	return settled, graph.Size{Width: float64(ceil(width)), Height: float64(ceil(height))}
}

// scatterings is how often parts are moved apart. Each time falls short, as they do not grow.
const scatterings = 3

// scatter moves the middles of the parts apart by some factors.
func scatter(f frame, drawings []*engine.Drawing, shifts []graph.Point, by graph.Size) {
	for k, d := range drawings {
		middle := geom.Plus(f.rect(d.Bounds()).Centre(), shifts[k])
		shifts[k] = geom.Plus(shifts[k], exact(point{X: ceil(middle.X * (by.Width - 1)), Y: ceil(middle.Y * (by.Height - 1))}))
	}
}

// abreast puts the parts side by side across the flow, with their first nodes level.
func abreast(in *engine.Problem, drawings []*engine.Drawing, bounds []geom.Rect) (shifts []graph.Point) {
	const narrowest = 8 // between parts, whose outermost things may be edges or borders
	firsts, headroom := make([]float64, len(drawings)), 0.0
	for k, d := range drawings {
		firsts[k] = bounds[k].Min.Y
		if len(d.Nodes) > 0 {
			firsts[k] = slices.MinFunc(d.Nodes, func(a, b graph.Box) int { return cmp.Compare(a.Y, b.Y) }).Y
		}
		headroom = max(headroom, firsts[k]-bounds[k].Min.Y)
	}
	rooms := slices.Clone(bounds)
	for k := range rooms {
		rooms[k].Min.Y = firsts[k] - headroom
	}
	corners, _ := pack.Row(sizesOf(rooms), max(in.Spacing.Node, narrowest))
	for k, r := range rooms {
		shifts = append(shifts, frame(in.Direction).toScreen(shiftTo(corners[k], r)))
	}
	return shifts
}

// packed puts the parts, whose bounds are those on the screen, into a block or a grid.
func packed(how engine.Packing, bounds []geom.Rect) (shifts []graph.Point) {
	var corners [][2]int
	switch sizes, gap := sizesOf(bounds), cmp.Or(how.Gap, 2*stub); how.Kind {
	case engine.Rows:
		corners, _ = pack.Grid(sizes, gap, 0, how.Count)
	case engine.Columns:
		corners, _ = pack.Grid(sizes, gap, 1, how.Count)
	default:
		corners, _ = pack.Pack(sizes, gap)
	}
	for k, r := range bounds {
		shifts = append(shifts, shiftTo(corners[k], r))
	}
	return shifts
}

func sizesOf(rects []geom.Rect) (sizes [][2]int) {
	for _, r := range rects {
		w, h := r.Size()
		sizes = append(sizes, [2]int{ceil(w), ceil(h)})
	}
	return sizes
}

// shiftTo returns the shift, in whole points, that brings a rectangle to a corner.
func shiftTo(corner [2]int, r geom.Rect) graph.Point {
	return exact(point{X: corner[0] + ceil(-r.Min.X), Y: corner[1] + ceil(-r.Min.Y)})
}
