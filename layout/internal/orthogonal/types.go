package orthogonal

import "github.com/cpconv/cpconv/internal/cplanarity/clustered"

// Topology is the embedding in which a problem is to be drawn.
type Topology struct {
	// Instance has the problem's nodes, and in their order its edges and clusters that are
	// not hidden. An edge that ends at a cluster has a leaf there: within the cluster if the
	// edge comes from outside, and else just outside it. If Next is set, every clockwise order
	// is kept; if it is nil, Layout may move to another embedding.
	Instance *clustered.Instance
	// Solution must pass clustered.Verify, for Planarized if that is set.
	Solution *clustered.Solution
	// Planarized, if set, is the instance with a further vertex of degree 4 for each
	// crossing, and of degree 2 wherever an edge must turn within a foreign cluster.
	// Chains then lists the pieces of each edge from source to target, by their even
	// half-edges, and no saturator is drawn.
	Planarized *clustered.Instance
	Chains     [][]int32
	// Saturator asks for routes for the saturator's edges, except those that join
	// things only at the top level and those that end at a border. Each
	// keeps its corners, even if the embedding is free.
	Saturator bool
	// Outer lists half-edges of the instance whose corners lay in the outer face
	// of the original drawing, if that had no crossing; any number for each
	// component. If the embedding is given, Layout keeps them outside where the
	// clusters allow it; if it is free, unless that is much less tidy.
	Outer []int32
}

// ends returns the vertex of each half-edge that may be drawn.
func (t *Topology) ends() []int32 {
	if t.Planarized != nil {
		return t.Instance.Ends
	}
	return t.Solution.Ends
}
