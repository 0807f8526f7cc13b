package layered

import (
	"cmp"
	"image"
	"math"
	"slices"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/geom"
)

// corridors knows what a slanted edge must keep off in each layer.
type corridors struct {
	*tracer
	solids  [][]int32    // by layer, its nodes, labels and borders from left to right
	titled  [][]int      // by layer, the clusters whose titles reach into it
	titles  []graph.Box  // by cluster, in the gap that is kept for it
	firm    []bool       // by cluster, whether edges go round its title
	extents [][2]float64 // by layer, the y of the top and the bottom of all that starts or ends in it
	labelX  []float64    // by edge, where its chain is in the layer of its label
	tapered []bool       // by node
	berth   graph.Size   // kept from a solid

	// rounding has the passes that bend at each corner, from left to right. They make
	// room for each other.
	rounding map[corner][]turn
}

// pass is the way of an edge between the middle of a layer and the channel above or below.
type pass struct {
	edge         int32
	block, other int32 // its own in this layer, and that beyond the channel
	layer        int32
	down         bool
	penned       bool    // it may not leave its clusters sooner than the order says
	x            float64 // at which it is sure to be free
}

// corner is one of a solid's, on the given hand of the edges that pass it.
type corner struct {
	block, layer int32
	down         bool
	hand         int8
}

// turn orders the passes of one side of a layer from left to right.
type turn [3]int32

// The distances of slanted edges, in points.
const (
	berthAcross  = 8 // from the side of a solid
	berthAlong   = 5 // from its top or bottom; more bends edges that could be straight
	bundleAcross = 8 // between edges that round the same corner
	bundleAlong  = 4 // likewise
)

func newCorridors(s *tracer, titles []graph.Box) *corridors {
	layers := len(s.layers)
	c := &corridors{
		tracer: s, titles: slices.Clone(titles), firm: make([]bool, len(titles)), berth: graph.Size{Width: berthAcross, Height: berthAlong},
		solids: make([][]int32, layers), titled: make([][]int, layers), extents: make([][2]float64, layers),
	}
	for v := range s.Nodes {
		c.tapered = append(c.tapered, s.tapers(int32(v)))
	}
	for layer, row := range s.rows {
		middle := float64(s.middle[layer])
		extent := [2]float64{middle, middle}
		for _, b := range row {
			if p := &s.blocks[b]; p.kind == borderEnd || p.kind >= leftBorder && s.Clusters[p.cluster].Lane || p.kind == chain && !s.holdsLabel(b, int32(layer)) {
				continue
			}
			c.solids[layer] = append(c.solids[layer], b)
			if top, ends := c.edgeOf(b, int32(layer), false); ends {
				extent[0] = min(extent[0], top)
			}
			if bottom, ends := c.edgeOf(b, int32(layer), true); ends {
				extent[1] = max(extent[1], bottom)
			}
		}
		c.extents[layer] = extent
	}
	for k, title := range titles {
		for layer := s.border(k).top; title.Placed && layer <= s.border(k).bottom; layer++ {
			r := geom.RectOf(title)
			if c.brink(layer, false) < r.Max.Y && r.Min.Y < c.brink(layer, true) {
				c.titled[layer] = append(c.titled[layer], k)
			}
		}
	}
	return c
}

// octagonSide is the share of each side of its box that the octagon round an ellipse takes.
const octagonSide = math.Sqrt2 - 1

// tapers reports whether node v, with all that keeps close to it, is within that octagon.
func (pl *placement) tapers(v int32) bool {
	const rounding = 0.02
	c, outline := &pl.cells[v], pl.Nodes[v].Outline
	return c.extent == image.Rectangle{Min: c.room.Mul(-1), Max: c.room} && outline != nil &&
		!slices.ContainsFunc(c.pins, func(p *pin) bool { return !pl.aimed(p) }) &&
		!slices.ContainsFunc(outline, func(p graph.Point) bool { return math.Abs(p.X)+math.Abs(p.Y) > 1+octagonSide+rounding })
}

// holdsLabel reports whether a block is a chain whose edge has its label in a layer.
func (pl *placement) holdsLabel(b, layer int32) bool {
	return pl.blocks[b].kind == chain && pl.wires[pl.blocks[b].edge].labelLayer == layer
}

// edgeOf returns the y of a solid's bottom or top, and whether that is next to the layer.
func (c *corridors) edgeOf(b, layer int32, down bool) (y float64, ends bool) {
	p, middle := &c.blocks[b], float64(c.middle[layer])
	switch {
	case p.kind >= leftBorder && down:
		return float64(c.clusterY[p.cluster][1]), p.bottom == layer
	case p.kind >= leftBorder:
		return float64(c.clusterY[p.cluster][0]), p.top == layer
	case p.kind == nodeBlock && down:
		return middle + float64(c.cells[b].extent.Max.Y), true
	case p.kind == nodeBlock:
		return middle + float64(c.cells[b].extent.Min.Y), true
	}
	return middle + signOf(down)*c.Edges[p.edge].Label.Height/2, true
}

// sideOf returns the x of the side of a solid that is seen from the hand opposite the given one.
func (c *corridors) sideOf(b int32, hand int) float64 {
	p, x := &c.blocks[b], float64(c.x[b])
	switch {
	case p.kind == nodeBlock && hand < 0:
		return x + float64(c.cells[b].extent.Max.X)
	case p.kind == nodeBlock:
		return x + float64(c.cells[b].extent.Min.X)
	case p.kind == apex:
		return x - float64(hand)*c.Edges[p.edge].Label.Width/2
	case p.kind == chain && hand != c.labelHand():
		return c.labelX[p.edge] - float64(hand)*(labelGap+c.Edges[p.edge].Label.Width)
	case p.kind == chain:
		return c.labelX[p.edge]
	}
	return x
}

// signOf is 1 for down, and else -1.
func signOf(down bool) float64 {
	if down {
		return 1
	}
	return -1
}

// brink returns the y up to which a layer has the room below or above it to itself: the middle
// of the channel.
func (c *corridors) brink(layer int32, down bool) float64 {
	if !down {
		layer--
	}
	if layer < 0 || int(layer)+1 == len(c.extents) {
		return signOf(down) * math.MaxInt32
	}
	return (c.extents[layer][1] + c.extents[layer+1][0]) / 2
}

// inside reports whether a block is within a cluster in a layer.
func (c *corridors) inside(b, layer int32, cluster int) bool {
	pair, border := c.brackets[cluster], c.border(cluster)
	return border.top <= layer && layer <= border.bottom && c.position[pair[0]] < c.position[b] && c.position[b] < c.position[pair[1]]
}

// otherLayer returns the layer beyond a pass's channel, or its own for an arch.
func (c *corridors) otherLayer(p *pass) int32 {
	if b := &c.blocks[p.other]; b.kind != chain {
		return b.top
	}
	return p.layer + int32(signOf(p.down))
}

func (c *corridors) turnOf(p *pass) turn {
	return turn{c.position[p.block], c.position[p.other], p.edge}
}

// appendPosts adds the posts that keep a pass off the solids on one hand, as far as x.
func (c *corridors) appendPosts(posts []post, p *pass, hand int, x float64) []post {
	solids, dy := c.solids[p.layer], signOf(p.down)
	k, own := slices.BinarySearchFunc(solids, c.position[p.block], func(b, at int32) int { return cmp.Compare(c.position[b], at) })
	if own || hand < 0 {
		k += hand
	}
	reached, whole := float64(c.middle[p.layer]), c.extents[p.layer][0]
	if p.down {
		whole = c.extents[p.layer][1]
	}
	for first := true; k >= 0 && k < len(solids); k += hand {
		b := solids[k]
		if c.blocks[b].kind == chain && c.labelX == nil {
			continue
		}
		side := c.sideOf(b, hand)
		if float64(hand)*(side-x) > berthAcross+trackGap {
			break
		}
		y, ends := c.edgeOf(b, p.layer, p.down)
		if q := &c.blocks[b]; q.kind >= leftBorder {
			here, beyond := c.inside(p.block, p.layer, q.cluster), c.inside(p.other, c.otherLayer(p), q.cluster)
			if here != beyond || !ends && sign(c.position[b]-c.position[p.other]) != hand || here && !p.penned {
				continue // it must cross this border, or may
			}
		}
		if !first && dy*(y-reached) <= 0 {
			continue
		}
		which, at, middle := corner{b, p.layer, p.down, int8(hand)}, graph.Point{X: side, Y: y}, float64(c.middle[p.layer])
		if c.blocks[b].kind == nodeBlock && c.tapered[b] {
			posts = c.appendWall(posts, p, which, graph.Point{X: side, Y: middle + (y-middle)*octagonSide}, middle)
			at.X = float64(c.x[b]) + (side-float64(c.x[b]))*octagonSide
		}
		posts = c.appendWall(posts, p, which, at, middle)
		if first, reached = false, y; dy*(whole-reached) <= 0 {
			break
		}
	}
	return posts
}

// appendWall adds the two posts of a solid's side that runs from one y to a corner.
func (c *corridors) appendWall(posts []post, p *pass, which corner, at graph.Point, from float64) []post {
	hand, dy := int(which.hand), signOf(p.down)
	others := c.rounding[which]
	nearer, own := slices.BinarySearchFunc(others, c.turnOf(p), compareTurns)
	if hand > 0 {
		nearer = len(others) - nearer
		if own {
			nearer--
		}
	}
	room := max(0, dy*(c.brink(p.layer, p.down)-at.Y))
	along := min(room/2, c.berth.Height)
	along += float64(nearer) * min(bundleAlong, (room-along)/float64(len(others)+1))
	width := float64(hand) * (at.X - p.x) // that is sure to be free
	across := min(width, c.berth.Width)
	across += min(float64(nearer*bundleAcross), width-across)
	x := at.X - float64(hand)*across
	y := at.Y + dy*along
	if room == 0 { // a border that goes on
		y = c.brink(p.layer, p.down)
	}
	return append(posts, post{graph.Point{X: x, Y: from}, hand, which}, post{graph.Point{X: x, Y: y}, hand, which})
}

func compareTurns(a, b turn) int { return slices.Compare(a[:], b[:]) }
