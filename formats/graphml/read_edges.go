package graphml

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/cpconv/cpconv/formats/graphml/internal/graphics"
	"github.com/cpconv/cpconv/formats/graphml/internal/live"
	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/curve"
)

// waitingEdge is an edge that came before an end of it was complete. It is
// scanned again when the graph is.
type waitingEdge struct {
	index, start int
}

func (r *reader) edge(cluster int, directed bool, after int) {
	s := r.s
	start, firstDatum, firstCut := s.Start, len(r.data), len(r.cuts)
	rec, index := r.open(forEdge), len(r.g.Edges)
	r.addEdge(graph.Edge{ID: rec.id, Line: s.Line(start), Directed: directed}, start)
	for i, name := range endNames {
		if !rec.hasEnd[i] {
			s.Fail(start, "an <edge> has no "+name)
		}
	}
	if rec.directed != "" && !conforms(rec.directed, graph.TypeBool) {
		s.Fail(start, fmt.Sprintf(`directed is %.40q, not "true" or "false"`, rec.directed))
	}
	bare, tagEnd := len(s.Attrs) == 2 || len(s.Attrs) == 3 && rec.hasID, s.Pos
	for s.Child() {
		r.edgeContent(forEdge, cluster, directed)
	}
	// A bare edge has nothing to keep, unless it is that it has no style in yEd Live.
	if r.in.Lean {
		r.cuts = r.cuts[:firstCut]
	} else if !bare || s.Pos != tagEnd || strings.Contains(r.text[after:start], "<") || r.portKey() != nil {
		r.g.Edges[index].Native = r.native(after, start, firstCut)
	}
	rec.data = r.data[firstDatum:]
	source, hasSource := r.ids[rec.ends[0]]
	target, hasTarget := r.ids[rec.ends[1]]
	if hasSource && hasTarget && source >= 0 && target >= 0 {
		r.complete(index, &rec, graph.AtNode(int(source)), graph.AtNode(int(target)), start)
	} else {
		r.waiting = append(r.waiting, waitingEdge{index, start})
	}
	r.data = r.data[:firstDatum]
}

func (r *reader) addEdge(e graph.Edge, at int) {
	r.checkRoom(at)
	r.g.Edges = append(r.g.Edges, e)
}

// edgeContent reads a child of an edge or hyperedge.
func (r *reader) edgeContent(d domain, cluster int, directed bool) {
	switch r.tag() {
	case "data":
		r.datum(d)
	case "graph":
		r.warn("graph-in-edge", r.s.Start, func() string { return "an edge holds a graph; its nodes are read as if they stood beside the edge" })
		start, firstDatum, firstCut := r.s.Start, len(r.data), len(r.cuts)
		r.members(cluster, r.edgeDefault(directed), false)
		r.data, r.cuts = r.data[:firstDatum], r.cuts[:firstCut]
		r.cut(start)
	default:
		r.other()
	}
}

// complete gives an edge its ends and all that its record says.
func (r *reader) complete(index int, rec *record, source, target graph.End, start int) {
	e := &r.g.Edges[index]
	e.Source, e.Target = source, target
	if len(rec.data) == 0 && rec.directed == "" && rec.exact == "" && !rec.hasLabel && len(r.keys.defaults) == 0 && r.doc.ports == nil {
		return
	}
	rec.span, rec.directedUnlessTold = graphics.Ends{Graph: r.g, Source: source, Target: target}, e.Directed
	rec.livePorts = r.doc.portsOf(rec)
	it := r.decode(rec, start)
	if rec.hasTrueID {
		e.ID = rec.trueID
	}
	e.Directed, e.Saturator, e.Label, e.Route = it.Directed, it.saturator, it.Label, it.Route
	e.SourceLabel, e.TargetLabel = it.SourceLabel, it.TargetLabel
	e.Style, e.Attrs = r.style(&it.Appearance), r.attrPool.Clone(it.attrs)
}

// portsOf returns where the ports that an edge names lie.
func (d *document) portsOf(rec *record) [2]live.Port {
	ports := [2]live.Port{live.Centre, live.Centre}
	for i := range ports {
		if port, found := d.ports[portName{rec.ends[i], rec.ports[i]}]; found && rec.ports[i] != "" {
			ports[i] = port
		}
	}
	return ports
}

// finishEdges completes the waiting edges and turns hyperedges into stars.
func (r *reader) finishEdges() {
	s := r.s
	for _, w := range r.waiting {
		s.Restart(r.text, w.start)
		s.Child()
		rec := r.open(forEdge)
		for r.data = r.data[:0]; s.Child(); {
			if r.tag() == "data" {
				r.datum(forEdge)
			} else {
				s.Skip()
			}
		}
		rec.data = r.data
		rec.takeHintData()
		source, target := r.aimedEnd(&rec, 0, w.start), r.aimedEnd(&rec, 1, w.start)
		if s.Err() != nil {
			return
		}
		r.complete(w.index, &rec, source, target, w.start)
	}
	for i := range r.stars {
		r.addStar(&r.stars[i], i)
	}
}

// endCalled returns the end with an id, for the element at an offset.
func (r *reader) endCalled(id, role string, at int) graph.End {
	index, found := r.ids[id]
	if !found {
		r.s.Fail(at, fmt.Sprintf("the %s is the unknown node %q", role, id))
	}
	if index < 0 {
		return graph.AtCluster(int(^index))
	}
	return graph.AtNode(int(index))
}

func (r *reader) aimedEnd(rec *record, i, at int) graph.End {
	end := r.endCalled(rec.ends[i], endRoles[i], at)
	if rec.hasAim[i] {
		if member, found := r.ids[rec.aims[i]]; found && member >= 0 && curve.Holds(r.g, end, graph.AtNode(int(member))) {
			end.Node = int(member)
		}
	}
	return end
}

// star is a hyperedge: a new node in the middle, and an edge to each endpoint.
type star struct {
	hub    graph.Node
	spokes []spoke
}

type spoke struct {
	id, node string
	way      string // "in" to the node, "out" of it, or neither
	at, line int
}

func (r *reader) hyperedge(cluster int, directed bool) {
	s := r.s
	start, firstDatum, firstCut := s.Start, len(r.data), len(r.cuts)
	rec := r.open(forHyperedge)
	st := star{hub: graph.Node{ID: rec.id, Line: s.Line(start)}}
	r.warnings.Warn("hyperedge", st.hub.Line, "a hyperedge becomes a star: a new node with an edge to each of its ends")
	for s.Child() {
		if r.tag() != "endpoint" {
			r.edgeContent(forHyperedge, cluster, directed)
			continue
		}
		sp := spoke{at: s.Start, line: s.Line(s.Start)}
		sp.id, _ = s.Attr("id")
		sp.node, _ = s.Attr("node")
		sp.way, _ = s.Attr("type")
		st.spokes = append(st.spokes, sp)
		s.Skip()
	}
	rec.data = r.data[firstDatum:]
	it := r.decode(&rec, start)
	st.hub.Label, st.hub.Attrs = it.Label, r.attrPool.Clone(it.attrs)
	if it.Label == nil {
		st.hub.Label, st.hub.Style = &graph.Label{}, r.style(&graphics.Appearance{Style: graph.Style{Shape: graph.ShapePoint}})
	}
	r.stars, r.data, r.cuts = append(r.stars, st), r.data[:firstDatum], r.cuts[:firstCut]
}

// addStar puts the hub of a star into the least cluster that holds its ends.
func (r *reader) addStar(st *star, number int) {
	hub := graph.AtNode(len(r.g.Nodes))
	st.hub.Cluster = graph.None
	for i, sp := range st.spokes {
		end := r.endCalled(sp.node, "endpoint of the hyperedge", sp.at)
		if r.s.Err() != nil {
			return
		}
		if i == 0 && end.Cluster == graph.None {
			st.hub.Cluster = r.g.Nodes[end.Node].Cluster
		} else if i == 0 {
			st.hub.Cluster = r.g.Clusters[end.Cluster].Parent
		}
		for st.hub.Cluster != graph.None && !curve.Holds(r.g, graph.AtCluster(st.hub.Cluster), end) {
			st.hub.Cluster = r.g.Clusters[st.hub.Cluster].Parent
		}
		e := graph.Edge{ID: sp.id, Source: hub, Target: end, Line: sp.line, Directed: sp.way == "in" || sp.way == "out"}
		if sp.way == "out" {
			e.Source, e.Target = end, hub
		}
		r.addEdge(e, sp.at)
	}
	if _, used := r.ids[st.hub.ID]; used || st.hub.ID == "" {
		st.hub.ID = "hyperedge" + strconv.Itoa(number)
	}
	for _, used := r.ids[st.hub.ID]; used; _, used = r.ids[st.hub.ID] {
		st.hub.ID += "_"
	}
	r.ids[st.hub.ID] = int32(hub.Node)
	r.g.Nodes = append(r.g.Nodes, st.hub)
}
