package layout

import (
	"context"
	"slices"

	"github.com/cpconv/cpconv/checker"
	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/geom"
	"github.com/cpconv/cpconv/internal/geometry/lanes"
	"github.com/cpconv/cpconv/internal/model"
	"github.com/cpconv/cpconv/internal/model/settings"
	"github.com/cpconv/cpconv/layout/internal/engine"
	"github.com/cpconv/cpconv/layout/internal/steady"
)

// This file draws in right angles like an earlier drawing.

// drawOrthogonal returns the drawing in the orthogonal style, and its warnings.
func (j *job) drawOrthogonal(ctx context.Context) (*graph.Graph, []graph.Warning, error) {
	if j.earlier == nil {
		return j.drawKeeping(ctx, j.ignore, j.drawFree)
	}
	keep := j.constraints() &^ j.ignore
	if cause := j.hindrance(); cause != "" {
		fresh := *j
		fresh.earlier = nil
		out, warnings, err := fresh.drawKeeping(ctx, j.ignore, fresh.drawFree)
		return out, append(warnings, unlike(cause)...), err
	}
	if j.isMostlyNew() {
		fresh := *j
		fresh.likeness = true
		return fresh.drawKeeping(ctx, j.ignore, fresh.drawFree)
	}
	out, err := j.drawSteady(ctx, keep)
	if err != nil {
		return nil, nil, err
	}
	broken := j.breaches(out, true)
	if kinds := broken.kinds() & keep; kinds == 0 || kinds == Ordering && broken.warnings(kinds, "")[0].Count == 1 { // one node is not worth the picture
		return out, broken.warnings(keep, "since the earlier drawing is kept"), nil
	}
	inLayers, _, err := j.drawBestLayers(ctx, keep)
	if err != nil {
		return nil, nil, err
	}
	if still := j.breaches(inLayers, true); broken.kinds()&keep&^still.kinds() != 0 {
		out, broken = inLayers, still
	}
	return out, broken.warnings(keep, contradiction), nil
}

// isMostlyNew reports whether there are too many new nodes to add one by one.
func (j *job) isMostlyNew() bool {
	const mostWork = 500_000 // new nodes times all nodes and edges; so many take some seconds
	g, added := j.Graph, 0
	for v := range g.Nodes {
		if n := &g.Nodes[v]; n.Style.Visible() && j.former(n.ID) == nil {
			added++
		}
	}
	return 2*added > len(g.Nodes) || added*(len(g.Nodes)+len(g.Edges)) > mostWork
}

// hindrance says why the earlier drawing cannot be kept, or returns "".
func (j *job) hindrance() string {
	switch {
	case j.embedding != checker.Free:
		return "gives way to the embedding"
	case settings.OfGraph(j.Graph).HasDirection && j.ranAnotherWay():
		return "runs in another direction"
	}
	return ""
}

// drawSteady returns a copy of the graph that is drawn as package steady does.
func (j *job) drawSteady(ctx context.Context, keep Constraints) (*graph.Graph, error) {
	a, pools := j.adapt(request{keep: keep &^ Lanes}), poolsOf(j.Graph)
	a.problem.Direction = j.steadyDirection()
	old, tables := a.formerly(), map[int]*graph.Table{}
	for c := range pools.leaves {
		if a.pieces[c] == nil {
			continue
		}
		index := a.pieces[c][0]
		tables[c], _ = withRoom(j.Graph.Clusters[c].Table, j.sizes.laneTexts(c))
		pool := &a.problem.Clusters[index]
		pool.Insets, pool.Least, pool.Title = headerInsets(tables[c]), pool.Title, graph.Size{}
		old.Cuts[index] = [2][]float64{j.formerCuts(pools, c, 0), j.formerCuts(pools, c, 1)}
	}
	d, cuts, err := steady.Layout(ctx, &a.problem, old)
	if err != nil {
		return nil, err
	}
	a.problem.Lines = engine.Polylines // which end on the outlines already
	out := a.apply(d)
	for c, table := range tables {
		parted := cuts[a.pieces[c][0]]
		if len(parted[0])+1 >= len(pools.leaves[c][0]) && len(parted[1])+1 >= len(pools.leaves[c][1]) {
			out.Clusters[c].Table = divided(table, *out.Clusters[c].Box, parted)
		}
	}
	j.writeRotations(out, d.Routes)
	return out, nil
}

// formerCuts returns where the lanes of pool c were parted on an axis. Unless the drawing is the
// graph's own, that is taken to be midway between their nodes.
func (j *job) formerCuts(p *pools, c, axis int) (cuts []float64) {
	list := p.leaves[c][axis]
	if j.earlier.own {
		for k := 1; k < len(list); k++ {
			cuts = append(cuts, *coordinate(&list[k].Area.Min, axis))
		}
		return cuts
	}
	held := slices.Repeat([]geom.Rect{geom.Nowhere()}, max(1, len(list)))
	for v, n := range j.Graph.Nodes {
		if box := j.earlier.boxes[n.ID]; box.Placed && p.nearest(n.Cluster) == c {
			lane := p.cell(c, p.nodeBox(v))[axis]
			held[lane] = held[lane].Union(geom.RectOf(box)).Union(j.sizes.Nodes[v].node().Extent().Moved(*centreOf(&box)))
		}
	}
	body := lanes.Body(j.Graph.Clusters[c].Table, j.earlier.boxes[j.Graph.Clusters[c].ID])
	from := *coordinate(&body.Min, axis)
	for k := 1; k < len(list); k++ {
		from = max(from, *coordinate(&held[k-1].Max, axis))
		to, empty := *coordinate(&body.Max, axis), slices.IndexFunc(held[k:], func(r geom.Rect) bool { return !r.Empty() })
		if empty < 0 {
			empty = len(list) - k
		} else {
			to = *coordinate(&held[k+empty].Min, axis)
		}
		from += max(0, to-from) / float64(empty+2)
		cuts = append(cuts, from)
	}
	return cuts
}

// steadyDirection returns the way in which new edges should run: the graph's if it says, or else as most old ones do.
func (j *job) steadyDirection() graph.Direction {
	if !j.likeness {
		return j.Graph.Direction()
	}
	shares := j.formerFlow()
	return graph.Direction(slices.Index(shares[:], slices.Max(shares[:])))
}

// formerFlow returns the share of the edges that advanced in each direction in the earlier drawing.
func (j *job) formerFlow() [4]float64 {
	old := slices.DeleteFunc(slices.Clone(j.Edges), func(i int) bool { return j.earlier.lines[j.Graph.Edges[i].ID] == nil })
	shares, _ := j.advancing(old, func(end graph.End) graph.Box { return j.earlier.boxes[j.Graph.EndID(end)] })
	return shares
}

// formerly returns the earlier drawing by the indices of a problem that has no lanes.
func (a *adapter) formerly() steady.Earlier {
	g, e, clusters := a.Graph, a.earlier, len(a.problem.Clusters)
	old := steady.Earlier{
		Clusters: make([]graph.Box, clusters), Titles: make([]graph.Box, clusters), Cuts: make([][2][]float64, clusters),
		Gone: e.gone, Rough: e.own && e.byHand || !a.wasSquare(),
	}
	for v := range g.Nodes {
		old.Nodes = append(old.Nodes, e.boxes[g.Nodes[v].ID])
	}
	for c, pieces := range a.pieces {
		if id := g.Clusters[c].ID; pieces != nil {
			old.Clusters[pieces[0]], old.Titles[pieces[0]] = e.boxes[id], e.titles[id]
		}
	}
	for i := range g.Edges {
		old.Lines, old.Labels = append(old.Lines, e.lines[g.Edges[i].ID]), append(old.Labels, e.labels[g.Edges[i].ID])
	}
	return old
}

// formerLines returns those of the visible edges that were in the earlier drawing.
func (j *job) formerLines() (lines [][]graph.Point) {
	for i := range j.Graph.Edges {
		if e := &j.Graph.Edges[i]; e.Style.Visible() && len(j.earlier.lines[e.ID]) > 1 {
			lines = append(lines, j.earlier.lines[e.ID])
		}
	}
	return lines
}

// nearlyAll is the share of its edges by which a drawing's style is told. Less mistakes more drawings made by hand.
const nearlyAll = 0.9

// wasSquare reports whether nearly all the earlier lines have right angles.
func (j *job) wasSquare() bool {
	lines := j.formerLines()
	all := float64(len(lines))
	return float64(len(slices.DeleteFunc(lines, func(line []graph.Point) bool { return !steady.IsSquare(line) }))) >= nearlyAll*all
}

// formerStyle returns the style that keeps most of the earlier drawing, or Auto if that may be in either.
func (j *job) formerStyle() Style {
	e := j.earlier
	if e == nil || j.embedding != checker.Free {
		return Auto
	}
	if e.own && e.byHand && !e.curved {
		return Orthogonal
	}
	if j.wasSquare() && !e.curved {
		if !slices.ContainsFunc(j.Edges, j.strayed) || settings.OfGraph(j.Graph).Lines == settings.RightAngles {
			return Auto
		}
		return Orthogonal
	}
	shares := j.formerFlow()
	if (!e.byHand || e.curved || slices.Max(shares[:]) == 1) && (j.wasInRanks(graph.TopToBottom) || j.wasInRanks(graph.LeftToRight)) {
		return Layered
	}
	return Orthogonal
}

// strayed reports whether edge i was other than a straight line along the flow, from centre to centre.
func (j *job) strayed(i int) bool {
	e := &j.Graph.Edges[i]
	line, from, to := j.earlier.lines[e.ID], j.former(j.Graph.EndID(e.Source)), j.former(j.Graph.EndID(e.Target))
	if line == nil || from == nil || to == nil {
		return false
	}
	width, height := geom.Bounds(*from, *to).With(line...).Size()
	_, across := flowAxes(j.Graph.Direction(), width, height)
	return across > level
}

// wasInRanks reports whether nearly all edges joined nodes that were level, or wholly apart along a direction.
func (j *job) wasInRanks(d graph.Direction) bool {
	all, ranked := 0.0, 0.0
	for _, i := range j.Edges {
		e := &j.Graph.Edges[i]
		a, b := j.earlier.boxes[j.Graph.EndID(e.Source)], j.earlier.boxes[j.Graph.EndID(e.Target)]
		if !model.Placed(&a) || !model.Placed(&b) {
			continue
		}
		all++
		if along, _ := flowAxes(d, b.X-a.X, b.Y-a.Y); max(along, -along) <= level || fall(d, &a, &b) != 0 {
			ranked++
		}
	}
	return ranked >= nearlyAll*all
}
