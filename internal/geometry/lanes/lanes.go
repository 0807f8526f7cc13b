// Package lanes says where the rows and columns of a table lie in its cluster's box.
package lanes

import (
	"math"
	"slices"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/geom"
)

// Placed is a lane and where it lies.
type Placed struct {
	*graph.Lane
	Column bool
	// Area includes the header. The first and the last of lanes side by side also take
	// in the insets round them, so that the lanes of either kind cover the table.
	Area   geom.Rect
	Header geom.Rect
}

// Body returns the part of a box that the outermost lanes share out: all of it but the
// table's insets, the headers, and the insets opposite those.
func Body(t *graph.Table, box graph.Box) geom.Rect {
	r := inset(geom.RectOf(box), t.Insets)
	rows, columns := nested(t.Rows), nested(t.Columns)
	return inset(r, graph.Insets{Left: rows.Left, Right: rows.Right, Top: columns.Top, Bottom: columns.Bottom})
}

// nested returns the most that the insets of lanes within one another add up to.
func nested(lanes []graph.Lane) (most graph.Insets) {
	for i := range lanes {
		own, inner := lanes[i].Insets, nested(lanes[i].Lanes)
		most = graph.Insets{
			Top: max(most.Top, own.Top+inner.Top), Left: max(most.Left, own.Left+inner.Left),
			Bottom: max(most.Bottom, own.Bottom+inner.Bottom), Right: max(most.Right, own.Right+inner.Right),
		}
	}
	return most
}

func inset(r geom.Rect, by graph.Insets) geom.Rect {
	r.Min.X, r.Min.Y, r.Max.X, r.Max.Y = r.Min.X+by.Left, r.Min.Y+by.Top, r.Max.X-by.Right, r.Max.Y-by.Bottom
	return r
}

// Fitted returns a table whose lanes fill a box: t itself if they nearly do, and
// otherwise a copy with them scaled.
func Fitted(t *graph.Table, box graph.Box) *graph.Table {
	body := Body(t, box)
	rows, newRows := fit(t.Rows, body.Max.Y-body.Min.Y, false)
	columns, newColumns := fit(t.Columns, body.Max.X-body.Min.X, true)
	if !newRows && !newColumns {
		return t
	}
	return &graph.Table{Insets: t.Insets, Rows: rows, Columns: columns}
}

func fit(lanes []graph.Lane, room float64, columns bool) (fitted []graph.Lane, scaled bool) {
	const slack = 4 // yEd's own sums are off by up to an inset
	total := 0.0
	for i := range lanes {
		total += lanes[i].Size
	}
	if !(total > 0 && room > 0) || math.Abs(total-room) <= slack {
		return lanes, false
	}
	fitted = slices.Clone(lanes)
	for i := range fitted {
		lane := &fitted[i]
		lane.Size = lane.Size / total * room
		before, after := ends(lane, columns)
		lane.Lanes, _ = fit(lane.Lanes, lane.Size-before-after, columns)
	}
	return fitted, true
}

// ends returns the insets of a lane in the direction of its Size.
func ends(lane *graph.Lane, column bool) (before, after float64) {
	if column {
		return lane.Insets.Left, lane.Insets.Right
	}
	return lane.Insets.Top, lane.Insets.Bottom
}

// Place returns the lanes of a table, fitted to a box: rows before columns, and a lane
// before those within it.
func Place(t *graph.Table, box graph.Box) []Placed {
	t = Fitted(t, box)
	area, body := inset(geom.RectOf(box), t.Insets), Body(t, box)
	return place(place(nil, t.Rows, false, area, body.Min.Y), t.Columns, true, area, body.Min.X)
}

// place appends lanes that cover an area and whose sizes count from start.
func place(all []Placed, lanes []graph.Lane, column bool, area geom.Rect, start float64) []Placed {
	along := func(p *graph.Point) *float64 {
		if column {
			return &p.X
		}
		return &p.Y
	}
	for i := range lanes {
		p := Placed{Lane: &lanes[i], Column: column, Area: area}
		if i > 0 {
			*along(&p.Area.Min) = start
		}
		if i < len(lanes)-1 {
			*along(&p.Area.Max) = start + p.Size
		}
		rest := p.Area
		p.Header = p.Area
		*along(&p.Header.Min), *along(&p.Header.Max) = start, start+p.Size
		if column {
			rest.Min.Y += p.Insets.Top
			p.Header.Max.Y = rest.Min.Y
		} else {
			rest.Min.X += p.Insets.Left
			p.Header.Max.X = rest.Min.X
		}
		before, _ := ends(p.Lane, column)
		all = place(append(all, p), p.Lanes, column, rest, start+before)
		start += p.Size
	}
	return all
}

// LabelCentre returns the centre of a lane's label in its table's box. It is halfway
// along the header, and as far into the table as the label's own Box says.
func (p Placed) LabelCentre(table graph.Box) graph.Point {
	at := geom.Mix(p.Header.Min, p.Header.Max, 0.5)
	if p.Label == nil || p.Label.Box == nil || !p.Label.Box.Placed {
		return at
	}
	const near = 8 // any farther is where the header used to be
	corner := geom.RectOf(table).Min
	own := graph.Point{X: corner.X + p.Label.Box.X, Y: corner.Y + p.Label.Box.Y}
	if p.Column && math.Abs(own.Y-at.Y) < near {
		at.Y = own.Y
	} else if !p.Column && math.Abs(own.X-at.X) < near {
		at.X = own.X
	}
	return at
}
