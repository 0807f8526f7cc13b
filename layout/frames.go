package layout

import (
	"context"
	"slices"

	"github.com/cpconv/cpconv/checker"
	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/geom"
	"github.com/cpconv/cpconv/internal/geometry/labels"
	"github.com/cpconv/cpconv/internal/geometry/obstacle"
	"github.com/cpconv/cpconv/internal/model"
)

// This file keeps the arrangement that a drawing shows, by restating its graph. A frame becomes
// a cluster, a piece one node, and a note part of its subject. Marks, titles, legends and dividing
// lines are left out, and put back on the finished drawing. Everything keeps its id.

// restatement is a graph as its author sees it.
type restatement struct {
	*obstacle.Arrangement
	whole      *graph.Graph
	wholeSizes *Sizes
	graph      *graph.Graph
	sizes      Sizes

	ends   map[graph.End]graph.End // what each node and cluster has become, unless it is left out
	edges  map[int]int             // and each edge
	pieces []*piece
	within map[int]*piece         // by node
	aside  map[graph.End]bool     // the titles and legends
	riders map[int][]obstacle.Tie // the marks that are left out, by edge or graph.None
	beside map[int][]int          // by edge, the notes that share the room of its label
}

// layOutArranged is layOut, but keeps the arrangement of g's own drawing or else warns.
func layOutArranged(ctx context.Context, g *graph.Graph, sizes *Sizes, before *earlier, opts Options) (*Result, error) {
	if opts.AsDot || opts.Ignore&Frames != 0 {
		return layOut(ctx, g, sizes, before, opts)
	}
	meant := obstacle.ReadArrangement(g)
	if meant.IsPlain() || !mayCollapse(g) || opts.Embedding != "" && opts.Embedding != checker.Free {
		r, err := layOut(ctx, g, sizes, before, opts)
		if err == nil {
			r.Warnings = append(r.Warnings, disarranged(meant, g, r.Graph, "since the order of edges is about the file's own nodes")...)
		}
		return r, err
	}
	s := restate(meant, g, sizes)
	r, err := layOut(ctx, s.graph, &s.sizes, s.earlier(before), opts)
	if err != nil {
		return nil, err
	}
	r.Graph = s.expand(r.Graph)
	r.Warnings = append(r.Warnings, disarranged(meant, g, r.Graph, "since the rest of the drawing leaves no such place")...)
	if r.LowerBound > 0 { // that of the restated graph proves nothing of g
		j := newJob(g, sizes)
		if err := j.decide(ctx, checker.Free); err != nil {
			return nil, err
		}
		r.LowerBound = min(j.lowerBound(ctx, r.clutter()), r.clutter())
	}
	return r, nil
}

func restate(meant *obstacle.Arrangement, g *graph.Graph, sizes *Sizes) *restatement {
	out := *g
	out.Nodes, out.Clusters, out.Edges = nil, nil, nil
	s := &restatement{
		Arrangement: meant, whole: g, wholeSizes: sizes, graph: &out, sizes: Sizes{Title: sizes.Title},
		ends: map[graph.End]graph.End{}, edges: map[int]int{}, within: map[int]*piece{}, aside: map[graph.End]bool{},
		riders: map[int][]obstacle.Tie{}, beside: map[int][]int{},
	}
	for _, end := range s.Asides() {
		s.aside[end] = true
	}
	s.findPieces()
	absent := s.leaveOut()
	for c := range g.Clusters {
		if !s.isAside(graph.AtCluster(c)) {
			s.cluster(graph.AtCluster(c))
		}
	}
	for v := range g.Nodes {
		switch end := graph.AtNode(v); {
		case absent[v] || s.isAside(end):
		case s.IsOpen(v):
			s.cluster(end)
		case s.within[v] == nil:
			s.addNode(v, v, sizes.Nodes[v])
		case s.within[v].main == v:
			s.addPiece(s.within[v])
		}
	}
	for i := range g.Edges {
		if s.isLaidOut(i) {
			s.addEdge(i)
		}
	}
	return s
}

func (s *restatement) isAside(end graph.End) bool {
	return len(s.aside) > 0 && s.aside[s.Outermost(end)]
}

// isLaidOut reports whether an edge is to get a new route.
func (s *restatement) isLaidOut(i int) bool {
	e := &s.whole.Edges[i]
	return !e.Saturator && !s.isAside(e.Source) && s.pieceRound(e) == nil && !slices.Contains(s.Dividers, i)
}

// leaveOut returns the nodes that find their places on the finished drawing.
func (s *restatement) leaveOut() map[int]bool {
	absent := map[int]bool{}
	for _, v := range s.Rules {
		absent[v] = true
	}
	for _, mark := range s.Marks {
		if s.mayRide(mark) {
			s.riders[mark.Edge], absent[mark.Node] = append(s.riders[mark.Edge], mark), true
		}
	}
	for _, note := range s.Notes {
		if note.Edge != graph.None && s.isLaidOut(note.Edge) {
			s.beside[note.Edge], absent[note.Node] = append(s.beside[note.Edge], note.Node), true
		}
	}
	return absent
}

// mayRide reports whether a mark can follow what it is on, and still stay in its holder.
func (s *restatement) mayRide(mark obstacle.Tie) bool {
	if mark.Edge == graph.None {
		return !s.isAside(mark.Subject)
	}
	e, holder := &s.whole.Edges[mark.Edge], s.Holder(graph.AtNode(mark.Node))
	return s.isLaidOut(mark.Edge) && (s.Encloses(holder, e.Source) || s.Encloses(holder, e.Target))
}

// cluster returns the cluster that stands for a holder, and adds it if it is new.
func (s *restatement) cluster(holder graph.End) int {
	if holder == obstacle.Top {
		return graph.None
	}
	if known, found := s.ends[holder]; found && known.Cluster != graph.None {
		return known.Cluster
	}
	parent := s.cluster(s.Holder(holder))
	var c graph.Cluster
	var title graph.Size
	var lanes []graph.Size
	switch {
	case holder.Cluster != graph.None:
		c, title, lanes = s.whole.Clusters[holder.Cluster], s.wholeSizes.Clusters[holder.Cluster], s.wholeSizes.laneTexts(holder.Cluster)
	case s.IsOpen(holder.Node):
		c, title = frameAsCluster(&s.whole.Nodes[holder.Node])
	default: // part of a piece
		return parent
	}
	c.Parent, s.ends[holder] = parent, graph.AtCluster(len(s.graph.Clusters))
	s.graph.Clusters = append(s.graph.Clusters, c)
	s.sizes.Clusters, s.sizes.Lanes = append(s.sizes.Clusters, title), append(s.sizes.Lanes, lanes)
	return len(s.graph.Clusters) - 1
}

// frameAsCluster also returns the size of the frame's title.
func frameAsCluster(n *graph.Node) (graph.Cluster, graph.Size) {
	c := graph.Cluster{ID: n.ID, Line: n.Line, Label: n.Label, Box: n.Box, Style: n.Style}
	if c.Label == nil {
		c.Label = &graph.Label{Text: n.ID}
	}
	if !obstacle.FillsCorners(model.StyleOf(n.Style).Shape) {
		c.Attrs = []graph.Attr{{Name: "margin", Value: "36"}}
	}
	return c, obstacle.TextRoom(n)
}

// moveFrame gives a frame the geometry of its cluster. A label that filled it still does.
func moveFrame(n *graph.Node, c *graph.Cluster) {
	parts, filled := slices.Clone(n.Label.Shown()), obstacle.IsFilledByLabel(n)
	n.Box = c.Box
	if n.Label != nil { // else the title was only its id
		n.Label = c.Label
	}
	if filled && len(parts) == 1 {
		parts[0].Box = *c.Box
		n.Label = labels.Join(parts, *c.Box, true)
	}
}

// addNode adds node v, in the holder of another.
func (s *restatement) addNode(v, holderOf int, need NodeSize) *graph.Node {
	n := s.whole.Nodes[v]
	n.Cluster, s.ends[graph.AtNode(v)] = s.cluster(s.Holder(graph.AtNode(holderOf))), graph.AtNode(len(s.graph.Nodes))
	s.graph.Nodes, s.sizes.Nodes = append(s.graph.Nodes, n), append(s.sizes.Nodes, need)
	return &s.graph.Nodes[len(s.graph.Nodes)-1]
}

func (s *restatement) addEdge(i int) {
	e := s.whole.Edges[i]
	e.Source = s.restateEnd(&e, e.Source, "tailport")
	e.Target = s.restateEnd(&e, e.Target, "headport")
	label := s.wholeSizes.Edges[i]
	for _, v := range s.beside[i] {
		note := s.whole.Nodes[v].Box
		label = graph.Size{Width: max(label.Width, note.Width), Height: label.Height + note.Height}
	}
	if marks := s.riders[i]; marks != nil && label == (graph.Size{}) { // as a label, it makes the edge long enough
		box := s.whole.Nodes[marks[0].Node].Box
		label = graph.Size{Width: box.Width, Height: box.Height}
	}
	s.edges[i], s.graph.Edges = len(s.graph.Edges), append(s.graph.Edges, e)
	s.sizes.Edges, s.sizes.EdgeEnds = append(s.sizes.Edges, label), append(s.sizes.EdgeEnds, s.wholeSizes.EdgeEnds[i])
}

// restateEnd returns what an end of e has become. If that is a field of a piece, it sets e's port.
func (s *restatement) restateEnd(e *graph.Edge, end graph.End, port string) graph.End {
	if end.Cluster != graph.None {
		border := s.ends[graph.AtCluster(end.Cluster)]
		if aim, found := s.ends[graph.AtNode(end.Node)]; found {
			border.Node = aim.Node
		}
		return border
	}
	if p := s.within[end.Node]; p != nil && p.hasFields() {
		e.Attrs = append(model.Without(e.Attrs, port), graph.Attr{Name: port, Value: fieldOf(end.Node)})
	}
	return s.ends[end]
}

// expand returns the whole graph with the geometry of a drawing of the restated one.
func (s *restatement) expand(drawn *graph.Graph) *graph.Graph {
	out := s.whole.Clone()
	out.Label, out.Attrs = drawn.Label, drawn.Attrs
	for was, is := range s.ends {
		switch {
		case was.Cluster != graph.None:
			out.Clusters[was.Cluster] = drawn.Clusters[is.Cluster]
			out.Clusters[was.Cluster].Parent = s.whole.Clusters[was.Cluster].Parent
		case is.Cluster != graph.None:
			moveFrame(&out.Nodes[was.Node], &drawn.Clusters[is.Cluster])
		case s.within[was.Node] == nil:
			out.Nodes[was.Node].Box, out.Nodes[was.Node].Label = drawn.Nodes[is.Node].Box, drawn.Nodes[is.Node].Label
		}
	}
	for _, p := range s.pieces {
		p.move(out, *drawn.Nodes[s.ends[graph.AtNode(p.main)].Node].Box)
	}
	for i, k := range s.edges {
		s.takeRoute(out, i, &drawn.Edges[k])
	}
	s.placeRiders(out)
	s.placeAsides(out, s.placeDividers(out, extent(drawn)))
	out.Edges = slices.DeleteFunc(out.Edges, func(e graph.Edge) bool { return e.Saturator })
	return out
}

// takeRoute gives edge i the geometry of its drawing, and shares the label's room with its notes.
func (s *restatement) takeRoute(out *graph.Graph, i int, drawn *graph.Edge) {
	e := &out.Edges[i]
	e.Route, e.SourceLabel, e.TargetLabel = drawn.Route, drawn.SourceLabel, drawn.TargetLabel
	for k, end := range endsOf(e) {
		if end.Cluster == graph.None && e.Route != nil && (s.IsOpen(end.Node) || s.within[end.Node] != nil) {
			e.Route = carriedOn(e.Route, k, &out.Nodes[end.Node])
		}
	}
	own := s.wholeSizes.Edges[i]
	if own == s.sizes.Edges[s.edges[i]] || drawn.Label == nil || drawn.Label.Box == nil {
		e.Label = drawn.Label
		return
	}
	room := geom.RectOf(*drawn.Label.Box)
	next := func(size graph.Size) graph.Box {
		room.Min.Y += size.Height
		return graph.Box{X: room.Centre().X, Y: room.Min.Y - size.Height/2, Width: size.Width, Height: size.Height, Placed: true}
	}
	e.Label = model.LabelAt(e.Label, nil)
	if own != (graph.Size{}) {
		e.Label = model.LabelAt(e.Label, new(next(own)))
	}
	for _, v := range s.beside[i] {
		n := &out.Nodes[v]
		centreNode(n, *centreOf(new(next(graph.Size{Width: n.Box.Width, Height: n.Box.Height}))))
	}
}
