package render

import (
	"cmp"
	"math"
	"slices"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/curve"
	"github.com/cpconv/cpconv/internal/geometry/geom"
	"github.com/cpconv/cpconv/internal/model"
	"github.com/cpconv/cpconv/internal/model/settings"
	"github.com/cpconv/cpconv/internal/typeface"
)

// heading is a cluster's label in search of a place along the cluster's top.
type heading struct {
	strip   geom.Rect
	width   float64
	blocked [][2]float64 // the stretches of x in which something else is in the strip
}

// placeClusterLabels gives each plain label that has no place or side the one nearest the
// middle of its cluster's top where it hides nothing. It returns the clusters that
// have no such place, whose labels go in the middle.
func (v *view) placeClusterLabels() (cramped []int) {
	const inset = 4
	var ruler typeface.Ruler
	headings, wanted := make([]*heading, len(v.Clusters)), false
	for i := range v.Clusters {
		c := &v.Clusters[i]
		if c.Label == nil || model.Placed(c.Label.Box) || c.Label.Markup != graph.MarkupPlain || c.Label.Shown() != nil ||
			!model.Placed(c.Box) || settings.OfCluster(c).Title != (settings.Place{}) {
			continue
		}
		w, h := ruler.Measure(typeface.In(v.Graph, c.Style), c.Label.Text)
		strip := geom.RectOf(*c.Box).Grown(-inset)
		strip.Max.Y = strip.Min.Y + h
		headings[i], wanted = &heading{strip: strip, width: w}, true
	}
	if !wanted {
		return nil
	}
	v.blockHeadings(headings)
	for i, h := range headings {
		if h == nil {
			continue
		}
		x, free := h.centre()
		_, height := h.strip.Size()
		box := &graph.Box{X: x, Y: h.strip.Min.Y + height/2, Width: h.width, Height: height, Placed: true}
		v.Clusters[i].Label = model.LabelAt(v.Clusters[i].Label, box)
		if !free {
			cramped = append(cramped, i)
		}
	}
	return cramped
}

// blockHeadings tells each heading about its cluster's contents and their edges.
func (v *view) blockHeadings(headings []*heading) {
	block := func(cluster int, r geom.Rect) {
		for c := cluster; c != graph.None; c = v.Clusters[c].Parent {
			if h := headings[c]; h != nil && r.Max.Y > h.strip.Min.Y && r.Min.Y < h.strip.Max.Y {
				h.blocked = append(h.blocked, [2]float64{r.Min.X, r.Max.X})
			}
		}
	}
	for i := range v.Nodes {
		if n := &v.Nodes[i]; n.Style.Visible() {
			block(n.Cluster, geom.RectOf(*n.Box))
		}
	}
	for i := range v.Clusters {
		if c := &v.Clusters[i]; c.Style.Visible() && model.Placed(c.Box) {
			block(c.Parent, geom.RectOf(*c.Box))
		}
	}
	for i := range v.Edges {
		e := &v.Edges[i]
		if !e.Style.Visible() {
			continue
		}
		line := curve.Visible(v.Graph, e)
		for _, end := range []graph.End{e.Source, e.Target} {
			for k := 1; k < len(line); k++ {
				block(curve.Home(v.Graph, end), geom.Bounds(line[k-1], line[k]))
			}
		}
	}
}

// centre returns the x of the label's middle, and whether it is free there.
func (h *heading) centre() (x float64, free bool) {
	const clearance = 3
	middle := (h.strip.Min.X + h.strip.Max.X) / 2
	slices.SortFunc(h.blocked, func(a, b [2]float64) int { return cmp.Compare(a[0], b[0]) })
	best, offset, left := middle, math.Inf(1), h.strip.Min.X
	for _, stretch := range append(h.blocked, [2]float64{math.Inf(1), math.Inf(1)}) {
		if right := min(stretch[0]-clearance, h.strip.Max.X); right-left >= h.width {
			if x := min(max(middle, left+h.width/2), right-h.width/2); math.Abs(x-middle) < offset {
				best, offset = x, math.Abs(x-middle)
			}
		}
		left = max(left, stretch[1]+clearance)
	}
	return best, !math.IsInf(offset, 1)
}
