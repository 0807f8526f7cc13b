package layered

import (
	"math"

	"github.com/cpconv/cpconv/layout/internal/flow"
)

// The costs of leaving the places of an earlier drawing, for each point.
const (
	reversal     = 256 * slant // by which a node passes the one that was next on its right, in any layer
	brokenColumn = 2 * slant
	otherGap     = 3 // less than an edge's slant, so that a gap closes where a node has gone
	columnWidth  = 3 // nodes whose centres were so near were in a column
)

// keepColumns keeps all the nodes of an earlier drawing in their order from left to right. So what
// needs room pushes aside a strip of the whole height, and not one row.
func (pl *placer) keepColumns(s *flow.System) {
	nodes := pl.formerNodes(xOf)
	for k := 1; k < len(nodes); k++ {
		a, b := int32(nodes[k-1]), int32(nodes[k])
		gap := int(math.Round(pl.Nodes[b].Former.X - pl.Nodes[a].Former.X))
		s.Add(a, b, 0, reversal, 0)
		if gap <= columnWidth {
			s.Pull(a, b, 0, brokenColumn)
		} else {
			s.Pull(a, b, gap, otherGap)
		}
	}
}
