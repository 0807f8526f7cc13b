package layout

import (
	"context"
	"slices"

	"github.com/cpconv/cpconv/checker"
	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/cplanarity/clustered"
	"github.com/cpconv/cpconv/internal/cplanarity/problem"
	"github.com/cpconv/cpconv/internal/geometry/drawn"
	"github.com/cpconv/cpconv/internal/model/naming"
)

// This file holds the saturator of a drawing against a certificate's.

// otherSaturator is the kind of the warning.
const otherSaturator = "other-saturator"

// Why a drawing has another saturator than the certificate.
const (
	keptDrawing     = "the file's own drawing leaves no way for that"
	keptLikeness    = "the file's own drawing was the better start"
	keptConstraints = "that would break the file's constraints"
	keptFolders     = "empty closed clusters are drawn as nodes"
)

// certify gives each saturator edge of out that lies as in a certificate the id that it has
// there, and the others ids that the certificate lacks. It warns if the saturators differ.
func certify(ctx context.Context, out *graph.Graph, c *checker.Certificate, cause string) []graph.Warning {
	p := problem.New(out)
	solution, err := problem.Solution(p, c.Saturator, c.Rotations, c.Outer)
	if err != nil {
		return nil // it is not about this graph
	}
	own := p.Instance.Edges()
	wanted := drawable(p, solution)
	edges := slices.Clone(p.Edges)
	for i := range out.Edges {
		if out.Edges[i].Saturator {
			edges = append(edges, i)
		}
	}
	sameCorner := cornerTest(ctx, p, solution, edges)
	spare, other := p.SaturatorIDs(len(c.Saturator) + len(edges) - own)[len(c.Saturator):], graph.None
	for k, i := range edges[own:] {
		e, h := &out.Edges[i], int32(2*(own+k))
		source, target := int32(e.Source.Node), int32(e.Target.Node)
		pair := [2]int32{min(source, target), max(source, target)}
		there, found := wanted[pair]
		if found && solution.Ends[there] != source {
			there ^= 1
		}
		if found && sameCorner(h, there) && sameCorner(h^1, there^1) {
			e.ID = c.Saturator[int(there/2)-own].ID
			delete(wanted, pair)
		} else {
			e.ID, spare, other = spare[0], spare[1:], i
		}
	}
	message := "the saturator drawn is not the one in the certificate of `cpconv check`, since " + cause
	if other != graph.None {
		message += "; the edge " + naming.New(out).Edge(other) + " is not there, or lies elsewhere"
	} else if len(wanted) == 0 {
		return nil
	}
	return []graph.Warning{{Kind: otherSaturator, Message: message, Count: 1}}
}

// drawable returns a half of each saturator edge that a drawing shows, by its ends in rising
// order: of those that join two visible nodes within a cluster.
func drawable(p *problem.Problem, s *clustered.Solution) map[[2]int32]int32 {
	in, nodes := p.Instance, p.Graph.Nodes
	tree, halves := clustered.NewTree(in.Parent), map[[2]int32]int32{}
	shown := func(v int32) bool { return int(v) < len(nodes) && nodes[v].Style.Visible() }
	for h := len(in.Ends); h < len(s.Ends); h += 2 {
		u, v := s.Ends[h], s.Ends[h+1]
		if shown(u) && shown(v) && tree.Common(in.Cluster[u], in.Cluster[v]) != clustered.Root {
			halves[[2]int32{min(u, v), max(u, v)}] = int32(h)
		}
	}
	return halves
}

// cornerTest returns a function that reports whether a half of one of edges, as drawn, lies between
// the same two edges as a half-edge of a solution. Where the drawing shows no embedding, as with
// closed clusters, nothing can be seen to differ.
func cornerTest(ctx context.Context, p *problem.Problem, s *clustered.Solution, edges []int) func(shown, certified int32) bool {
	if len(edges) == len(p.Edges) {
		return nil // there is no edge to ask about
	}
	embedding, err := drawn.Embed(ctx, p.Drawing(), edges)
	if err != nil || embedding.Crossing != nil {
		return func(int32, int32) bool { return true }
	}
	own := func(h int32) bool { return int(h) < len(p.Instance.Ends) }
	got, want := clustered.Corners(embedding.Next, own), clustered.Corners(s.Next, own)
	return func(shown, certified int32) bool {
		a, b := got[shown], want[certified]
		return a[0]>>1 == b[0]>>1 && a[1]>>1 == b[1]>>1 // a certificate does not tell a loop's ends apart
	}
}
