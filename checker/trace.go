package checker

import (
	"github.com/cpconv/cpconv/checker/internal/conedge"
	"github.com/cpconv/cpconv/internal/cplanarity/clustered"
)

// Step is one rule or operation that an engine applied.
type Step struct {
	Rule string `json:"rule"`
	Text string `json:"text"`
}

// ConEdge is a possible new edge, inside one face, between two parts of a cluster.
// The paper's algorithm takes some of them for the saturator and drops the rest.
type ConEdge struct {
	ID        string    `json:"id"` // c1, c2 and so on
	Cluster   string    `json:"cluster"`
	Corners   [2]Corner `json:"corners"`   // in [Result.Rotations]
	Conflicts []string  `json:"conflicts"` // the con-edges that it would cross
}

// Decision is what a step of the paper's algorithm did.
type Decision struct {
	Takes, Drops []string // the con-edges that it decides, by id; to take one contracts it
	Cites        []string // others on which its reason rests
	Spokes       []string // of the donut that it uses, in order
	Clusters     []string // the ids of those that it is about, the chief one first

	Taken, Dropped [][2]string // Takes and Drops by their ends, which are nodes or leaves
	Blamed         []string    // the nodes and leaves about which a test failed
}

// Decision returns what step i of Trace did. It is empty for the general engine.
func (r *Result) Decision(i int) Decision {
	if r.Engine != Paper {
		return Decision{}
	}
	return r.decisions[i]
}

// ConEdges returns the con-edges as first listed, or nil unless the paper's engine gave
// the verdict with Options.Trace. Each call builds a new list, in time linear in the
// graph and the conflicts.
func (r *Result) ConEdges() []ConEdge {
	if r.catalogue == nil {
		return nil
	}
	p, in := r.problem, r.problem.Instance
	ids, corners := p.VertexIDs(), make([]Corner, len(in.Ends))
	for v, rotation := range clustered.Rotations(in.Vertices(), in.Ends, in.Next) {
		for i, h := range rotation {
			corners[h] = Corner{ids[v], i}
		}
	}
	conEdges := make([]ConEdge, len(r.catalogue.Corners))
	for i := range conEdges {
		conEdges[i].ID = conedge.ID(int32(i))
	}
	for i, conflicts := range r.catalogue.Conflicts() {
		e, at := &conEdges[i], r.catalogue.Corners[i]
		e.Cluster, e.Corners = clusterID(p, in.Cluster[in.Ends[at[0]]]), [2]Corner{corners[at[0]], corners[at[1]]}
		e.Conflicts = make([]string, len(conflicts))
		for j, f := range conflicts {
			e.Conflicts[j] = conEdges[f].ID
		}
	}
	return conEdges
}

// Rotations returns the embedding that was tested: for each node and leaf, the ids of its
// edges in clockwise order, as in a [Certificate] but with no saturator. It returns nil if
// the embedding was free, or if edges cross as drawn.
func (r *Result) Rotations() map[string][]string {
	p, in := r.problem, r.problem.Instance
	if r.Embedding == Free || in.Next == nil {
		return nil
	}
	ids := p.VertexIDs()
	rotations := make(map[string][]string, len(ids))
	for v, rotation := range clustered.Rotations(in.Vertices(), in.Ends, in.Next) {
		edges := make([]string, len(rotation))
		for i, h := range rotation {
			edges[i] = p.Edge(h).ID
		}
		rotations[ids[v]] = edges
	}
	return rotations
}

// tracing returns options under which the paper's algorithm fills in the trace.
func (r engineRun) tracing() conedge.Options {
	ids, catalogue := r.problem.VertexIDs(), &conedge.Catalogue{}
	vertex := func(v int32) string { return ids[r.original(v)] }
	cluster := func(c int32) string { return clusterID(r.problem, c) }
	ends := func(e int32) [2]string {
		at := catalogue.Corners[e]
		return [2]string{vertex(r.in.Ends[at[0]]), vertex(r.in.Ends[at[1]])}
	}
	record := func(s conedge.Step) {
		r.Trace = append(r.Trace, Step{s.Rule, s.Text})
		r.decisions = append(r.decisions, Decision{
			Takes: mapped(s.Takes, conedge.ID), Drops: mapped(s.Drops, conedge.ID),
			Cites: mapped(s.Cites, conedge.ID), Spokes: mapped(s.Spokes, conedge.ID), Clusters: mapped(s.Clusters, cluster),
			Taken: mapped(s.Takes, ends), Dropped: mapped(s.Drops, ends), Blamed: mapped(s.Blamed, vertex),
		})
	}
	return conedge.Options{Names: r, Trace: record, Catalogue: catalogue}
}

// keep stores the con-edges of a finished run, in the problem's numbers.
func (r engineRun) keep(catalogue *conedge.Catalogue) {
	for i, at := range catalogue.Corners {
		catalogue.Corners[i] = [2]int32{r.originalHalf(at[0]), r.originalHalf(at[1])}
	}
	r.catalogue = catalogue
}

func mapped[T any](numbers []int32, to func(int32) T) (list []T) {
	for _, n := range numbers {
		list = append(list, to(n))
	}
	return list
}
