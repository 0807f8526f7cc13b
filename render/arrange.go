package render

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"time"

	"github.com/cpconv/cpconv/formats"
	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/curve"
	"github.com/cpconv/cpconv/internal/graphviz"
	"github.com/cpconv/cpconv/internal/model"
	"github.com/cpconv/cpconv/internal/model/folding"
	"github.com/cpconv/cpconv/internal/model/naming"
	"github.com/cpconv/cpconv/internal/model/settings"
)

// ArrangeBy returns a copy of g with the geometry that one of Graphviz's engines, such as
// "dot" or "neato", gives it. Closed clusters open, an empty cluster may get no box, and all
// else stays. The errors are those of [Place], but there is no limit on size or time save ctx.
func ArrangeBy(ctx context.Context, g *graph.Graph, engine string) (*graph.Graph, error) {
	if err := g.Validate(); err != nil {
		return nil, err
	}
	if !graphviz.Engine(engine).Known() {
		return nil, fmt.Errorf("there is no layout engine %q", engine)
	}
	placed, err := runEngine(ctx, g, graphviz.Engine(engine), 0)
	return placed.Graph, err
}

// Placement is a graph with the drawing that its author gets.
type Placement struct {
	Graph *graph.Graph
	// Shown is Graph, unless dot has taken nodes out of their clusters: then it is a
	// copy in which they are out. It is the one to judge, and Graph the one to write.
	Shown    *graph.Graph
	Engine   string // the Graphviz engine that drew it, or "" if the drawing is the file's
	Warnings []formats.Warning
}

// ErrTooLarge means that Graphviz would not lay a graph out soon, or did not.
var ErrTooLarge = errors.New("the graph is too large for Graphviz")

// ErrGraphvizFailed means that Graphviz crashed on a graph, or reported an error that spoils its layout.
var ErrGraphvizFailed = errors.New("the built-in Graphviz failed")

// dotFile is the Native of a graph from DOT.
type dotFile interface {
	Engine(g *graph.Graph) string
	Script(g *graph.Graph) []byte
}

// Place returns g itself if it holds a drawing, and otherwise a copy that Graphviz has
// laid out. A DOT file's attributes choose the engine, and may ask it to route the edges
// between placed nodes or to move those apart; dot lays out any other file.
//
// The error is a *graph.InputError if the engine fails on the graph. It is also
// [ErrGraphvizFailed] or else [ErrTooLarge]: if the graph has over 30,000 nodes, edges and
// clusters, if its clusters are over 200 deep, or if the engine needs over a minute or looks
// set to need over 12 s.
func Place(ctx context.Context, g *graph.Graph) (Placement, error) {
	if err := g.Validate(); err != nil {
		return Placement{}, err
	}
	var engine graphviz.Engine
	if file, ok := g.Native.(dotFile); ok {
		engine = graphviz.Engine(file.Engine(g))
	} else if model.Unplaced(curve.Fold(g)) != graph.None {
		engine = graphviz.Dot
	}
	switch {
	case engine == "":
		return Placement{Graph: g, Shown: model.WithoutUndrawnEdges(g)}, nil
	case !engine.Known():
		return Placement{}, &graph.InputError{File: g.File, Cause: fmt.Sprintf(
			"layout=%q names no engine of Graphviz's, such as dot, neato, fdp, sfdp, circo, twopi, osage or patchwork", engine)}
	}
	if c := folding.Collapse(g); c != nil && !settings.ViewerOf(g).Graphviz {
		return arrangeClosed(ctx, c)
	}
	placed, err := arrange(ctx, g, engine)
	if errors.Is(err, ErrTooLarge) && settings.OfGraph(g).Engine == "" && engine != graphviz.Dot {
		const message = "the graph is too large for Graphviz to obey splines and overlap, so the positions stand and the edges are straight"
		placed, err = Placement{Graph: g, Shown: g, Warnings: []formats.Warning{{Kind: "not-routed", Message: message, Count: 1}}}, nil
	}
	if err == nil {
		placed.Shown = model.WithoutUndrawnEdges(placed.Shown)
	}
	return placed, err
}

// arrangeClosed has dot lay a graph out with each closed cluster as one box.
func arrangeClosed(ctx context.Context, c *folding.Collapsed) (Placement, error) {
	placed, err := arrange(ctx, c.Graph, graphviz.Dot)
	if err == nil {
		placed.Graph = c.Expand(placed.Graph)
		placed.Shown = placed.Graph
	}
	return placed, err
}

func arrange(ctx context.Context, g *graph.Graph, engine graphviz.Engine) (Placement, error) {
	if err := withinReach(g, engine); err != nil {
		return Placement{}, refusal(g, engine, ErrTooLarge, err)
	}
	return runEngine(ctx, g, engine, arrangeTime)
}

func refusal(g *graph.Graph, engine graphviz.Engine, kind, cause error) error {
	return notLaidOut{&graph.InputError{File: g.File, Cause: fmt.Sprintf("%s cannot lay this graph out: %v", engine, cause)}, kind}
}

func runEngine(ctx context.Context, g *graph.Graph, engine graphviz.Engine, limit time.Duration) (Placement, error) {
	job, err := newArrangement(ctx, g, engine)
	if err == nil {
		err = job.run(ctx, limit)
	}
	switch {
	case ctx.Err() != nil:
		return Placement{}, ctx.Err()
	case errors.Is(err, graphviz.ErrTooSlow):
		return Placement{}, refusal(g, engine, ErrTooLarge, err)
	case err != nil:
		return Placement{}, refusal(g, engine, ErrGraphvizFailed, err)
	}
	placed := Placement{Graph: job.g, Shown: job.g, Engine: string(engine)}
	var warnings model.Warnings
	if !engine.KeepsPlaces() {
		placed.followClusters(job.homes, &warnings)
	}
	placed.replaceStrayRoutes(g, &warnings)
	placed.Warnings = model.WarningsAs[formats.Warning](warnings.List)
	return placed, nil
}

// notLaidOut is an input error that is also ErrTooLarge or ErrGraphvizFailed.
type notLaidOut struct {
	*graph.InputError
	kind error
}

func (e notLaidOut) Unwrap() []error { return []error{e.InputError, e.kind} }

// followClusters warns of the clusters that the engine has not drawn, or has drawn
// without some of their nodes. homes has the cluster that it left each node in.
func (p *Placement) followClusters(homes []int, warnings *model.Warnings) {
	g, names := p.Graph, naming.New(p.Graph)
	why := ""
	if p.Engine == string(graphviz.Dot) {
		why = ", as a rank set outside the cluster names its nodes; put the set inside, or set newrank=true"
	}
	dropped := make([]bool, len(g.Clusters))
	for i, n := range g.Nodes {
		for c := n.Cluster; c != graph.None && !dropped[c]; c = g.Clusters[c].Parent {
			cluster := &g.Clusters[c]
			dropped[c] = !model.Placed(cluster.Box)
			if dropped[c] && cluster.Style.Visible() {
				warnings.Warn("dropped-cluster", cluster.Line, fmt.Sprintf("%s does not draw cluster %s%s", p.Engine, names.Cluster(c), why))
			}
		}
		if homes[i] == n.Cluster {
			continue
		}
		if p.Shown == g {
			p.Shown = g.Clone()
		}
		p.Shown.Nodes[i].Cluster = homes[i]
		if n.Cluster != graph.None && !dropped[n.Cluster] && g.Clusters[n.Cluster].Style.Visible() {
			warnings.Warn("node-out-of-cluster", n.Line, fmt.Sprintf("%s takes node %s out of cluster %s%s", p.Engine, names.Node(i), names.Cluster(n.Cluster), why))
		}
	}
}

// replaceStrayRoutes gives a plain route to each edge that the engine has routed far from an
// end, as it does with splines=ortho among nodes that overlap. given is the engine's input.
func (p *Placement) replaceStrayRoutes(given *graph.Graph, warnings *model.Warnings) {
	const far = 30 // beyond any arrowhead and margin
	g, names := p.Graph, naming.New(p.Graph)
	if settings.OfGraph(g).Concentrate { // edges may end on each other
		return
	}
	reaches := func(end graph.End, stop *graph.Point) bool {
		return stop == nil || curve.Reaches(g, end, *stop, far)
	}
	for i := range g.Edges {
		e := &g.Edges[i]
		if e.Route == nil || e.Route == given.Edges[i].Route || !e.Style.Visible() || e.Source.Cluster != graph.None || e.Target.Cluster != graph.None {
			continue
		}
		if !reaches(e.Source, cmp.Or(e.Route.StartTip, e.Route.Start)) || !reaches(e.Target, cmp.Or(e.Route.EndTip, e.Route.End)) {
			e.Route = curve.PlainRoute(g, e)
			p.Shown.Edges[i].Route = e.Route
			warnings.Warn("plain-edge", e.Line, "Graphviz's route for the edge "+names.Edge(i)+" misses its ends, so it takes a plain route")
		}
	}
}
