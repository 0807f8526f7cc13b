package measure

import (
	"context"
	"math"
	"slices"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/contour"
	"github.com/cpconv/cpconv/internal/geometry/geom"
	"github.com/cpconv/cpconv/internal/graphviz"
	"github.com/cpconv/cpconv/internal/model"
	"github.com/cpconv/cpconv/layout"
	"github.com/cpconv/cpconv/render/internal/picture"
	"github.com/cpconv/cpconv/render/internal/scene"
)

// sheet is a graph of loose nodes, all at the origin, for Graphviz to draw once
// so that they can be measured.
type sheet struct {
	graph.Graph
	readers []func(*scene.Group) // of each node
}

func newSheet(g *graph.Graph) *sheet {
	// The root's attributes matter: rankdir turns records.
	return &sheet{Graph: graph.Graph{ID: g.ID, Directed: g.Directed, Attrs: g.Attrs, Native: g.Native}}
}

// addNode asks for a node's size and outline as Graphviz draws it.
func (s *sheet) addNode(original *graph.Node, report func(layout.NodeSize)) {
	n, style := *original, model.StyleOf(original.Style)
	if !n.Style.Visible() {
		style.Invisible = false
		n.Style = &style
	}
	unwanted := []string{"xlabel", "fixedsize"}
	if !hasMarkup(n.Label) && (model.Placed(n.Box) || model.Attr(n.Attrs, "fixedsize") != "") {
		unwanted = append(unwanted, "margin") // it has had no say in the size, and may be anything
	}
	n.Attrs = append(model.Without(n.Attrs, unwanted...), graph.Attr{Name: "fixedsize", Value: "false"})
	n.Cluster, n.Label, n.Box = graph.None, model.LabelAt(n.Label, nil), &graph.Box{Placed: true}
	s.Nodes = append(s.Nodes, n)
	s.readers = append(s.readers, func(group *scene.Group) { report(readNode(group, original)) })
}

// addLabel asks for the size of a label on its own.
func (s *sheet) addLabel(label *graph.Label, style *graph.Style, size *graph.Size) {
	font := picture.Font(style)
	s.Nodes = append(s.Nodes, graph.Node{
		ID: "\x7f" + picture.Tag(len(s.Nodes)), Cluster: graph.None, Label: model.LabelAt(label, nil), Box: &graph.Box{Placed: true},
		Style: &graph.Style{Shape: graph.ShapeText, FontName: font.Name, FontSize: font.Size, Bold: font.Bold, Italic: font.Italic},
	})
	s.readers = append(s.readers, func(group *scene.Group) { *size = reach(group.Items) })
}

func (s *sheet) measure(ctx context.Context) error {
	if len(s.Nodes) == 0 {
		return nil
	}
	p, err := picture.Of(graphviz.WithoutStandby(ctx), &s.Graph)
	if err != nil {
		return err
	}
	for i, read := range s.readers {
		read(p.Node(i))
	}
	return nil
}

// reach returns the size of the least box about the origin that holds some items.
func reach(items []scene.Item) graph.Size {
	return about((&scene.Scene{Groups: []scene.Group{{Items: items}}}).Bounds())
}

func about(r geom.Rect) graph.Size {
	if r.Empty() {
		return graph.Size{}
	}
	return graph.Size{Width: 2 * max(-r.Min.X, r.Max.X), Height: 2 * max(-r.Min.Y, r.Max.Y)}
}

// readNode takes a node's size and outline from its picture.
func readNode(group *scene.Group, n *graph.Node) layout.NodeSize {
	var outline []graph.Point
	largest, all := 0.0, geom.Nowhere()
	for _, item := range group.Items {
		if item.Kind == scene.Text {
			continue
		}
		points := item.Outline()
		all = all.With(points...)
		if w, h := geom.Nowhere().With(points...).Size(); w*h > largest {
			outline, largest = points, w*h
		}
	}
	shape := model.StyleOf(n.Style).Shape
	node := layout.NodeSize{Size: about(all), Outline: contour.Of(graph.ShapeRectangle)}
	switch {
	case outline == nil || shape == graph.ShapeText && !framed(group, node.Size):
		text := reach(group.Items)
		node.Size = graph.Size{Width: text.Width + padX, Height: text.Height + padY}
	case shape == graph.ShapeText && hasMarkup(n.Label):
		node.Growth = layout.Fixed
		return node
	default:
		node.Outline = contour.Within(outline, graph.Box{Width: node.Width, Height: node.Height})
		if math.Abs(node.Width-node.Height) < 0.06*node.Width {
			node.Growth = layout.Proportional
		}
	}
	return withStatedSize(node, n)
}

// withStatedSize allows for the size that the file gives a node: as a least size
// if it has text, and else as its size.
func withStatedSize(node layout.NodeSize, n *graph.Node) layout.NodeSize {
	if n.Box == nil {
		return node
	}
	stated := graph.Size{Width: n.Box.Width, Height: n.Box.Height}
	if node.Growth == layout.Proportional {
		side := max(stated.Width, stated.Height)
		stated = graph.Size{Width: side, Height: side * node.Height / node.Width}
	}
	bare := blank(n.Text()) && !hasMarkup(n.Label) || model.StyleOf(n.Style).Shape == graph.ShapePoint
	if bare && stated.Width > 0 && stated.Height > 0 {
		node.Size = stated
	}
	node.Size = graph.Size{Width: max(node.Width, stated.Width), Height: max(node.Height, stated.Height)}
	return node
}

// framed reports whether a group's visible shapes, of the given size, hold its text.
func framed(group *scene.Group, shapes graph.Size) bool {
	whole := reach(group.Items)
	return whole.Width <= shapes.Width+padX && whole.Height <= shapes.Height+padY &&
		slices.ContainsFunc(group.Items, func(it scene.Item) bool { return it.Kind != scene.Text && (it.Fill.Visible() || it.Stroke.Visible()) })
}
