// Package notation draws a graph as yEd shows it: its shapes, the symbols of flowcharts,
// UML, entity-relationship diagrams and BPMN, tables, icons, and each label in its own box.
// It serves every graph that is not from DOT.
//
// A style's Shape is the nearest of the model's few shapes, and its Symbol says exactly what
// is drawn. An unknown symbol gets its nearest outline, and a warning.
//
// Proportions follow yEd's own SVG exports where one showed the thing. The rest follow the
// notation's standard or yEd's palette by eye: stars, trapezoids, the rarer flowchart symbols
// and arrowheads, most BPMN signs, SBGN, bevels, the colours of plain tables, HTML labels,
// and all of yEd Live. Helvetica stands for yEd's Dialog, which is wider on Linux. An edge
// ends at an icon's box, where yEd goes on to its ink. The grid, and bridges at crossings,
// are settings of the editor that no file holds.
package notation

import (
	"fmt"
	"slices"
	"strings"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/geom"
	"github.com/cpconv/cpconv/internal/model"
	"github.com/cpconv/cpconv/internal/typeface"
	"github.com/cpconv/cpconv/render/internal/scene"
)

// Draw returns the items of each cluster, node and edge of a graph, in that order, and
// then those of its title. What is invisible or has no place gets none.
//
// The first item of a cluster or node that is no shadow is its outline, and the first of
// an edge its line, as a Curve. Images are not yet decoded. The time is linear.
func Draw(g *graph.Graph) (items [][]scene.Item, warnings []graph.Warning) {
	d := &drawer{g: g}
	depths := make([]int, len(g.Clusters))
	for i := range g.Clusters {
		if parent := g.Clusters[i].Parent; parent != graph.None {
			depths[i] = depths[parent] + 1
		}
		items = append(items, d.group(func() { d.cluster(&g.Clusters[i], depths[i]) }))
	}
	for i := range g.Nodes {
		items = append(items, d.group(func() { d.node(&g.Nodes[i]) }))
	}
	fans := fansOf(g)
	for i := range g.Edges {
		items = append(items, d.group(func() { d.edge(&g.Edges[i], fans[i]) }))
	}
	return append(items, d.group(func() { d.title(items) })), d.warnings.List
}

// Cluster returns the items of one cluster, which need not be of a graph that Draw serves.
func Cluster(g *graph.Graph, i int) []scene.Item {
	d := &drawer{g: g}
	return d.group(func() { d.cluster(&g.Clusters[i], 0) })
}

// Label returns the items of a label that has parts and a place, in a graph of any format.
// owner is the box of its node or cluster, or zero.
func Label(l *graph.Label, style *graph.Style, owner graph.Box) []scene.Item {
	d, s := &drawer{g: &graph.Graph{Native: fromEditor{}}}, model.StyleOf(style)
	centre := func(graph.Size) graph.Point { return graph.Point{X: owner.X, Y: owner.Y} }
	if owner == (graph.Box{}) {
		return d.group(func() { d.freeLabel(l, &s, centre) })
	}
	return d.group(func() { d.ownLabel(l, &s, owner, centre) })
}

// fromEditor is the Native of a graph whose unsaid fonts are yEd's.
type fromEditor struct{}

func (fromEditor) Format() string { return "graphml" }

// drawer draws one element at a time.
type drawer struct {
	g        *graph.Graph
	ruler    typeface.Ruler
	items    []scene.Item // of the element
	warnings model.Warnings
}

func (d *drawer) group(draw func()) []scene.Item {
	d.items = d.items[:0]
	draw()
	if len(d.items) == 0 {
		return nil
	}
	return slices.Clone(d.items)
}

func (d *drawer) add(items ...scene.Item) { d.items = append(d.items, items...) }

// warnOfSymbol counts an element whose symbol is not drawn.
func (d *drawer) warnOfSymbol(symbol graph.Symbol, id string, line int) {
	name := strings.TrimPrefix(string(symbol), "unknown.")
	d.warnings.Warn("unknown-shape", line, fmt.Sprintf("%.40q has the shape %.60q, which cpconv cannot draw; the nearest outline stands for it", id, name))
}

// title draws the graph's label, below the other items unless it has a place.
func (d *drawer) title(others [][]scene.Item) {
	const gap = 8
	if d.g.Label == nil {
		return
	}
	d.freeLabel(d.g.Label, d.g.Style, func(size graph.Size) graph.Point {
		all := geom.Nowhere()
		for _, items := range others {
			all = all.Union(scene.Bounds(items, &d.ruler))
		}
		if all.Empty() {
			return graph.Point{}
		}
		return graph.Point{X: all.Centre().X, Y: all.Max.Y + gap + size.Height/2}
	})
}
