package main

import (
	"fmt"
	"strings"

	"github.com/cpconv/cpconv/checker"
	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/cplanarity/problem"
	"github.com/cpconv/cpconv/internal/model/naming"
)

// mostIDs is how many conflicts or spokes a line of text lists. JSON has them all.
const mostIDs = 8

// traceReport is what --trace adds to a report.
type traceReport struct {
	Trace     []stepReport        `json:"trace,omitempty"`
	ConEdges  []checker.ConEdge   `json:"con_edges,omitzero"`
	Rotations map[string][]string `json:"rotations,omitzero"`
}

type stepReport struct {
	checker.Step
	Takes  []string `json:"takes,omitempty"`
	Drops  []string `json:"drops,omitempty"`
	Cites  []string `json:"cites,omitempty"`
	Spokes []string `json:"spokes,omitempty"`
}

func newTraceReport(result *checker.Result) traceReport {
	t := traceReport{ConEdges: result.ConEdges(), Rotations: result.Rotations()}
	for i, step := range result.Trace {
		d := result.Decision(i)
		t.Trace = append(t.Trace, stepReport{step, d.Takes, d.Drops, d.Cites, d.Spokes})
	}
	return t
}

// lines returns the con-edges and then the steps, each after a line break. The steps of
// a whole run of the paper's algorithm have the numbers that render --step takes.
func (t traceReport) lines(g *graph.Graph) string {
	var lines strings.Builder
	add := func(line string) { lines.WriteString("\n    " + line) }
	if len(t.ConEdges) > 0 {
		add(naming.ConEdgeMeaning)
		add(naming.ConflictMeaning)
		for _, line := range t.describeConEdges(g) {
			add(line)
		}
	}
	metDonut := false
	for i, step := range t.Trace {
		if len(step.Spokes) > 0 && !metDonut {
			metDonut = true
			add(naming.DonutMeaning)
		}
		line := step.Rule + ": " + step.Text
		if t.ConEdges != nil {
			line = fmt.Sprintf("%d. %s", i+1, line)
		}
		if len(step.Spokes) > 0 {
			line += " (spokes: " + listIDs(step.Spokes) + ")"
		}
		add(line)
	}
	return lines.String()
}

func listIDs(ids []string) string {
	return naming.List(len(ids), mostIDs, func(i int) string { return ids[i] })
}

// describeConEdges says of each con-edge where it starts and what it conflicts with.
func (t traceReport) describeConEdges(g *graph.Graph) (lines []string) {
	p := problem.New(g)
	vertices, clusters, edges := map[string]int32{}, map[string]int{}, map[string]int{}
	for v, id := range p.VertexIDs() {
		vertices[id] = int32(v)
	}
	for c := range g.Clusters {
		clusters[g.Clusters[c].ID] = c
	}
	for e := range g.Edges {
		edges[g.Edges[e].ID] = e
	}
	for _, e := range t.ConEdges {
		from, to := e.Corners[0], e.Corners[1]
		conflicts := "no conflict"
		if len(e.Conflicts) > 0 {
			conflicts = "conflicts with " + listIDs(e.Conflicts)
		}
		lines = append(lines, fmt.Sprintf("%s (%s–%s) of cluster %s, beside edge %s: %s",
			e.ID, p.Vertex(vertices[from.Node]), p.Vertex(vertices[to.Node]), p.Namer.Cluster(clusters[e.Cluster]),
			p.Namer.Edge(edges[t.Rotations[from.Node][from.Index]]), conflicts))
	}
	return lines
}
