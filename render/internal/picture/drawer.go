package picture

import (
	"cmp"
	"context"
	"strings"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/geom"
	"github.com/cpconv/cpconv/internal/geometry/labels"
	"github.com/cpconv/cpconv/internal/model"
	"github.com/cpconv/cpconv/internal/model/settings"
	"github.com/cpconv/cpconv/internal/typeface"
	"github.com/cpconv/cpconv/render/internal/artwork"
	"github.com/cpconv/cpconv/render/internal/notation"
	"github.com/cpconv/cpconv/render/internal/scene"
	"github.com/cpconv/cpconv/render/internal/xdot"
)

// drawer fills a picture in Graphviz's manner. It goes through the graph once, putting
// specimens on a sheet and noting what is to be done when they are drawn.
type drawer struct {
	*Picture
	g      *graph.Graph
	sheet  *sheet
	images *artwork.Library
	ruler  typeface.Ruler

	nodeStamps map[look]*nodeStamp
	edgeStamps map[look]*specimen
	inPlace    map[int]*nodeStamp // by node, for those that are specimens themselves
	joins      map[[2]int]int     // how many edges with no route join two nodes

	shapes, labels []func() // labels come later, as some make way for the shapes
	room           *labels.Room
}

// look is all that decides how Graphviz draws an element, wherever it is.
type look struct {
	style    graph.Style
	size     graph.Size // of a node
	directed bool
	written  settings.Look
	attrs    string
}

func lookOf(style *graph.Style, attrs []graph.Attr, from graph.Native) look {
	var all strings.Builder
	for _, a := range attrs {
		if isLookAttr(a.Name) && !strings.HasSuffix(a.Name, "port") {
			all.WriteString(a.Name + "=" + a.Value + "\x00")
		}
	}
	return look{style: model.StyleOf(style), written: settings.LookOf(from), attrs: all.String()}
}

func (d *drawer) draw(ctx context.Context) error {
	d.nodeStamps, d.edgeStamps, d.inPlace = map[look]*nodeStamp{}, map[look]*specimen{}, map[int]*nodeStamp{}
	if settings.ViewerOf(d.g).Graphviz {
		d.everything()
	} else {
		d.inNotation()
	}
	if len(d.sheet.drawn) > 1 || isList(settings.LookOf(d.g.Native).BgColor) {
		if err := d.sheet.run(ctx); err != nil {
			return err
		}
	}
	for _, step := range append(d.shapes, d.labels...) {
		step()
	}
	if page := d.sheet.page.shape; len(page) > 0 && page[0].Fill.Gradient != nil {
		d.Background = page[0].Fill.Moved(scene.Mapping(page[0].Extent(), d.Page()))
	}
	return nil
}

// inNotation draws a graph that is not from DOT. Graphviz still draws the records and
// tables of one that once was.
func (d *drawer) inNotation() {
	var items [][]scene.Item
	items, d.List = notation.Draw(d.g)
	for i := range items {
		d.Groups[i].Items = items[i]
	}
	for i, n := range d.g.Nodes {
		if l := n.Label; l != nil && n.Class == nil && len(l.Shown()) < 2 &&
			(l.Markup == graph.MarkupRecord || l.Markup == graph.MarkupHTML && strings.Contains(strings.ToLower(l.Source), "<td")) {
			d.node(i)
		}
	}
}

// everything draws a graph from DOT.
func (d *drawer) everything() {
	for i := range d.g.Clusters {
		d.cluster(i)
	}
	for i := range d.g.Edges { // first, as it may need nodes as specimens in their place
		d.edge(i)
	}
	for i := range d.g.Nodes {
		d.node(i)
	}
	d.title()
}

// isList reports whether a DOT colour is a list of several.
func isList(colour string) bool { return strings.Contains(colour, ":") }

func (d *drawer) cluster(i int) {
	c, group := &d.g.Clusters[i], d.Cluster(i)
	if !c.Style.Visible() || !model.Placed(c.Box) {
		return
	}
	if c.Table != nil || model.StyleOf(c.Style).Symbol == "folder" {
		group.Items = notation.Cluster(d.g, i)
		return
	}
	style, box := model.StyleOf(c.Style), geom.RectOf(*c.Box)
	said, written := settings.OfCluster(c), settings.LookOf(c.Native)
	if style.Gradient != "" || isList(written.FillColor+written.Color+written.BgColor) {
		sp := d.sheet.addCluster(c)
		d.shapes = append(d.shapes, func() { group.Items = evenStripes(sp.shape, c.Native) })
	} else {
		it := scene.Item{Kind: scene.Polygon, Points: box.Corners(), LineWidth: cmp.Or(style.LineWidth, 1), Dash: xdot.Dash(style.Dash)}
		if style.Shape == graph.ShapeRounded {
			it.Kind, it.Points = scene.Curve, rounded(box)
		}
		it.Fill.Color = scene.ParseColor(style.Fill)
		if !said.Borderless {
			it.Stroke.Color = scene.ParseColor(cmp.Or(style.Stroke, "black"))
		}
		group.Items = []scene.Item{it}
	}
	if labels.IsArranged(c.Label) {
		d.ownLabel(group, c.Label, c.Style, *c.Box)
		return
	}
	d.label(group, c.Label, c.Style, settings.LabelsOf(c.Native).Label, c.Line, func(size graph.Size) graph.Point {
		return labels.Heading(box.Grown(-labels.TitleInset), size, said.Title, settings.Start)
	})
}

// rounded returns the controls of a box with corners as round as Graphviz makes them.
func rounded(box geom.Rect) []graph.Point {
	const radius = 12
	w, h := box.Size()
	r, corners := min(radius, w/3, h/3), box.Corners()
	towards := func(from, to graph.Point) graph.Point {
		return geom.Mix(from, to, r/max(geom.Distance(from, to), 1e-9))
	}
	pen, at := new(scene.Pen), towards(corners[0], corners[1])
	pen.Move(at)
	for k := range corners {
		corner, next := corners[(k+1)%4], corners[(k+2)%4]
		side := towards(corner, corners[k])
		pen.Cubic(at, side, side)
		at = towards(corner, next)
		pen.Corner(corner, at)
	}
	return pen.Item().Points
}

func (d *drawer) title() {
	const gap = 8
	d.label(&d.Groups[len(d.Groups)-1], d.g.Label, d.g.Style, settings.LabelsOf(d.g.Native).Label, 0, func(size graph.Size) graph.Point {
		around := d.Bounds()
		around.Min.Y, around.Max.Y = around.Min.Y-gap-size.Height, around.Max.Y+gap+size.Height
		return labels.Heading(around, size, settings.OfGraph(d.g).Title, settings.End)
	})
}
