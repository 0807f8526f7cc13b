package compact

import (
	"cmp"
	"context"
)

// Options are the choices that a shape leaves open.
type Options struct {
	// Rounds is how often each axis is compacted: at least once, and once more if
	// there are labels or cargo. Jogs and shears add rounds of their own.
	Rounds int
	// Variant picks, by its lowest bit, the axis along which things lie side by
	// side at first, and by the rest the corners that cargo starts in.
	Variant uint32
	// Shears is how often long paths may get steps along each axis, to save room.
	Shears int
}

// reliefs is the most times that swollen nodes are shrunk. Jogs take room, which may
// stretch other nodes.
const reliefs = 6

// Place returns coordinates for f in which no two pads overlap, with short paths,
// small clusters, nodes near their least size and ports near their ideal places.
// It adds to f the steps that this needs.
func (c *Compactor) Place(ctx context.Context, f *Shape, opts Options) (*Placement, error) {
	at, err := seed(f, int(opts.Variant&1))
	if err != nil {
		return nil, err
	}
	c.start(f, at)
	first, sheared := 1-int(opts.Variant&1), opts.Shears > 0
	rounds, extras := opts.Rounds, hasExtras(f)
	if c.coarse, c.loose = sheared, false; extras || sheared {
		rounds--
		if err := c.rounds(ctx, first, 1); err != nil {
			return nil, err
		}
	}
	for i := range 2 * opts.Shears {
		axis := (first + i) & 1
		if err := cmp.Or(c.shear(ctx, axis), c.pass(ctx, 1-axis)); err != nil {
			return nil, err
		}
	}
	if c.loose = sheared; extras {
		c.addExtras(opts.Variant >> 1)
	}
	if err := c.rounds(ctx, first, max(1, rounds)); err != nil {
		return nil, err
	}
	if err := c.finish(ctx, first, opts.Rounds > 2); err != nil {
		return nil, err
	}
	return c.placement(), nil
}

// finish gives jogs to the nodes that are swollen, takes out the steps that the drawing
// can do without, and gives the rest their length.
func (c *Compactor) finish(ctx context.Context, first int, thorough bool) error {
	sheared := c.loose
	c.loose = true
	jogged, err := c.shrinkNodes(ctx, first, false)
	c.coarse, c.loose = false, false
	if err == nil && (jogged || sheared) {
		rounds := 1
		if thorough {
			rounds++
		}
		err = c.rounds(ctx, first, rounds)
	}
	jogged = jogged || sheared
	for i := 1; i < reliefs && jogged && err == nil; i++ {
		jogged, err = c.shrinkNodes(ctx, first, true)
	}
	return err
}

func (c *Compactor) shrinkNodes(ctx context.Context, first int, again bool) (jogged bool, err error) {
	for _, axis := range [2]int{first, 1 - first} {
		if err == nil && c.relieve(axis, again) {
			jogged, err = true, c.rounds(ctx, axis, 1)
		}
	}
	return jogged, err
}

func (c *Compactor) rounds(ctx context.Context, first, n int) error {
	for i := range 2 * n {
		if err := c.pass(ctx, (first+i)&1); err != nil {
			return err
		}
	}
	return nil
}
