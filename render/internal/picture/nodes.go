package picture

import (
	"cmp"
	"slices"
	"strings"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/geom"
	"github.com/cpconv/cpconv/internal/geometry/labels"
	"github.com/cpconv/cpconv/internal/model"
	"github.com/cpconv/cpconv/internal/model/settings"
	"github.com/cpconv/cpconv/render/internal/scene"
)

// nodeStamp is the drawing of one node, which serves for all of its look.
type nodeStamp struct {
	*specimen
	centre graph.Point
}

// needsGraphviz reports whether a node's label is more than lines about its centre.
func (d *drawer) needsGraphviz(n *graph.Node) bool {
	if n.Class != nil || n.Label != nil && n.Label.Markup != graph.MarkupPlain {
		return true
	}
	if labels.IsArranged(n.Label) {
		return false
	}
	raw := settings.LabelsOf(n.Native).Label
	// Graphviz centres the label of a node with several outlines once that has its size.
	moved := settings.OfNode(d.g, n).Label != settings.Unsaid && !model.StyleOf(n.Style).DoubleBorder
	return (n.Label == nil || !model.Placed(n.Label.Box)) && (strings.Contains(raw, `\l`) || strings.Contains(raw, `\r`) || moved)
}

// specimenOf has Graphviz draw node i itself, where it is.
func (d *drawer) specimenOf(i int) *nodeStamp {
	if d.inPlace[i] != nil {
		return d.inPlace[i]
	}
	n := d.g.Nodes[i]
	if !d.needsGraphviz(&n) {
		n.Label = nil
	} else if n.Label == nil {
		n.Label = &graph.Label{Text: n.ID}
	}
	stamp := &nodeStamp{d.sheet.addNode(n), graph.Point{X: n.Box.X, Y: n.Box.Y}}
	d.inPlace[i] = stamp
	d.shapes = append(d.shapes, func() {
		stamp.shape = evenStripes(stamp.shape, n.Native)
		if n.Label == nil || n.Label.Markup == graph.MarkupPlain {
			confine(stamp.shape, *n.Box)
		}
	})
	return stamp
}

func (d *drawer) node(i int) {
	n, group := &d.g.Nodes[i], d.Node(i)
	if !n.Style.Visible() {
		return
	}
	stamp, lettered := d.inPlace[i], d.needsGraphviz(n)
	if lettered {
		stamp = d.specimenOf(i)
	} else if stamp == nil {
		key := lookOf(n.Style, n.Attrs, n.Native)
		key.size = graph.Size{Width: n.Box.Width, Height: n.Box.Height}
		if d.nodeStamps[key] == nil {
			d.nodeStamps[key] = d.specimenOf(i)
		}
		stamp = d.nodeStamps[key]
	}
	centre := graph.Point{X: n.Box.X, Y: n.Box.Y}
	d.shapes = append(d.shapes, func() {
		group.Items = scene.AppendMoved(make([]scene.Item, 0, len(stamp.shape)+1), stamp.shape, scene.Translation(centre.X-stamp.centre.X, centre.Y-stamp.centre.Y))
		group.Items = append(group.Items, d.nodeImage(n, group.Items)...)
		group.Items = append(group.Items, d.lettering(stamp.specimen, n.ID, n.Line)...)
	})
	if !lettered && labels.IsArranged(n.Label) {
		d.ownLabel(group, n.Label, n.Style, *n.Box)
	} else if !lettered && model.StyleOf(n.Style).Shape != graph.ShapePoint {
		label := cmp.Or(n.Label, &graph.Label{Text: n.ID})
		d.label(group, label, n.Style, "", n.Line, func(size graph.Size) graph.Point { return labels.Within(d.g, n, size.Height) })
	}
	written, who := settings.LabelsOf(n.Native), names{graph: d.g.ID, node: n.ID, label: n.Label}
	if outside := xlabel(settings.OfNode(d.g, n).XLabel, written, who); outside != nil {
		d.label(group, outside, n.Style, written.XLabel, n.Line, func(size graph.Size) graph.Point {
			return d.freest(size, labels.ByNode(n, size))
		})
	}
}

// confine shrinks a node's polygons to its box, which Graphviz lets those that
// are skewed or turned exceed.
func confine(items []scene.Item, box graph.Box) {
	drawn := geom.Nowhere()
	for _, it := range items {
		if it.Kind == scene.Polygon {
			drawn = drawn.With(it.Points...)
		}
	}
	const slack = 1
	halfW, halfH := max(drawn.Max.X-box.X, box.X-drawn.Min.X), max(drawn.Max.Y-box.Y, box.Y-drawn.Min.Y)
	if drawn.Empty() || halfW < box.Width/2+slack && halfH < box.Height/2+slack {
		return
	}
	m := scene.Translation(-box.X, -box.Y).Then(scene.Scaling(min(1, box.Width/2/halfW), min(1, box.Height/2/halfH))).Then(scene.Translation(box.X, box.Y))
	for i := range items {
		items[i].Points = m.ApplyAll(items[i].Points)
	}
}

// evenStripes gives the stripes of a box the widths that its list of colours asks for.
// Graphviz 12 rounds each to all or nothing. It draws one for each colour with a share
// above 0, and then the outline.
func evenStripes(items []scene.Item, from graph.Native) []scene.Item {
	written := settings.LookOf(from)
	if !written.Striped() || len(items) < 2 || items[0].Kind != scene.Polygon {
		return items
	}
	count := len(items)
	if !items[count-1].Fill.Visible() {
		count--
	}
	var widths []float64
	for _, colours := range [...]string{written.BgColor, written.FillColor, written.Color} { // the first is a cluster's
		if len(widths) != count {
			widths = shares(colours)
		}
	}
	if len(widths) != count {
		return items
	}
	box := geom.Nowhere()
	for _, it := range items[:len(widths)] {
		box = box.With(it.Points...)
	}
	stripe, width := box, box.Max.X-box.Min.X
	for i, share := range widths {
		stripe.Max.X = stripe.Min.X + share*width
		items[i].Points, stripe.Min.X = stripe.Corners(), stripe.Max.X
	}
	return items
}

// shares returns the shares above 0 in a list such as "red;0.2:green:blue". What is
// left over goes to the colours that have none, or else to the last.
func shares(list string) []float64 {
	var stated []float64
	left, open := 1.0, 0
	for colour := range strings.FieldsFuncSeq(list, func(c rune) bool { return c == ':' }) {
		_, weight, _ := strings.Cut(colour, ";")
		share := min(max(append(settings.Numbers(weight), 0)[0], 0), left)
		stated, left = append(stated, share), left-share
		if share == 0 {
			open++
		}
	}
	for i := range stated {
		if stated[i] == 0 || open == 0 && i == len(stated)-1 {
			stated[i] += left / float64(max(open, 1))
		}
	}
	return slices.DeleteFunc(stated, func(share float64) bool { return share < 1e-5 })
}
