package conedge

import (
	"cmp"
	"slices"

	"github.com/cpconv/cpconv/internal/arrays"
	"github.com/cpconv/cpconv/internal/topology/unionfind"
)

// spareConEdges, plus two for each edge of the graph, bounds the con-edges that
// clusters with more than two corners on a face may have between all pairs.
const spareConEdges = 1 << 13

// chordLister lists the con-edges of faces on which a cluster has more than two
// corners, where all pairs could be quadratically many.
//
// If two corners of a cluster have no other site between them, the con-edge
// that joins them crosses nothing, and every con-edge at the second has a twin
// at the first with the same conflicts. So that one is listed and the second
// corner leaves the cyclic list of sites. Only what remains is paired in all ways.
type chordLister struct {
	*solver
	allowance int

	sites  []site
	groups []group
	joined unionfind.Sets // of sites: same piece, or joined by an uncrossed con-edge
	work   []int32        // sites that have a new successor
	chords []chord
	ends   []chordEnd

	groupOf, siteOf []int32 // scratch by cluster and by piece: an index plus one
}

// site is a corner at which con-edges may end.
type site struct {
	corner     int32
	group      int32
	prev, next int32 // in the cyclic list; next is none once the site has left
	fellow     int32 // the previous site of the same group
}

// group is the sites of one cluster.
type group struct {
	last  int32
	parts int32 // the sets of joined that they fall into
}

// chord is a con-edge between two sites.
type chord struct{ a, b, original, slot int32 }

type chordEnd struct{ site, reach, chord int32 }

// list appends the con-edges among the given corners of a face to the listing.
func (c *chordLister) list(corners []int32) {
	c.gather(corners)
	for len(c.work) > 0 {
		c.joinSuccessor(arrays.Pop(&c.work))
	}
	for _, g := range c.groups {
		if g.parts > 1 && c.running() {
			c.pairAll(g)
		}
	}
	if c.running() {
		c.emit()
	}
}

func (c *chordLister) gather(corners []int32) {
	if c.groupOf == nil {
		c.groupOf, c.siteOf = make([]int32, len(c.in.Parent)), make([]int32, c.in.Vertices())
	}
	n := int32(len(corners))
	c.sites, c.groups, c.chords = slices.Grow(c.sites[:0], len(corners)), c.groups[:0], c.chords[:0]
	c.joined = unionfind.New(len(corners))
	for i := range n {
		h := corners[i]
		number, first := &c.groupOf[c.clusterAt(h)], &c.siteOf[c.piece[c.in.Ends[h]]]
		if *number == 0 {
			c.groups = append(c.groups, group{last: none})
			*number = int32(len(c.groups))
		}
		g := &c.groups[*number-1]
		if *first == 0 {
			*first = i + 1
			g.parts++
		}
		c.joined.Union(*first-1, i)
		c.sites = append(c.sites, site{h, *number - 1, (i + n - 1) % n, (i + 1) % n, g.last})
		g.last = i
		c.work = append(c.work, i)
	}
	for _, h := range corners {
		c.groupOf[c.clusterAt(h)], c.siteOf[c.piece[c.in.Ends[h]]] = 0, 0
	}
}

// joinSuccessor lets site i stand for the next one if that is of its cluster.
// A cluster that is thereby in one part needs no more of this face.
func (c *chordLister) joinSuccessor(i int32) {
	j := c.sites[i].next
	if j == none || c.sites[j].group != c.sites[i].group {
		return
	}
	g := &c.groups[c.sites[i].group]
	if c.joined.Union(i, j) {
		c.chords = append(c.chords, chord{a: i, b: j, original: int32(len(c.chords))})
		g.parts--
	}
	c.leave(j)
	if g.parts == 1 {
		for x := g.last; x != none; x = c.sites[x].fellow {
			c.leave(x)
		}
	}
}

func (c *chordLister) leave(i int32) {
	prev, next := c.sites[i].prev, c.sites[i].next
	if next != none {
		c.sites[prev].next, c.sites[next].prev = next, prev
		c.sites[i].next = none
		c.work = append(c.work, prev)
	}
}

// pairAll lists a con-edge between each two remaining sites of g in different parts.
func (c *chordLister) pairAll(g group) {
	var sites []int32
	for x := g.last; x != none; x = c.sites[x].fellow {
		if c.sites[x].next != none {
			sites = append(sites, x)
		}
	}
	slices.SortFunc(sites, func(x, y int32) int {
		return cmp.Or(cmp.Compare(c.joined.Find(x), c.joined.Find(y)), cmp.Compare(x, y))
	})
	var parts [][]int32
	pairs := 0
	for from, to := 0, 1; from < len(sites); to++ {
		if to == len(sites) || c.joined.Find(sites[to]) != c.joined.Find(sites[from]) {
			parts, pairs = append(parts, sites[from:to]), pairs+from*(to-from)
			from = to
		}
	}
	c.allowance -= pairs - 1
	if c.allowance < 0 {
		c.pass("it needs few ways to join a cluster within a face, "+
			"but cluster %s takes turns with others %d times round one",
			c.names.Cluster(c.clusterAt(c.sites[g.last].corner)), len(sites))
		return
	}
	for i, one := range parts {
		for _, other := range parts[:i] {
			c.pairParts(one, other)
		}
	}
}

func (c *chordLister) pairParts(one, other []int32) {
	original := int32(len(c.chords))
	for _, a := range one {
		for _, b := range other {
			c.chords = append(c.chords, chord{a: a, b: b, original: original})
		}
	}
}

// emit gives the chords their slots. Within a corner, the chord that reaches
// farthest along the face comes first, so that those of one corner do not cross.
func (c *chordLister) emit() {
	n, l := int32(len(c.sites)), c.solver.list
	c.ends = slices.Grow(c.ends[:0], 2*len(c.chords))
	for i := range c.chords {
		x := &c.chords[i]
		x.slot = none
		c.ends = append(c.ends, chordEnd{x.a, (x.b - x.a + n) % n, int32(i)}, chordEnd{x.b, (x.a - x.b + n) % n, int32(i)})
	}
	slices.SortFunc(c.ends, func(x, y chordEnd) int { return int(cmp.Or(x.site-y.site, y.reach-x.reach)) })
	for _, end := range c.ends {
		l.pair(c.sites[end.site].corner, &c.chords[end.chord].slot)
	}
	for i, x := range c.chords {
		if int(x.original) != i {
			l.copies = append(l.copies, copyOf{x.slot, c.chords[x.original].slot})
		}
	}
}
