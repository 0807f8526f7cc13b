package layered

import (
	"context"
	"slices"

	"github.com/cpconv/cpconv/graph"
)

// placement has the x of every block, and the way of each edge as far as its channels.
// A channel is the room between one layer and the next.
type placement struct {
	*ordering
	wires     []wire    // of each edge
	cells     []cell    // of each node
	rows      [][]int32 // the blocks of each layer that take room, from left to right
	x         []int     // of each block
	titleGaps [][2]*pin // by cluster, the edges or borders between which its title stands
}

// wire is a path with its pins.
type wire struct {
	path
	// pins are where it leaves each block and where it meets the next, in pairs. A pair
	// is a segment, which crosses one channel. A loop or a hidden edge has none.
	pins   []*pin
	direct bool // it runs straight between neighbours in a layer
}

// endPin returns the pin at the source, for 0, or at the target.
func (w *wire) endPin(k int) *pin { return fromEnd(w.pins, k, 0) }

// pin is where an edge leaves a block for a channel.
type pin struct {
	block  int32
	x      int  // from the block's
	across *pin // at the other side of its channel
	far    int  // orders the pins of a block by where they lead

	tip      // of which only down is set, unless the block is a node
	terminal // if it is a node
}

// placer makes a placement.
type placer struct{ *placement }

// placeBlocks gives each end of an edge a side of its node and a place there, and leads
// it round the node if its port faces away. It then finds the x coordinates that make
// the edges straightest, with a gap for each cluster's title.
//
// It needs borders that nest. It leaves each row in the given order and clear of
// overlaps, and each node with the size and the room that its edges need.
func placeBlocks(ctx context.Context, ordered *ordering) *placement {
	pl := placer{&placement{ordering: ordered}}
	pl.makePins()
	pl.flatten()
	pl.attach()
	pl.align(ctx)
	if pl.hasChoices() {
		pl.attach() // now that it is known on which hand each edge leads away
		pl.align(ctx)
	}
	pl.widen()
	if pl.slanted() {
		pl.centreApexes()
	} else {
		pl.straighten()
	}
	return pl.placement
}

// makePins gives the edges their pins, and the nodes their cells.
func (pl *placer) makePins() {
	pl.wires, pl.cells = make([]wire, len(pl.Edges)), make([]cell, len(pl.Nodes))
	for i, e := range pl.Edges {
		w := &pl.wires[i]
		w.path = pl.paths[i]
		if e.Hidden {
			continue
		}
		if v := e.Ends[0].Node; e.IsLoop() && v != graph.None {
			pl.cells[v].loops = append(pl.cells[v].loops, i)
		}
		for k := 1; k < len(w.blocks); k++ {
			from, to := w.blocks[k-1], w.blocks[k]
			down := pl.blocks[from].top < pl.blocks[to].top
			a := &pin{block: from, down: down, far: int(pl.position[to])}
			a.across = &pin{block: to, down: !down, far: int(pl.position[from]), across: a}
			w.pins = append(w.pins, a, a.across)
		}
	}
	for v, tips := range pl.tips {
		for _, t := range tips {
			p := pl.wires[t.edge].endPin(t.end)
			p.tip, p.tie = t, t.edge
			pl.cells[v].pins = append(pl.cells[v].pins, p)
		}
	}
}

// column returns where a block is in the row of one of its layers.
func (pl *placement) column(b, layer int32) int {
	at, _ := slices.BinarySearchFunc(pl.rows[layer], b, func(x, y int32) int { return int(pl.position[x] - pl.position[y]) })
	return at
}

// other returns the pin at the other end of a terminal's segment.
func (pl *placement) other(p *pin) *pin { return fromEnd(pl.wires[p.edge].pins, p.end, 1) }

// at returns the x of a pin.
func (pl *placement) at(p *pin) int { return pl.x[p.block] + p.x }

// channelOf returns the layer above a pin's channel.
func (pl *placement) channelOf(p *pin) int32 {
	if p.down {
		return pl.blocks[p.block].bottom
	}
	return pl.blocks[p.block].top - 1
}
