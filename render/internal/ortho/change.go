package ortho

import (
	"context"
	"slices"
)

// tryChange judges one random change to the best trial.
func (pl *planner) tryChange(ctx context.Context) error {
	t := *pl.best
	sh := t.shape
	switch n := pl.random.IntN(40); {
	case n == 0:
		t.style, t.pins = styles[pl.random.IntN(len(styles))], nil
		return pl.tryAfresh(ctx, t, sh.embedding, sh.outer, pl.random.IntN(4))
	case n == 1:
		outers := pl.outerFaces(sh.embedding)
		t.shape = sh.carried(sh.embedding, outers[pl.random.IntN(1+pl.random.IntN(len(outers)))])
		return pl.tryShape(ctx, t)
	case n < 4:
		t.variant = pl.random.Uint32()
		return pl.judge(ctx, t, 2)
	case n < 6:
		return pl.tryRelief(ctx, t)
	case n < 24 && pl.free:
		return pl.tryMove(ctx, t)
	}
	s := pl.random.Int32N(int32(len(sh.stops)))
	if sh.hubOf(s).degree == 1 {
		s = sh.far(s)
	}
	angle := sh.angle(s) + 1
	if angle > 1 && pl.random.IntN(2) == 0 {
		angle -= 2
	}
	t.pins = append(slices.DeleteFunc(slices.Clone(t.pins), func(p pin) bool { return p.stop == s }), pin{s, angle})
	t.shape = sh.clone()
	return pl.tryShape(ctx, t)
}

// tryMove judges a neighbouring embedding.
func (pl *planner) tryMove(ctx context.Context, t trial) error {
	pl.work--
	sh := t.shape
	for range 12 {
		if e := sh.moved(pl.random); e != nil {
			outer := sh.outer
			if pl.random.IntN(2) == 0 {
				outer = pl.outerFaces(e)[0]
			}
			t.pins = slices.DeleteFunc(slices.Clone(t.pins), func(p pin) bool { return e.next[p.stop] != sh.next[p.stop] })
			t.shape = sh.carried(e, outer)
			if err := pl.shaper(&t).refine(ctx); err != nil {
				return err
			}
			return pl.tryShape(ctx, t)
		}
	}
	return nil
}

// tryRelief raises the cost of every fan that stretches its node, and shapes again.
func (pl *planner) tryRelief(ctx context.Context, t trial) error {
	sh := t.shape
	strain := make([]int, len(sh.stops))
	copy(strain, t.strain)
	for s := range int32(len(strain)) {
		if !sh.hubOf(s).ring && sh.angle(s) == 0 {
			apart, _ := signed(t.port(s) - t.port(sh.next[s]))
			strain[s] = max(strain[s], int(bendCost*stretchFlaw*float64(apart-24)))
		}
	}
	t.shape, t.strain = sh.clone(), strain
	return pl.tryShape(ctx, t)
}

// port returns the coordinate of an end of a link along the side that it is on.
func (t *trial) port(s int32) int {
	link := t.shape.stops[s].link
	segments := t.figure.Paths[link].Segments
	if s == t.shape.links[link].first {
		return t.placement.At[segments[0].Line]
	}
	return t.placement.At[segments[len(segments)-1].Line]
}

// tryShape refines a changed trial, and judges it if it is new and has promise.
func (pl *planner) tryShape(ctx context.Context, t trial) error {
	if err := pl.shaper(&t).refine(ctx); err != nil {
		return err
	}
	old := pl.best.shape
	if t.shape.embedding == old.embedding && t.shape.outer == old.outer && slices.Equal(t.shape.facing, old.facing) {
		return nil
	}
	if float64(t.shape.bends()-old.bends()) > 1+pl.best.flaws/20 {
		return nil
	}
	return pl.judge(ctx, t, 2)
}
