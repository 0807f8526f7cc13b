package layered

import (
	"math"
	"math/bits"
	"math/rand/v2"
	"slices"

	"github.com/cpconv/cpconv/graph"
)

// sifter changes the order of the blocks by exchanging neighbours, and keeps account
// of the cost.
type sifter struct {
	*ordering
	cost   int
	work   int   // counts the exchanges considered
	reach  int32 // the furthest that one move goes
	heat   int   // the scale of the losses that a move may accept
	random *rand.Rand
	best   []int32
	least  int // the cost of the best order

	// keys are in the order of the positions, with room between. So a cluster can try its places
	// without moving.
	keys    []int32
	keyStep int32

	liking []int32 // the preferences of the block in hand, by the other block
}

func newSifter(o *ordering) *sifter {
	o.position = make([]int32, len(o.blocks))
	count := len(o.blocks)
	return &sifter{
		ordering: o, random: rand.New(rand.NewPCG(1, 2)), least: math.MaxInt,
		keys: make([]int32, count), keyStep: int32(math.MaxInt32 / (2*count + 4)), liking: make([]int32, count),
	}
}

// put stands a block at a position.
func (s *sifter) put(b, at int32) { s.order[at], s.position[b], s.keys[b] = b, at, at*s.keyStep }

// take picks a block up, for a sign of 1, or puts it down.
func (s *sifter) take(a int32, sign int32) {
	for _, p := range s.blocks[a].preferences {
		s.liking[p.to] += sign * p.weight
	}
}

// exchange returns what it costs for block a, which is in hand, to go from just left of
// b to just right of it. That does not depend on where a is now.
func (s *sifter) exchange(a, b int32) int {
	p, q := &s.blocks[a], &s.blocks[b]
	if !p.overlaps(q) {
		return 0
	}
	at := s.keys[b]
	cost := int(s.liking[b]) + s.crossings(p, q, above, p.top-q.top, at) + s.crossings(p, q, below, q.bottom-p.bottom, at)
	switch {
	case p.kind == chain && q.kind >= leftBorder:
		cost += entry(p, q)
	case q.kind == chain && p.kind >= leftBorder:
		cost -= entry(q, p)
	case p.kind == nodeBlock && q.kind == nodeBlock:
		for _, w := range q.level {
			if w != a {
				cost += betweenCost * sign(s.keys[w]-at)
			}
		}
		for _, w := range p.level {
			cost -= betweenCost * sign(s.keys[w]-at)
		}
	}
	return cost
}

// crossings returns the part of an exchange's cost that arises above or below the layers
// that both blocks are in. longer is how much further q goes on.
func (s *sifter) crossings(p, q *block, side int, longer, at int32) (cost int) {
	switch {
	case longer > 0:
		for _, v := range p.links[side] {
			cost -= int(v.weight*q.weight) * sign(s.keys[v.to]-at)
		}
	case longer < 0:
		for _, w := range q.links[side] {
			cost += int(w.weight*p.weight) * sign(s.keys[w.to]-at)
		}
	default:
		for _, v := range p.links[side] {
			for _, w := range q.links[side] {
				cost += int(v.weight*w.weight) * sign(s.keys[w.to]-s.keys[v.to])
			}
		}
	}
	return cost
}

// entry returns what it costs a chain to pass a border to the right, in crossings of
// the top and the bottom of its cluster.
func entry(chain, border *block) (cost int) {
	each := int(chain.weight*border.weight) * border.opens()
	if chain.top <= border.top {
		cost += each
	}
	if chain.bottom >= border.bottom {
		cost += each
	}
	return cost
}

// shift moves the block at one position to another.
func (s *sifter) shift(from, to int32) {
	b, step := s.order[from], int32(sign(to-from))
	for at := from; at != to; at += step {
		s.put(s.order[at+step], at)
	}
	s.put(b, to)
}

// choice is the best place so far for what is being sifted.
type choice struct {
	at, want    int32
	cost, score int
	last, luck  int // the cost at the place before, and the bonus of places as good
}

func (s *sifter) choose(at, want int32) choice {
	luck := s.luck()
	return choice{at: at, want: want, score: -luck, luck: luck}
}

// luck is an exponentially distributed bonus.
func (s *sifter) luck() int {
	if s.heat == 0 {
		return 0
	}
	const steps = 16 // between multiples of the heat
	r := s.random.Uint64()
	return s.heat * (steps*bits.LeadingZeros64(r) + int(r%steps)) / steps
}

// offer considers a place. Of those that are equally good, the nearest to the wanted wins.
func (s *sifter) offer(c *choice, at int32, cost int) {
	if cost != c.last {
		c.last, c.luck = cost, s.luck()
	}
	if score := cost - c.luck; score < c.score || score == c.score && abs(at-c.want) < abs(c.at-c.want) {
		c.at, c.cost, c.score = at, cost, score
	}
}

// wanted returns the mean position of what the blocks from first to last are joined to
// outside that stretch, or first if there is nothing.
func (s *sifter) wanted(first, last int32) int32 {
	sum, count := 0, 0
	for _, b := range s.order[first : last+1] {
		for _, links := range s.blocks[b].links {
			for _, w := range links {
				if at := s.position[w.to]; at < first || at > last {
					sum, count = sum+int(at), count+1
				}
			}
		}
	}
	if count == 0 {
		return first
	}
	return int32(sum/count) - (last-first)/2
}

// limits returns the first and last positions within reach of a stretch and inside a cluster.
func (s *sifter) limits(first, last int32, cluster int) (low, high int32) {
	low, high = max(0, first-s.reach), min(int32(len(s.order)-1), last+s.reach)
	if cluster != graph.None {
		low, high = max(low, s.position[s.brackets[cluster][0]]+1), min(high, s.position[s.brackets[cluster][1]]-1)
	}
	return low, high
}

// siftBlock moves a block that is no border to its best place. Unless it roams, it
// stays in its cluster, and out of others that reach its layer.
func (s *sifter) siftBlock(a int32) {
	p, from := &s.blocks[a], s.position[a]
	home := p.cluster
	if p.roams {
		home = graph.None
	}
	low, high := s.limits(from, from, home)
	best := s.choose(from, s.wanted(from, from))
	luck := best.luck
	s.take(a, 1)
	for _, end := range [2]int32{low, high} {
		best.last, best.luck = 0, luck
		step, cost, inside := int32(sign(end-from)), 0, 0
		for at := from; at != end; {
			at += step
			if q := &s.blocks[s.order[at]]; p.overlaps(q) {
				cost += int(step) * s.exchange(a, s.order[at])
				if !p.roams {
					inside += q.opens()
				}
			}
			if inside == 0 && (cost != best.last || cost-best.luck <= best.score) {
				s.offer(&best, at, cost)
			}
		}
	}
	s.take(a, -1)
	s.work, s.cost = s.work+int(high-low), s.cost+best.cost
	s.shift(from, best.at)
}

// opens is 1 for a left border, -1 for a right one, and else 0.
func (b *block) opens() int {
	switch b.kind {
	case leftBorder:
		return 1
	case rightBorder:
		return -1
	}
	return 0
}

// siftCluster moves all between a cluster's borders to the best place among its siblings.
func (s *sifter) siftCluster(c int) {
	from, last := s.position[s.brackets[c][0]], s.position[s.brackets[c][1]]
	length := last - from + 1
	low, high := s.limits(from, last, s.Clusters[c].Parent)
	best, within := s.choose(from, s.wanted(from, last)), s.order[from:last+1]
	hull := *s.border(c)
	for _, b := range within {
		hull.top, hull.bottom = min(hull.top, s.blocks[b].top), max(hull.bottom, s.blocks[b].bottom)
	}
	for _, step := range [2]int32{-1, 1} {
		near, far, end := last, from, high
		if step < 0 {
			near, far, end = from, last, low
		}
		best.last = math.MinInt
		cost, inside := 0, 0
		for at := near; at != end; {
			at += step
			passed := s.order[at]
			inside += s.blocks[passed].opens()
			if s.blocks[passed].overlaps(&hull) {
				cost -= int(step) * s.passing(passed, within)
			}
			s.keys[passed] = (far-step)*s.keyStep + at - near
			if inside == 0 {
				s.offer(&best, from+at-near, cost)
			}
		}
		for at := near; at != end; {
			at += step
			s.put(s.order[at], at)
		}
	}
	s.work, s.cost = s.work+int(high-low), s.cost+best.cost
	moved := slices.Clone(within)
	s.order = slices.Insert(slices.Delete(s.order, int(from), int(last+1)), int(best.at), moved...)
	for at := min(from, best.at); at < max(from, best.at)+length; at++ {
		s.put(s.order[at], at)
	}
}

// passing returns what it costs a block to go from just left of some others to just right of them.
func (s *sifter) passing(a int32, others []int32) (cost int) {
	s.take(a, 1)
	for _, b := range others {
		cost += s.exchange(a, b)
	}
	s.take(a, -1)
	s.work += len(others)
	return cost
}
