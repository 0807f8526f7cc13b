package compact

// Spacing has the distances that are the caller's to choose.
type Spacing struct {
	NodePad  int // round a node or cargo
	Straight int // the least length of a straight path
}

// Each thing keeps a pad of free room round itself, and pads never overlap: two
// things are at least the sum of their pads apart.
const (
	edgePad    = 6
	outsidePad = 8 // of a cluster
	insidePad  = 4
	labelPad   = 4
	labelGap   = 4 // from a label to its own edge or border
)

// Least lengths.
const (
	// ArrowRoom is the least length of an end of a path that has an arrowhead.
	ArrowRoom      = 20
	arrowClearance = 16  // from the tip of an arrowhead to a line that its path crosses
	portMargin     = 6   // from a port to the corner of its node
	roomyMargin    = 9   // the same, on a side with room to spare
	roundMargin    = 15  // the same, by a rounded corner
	leastPitch     = 8   // between the ports of a crowded node
	shearLength    = 150 // of a segment that shearing may cut
	jogLength      = 100 // a length of path that is as bad as a jog
	roomyGap       = 18  // between parallel segments, where it costs little
)

// The cost of a point of each kind of length.
const (
	lengthCost   = 2
	clusterCost  = 2
	extentCost   = 3
	stretchCost  = 14
	swellCost    = 60   // more, beyond the limit of a node
	rangeCost    = 2000 // of a node that must keep its size
	rigidCost    = 60
	centreCost   = 8      // for a lone port, towards each corner
	spreadCost   = 2      // the same for one of several
	rowCost      = 8      // between the nodes of a fan, out of line
	leafRowCost  = 13     // the same for a leaf, which is free to move
	endLabelCost = 10_000 // from its place; more than anything else can gain
	flowCost     = 6      // by which a path runs against the flow
	shearCost    = 8      // of a step that shearing tries
	crampCost    = 3
)

// stepCost is the cost of the two bends of a step, which a pass that may take it out
// spreads over its length.
const stepCost = 1400

// In a sheared drawing it is the area that counts: a point of its extent, or of that of
// a cluster, costs 1 for each so many points across, if that is more than its least cost.
const (
	extentLength  = 75
	clusterLength = 250
)

// TitleLength returns the least length of the side along which a title stands.
func (b *Box) TitleLength() int { return b.Title[1-b.TitleSide.Axis()] + 2*(insidePad+labelPad) }

// TitleLean returns 1 for a flush title that is at the high end of its side, and else -1.
func (b *Box) TitleLean() int {
	if rising(b.TitleBeside[0]) {
		return 1
	}
	return -1
}

// TitleDrop is the distance from the side of a cluster to its title.
const TitleDrop = labelGap + 2

// InsidePad returns the pad inside the side of b that faces h. The band for a title is such a pad.
func (b *Box) InsidePad(h Heading) int {
	switch {
	case b.Kind != Cluster:
		return 0
	case h == b.TitleSide && b.Title[h.Axis()] > 0:
		return TitleDrop + b.Title[h.Axis()] + max(labelPad, b.Pad)
	}
	return max(insidePad, b.Pad)
}
