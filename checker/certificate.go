package checker

import (
	"context"
	"errors"
	"fmt"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/cplanarity/clustered"
	"github.com/cpconv/cpconv/internal/cplanarity/problem"
)

// Certificate proves that a graph is c-planar. With its saturator the graph and
// each cluster are connected, the rotations are planar, and no cluster encloses
// anything foreign, so a border can be drawn closely round each cluster.
type Certificate struct {
	// Saturator is a least set of new edges that connects every cluster and the
	// whole graph.
	Saturator []SaturatorEdge `json:"saturator"`
	// Rotations holds, for each node and leaf, the ids of its edges and saturator
	// edges in clockwise order. A loop is listed twice.
	Rotations map[string][]string `json:"rotations"`
	// Outer is a corner of the outer face; nil if there is no edge at all.
	Outer *Corner `json:"outer,omitempty"`
	// Leaves explains the ids that are no node's.
	Leaves []Leaf `json:"leaves,omitempty"`
}

// SaturatorEdge is a new edge between two nodes or leaves.
type SaturatorEdge struct {
	ID      string `json:"id"`
	Source  string `json:"source"`
	Target  string `json:"target"`
	Cluster string `json:"cluster,omitempty"` // the one it connects; empty at the top level
}

// Corner is the angle at a node just before entry Index of its rotation.
type Corner struct {
	Node  string `json:"node"`
	Index int    `json:"index"`
}

// Leaf is the hidden node at which an edge to a cluster ends: just inside the
// cluster, or just outside when the edge's other end is in it.
type Leaf struct {
	ID      string `json:"id"`
	Edge    string `json:"edge"`
	Cluster string `json:"cluster,omitempty"` // the innermost one that holds the leaf
}

// Certificate returns the proof of a CPlanar verdict, and otherwise nil. Each
// call builds a new one, in linear time.
func (r *Result) Certificate() *Certificate {
	if r.Verdict != CPlanar {
		return nil
	}
	p, s, in := r.problem, r.solution, r.problem.Instance
	vertexIDs, newIDs := p.VertexIDs(), p.SaturatorIDs(len(s.Ends)/2-in.Edges())
	c := &Certificate{Saturator: make([]SaturatorEdge, len(newIDs)), Rotations: make(map[string][]string, len(vertexIDs))}
	tree := clustered.NewTree(in.Parent)
	for i, id := range newIDs {
		u, v := s.Ends[len(in.Ends)+2*i], s.Ends[len(in.Ends)+2*i+1]
		c.Saturator[i] = SaturatorEdge{id, vertexIDs[u], vertexIDs[v], clusterID(p, tree.Common(in.Cluster[u], in.Cluster[v]))}
	}
	entries := make([]string, 0, len(s.Ends))
	for v, rotation := range clustered.Rotations(in.Vertices(), s.Ends, s.Next) {
		start := len(entries)
		for i, h := range rotation {
			if int(h) < len(in.Ends) {
				entries = append(entries, p.Edge(h).ID)
			} else {
				entries = append(entries, newIDs[int(h/2)-in.Edges()])
			}
			if h == s.Outer {
				c.Outer = &Corner{vertexIDs[v], i}
			}
		}
		c.Rotations[vertexIDs[v]] = entries[start:len(entries):len(entries)]
	}
	for _, leaf := range p.Leaves {
		v := in.Ends[leaf.HalfEdge]
		c.Leaves = append(c.Leaves, Leaf{vertexIDs[v], p.Edge(leaf.HalfEdge).ID, clusterID(p, in.Cluster[v])})
	}
	return c
}

func clusterID(p *problem.Problem, c int32) string {
	if c == clustered.Root {
		return ""
	}
	return p.Graph.Clusters[c].ID
}

// Verify returns nil if c proves that g is c-planar with the given embedding. It
// runs no engine, and takes near-linear time. It checks that:
//
//  1. the rotations list each edge once at each end, and keep the given embedding;
//  2. every cluster and the whole graph are connected, and no saturator edge is spare;
//  3. the faces satisfy Euler's formula, so the embedding is planar;
//  4. each cluster has one inner face of the whole graph for each of its independent
//     cycles, so it encloses nothing foreign, and not the outer face.
//
// The error is a *graph.InputError if the fault lies with g, and otherwise says what is
// wrong with the proof.
func Verify(g *graph.Graph, c *Certificate, embedding Embedding) error {
	if c == nil {
		return errors.New("there is no certificate")
	}
	if err := g.Validate(); err != nil {
		return err
	}
	p := problem.New(g)
	r := &Result{problem: p}
	if err := r.embed(context.Background(), embedding); err != nil {
		return err
	}
	if r.crossing != nil {
		return errors.New(r.describeCrossing())
	}
	s, err := problem.Solution(p, c.Saturator, c.Rotations, c.Outer)
	if err != nil {
		return err
	}
	in, tree := p.Instance, clustered.NewTree(p.Instance.Parent)
	for i, e := range c.Saturator {
		u, v := s.Ends[len(in.Ends)+2*i], s.Ends[len(in.Ends)+2*i+1]
		if e.Cluster != "" && e.Cluster != clusterID(p, tree.Common(in.Cluster[u], in.Cluster[v])) {
			return fmt.Errorf("saturator edge %q does not connect cluster %q", e.ID, e.Cluster)
		}
	}
	return clustered.Verify(in, s, p)
}
