package orthogonal

import (
	"context"
	"math/rand/v2"
)

// This file holds the changes that narrow stretched nodes.

// tryRelief raises the cost of every fan that stretches its node, and shapes again.
func (pl *planner) tryRelief(ctx context.Context, t trial) error {
	strain := make([]int, len(t.shape.ports))
	copy(strain, t.strain)
	for s := range strain {
		strain[s] = max(strain[s], int(bendCost*stretchFlaw*float64(t.spread(int32(s))-24)))
	}
	t.shape, t.strain = t.shape.clone(), strain
	return pl.tryShape(ctx, t)
}

// jogWorth is the least distance between two ports that a jog may save.
const jogWorth = 90

// tryJog jogs some of the fans that stretch their nodes. If it picks none, it may
// straighten an edge again.
func (pl *planner) tryJog(ctx context.Context, t trial) error {
	least := jogWorth << pl.random.IntN(3)
	jogs, added := t.jogged(func(spread int) bool { return spread >= least && (least > jogWorth || pl.random.IntN(2) == 0) }, pl.random)
	changed := added > 0
	for s := 0; s < len(jogs) && !changed; s++ {
		if jogs[s] != 0 && pl.random.IntN(3) == 0 {
			jogs[s], changed = 0, true
		}
	}
	if !changed {
		return nil
	}
	t.jogs = jogs
	return pl.judge(ctx, t, searchRounds)
}

// tryAllJogs jogs every fan that stretches its node far, if they are not rare.
func (pl *planner) tryAllJogs(ctx context.Context, t trial) error {
	jogs, added := t.jogged(func(spread int) bool { return spread >= 2*jogWorth }, pl.random)
	if added*25 < len(t.shape.vertices) {
		return nil
	}
	t.jogs = jogs
	return pl.judge(ctx, t, searchRounds)
}

// jogged returns the trial's jogs and one more for each two neighbouring ports whose
// distance is picked: an edge steps aside, so that its port can close up.
func (t *trial) jogged(pick func(spread int) bool, random *rand.Rand) (jogs []int8, added int) {
	sh := t.shape
	jogs = make([]int8, len(sh.ports))
	copy(jogs, t.jogs)
	for s := range int32(len(jogs)) {
		if !pick(t.spread(s)) {
			continue
		}
		// The edge at its end of the side steps outward.
		if next := sh.next[s]; sh.angle(sh.prev[s]) > 0 && (sh.angle(next) == 0 || random.IntN(2) == 0) {
			jogs[s] = -1
		} else {
			jogs[next] = 1
		}
		added++
	}
	return jogs, added
}

// spread returns the distance from the port of s to the next one on the same side
// of a node, or 0 if there is none.
func (t *trial) spread(s int32) int {
	if t.shape.vertexOf(s).border || t.shape.angle(s) > 0 {
		return 0
	}
	distance, _ := signed(t.portAt(s) - t.portAt(t.shape.next[s]))
	return distance
}

// portAt returns the coordinate of an end of an edge along the side that it is on.
func (t *trial) portAt(s int32) int {
	edge := t.shape.ports[s].edge
	segments := t.traced.Paths[edge].Segments
	if s == t.shape.edges[edge].first {
		return t.placement.At[segments[0].Line]
	}
	return t.placement.At[segments[len(segments)-1].Line]
}
