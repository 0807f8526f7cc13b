package problem

import "github.com/cpconv/cpconv/internal/cplanarity/clustered"

// Proof is the content of a certificate. It serves callers that do not yet use [Solution].
type Proof struct {
	Saturator  []NewEdge
	Rotations  map[string][]string
	OuterNode  string
	OuterIndex int
}

// NewEdge is a saturator edge.
type NewEdge = saturatorEdge

// Solution translates a proof.
func (p *Problem) Solution(proof Proof) (*clustered.Solution, error) {
	return Solution(p, proof.Saturator, proof.Rotations, &corner{proof.OuterNode, proof.OuterIndex})
}
