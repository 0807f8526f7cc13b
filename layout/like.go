package layout

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/curve"
	"github.com/cpconv/cpconv/internal/geometry/geom"
	"github.com/cpconv/cpconv/internal/model"
	"github.com/cpconv/cpconv/internal/model/matching"
	"github.com/cpconv/cpconv/internal/model/settings"
)

// earlier is the drawing whose arrangement a new one keeps. It goes by the new graph's ids, which
// last when folders are collapsed, and has only what was there before.
type earlier struct {
	boxes map[string]graph.Box     // of nodes and clusters
	lines map[string][]graph.Point // of edges, from source to target

	titles         map[string]graph.Box
	labels         map[string][3]graph.Box // at each edge's source, at its target, and in its middle
	gone           []graph.Point           // the centres of the nodes that are no more
	own            bool                    // every node is where the graph itself has it
	byHand, curved bool                    // it is in an editor's format; some edge in that is a curve
}

// earlierOf returns what an old drawing says of g, or else nil and a warning.
func earlierOf(g, old *graph.Graph) (*earlier, []graph.Warning, error) {
	if old == nil {
		return nil, nil, nil
	}
	if err := old.Validate(); err != nil {
		return nil, nil, fmt.Errorf("the earlier drawing: %w", err)
	}
	was := matching.Of(old, g)
	e, shared := &earlier{boxes: map[string]graph.Box{}, lines: map[string][]graph.Point{}}, false
	e.titles, e.labels = map[string]graph.Box{}, map[string][3]graph.Box{}
	e.gone = unmatched(old, was.Nodes)
	e.own, e.byHand = true, settings.ViewerOf(old).ByHand
	for v, before := range was.Nodes {
		shared = shared || before != graph.None
		if before != graph.None && model.Placed(old.Nodes[before].Box) {
			e.boxes[g.Nodes[v].ID] = *old.Nodes[before].Box
			e.own = e.own && g.Nodes[v].Box != nil && *g.Nodes[v].Box == *old.Nodes[before].Box
		}
	}
	if len(e.boxes) == 0 {
		cause := "shares no node with this one"
		if shared {
			cause = "has no positions"
		}
		return nil, unlike(cause), nil
	}
	for c, before := range was.Clusters {
		if before != graph.None && model.Placed(old.Clusters[before].Box) {
			e.boxes[g.Clusters[c].ID] = *old.Clusters[before].Box
			e.titles[g.Clusters[c].ID] = labelBox(old.Clusters[before].Label)
		}
	}
	for i, before := range was.Edges {
		if before != graph.None {
			line := curve.Visible(old, &old.Edges[before])
			if line == nil && old.Edges[before].Route != nil { // it may run within a frame at which it ends
				line = curve.Polyline(old, &old.Edges[before])
			}
			if was.Reversed(&old.Edges[before], &g.Edges[i]) {
				slices.Reverse(line)
			}
			e.lines[g.Edges[i].ID] = line
			e.labels[g.Edges[i].ID] = labelBoxes(&g.Edges[i], &old.Edges[before])
			e.curved = e.curved || e.byHand && old.Edges[before].Route != nil && old.Edges[before].Route.Curve == graph.CurveSpline
		}
	}
	return e, nil, nil
}

// unmatched returns the centres of the nodes that show in a drawing and are not in a list.
func unmatched(old *graph.Graph, matched []int) (centres []graph.Point) {
	stays, shown := map[int]bool{}, curve.Fold(old)
	for _, v := range matched {
		stays[v] = true
	}
	for v, n := range shown.Nodes {
		if !stays[v] && model.Placed(n.Box) {
			centres = append(centres, *centreOf(n.Box))
		}
	}
	return centres
}

// labelBoxes returns where the labels of an edge were. A picture does not say which was which, but their texts do.
func labelBoxes(e, old *graph.Edge) (boxes [3]graph.Box) {
	olds := []*graph.Label{old.SourceLabel, old.TargetLabel, old.Label}
	for k, label := range []*graph.Label{e.SourceLabel, e.TargetLabel, e.Label} {
		same := func(l *graph.Label) bool {
			return l != nil && label != nil && slices.Equal(strings.Fields(l.Text), strings.Fields(label.Text))
		}
		at := slices.IndexFunc(olds, same)
		if at < 0 || same(olds[k]) {
			at = k
		}
		if boxes[k] = labelBox(olds[at]); label != nil {
			olds[at] = nil
		}
	}
	return boxes
}

// labelBox returns a box that is not Placed for a label with no place.
func labelBox(l *graph.Label) graph.Box {
	if l == nil || l.Box == nil {
		return graph.Box{}
	}
	return *l.Box
}

// earlier returns what an earlier drawing, which may be nil, says of the restated graph: a piece has the box of its core.
func (s *restatement) earlier(whole *earlier) *earlier {
	if whole == nil {
		return nil
	}
	e := *whole
	e.boxes = maps.Clone(whole.boxes)
	for _, p := range s.pieces {
		main := &s.whole.Nodes[p.main]
		if old, found := e.boxes[main.ID]; found {
			e.boxes[main.ID] = *p.core.Moved(geom.Minus(*centreOf(&old), *centreOf(main.Box))).Box()
		}
	}
	return &e
}

// unlike returns the warning that the earlier drawing is of no use.
func unlike(cause string) []graph.Warning {
	return []graph.Warning{{Kind: "unlike", Message: "the earlier drawing " + cause + ", so the layout is a fresh one", Count: 1}}
}

// former returns where the centre of a node or cluster was, or nil.
func (j *job) former(id string) *graph.Point {
	if j.earlier == nil {
		return nil
	}
	box := j.earlier.boxes[id]
	return centreOf(&box)
}

// ranAnotherWay reports whether the earlier drawing plainly ran in another direction than the
// one that the graph asks for, so that its rows are of no use.
func (j *job) ranAnotherWay() bool {
	if j.earlier == nil || !settings.OfGraph(j.Graph).HasDirection && settings.ViewerOf(j.Graph).ByHand {
		return false
	}
	shares := j.formerFlow()
	return slices.Max(shares[:]) >= leastAdvancing && shares[j.Graph.Direction()] < 0.5 && j.flowsAlone()
}

// flowsAlone reports whether most edges are meant to advance, and not to join level nodes.
func (j *job) flowsAlone() bool {
	g, level := j.Graph, 0
	for _, i := range j.Edges {
		e := &g.Edges[i]
		ranked := e.Source.Node != graph.None && g.Nodes[e.Source.Node].Rank != 0
		if ranked || !e.Flows() || settings.OfEdge(g, e).MinLen == 0 {
			level++
		}
	}
	return 2*level < len(j.Edges)
}
