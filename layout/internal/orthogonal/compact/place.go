package compact

import (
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
const reliefs = 4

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
	c.coarse, c.loose = sheared, false
	if extras || sheared {
		rounds--
		if err := c.rounds(ctx, first, 1); err != nil {
			return nil, err
		}
	}
	for i := range 2 * opts.Shears {
		if axis := (first + i) & 1; c.cutSegments(axis) {
			if err := c.slide(ctx, axis); err != nil {
				return nil, err
			}
		}
	}
	c.loose = sheared
	if extras {
		c.addExtras(opts.Variant >> 1)
	}
	if err := c.rounds(ctx, first, max(1, rounds)); err != nil {
		return nil, err
	}
	if err := c.finish(ctx, first, max(1, opts.Rounds-1)); err != nil {
		return nil, err
	}
	return c.placement(), nil
}

// finish gives jogs to the nodes that are swollen, takes out the steps that the drawing
// can do without, and gives the rest their length.
func (c *Compactor) finish(ctx context.Context, first, rounds int) error {
	for i := range reliefs {
		changed := c.loose
		c.loose = true
		for _, axis := range [2]int{first, 1 - first} {
			if !c.cutPorts(axis, i > 0) {
				continue
			}
			err := c.slide(ctx, axis)
			if err == nil && !c.coarse {
				err = c.pass(ctx, axis)
			}
			if err != nil {
				return err
			}
			changed = true
		}
		c.coarse, c.loose = false, false
		if !changed {
			break
		}
		if err := c.rounds(ctx, first, rounds); err != nil {
			return err
		}
	}
	return nil
}

func (c *Compactor) rounds(ctx context.Context, first, n int) error {
	for i := range 2 * n {
		if err := c.pass(ctx, (first+i)&1); err != nil {
			return err
		}
	}
	return nil
}
