package orthogonal

import "context"

// tryRelief raises the cost of every fan that stretches its node or needs a jog, and
// of every edge that runs against the flow, and shapes again.
func (pl *searcher) tryRelief(ctx context.Context, t trial) error {
	const freeSpread = 24 // a fan may be so wide at no cost
	strain := make([]int, len(t.shape.ports))
	copy(strain, t.strain)
	for s := range strain {
		strain[s] = max(strain[s], min(2*bendCost, int(bendCost*stretchFlaw*float64(t.spread(int32(s))-freeSpread))))
	}
	urged := make([]bool, len(t.shape.edges))
	copy(urged, t.urged)
	for i := range urged {
		l := &t.shape.edges[i]
		urged[i] = urged[i] || l.preference.kind == withFlow && t.directionFlaws(l, t.placement.Points(nil, &t.placement.Paths[i])) == againstFlaw
	}
	t.shape, t.strain, t.urged = t.shape.clone(), strain, urged
	return pl.tryShape(ctx, t)
}

// spread returns the distance from the edge at s to the next one on the same side
// of a node, beyond any jogs, or 0 if there is none.
func (t *trial) spread(s int32) int {
	if t.shape.vertexOf(s).kind != nodeVertex || t.shape.angle(s) > 0 {
		return 0
	}
	distance, _ := signed(t.lineAt(s) - t.lineAt(t.shape.next[s]))
	return distance
}

// lineAt returns the coordinate on which an edge comes to its end s, before any jog.
func (t *trial) lineAt(s int32) int {
	edge := t.shape.ports[s].edge
	return t.placement.At[t.placement.Paths[edge].Outer(min(1, int(s-t.shape.edges[edge].first)))]
}
