package orthogonal

import (
	"cmp"
	"math"
	"slices"

	"github.com/cpconv/cpconv/internal/cplanarity/clustered"
)

// This file moves between embeddings of a part. Any order of the ports that has
// as many faces as the solution's is planar, and so is c-planar: a border keeps its
// inside and its outside whatever the order.

// mirrored returns the mirror image of e.
func (e *embedding) mirrored() *embedding { return e.embed(e.prev) }

// tidied returns e with the bridges at each node moved into its longest face,
// where they have room, and put in the order of their preferences. A node with a
// pinned port stays as it is.
func (e *embedding) tidied(pinned func(s int32) bool) *embedding {
	const tieBreak = 0.01 // puts last a bridge that heads just where the order starts
	next := slices.Clone(e.next)
	var all, bridges, fixed []int32
	for i := range e.vertices {
		if e.vertices[i].kind != nodeVertex || e.vertices[i].degree < 3 || e.vertices[i].spanned {
			continue
		}
		all, bridges, fixed = e.around(all[:0], e.vertices[i].first), bridges[:0], fixed[:0]
		if slices.ContainsFunc(all, pinned) {
			continue
		}
		for _, s := range all {
			if d := e.dartAt(s, false); e.face[d] == e.face[twin(d)] {
				bridges = append(bridges, s)
			} else {
				fixed = append(fixed, s)
			}
		}
		base := 0.5
		if len(fixed) > 0 {
			roomiest := slices.MaxFunc(fixed, func(a, b int32) int { return e.faceLength(a) - e.faceLength(b) })
			fixed = rotated(fixed, roomiest)
			base = e.bearing(fixed[len(fixed)-1])/2 + e.bearing(fixed[0])/2 + tieBreak
		}
		// Among equals, a later edge lies further anticlockwise: to the right, below a node.
		slices.SortFunc(bridges, func(a, b int32) int {
			return cmp.Or(cmp.Compare(math.Mod(e.bearing(a)-base+8, 4), math.Mod(e.bearing(b)-base+8, 4)), int(b-a))
		})
		clustered.Link(next, append(fixed, bridges...))
	}
	return e.embed(next)
}

// faceLength returns the length of the face just before a node's port.
func (e *embedding) faceLength(s int32) int { return len(e.faces[e.face[e.dartAt(s, false)]]) }

// rotated returns a cyclic list from first on.
func rotated(ports []int32, first int32) []int32 {
	i := slices.Index(ports, first)
	return slices.Concat(ports[i:], ports[:i])
}

// bearing returns the heading, from 0 up to 4, in which an edge prefers to leave its end s.
func (p *part) bearing(s int32) float64 {
	l := &p.edges[p.ports[s].edge]
	if s == l.last && l.preference.kind != anyWay {
		return math.Mod(l.preference.heading+6, 4)
	}
	return math.Mod(l.preference.heading+4, 4)
}
