package picture

import (
	"cmp"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/curve"
	"github.com/cpconv/cpconv/internal/model"
	"github.com/cpconv/cpconv/render/internal/scene"
)

var lineBreaks = strings.NewReplacer(`\n`, "\n", `\l`, "\n", `\r`, "\n", `\\`, `\`)

// attrText returns the text of a label that is kept as a DOT attribute.
func attrText(attrs []graph.Attr, name string) string {
	return strings.TrimSuffix(lineBreaks.Replace(model.Attr(attrs, name)), "\n")
}

// OutsideLabel returns the xlabel of a DOT edge that has no other label, or nil.
// The Box of the edge's own, empty label says where it goes.
func OutsideLabel(g *graph.Graph, e *graph.Edge) *graph.Label {
	text := attrText(e.Attrs, "xlabel")
	if text == "" || !model.FromDOT(g) || e.Label != nil && (e.Label.Text != "" || e.Label.Source != "") {
		return nil
	}
	return &graph.Label{Text: text}
}

// EndLabels returns the tail and head labels of a DOT edge, or nils, and their style.
func EndLabels(g *graph.Graph, e *graph.Edge) (labels [2]*graph.Label, style *graph.Style) {
	for end, name := range [2]string{"taillabel", "headlabel"} {
		if text := attrText(e.Attrs, name); text != "" && model.FromDOT(g) {
			labels[end] = &graph.Label{Text: text}
		}
	}
	if labels == [2]*graph.Label{} {
		return labels, nil
	}
	own := model.StyleOf(e.Style)
	own.FontName = cmp.Or(model.Attr(e.Attrs, "labelfontname"), own.FontName)
	if size, err := strconv.ParseFloat(model.Attr(e.Attrs, "labelfontsize"), 64); err == nil && size > 0 {
		own.FontSize = size
	}
	return labels, &own
}

// placeSideLabels moves the labels that Graphviz places with no regard for edges:
// an xlabel, and one at an end, to the room that the layout leaves for it.
// Graphviz draws them last, in the order xlabel, head, tail.
func placeSideLabels(group *scene.Group, g *graph.Graph, e *graph.Edge) {
	rest := group.Items
	take := func(name string) []scene.Item {
		lines := slices.DeleteFunc(strings.Split(attrText(e.Attrs, name), "\n"), func(s string) bool { return strings.TrimSpace(s) == "" })
		start := len(rest) - len(lines)
		if start < 0 || !slices.EqualFunc(rest[start:], lines, func(it scene.Item, line string) bool {
			return slices.Equal(strings.Fields(it.Text), strings.Fields(line))
		}) {
			return nil
		}
		taken := rest[start:]
		rest = rest[:start]
		return taken
	}
	tail, head, outside := take("taillabel"), take("headlabel"), take("xlabel")
	if len(outside) > 0 && OutsideLabel(g, e) != nil && e.Label != nil && model.Placed(e.Label.Box) {
		centreAt(outside, func(_, _ float64) graph.Point { return graph.Point{X: e.Label.Box.X, Y: e.Label.Box.Y} })
	}
	if len(tail)+len(head) == 0 || e.Route == nil || e.Route.Curve != graph.CurvePolyline {
		return
	}
	if line := curve.Visible(g, e); line != nil {
		besideEnd(tail, line[0], line[1])
		besideEnd(head, line[len(line)-1], line[len(line)-2])
	}
}

// besideEnd puts text above or to the right of a route's end, if that is level or upright.
func besideEnd(text []scene.Item, end, next graph.Point) {
	const along, across = model.EndLabelDistance, model.LabelGap
	if len(text) == 0 || end.X != next.X && end.Y != next.Y {
		return
	}
	centreAt(text, func(w, h float64) graph.Point {
		if end.Y == next.Y {
			return graph.Point{X: end.X + math.Copysign(along+w/2, next.X-end.X), Y: end.Y - across - h/2}
		}
		return graph.Point{X: end.X + across + w/2, Y: end.Y + math.Copysign(along+h/2, next.Y-end.Y)}
	})
}

// centreAt moves items to the centre that suits their size.
func centreAt(items []scene.Item, centre func(w, h float64) graph.Point) {
	part := scene.Scene{Groups: []scene.Group{{Items: items}}}
	bounds := part.Bounds()
	w, h := bounds.Size()
	to := centre(w, h)
	part.Move(to.X-bounds.Min.X-w/2, to.Y-bounds.Min.Y-h/2)
}
