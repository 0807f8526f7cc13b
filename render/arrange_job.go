package render

import (
	"bytes"
	"context"
	"errors"
	"strconv"
	"time"

	"github.com/cpconv/cpconv/formats"
	"github.com/cpconv/cpconv/formats/dot"
	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/geom"
	"github.com/cpconv/cpconv/internal/graphviz"
	"github.com/cpconv/cpconv/internal/model"
	"github.com/cpconv/cpconv/internal/model/settings"
	"github.com/cpconv/cpconv/internal/typeface"
	"github.com/cpconv/cpconv/render/internal/measure"
)

// arrangement is one run of a Graphviz engine on a graph.
type arrangement struct {
	g      *graph.Graph // a copy, which gets the geometry
	engine graphviz.Engine
	homes  []int // the cluster that the engine left each node in
}

// newArrangement copies g without the geometry that the engine makes anew. The nodes of
// a DOT file keep their places, which some engines start from.
func newArrangement(ctx context.Context, g *graph.Graph, engine graphviz.Engine) (*arrangement, error) {
	a := &arrangement{g: g.Clone(), engine: engine}
	if engine == graphviz.Keep {
		return a, nil
	}
	g = a.g
	g.Label = model.LabelAt(g.Label, nil)
	for i := range g.Clusters {
		c := &g.Clusters[i]
		if !engine.KeepsPlaces() {
			c.Closed, c.Table, c.Box, c.Label = false, nil, nil, model.LabelAt(c.Label, nil)
		}
	}
	for i := range g.Edges {
		e := &g.Edges[i]
		e.Route, e.Label = nil, model.LabelAt(e.Label, nil)
		e.SourceLabel, e.TargetLabel = model.LabelAt(e.SourceLabel, nil), model.LabelAt(e.TargetLabel, nil)
	}
	for i := range g.Nodes {
		g.Nodes[i].Label = model.LabelAt(g.Nodes[i].Label, nil)
	}
	if settings.ViewerOf(g).Graphviz {
		return a, nil
	}
	// Graphviz would measure another format's fonts badly.
	sizes, err := measure.Graph(ctx, g)
	if err != nil {
		return nil, err
	}
	for i, need := range sizes.Nodes {
		g.Nodes[i].Box = &graph.Box{Width: need.Width, Height: need.Height}
	}
	return a, nil
}

func (a *arrangement) run(ctx context.Context, limit time.Duration) error {
	var source bytes.Buffer
	if file, ok := a.g.Native.(dotFile); ok {
		source.Write(file.Script(a.standIn()))
	} else if _, err := dot.Write(&source, a.standIn()); err != nil {
		return err
	}
	out, err := graphviz.Run(ctx, graphviz.Job{Source: graphviz.Widen(source.Bytes()), Engine: a.engine, Format: graphviz.DOT, Limit: limit})
	if err != nil {
		return err
	}
	laidOut, _, err := formats.Read(bytes.NewReader(graphviz.Narrow(out)), formats.ReadOptions{Name: "its output", Format: formats.DOT, Lean: true})
	if err != nil {
		return err
	}
	if a.engine == graphviz.Neato {
		boxAsNeato(laidOut)
	}
	return a.takePlaces(laidOut)
}

// boxAsNeato gives the outermost clusters the boxes that the usual builds of neato draw
// in their default mode, and the built-in one does not: the least round their nodes.
func boxAsNeato(g *graph.Graph) {
	if !settings.OfGraph(g).Majorizes {
		return
	}
	model.Enclose(g, 0)
	for i := range g.Clusters {
		if c := &g.Clusters[i]; c.Parent != graph.None {
			c.Box = nil
		}
	}
}

// standIn returns the graph that Graphviz is given: each element has its index for the
// attribute id, and a font whose widths Graphviz knows.
func (a *arrangement) standIn() *graph.Graph {
	g, viewer := a.g.Clone(), settings.ViewerOf(a.g)
	fonts := map[*graph.Style]*graph.Style{nil: nil}
	measurable := func(style *graph.Style) *graph.Style {
		if _, found := fonts[style]; !found {
			plain := *style
			plain.FontName, plain.Bold, plain.Italic = typeface.Of(style).Alias(), false, false
			fonts[style] = &plain
		}
		return fonts[style]
	}
	harmless := func(attrs []graph.Attr) []graph.Attr {
		if !viewer.ObeysAttrs {
			return nil
		}
		return model.Without(attrs, "id", "image", "shapefile")
	}
	tagged := func(attrs []graph.Attr, i int) []graph.Attr {
		return append(harmless(attrs), graph.Attr{Name: "id", Value: strconv.Itoa(i)})
	}
	g.Style, g.Attrs = measurable(g.Style), model.Without(harmless(g.Attrs), "layers", "rotate", "landscape", "orientation")
	for i, label := range clusterLabels(a.g) {
		c := &g.Clusters[i]
		c.Style, c.Attrs = measurable(c.Style), tagged(c.Attrs, i)
		if !viewer.Graphviz { // a DOT file is laid out as it stands
			c.Label = label
		}
	}
	for i := range g.Nodes {
		n := &g.Nodes[i]
		n.Style, n.Attrs, n.Rotation, n.HasRotation = measurable(n.Style), tagged(n.Attrs, i), "", false
	}
	for i := range g.Edges {
		e := &g.Edges[i]
		e.Style, e.Attrs, e.ID, e.MadeUpID = measurable(e.Style), harmless(e.Attrs), strconv.Itoa(i), false
	}
	return g
}

// indexOf returns the index that an element of the stand-in has for its id, or None.
func indexOf(id string, count int) int {
	if i, err := strconv.Atoi(id); err == nil && i >= 0 && i < count {
		return i
	}
	return graph.None
}

// takePlaces gives the graph the geometry of the stand-in's layout.
func (a *arrangement) takePlaces(from *graph.Graph) error {
	g := a.g
	nodes := make([]*graph.Node, len(g.Nodes))
	for k := range from.Nodes {
		if i := indexOf(model.Attr(from.Nodes[k].Attrs, "id"), len(nodes)); i != graph.None {
			nodes[i] = &from.Nodes[k]
		}
	}
	for _, n := range nodes {
		if n == nil || !model.Placed(n.Box) {
			return errors.New("it leaves a node with no position")
		}
	}
	move := a.alignment(nodes)
	g.Label = labelAs(move, g.Label, from.Label)
	clusters := make([]int, len(from.Clusters))
	for k, c := range from.Clusters {
		clusters[k] = indexOf(model.Attr(c.Attrs, "id"), len(g.Clusters))
		if clusters[k] != graph.None && a.engine != graphviz.Keep {
			own := &g.Clusters[clusters[k]]
			own.Box, own.Label = move.Box(c.Box), labelAs(move, own.Label, c.Label)
			if own.Box != nil && own.Box.Width*own.Box.Height == 0 {
				own.Box = nil
			}
		}
	}
	a.homes = make([]int, len(nodes))
	for i, n := range nodes {
		a.homes[i] = graph.None
		if n.Cluster != graph.None {
			a.homes[i] = clusters[n.Cluster]
		}
		if own := &g.Nodes[i]; !sameToRounding(own.Box, move.Box(n.Box)) {
			own.Box = move.Box(n.Box)
		}
	}
	for _, e := range from.Edges {
		i := indexOf(e.ID, len(g.Edges))
		if i == graph.None || g.Edges[i].Route != nil {
			continue
		}
		own := &g.Edges[i]
		own.Route, own.Label = move.Route(e.Route), labelAs(move, own.Label, e.Label)
		own.SourceLabel, own.TargetLabel = labelAs(move, own.SourceLabel, e.SourceLabel), labelAs(move, own.TargetLabel, e.TargetLabel)
	}
	return nil
}

// sameToRounding reports whether Graphviz has given a box back, in its few digits.
func sameToRounding(own, given *graph.Box) bool {
	const slack = 0.1
	return model.Placed(own) && geom.Distance(geom.RectOf(*own).Min, geom.RectOf(*given).Min) < slack &&
		geom.Distance(geom.RectOf(*own).Max, geom.RectOf(*given).Max) < slack
}

// alignment undoes the move to the origin with which an engine ends, so that the nodes
// that a file pins stay where they are.
func (a *arrangement) alignment(nodes []*graph.Node) model.Shift {
	for i, n := range nodes {
		if own := a.g.Nodes[i].Box; a.engine != graphviz.Dot && model.Placed(own) {
			return model.Shift{X: own.X - n.Box.X, Y: own.Y - n.Box.Y}
		}
	}
	return model.Shift{}
}

// labelAs returns own in the place of another label, moved.
func labelAs(move model.Shift, own, placed *graph.Label) *graph.Label {
	if placed == nil {
		return own
	}
	return model.LabelAt(own, move.Box(placed.Box))
}
