package conedge

import (
	"slices"

	"github.com/cpconv/cpconv/internal/arrays"
	"github.com/cpconv/cpconv/internal/cplanarity/clustered"
)

// listing lays the ends of all con-edges in a row of slots: face after face,
// and within a face in the order of its boundary. Two con-edges cross exactly
// if their slots alternate. The slots of one corner follow each other in the
// order of the rotation there.
type listing struct {
	corner []int32  // of each slot, as a half-edge of the graph
	mate   []int32  // the slot at the other end
	copies []copyOf // for the con-edges that are not the first of their pair

	first []int32 // the first slot of each corner, or none
	end   []int32 // what each slot is called in the conflict graph, or none
}

// copyOf says that two con-edges, given by their lower slots, join the same
// parts of a cluster in the same face.
type copyOf struct{ slot, original int32 }

// attendance is what the face in hand has shown of one cluster.
type attendance struct {
	corners int32
	piece   int32 // at the first corner
	split   bool  // another corner has another piece
	slot    int32 // of the first corner, once it has one
}

// listConEdges finds the con-edges of every face.
func (s *solver) listConEdges() {
	l := &listing{corner: make([]int32, 0, len(s.in.Ends)), mate: make([]int32, 0, len(s.in.Ends))}
	s.list = l
	present := make([]attendance, len(s.in.Parent))
	chords := chordLister{solver: s, allowance: spareConEdges + 2*s.in.Edges()}
	var sites []int32
	s.eachFace(func(corners []int32) {
		var many bool
		sites, many = s.sites(slices.Grow(sites[:0], len(corners)), corners, present)
		if many {
			chords.list(sites)
		} else {
			for _, h := range sites {
				l.pair(h, &present[s.clusterAt(h)].slot)
			}
		}
		for _, h := range corners {
			if c := s.clusterAt(h); c != clustered.Root {
				present[c] = attendance{}
			}
		}
	})
}

// sites appends the corners of a face at which con-edges end, and reports
// whether some cluster has more than two of them.
func (s *solver) sites(sites, corners []int32, present []attendance) (_ []int32, many bool) {
	for _, h := range corners {
		c := s.clusterAt(h)
		if c == clustered.Root {
			continue
		}
		p, piece := &present[c], s.piece[s.in.Ends[h]]
		p.corners++
		if p.corners == 1 {
			p.piece, p.slot = piece, none
		}
		p.split = p.split || piece != p.piece
	}
	for _, h := range corners {
		if c := s.clusterAt(h); c != clustered.Root && present[c].split {
			sites = append(sites, h)
			many = many || present[c].corners > 2
		}
	}
	return sites, many
}

// pair gives the next slot to one end of a con-edge. lower keeps the con-edge's
// first slot, and is none until it has one.
func (l *listing) pair(corner int32, lower *int32) {
	slot := int32(len(l.mate))
	l.corner, l.mate = append(l.corner, corner), append(l.mate, *lower)
	if *lower == none {
		*lower = slot
	} else {
		l.mate[*lower] = slot
	}
}

// locate prepares endsAt for the con-edges that k kept.
func (l *listing) locate(k *conflicts, corners int) {
	l.first = slices.Repeat([]int32{none}, corners)
	for slot, c := range slices.Backward(l.corner) {
		l.first[c] = int32(slot)
	}
	l.end, l.mate = arrays.Fill(l.mate, len(l.mate), none), nil
	for h, slot := range k.slot {
		l.end[slot] = int32(h)
	}
}

// endsAt returns the con-edge ends in a corner, in the order of the rotation,
// with none for each that the reduction to Property 1 removed.
func (l *listing) endsAt(corner int32) []int32 {
	from := l.first[corner]
	if from == none {
		return nil
	}
	to := from + 1
	for int(to) < len(l.corner) && l.corner[to] == corner {
		to++
	}
	return l.end[from:to]
}
