// Package loss warns of the notation that a dialect cannot show.
package loss

import (
	"fmt"
	"slices"

	"github.com/cpconv/cpconv/formats/internal/codec"
	"github.com/cpconv/cpconv/formats/internal/yed"
	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/labels"
)

// Dialect says what the programs that read a dialect show. None shows embedded images,
// double borders, lanes, ranks or regions that are no boxes.
type Dialect struct {
	Name    string                  // for messages
	Labels  bool                    // several on an element, turned, at the ends of edges, and classes
	Effects bool                    // gradients and shadows
	Symbol  func(*graph.Style) bool // whether it shows a style's symbol; nil if it shows none
}

// Warn warns of all in g that a dialect does not show, in one pass.
func Warn(out *codec.Output, g *graph.Graph, d Dialect) {
	c := checker{Dialect: d, out: out}
	for i := range g.Clusters {
		cluster := &g.Clusters[i]
		c.element(cluster.ID, cluster.Line, cluster.Label, cluster.Style, nil)
		c.warn(cluster.Table != nil, "lanes", "swimlanes")
		c.warn(len(cluster.Outline) > 0, "cluster-outline", "regions that are not boxes")
	}
	for i := range g.Nodes {
		n := &g.Nodes[i]
		c.element(n.ID, n.Line, n.Label, n.Style, n.Attrs)
		c.warn(n.Class != nil && !d.Labels, "class", "compartments of UML classes")
		c.warn(n.Rank != 0 && (n.Box == nil || !n.Box.Placed), "rank", "ranks")
	}
	for i := range g.Edges {
		e := &g.Edges[i]
		c.element(e.ID, e.Line, e.Label, e.Style, e.Attrs)
		c.warn(!d.Labels && (e.SourceLabel != nil || e.TargetLabel != nil), "end-labels", "labels at the ends of edges")
	}
}

type checker struct {
	Dialect
	out  *codec.Output
	id   string
	line int
}

func (c *checker) warn(lost bool, kind, what string) {
	if lost && !c.out.Again(kind) {
		c.out.Warn(kind, c.line, fmt.Sprintf("%s shows no %s, as %s has", c.Name, what, codec.Excerpt(c.id)))
	}
}

func (c *checker) element(id string, line int, label *graph.Label, s *graph.Style, attrs []graph.Attr) {
	c.id, c.line = id, line
	parts := label.Shown()
	c.warn(slices.ContainsFunc(parts, func(p graph.Part) bool { return p.Text == "" }), "image", "icons in labels")
	if !c.Labels {
		c.warn(len(parts) > 1 || labels.External(attrs) != "", "several-labels", "second label")
		c.warn(len(parts) == 1 && parts[0].Angle != 0, "turned-label", "turned labels")
	}
	if s == nil {
		return
	}
	c.warn(s.Image != (graph.Image{}), "image", "embedded images")
	c.warn(s.DoubleBorder, "double-border", "double borders")
	c.warn(s.Gradient != "" && !c.Effects, "gradient", "gradients")
	c.warn(s.Shadow != "" && !c.Effects, "shadow", "shadows")
	if !yed.Decorative(s.Symbol) && (c.Symbol == nil || !c.Symbol(s)) {
		c.warn(true, "symbol", "symbol "+codec.Excerpt(string(s.Symbol)))
	}
}
