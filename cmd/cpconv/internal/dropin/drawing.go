package dropin

import (
	"bytes"
	"cmp"
	"context"
	"fmt"
	"strings"

	"github.com/cpconv/cpconv/formats"
	"github.com/cpconv/cpconv/formats/dot"
	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/graphviz"
	"github.com/cpconv/cpconv/internal/model"
	"github.com/cpconv/cpconv/internal/model/settings"
	"github.com/cpconv/cpconv/layout"
	"github.com/cpconv/cpconv/render"
)

// drawing is the work on one graph. It is laid out when the first output needs that.
type drawing struct {
	*run
	source
	name   string // of its file, for messages
	warned map[formats.Warning]bool

	g       *graph.Graph    // as read
	chosen  graphviz.Engine // by the file or the flags
	laidOut *graph.Graph    // with room for its images; nil until needed
}

func (d *drawing) read() error {
	g, report, err := formats.Read(strings.NewReader(d.text), formats.ReadOptions{Name: d.name, Format: formats.DOT})
	if err != nil {
		return err
	}
	d.warn(report.Warnings...)
	d.g, d.chosen = g, cmp.Or(graphviz.Engine(settings.OfGraph(g).Engine), d.engine)
	if d.chosen == graphviz.Neato && d.neatoNoOp != "" {
		d.chosen = d.neatoNoOp
	}
	if !d.chosen.Known() {
		return &graph.InputError{Cause: errNoEngine(d.chosen).Error()}
	}
	return nil
}

// layOut returns the graph with cpconv's layout in place of dot's, and with Graphviz's
// if another engine is chosen or cpconv's fails.
func (d *drawing) layOut(ctx context.Context) (_ *graph.Graph, err error) {
	if d.laidOut != nil {
		return d.laidOut, nil
	}
	g := render.FitImages(d.g, d.Images)
	if d.chosen == graphviz.Dot {
		if d.laidOut, err = d.ownLayout(ctx, g); err == nil || ctx.Err() != nil {
			return d.laidOut, err
		}
		d.warn(formats.Warning{Message: "Graphviz's dot lays this graph out, since cpconv cannot: " + strings.TrimPrefix(err.Error(), d.name+": ")})
	}
	d.laidOut, err = render.ArrangeBy(ctx, g, string(d.chosen))
	return d.laidOut, err
}

func (d *drawing) ownLayout(ctx context.Context, g *graph.Graph) (_ *graph.Graph, err error) {
	defer func() {
		if cause := recover(); cause != nil {
			err = fmt.Errorf("a bug in cpconv: %v", cause)
		}
	}()
	result, err := render.Layout(ctx, g, layout.Options{Style: layout.Layered, AsDot: true})
	if err != nil {
		return nil, err
	}
	d.warn(model.WarningsAs[formats.Warning](result.Warnings)...)
	return result.Graph, nil
}

// asDOT returns a laid-out graph as a file.
func asDOT(g *graph.Graph) ([]byte, error) {
	var text bytes.Buffer
	_, err := dot.Write(&text, g)
	return text.Bytes(), err
}

// withOwnLabels returns a laid-out graph with the labels that were read, in which images
// are still named and not just given room.
func (d *drawing) withOwnLabels(laidOut *graph.Graph) *graph.Graph {
	g := laidOut.Clone()
	restore := func(label **graph.Label, own *graph.Label) {
		if *label != nil && own != nil && own.Markup == graph.MarkupHTML {
			*label = model.LabelAt(own, (*label).Box)
		}
	}
	restore(&g.Label, d.g.Label)
	for i := range g.Clusters {
		restore(&g.Clusters[i].Label, d.g.Clusters[i].Label)
	}
	for i := range g.Nodes {
		restore(&g.Nodes[i].Label, d.g.Nodes[i].Label)
	}
	if len(g.Edges) == len(d.g.Edges) { // else an old saturator was dropped
		for i := range g.Edges {
			restore(&g.Edges[i].Label, d.g.Edges[i].Label)
		}
	}
	return g
}
