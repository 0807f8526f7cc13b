package gml

import (
	"strconv"

	"github.com/cpconv/cpconv/graph"
)

// edge makes the pairs of an edge, and returns its key.
func (w *writer) edge(i int) string {
	e := &w.g.Edges[i]
	w.start(subject{role: roleEdge, id: e.ID, line: e.Line, label: e.Label, ends: [2]*graph.Label{e.SourceLabel, e.TargetLabel}}, e.Style, nil, e.Native)
	key := "edge"
	if w.dialect.ogdf && (e.Source.Node == graph.None || e.Target.Node == graph.None) {
		key = clusterEdgeKey
	}
	if w.dialect.ogdf && (e.Source.Cluster != graph.None || e.Target.Cluster != graph.None) {
		w.warn("edge-to-cluster", "OGDF has no edges that end at clusters: it sees such an edge end at a member, or not at all")
	}
	w.addEnd("source", e.Source)
	w.addEnd("target", e.Target)
	w.addEdgeID(i)
	w.addLabel()
	if e.Directed != w.g.Directed {
		w.pairs.addFlag("directed", e.Directed)
	}
	if e.Saturator {
		w.pairs.addString("saturator", "true")
	}
	w.addAttrs(e.Attrs)
	w.addEdgeGraphics(e)
	w.addLabelGraphics(e.Attrs)
	w.complete()
	return key
}

// split returns the node or cluster at which the dialect can end an edge, and
// whether that leaves out half of the end.
func (w *writer) split(end graph.End) (shown graph.End, partial bool) {
	switch {
	case end.Node == graph.None || end.Cluster == graph.None:
		return end, false
	case w.dialect.ogdf:
		return graph.AtNode(end.Node), true
	}
	return graph.AtCluster(end.Cluster), true
}

func (w *writer) addEnd(key string, end graph.End) {
	shown, partial := w.split(end)
	w.addReference(&w.pairs, key, shown)
	switch {
	case !partial:
	case shown.Node == graph.None:
		w.addReference(&w.notes, key+"Also", graph.AtNode(end.Node))
	default:
		w.addReference(&w.notes, key+"Also", graph.AtCluster(end.Cluster))
	}
}

func (w *writer) addReference(l *list, key string, end graph.End) {
	switch {
	case end.Node != graph.None:
		l.addInt(key, w.ids.nodes[end.Node])
	case w.dialect.ogdf:
		l.addString(key, clusterNumber(strconv.Itoa(w.ids.clusters[end.Cluster])))
	default:
		l.addInt(key, w.ids.clusters[end.Cluster])
	}
}

func (w *writer) addEdgeID(i int) {
	e := &w.g.Edges[i]
	switch {
	case madeUpAgain(e, i):
	case !w.ids.edgesNamed:
		w.pairs.addCopy(&pair{key: "id", text: e.ID, kind: kindInt}, nil)
	default:
		if p := w.old.pair(slotID); p != nil {
			w.pairs.addCopy(p, nil)
		}
		w.pairs.addString("name", e.ID)
	}
}
