package layered

import (
	"math"
	"math/bits"
	"math/rand/v2"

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

	liking []int32 // the preferences of the block in hand, by the other block
}

func newSifter(o *ordering) *sifter {
	o.position = make([]int32, len(o.blocks))
	return &sifter{ordering: o, random: rand.New(rand.NewPCG(1, 2)), liking: make([]int32, len(o.blocks)), least: math.MaxInt}
}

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
	at := s.position[b]
	cost := int(s.liking[b]) + s.crossings(p, q, above, p.top-q.top, at) + s.crossings(p, q, below, q.bottom-p.bottom, at)
	switch {
	case p.kind == chain && q.kind >= leftBorder:
		cost += entry(p, q)
	case q.kind == chain && p.kind >= leftBorder:
		cost -= entry(q, p)
	case p.kind == nodeBlock && q.kind == nodeBlock:
		for _, w := range q.level {
			if w != a {
				cost += betweenCost * sign(s.position[w]-at)
			}
		}
		for _, w := range p.level {
			cost -= betweenCost * sign(s.position[w]-at)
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
			cost -= int(v.weight*q.weight) * sign(s.position[v.to]-at)
		}
	case longer < 0:
		for _, w := range q.links[side] {
			cost += int(w.weight*p.weight) * sign(s.position[w.to]-at)
		}
	default:
		for _, v := range p.links[side] {
			for _, w := range q.links[side] {
				cost += int(v.weight*w.weight) * sign(s.position[w.to]-s.position[v.to])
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
		s.order[at] = s.order[at+step]
		s.position[s.order[at]] = at
	}
	s.order[to], s.position[b] = b, to
}

// carry is shift with the cost taken into account.
func (s *sifter) carry(from, to int32) {
	b, step := s.order[from], int32(sign(to-from))
	s.take(b, 1)
	for at := from; at != to; at += step {
		s.cost += int(step) * s.exchange(b, s.order[at+step])
	}
	s.take(b, -1)
	s.work += int((to - from) * step)
	s.shift(from, to)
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
	best, before := s.choose(from, s.wanted(from, last)), s.cost
	at := from
	glide := func(to int32) {
		for ; at < to; at++ {
			s.shift(at+length, at)
		}
		for ; at > to; at-- {
			s.shift(at-1, at+length-1)
		}
	}
	for _, end := range [2]int32{low, high - length + 1} {
		best.last = math.MinInt
		for inside := 0; at != end; {
			passed, to := at+length, at
			if end < from {
				passed, to = at-1, at+length-1
			}
			inside += s.blocks[s.order[passed]].opens()
			s.carry(passed, to)
			at += int32(sign(end - from))
			if inside == 0 {
				s.offer(&best, at, s.cost-before)
			}
		}
		glide(from)
		s.cost = before
	}
	glide(best.at)
	s.cost += best.cost
}
