package dot

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/cpconv/cpconv/formats/internal/codec"
	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/geom"
	"github.com/cpconv/cpconv/internal/geometry/lanes"
	"github.com/cpconv/cpconv/internal/model"
)

// A swimlane is written as a cluster within its table's. These attributes let the
// reader make a table of them again.
const (
	attrRow    = "cpconv_row"    // the cluster is a row with this id
	attrColumn = "cpconv_column" // or a column
	attrInsets = "cpconv_insets" // of a table: top, left, bottom, right; of a lane: those, and its size
	attrHeader = "cpconv_header" // the box of a lane's label, and its angle
	attrBand   = "cpconv_band"   // the colour of a lane's header
)

func numbersAttr(name string, numbers ...float64) graph.Attr {
	var text []byte
	for _, n := range numbers {
		text = append(appendDecimal(text, n, placeSteps), ',')
	}
	return graph.Attr{Name: name, Value: string(text[:len(text)-1])}
}

// withLanes returns g, or a copy in which lanes are clusters. A node or cluster goes into
// the row or the column that holds it, whichever kind the table has more of.
func (w *writer) withLanes(g *graph.Graph) *graph.Graph {
	if !slices.ContainsFunc(g.Clusters, func(c graph.Cluster) bool { return c.Table != nil }) {
		return g
	}
	out := g.Clone()
	out.Clusters = nil
	indices, homes := make([]int, len(g.Clusters)), make([][]int, len(g.Clusters))
	homeOf := func(cluster int, box *graph.Box) int {
		if cluster == graph.None {
			return cluster
		}
		for _, lane := range slices.Backward(homes[cluster]) { // the innermost is the last
			if model.Placed(box) && geom.RectOf(*out.Clusters[lane].Box).Meets(geom.Bounds(centre(box))) {
				return lane
			}
		}
		return indices[cluster]
	}
	for i, c := range g.Clusters {
		c.Parent, indices[i] = homeOf(c.Parent, c.Box), len(out.Clusters)
		out.Clusters = append(out.Clusters, c)
		if c.Table == nil {
			continue
		}
		if !isSized(c.Box) {
			w.out.Warn("lanes", c.Line, "DOT cannot hold the lanes of a table that has no position, such as "+codec.Excerpt(c.ID))
			continue
		}
		homes[i] = w.addLanes(out, indices[i])
	}
	for i := range out.Nodes {
		out.Nodes[i].Cluster = homeOf(out.Nodes[i].Cluster, out.Nodes[i].Box)
	}
	renumberEnds(out, indices)
	return out
}

func renumberEnds(g *graph.Graph, indices []int) {
	for i := range g.Edges {
		for _, end := range [...]*graph.End{&g.Edges[i].Source, &g.Edges[i].Target} {
			if end.Cluster != graph.None {
				end.Cluster = indices[end.Cluster]
			}
		}
	}
}

// addLanes appends the lanes of a cluster, and returns those that may hold its contents.
func (w *writer) addLanes(g *graph.Graph, cluster int) (homes []int) {
	c := g.Clusters[cluster]
	in := c.Table.Insets
	g.Clusters[cluster].Attrs = append(slices.Clip(c.Attrs), numbersAttr(attrInsets, in.Top, in.Left, in.Bottom, in.Right))
	placed := lanes.Place(c.Table, *c.Box)
	columns := 0
	for _, p := range placed {
		if p.Column {
			columns++
		}
	}
	byColumn := 2*columns > len(placed)
	if !byColumn { // those that hold the contents are drawn last
		placed = slices.Concat(placed[len(placed)-columns:], placed[:len(placed)-columns])
	}
	parents := map[*graph.Lane]int{}
	for k, p := range placed {
		parent, nested := parents[p.Lane]
		if !nested {
			parent = cluster
		}
		for i := range p.Lanes {
			parents[&p.Lanes[i]] = len(g.Clusters)
		}
		if p.Column == byColumn {
			homes = append(homes, len(g.Clusters))
		}
		lane := laneCluster(p)
		lane.ID, lane.Parent, lane.Line = w.freeName(clusterPrefix+"_"+c.ID+"_lane"+strconv.Itoa(k)), parent, c.Line
		g.Clusters = append(g.Clusters, lane)
	}
	return homes
}

// laneCluster returns the cluster that shows a lane. Graphviz cannot turn a label, so a
// row's goes in its top left corner.
func laneCluster(p lanes.Placed) graph.Cluster {
	in, kind := p.Insets, attrRow
	if p.Column {
		kind = attrColumn
	}
	c := graph.Cluster{Box: p.Area.Box(), Style: p.Style, Attrs: []graph.Attr{
		{Name: kind, Value: cmp.Or(p.ID, " ")}, numbersAttr(attrInsets, in.Top, in.Left, in.Bottom, in.Right, p.Size),
	}}
	if p.Lane.Header != "" {
		c.Attrs = append(c.Attrs, graph.Attr{Name: attrBand, Value: p.Lane.Header})
	}
	if p.Label == nil {
		return c
	}
	style, angle := model.StyleOf(p.Style), 0.0
	if parts := p.Label.Shown(); len(parts) > 0 {
		font := parts[0].Style
		style.FontName, style.FontSize, style.FontColor, style.Bold, style.Italic = font.FontName, font.FontSize, font.FontColor, font.Bold, font.Italic
		angle = parts[0].Angle
	}
	at := p.Header.Centre()
	if !p.Column {
		width, height := newRuler(&style, nil).padded(p.Label.Text)
		at = graph.Point{X: p.Area.Min.X + width/2, Y: p.Header.Min.Y + height/2}
	}
	c.Style = &style
	c.Label = &graph.Label{Text: p.Label.Text, Markup: p.Label.Markup, Source: p.Label.Source, Box: &graph.Box{X: at.X, Y: at.Y, Placed: true}}
	if box := p.Label.Box; model.Placed(box) {
		c.Attrs = append(c.Attrs, numbersAttr(attrHeader, box.X, box.Y, box.Width, box.Height, angle))
	}
	return c
}

// numbersOf reads an attribute that numbersAttr made, if it has so many numbers.
func numbersOf(attrs []graph.Attr, name string, count int) (numbers []float64, ok bool) {
	for text := range strings.SplitSeq(model.Attr(attrs, name), ",") {
		if n, isNumber := leadingNumber(text); isNumber {
			numbers = append(numbers, n)
		}
	}
	return numbers, len(numbers) == count
}
