package render

import (
	"context"
	"slices"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/geom"
	"github.com/cpconv/cpconv/layout"
	"github.com/cpconv/cpconv/lint"
	"github.com/cpconv/cpconv/render/internal/picture"
	"github.com/cpconv/cpconv/render/internal/scene"
)

// This file draws an obstruction by itself, on a panel beside the diagram.

const (
	mostInPanel = 120 // edges; more could be neither read nor laid out soon
	panelMargin = 14
	// panelReach is the length of a diagram beyond which the panel grows with it, so that it
	// can be read when the whole picture fits a screen.
	panelReach = 900
	// farZoom is the growth from which the diagram's own text is too small to find nodes by.
	farZoom = 1.8
)

var panelInk = scene.Paint{Color: scene.ParseColor("#202124")}

// panel is the picture of an obstruction alone, in coordinates of its own.
type panel struct {
	items   []scene.Item
	heading string
	legend  []scene.KeyEntry
	corners map[string]graph.Point // of the nodes shown, by id: where a number may go
}

func swatch(fill, stroke string) scene.Item {
	return scene.Item{
		Kind: scene.Polygon, Points: geom.RectOf(graph.Box{Width: 18, Height: 11}).Corners(),
		Fill: scene.Paint{Color: scene.ParseColor(fill)}, Stroke: scene.Paint{Color: scene.ParseColor(stroke)}, LineWidth: 1,
	}
}

func ringKey(meaning string) scene.KeyEntry {
	const shrink = 0.65
	return scene.KeyEntry{Sample: enlarged([]scene.Item{ring(graph.Point{})}, scene.Scaling(shrink, shrink))[0], Meaning: meaning}
}

func panelText(text string, at graph.Point, align float64) scene.Item {
	return scene.Item{Kind: scene.Text, Points: []graph.Point{at}, Fill: panelInk, Font: footerFont, Text: text, Align: align}
}

// bestTry returns the panel of an obstruction with a free embedding: its drawing with the least
// clutter, which is ringed. It is nil if the obstruction is too large.
func (c composer) bestTry(ctx context.Context, part *graph.Graph) (*panel, error) {
	core, legend := coreOf(part)
	if len(core.Edges) == 0 || len(core.Edges) > mostInPanel {
		return nil, nil
	}
	best, err := Layout(ctx, core, layout.Options{})
	if err != nil {
		return nil, err
	}
	faults, err := lint.Check(ctx, best.Graph)
	if err != nil {
		return nil, err
	}
	p, err := picture.Of(ctx, best.Graph, c.images)
	if err != nil {
		return nil, err
	}
	out := panelOf(best.Graph, p, "The obstruction alone: no way to draw it is clean", legend)
	out.ringAll(faults, lint.EdgeCrossing, "two edges cross; undo that, and the trouble moves elsewhere")
	out.ringAll(faults, lint.EdgeThroughCluster, "an edge crosses a border needlessly; undo that, and the trouble moves elsewhere")
	return out, nil
}

// panelOf returns a panel with the picture of a drawing.
func panelOf(g *graph.Graph, p *picture.Picture, heading string, legend []scene.KeyEntry) *panel {
	out := &panel{items: itemsOf(&p.Scene), heading: heading, legend: legend, corners: map[string]graph.Point{}}
	for _, n := range g.Nodes {
		out.corners[n.ID] = geom.RectOf(*n.Box).Min
	}
	return out
}

// ringAll rings the faults of a kind, and explains them if there are any.
func (p *panel) ringAll(faults []lint.Fault, kind lint.Kind, meaning string) {
	before := len(p.items)
	for _, f := range faults {
		if f.Kind == kind {
			p.items = append(p.items, ring(f.At))
		}
	}
	if len(p.items) > before {
		p.legend = append(p.legend, ringKey(meaning))
	}
}

// crossed returns the panel of two edges that cross in the file's coordinates.
func crossed(g *graph.Graph) *panel {
	const across, down, gap = 60, 36, 6
	out := &panel{heading: "Two edges cross in the file's drawing", legend: []scene.KeyEntry{ringKey("the crossing")}, corners: map[string]graph.Point{}}
	for i, e := range g.Edges {
		from := graph.Point{X: -across, Y: down * float64(2*i-1)}
		to := graph.Point{X: -from.X, Y: -from.Y}
		out.items = append(out.items,
			scene.Item{Kind: scene.Polyline, Points: []graph.Point{from, to}, Stroke: panelInk, LineWidth: 1.6},
			panelText(endName(g, e.Source), graph.Point{X: from.X - gap, Y: from.Y + footerFont.Size/3}, 1),
			panelText(endName(g, e.Target), graph.Point{X: to.X + gap, Y: to.Y + footerFont.Size/3}, 0))
		out.corners[g.EndID(e.Source)] = graph.Point{X: from.X + gap, Y: from.Y - 2*gap}
		out.corners[g.EndID(e.Target)] = graph.Point{X: to.X - gap, Y: to.Y - 2*gap}
	}
	out.items = append(out.items, ring(graph.Point{}))
	return out
}

func endName(g *graph.Graph, end graph.End) string {
	if end.Cluster == graph.None {
		return brief(g.Nodes[end.Node].Text(), g.EndID(end))
	}
	if label := g.Clusters[end.Cluster].Label; label != nil {
		return brief(label.Text, g.EndID(end))
	}
	return g.EndID(end)
}

// number gives each node of the panel a number, there and in the group that it returns for a
// view's picture, where the numbers are enlarged.
func (p *panel) number(v *view, zoom float64) scene.Group {
	marks, count := scene.Group{Class: "numbers"}, 0
	var taken []graph.Point
	for _, n := range v.Nodes {
		if corner, shown := p.corners[n.ID]; shown {
			count++
			at := geom.RectOf(*n.Box).Min
			at = graph.Point{X: at.X / zoom, Y: at.Y / zoom}
			if slices.ContainsFunc(taken, func(other graph.Point) bool { return geom.Distance(at, other) < 2*badgeRadius }) {
				at = badgePlace(at, taken)
			}
			taken = append(taken, at)
			p.items = append(p.items, badge(corner, count, faultColour)...)
			marks.Items = append(marks.Items, enlarged(badge(at, count, faultColour), scene.Scaling(zoom, zoom))...)
		}
	}
	return marks
}

// card returns the panel with its heading and legend, on white.
func (p *panel) card() []scene.Item {
	body := boundsOf(p.items)
	heading := panelText(p.heading, graph.Point{X: body.Min.X, Y: body.Min.Y - panelMargin}, 0)
	heading.Font.Bold, heading.Font.Size = true, 13
	s := &scene.Scene{Groups: []scene.Group{{Items: append(slices.Clone(p.items), heading)}}}
	addKey(s, p.legend...)
	items := itemsOf(s)
	return slices.Insert(items, 0, scene.Item{
		Kind: scene.Polygon, Points: boundsOf(items).Grown(panelMargin).Corners(),
		Fill: scene.Paint{Color: scene.White}, Stroke: scene.Paint{Color: scene.ParseColor("#bdc1c6")}, LineWidth: 1,
	})
}

func itemsOf(s *scene.Scene) (items []scene.Item) {
	for _, group := range s.Groups {
		items = append(items, group.Items...)
	}
	return items
}

func boundsOf(items []scene.Item) geom.Rect {
	return (&scene.Scene{Groups: []scene.Group{{Items: items}}}).Bounds()
}

// panelZoom returns the factor by which a panel, and the marks on a diagram, grow with it.
func panelZoom(diagram geom.Rect) float64 {
	return max(1, max(diagram.Size())/panelReach)
}

// addTo puts the panel left of a view's picture or above it, whichever better fits a screen.
func (p *panel) addTo(s *scene.Scene, v *view, zoom float64) {
	const screen = 1.5 // its width over its height
	if zoom >= farZoom {
		s.Groups = append(s.Groups, p.number(v, zoom))
	}
	diagram, card := s.Bounds(), enlarged(p.card(), scene.Scaling(zoom, zoom))
	own, gap := boundsOf(card), 2*panelMargin*zoom
	w, h := own.Size()
	width, height := diagram.Size()
	at := graph.Point{X: diagram.Min.X - gap - w, Y: diagram.Min.Y}
	if max(max(w, width), screen*(h+height)) < max(w+width, screen*max(h, height)) {
		at = graph.Point{X: diagram.Min.X, Y: diagram.Min.Y - gap - h}
	}
	s.Groups = append(s.Groups, scene.Group{Class: "panel", Items: scene.AppendMoved(nil, card, scene.Translation(at.X-own.Min.X, at.Y-own.Min.Y))})
}

// enlarged returns copies of items under a map that scales both axes alike.
func enlarged(items []scene.Item, m scene.Matrix) []scene.Item {
	out, zoom := slices.Clone(items), m.Zoom()
	for i := range out {
		it := &out[i]
		it.Points, it.Dash = m.ApplyAll(it.Points), slices.Clone(it.Dash)
		it.LineWidth, it.Font.Size = zoom*it.LineWidth, zoom*it.Font.Size
		for k := range it.Dash {
			it.Dash[k] *= zoom
		}
	}
	return out
}
