package render

import (
	"cmp"
	"slices"

	"github.com/cpconv/cpconv/checker"
	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/cplanarity/clustered"
	"github.com/cpconv/cpconv/internal/cplanarity/problem"
	"github.com/cpconv/cpconv/internal/model/naming"
	"github.com/cpconv/cpconv/internal/topology/unionfind"
	"github.com/cpconv/cpconv/render/internal/proof"
)

// ruleTitles has the paper's name for each rule of a trace.
var ruleTitles = map[string]string{
	"planarity":        "Lemma 1 (planar embedding)",
	"enclosure":        "Lemma 1 (no cluster encloses a stranger)",
	"property-1":       "Property 1 (spare con-edge)",
	"test-1":           "Test 1 (disconnected cluster)",
	"test-2":           "Test 2 (odd ring of conflicts)",
	"test-3":           "Test 3 (clusters change places)",
	"test-4":           "Test 4 (one cluster reaches past another)",
	"simplification-1": "Simplification 1 (bridge)",
	"simplification-2": "Simplification 2 (self-loop)",
	"simplification-3": "Simplification 3 (no conflict)",
	"simplification-4": "Simplification 4 (dead end)",
	"simplification-5": "Simplification 5 (spokes alike)",
	"simplification-6": "Simplification 6 (spoke with a longer chain)",
	"simplification-7": "Simplification 7 (one of two spokes)",
	"simplification-8": "Simplification 8 (donut of two spokes)",
	"single-conflict":  "End game (single conflicts)",
}

// proofRun returns the trace of g's result with indices for ids. Its con-edges are in the
// order of res.ConEdges, and its step i+1 is step i of res.Trace. colours is by cluster.
func proofRun(g *graph.Graph, res *checker.Result, colours []string) *proof.Run {
	p := problem.New(g)
	run := &proof.Run{Vertices: proofVertices(p)}
	vertices, clusters, conEdges := map[string]int{}, map[string]int{}, map[string]int{}
	for v, id := range p.VertexIDs() {
		vertices[id] = v
	}
	for c := range g.Clusters {
		clusters[g.Clusters[c].ID] = c
		run.Clusters = append(run.Clusters, proof.Cluster{Name: p.Cluster(int32(c)), Colour: colours[c]})
	}
	for i, e := range res.ConEdges() {
		conEdges[e.ID] = i
		ends := [2]int{vertices[e.Corners[0].Node], vertices[e.Corners[1].Node]}
		corners := [2]int{e.Corners[0].Index, e.Corners[1].Index}
		run.ConEdges = append(run.ConEdges, proof.ConEdge{ID: e.ID, Ends: ends, Corners: corners, Cluster: clusters[e.Cluster]})
	}
	run.Steps = []proof.Step{{
		Title: "Start (" + naming.Count(len(run.ConEdges), "con-edge") + ")",
		Text:  naming.ConEdgeMeaning + " " + naming.ConflictMeaning,
	}}
	for i, s := range res.Trace {
		d := res.Decision(i)
		for _, e := range lookUp(conEdges, d.Takes...) {
			run.ConEdges[e].Settled, run.ConEdges[e].Taken = i+1, true
		}
		for _, e := range lookUp(conEdges, d.Drops...) {
			run.ConEdges[e].Settled = i + 1
		}
		step := proof.Step{
			Title: cmp.Or(ruleTitles[s.Rule], s.Rule), Text: s.Text,
			Own: lookUp(conEdges, slices.Concat(d.Takes, d.Drops, d.Cites)...), Spokes: lookUp(conEdges, d.Spokes...),
			Blamed: lookUp(vertices, d.Blamed...), Clusters: lookUp(clusters, d.Clusters...),
		}
		if len(step.Spokes) > 0 {
			step.Text += ". " + naming.DonutMeaning
		}
		run.Steps = append(run.Steps, step)
	}
	return run
}

func proofVertices(p *problem.Problem) []proof.Vertex {
	in := p.Instance
	pieces := unionfind.New(in.Vertices())
	for h := 0; h < len(in.Ends); h += 2 {
		if u, v := in.Ends[h], in.Ends[h+1]; in.Cluster[u] == in.Cluster[v] && in.Cluster[u] != clustered.Root {
			pieces.Union(u, v)
		}
	}
	vertices := make([]proof.Vertex, in.Vertices())
	for v := range int32(len(vertices)) {
		vertices[v] = proof.Vertex{Name: p.Vertex(v), Cluster: int(in.Cluster[v]), Piece: int(pieces.Find(v))}
	}
	return vertices
}
