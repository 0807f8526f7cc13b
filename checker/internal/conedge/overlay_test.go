package conedge

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"unicode"
)

// overlay is a connected drawing of con-edges as a plane map. Its nodes are
// vertices, which have a cluster's letter, and crossings or bends, which do not.
type overlay struct {
	letter     []byte  // by node
	node, next []int32 // by half-edge
	line       []int   // by edge: its con-edge
	lines      []line
}

type line struct {
	letter    byte
	planted   bool
	structure int
}

// fixture returns a graph that has the overlay's con-edges. Each region gets a
// vertex in no cluster, joined to the vertices round it, so each set of crossing
// lines lies in a face of its own. Vertices are numbered by cluster.
func (o *overlay) fixture() *fixture {
	f := newFixture()
	vertex, counts := make([]int32, len(o.letter)), map[byte]int{}
	for v, letter := range o.letter {
		if letter != 0 {
			counts[letter]++
			vertex[v] = f.add(fmt.Sprintf("%c%d", letter, counts[letter]))
		}
	}
	var corners []int32
	half := make([]int32, len(o.node))
	for h, v := range o.node {
		if o.letter[v] != 0 {
			corners, half[h] = append(corners, int32(h)), int32(len(f.in.Ends))
			f.in.Ends, f.in.Next = append(f.in.Ends, vertex[v], none), append(f.in.Next, none, none)
		}
	}
	for _, start := range corners {
		f.in.Next[half[start]] = half[o.next[start]]
		if f.in.Ends[half[start]+1] != none {
			continue
		}
		region := f.add(fmt.Sprintf("_%d", len(f.names)))
		for h := start; f.in.Ends[half[h]+1] == none; {
			next := o.next[h^1]
			for o.letter[o.node[next]] == 0 {
				next = o.next[next^1]
			}
			f.in.Ends[half[h]+1], f.in.Next[half[next]+1] = region, half[h]+1
			h = next
		}
	}
	return f
}

// fromPicture returns a graph that has the con-edges in a picture. Letters are
// vertices, numbered in reading order; - and | are con-edges, which turn or
// cross at +.
func fromPicture(picture string) *fixture {
	o := &overlay{}
	var marks []rune
	var round [][4]int32 // by node: its half-edges east, south, west and north
	nodes := map[[2]int]int32{}
	for y, row := range strings.Split(picture, "\n") {
		for x, mark := range row {
			if unicode.IsSpace(mark) {
				continue
			}
			v := o.addNode(0)
			if unicode.IsLetter(mark) {
				o.letter[v] = byte(mark)
			}
			nodes[[2]int{x, y}], marks, round = v, append(marks, mark), append(round, [4]int32{none, none, none, none})
			for axis, before := range [2][2]int{{x - 1, y}, {x, y - 1}} {
				u, drawn := nodes[before]
				if both := string([]rune{marks[u], mark}); drawn && strings.Contains(both, "-|"[axis:axis+1]) && !strings.Contains(both, "|-"[axis:axis+1]) {
					round[u][axis], round[v][axis+2] = int32(len(o.node)), int32(len(o.node))+1
					o.node, o.next = append(o.node, u, v), append(o.next, none, none)
				}
			}
		}
	}
	for _, all := range round {
		halves := slices.DeleteFunc(all[:], func(h int32) bool { return h == none })
		for i, h := range halves {
			o.next[h] = halves[(i+1)%len(halves)]
		}
	}
	return o.fixture()
}

func (o *overlay) addNode(letter byte) int32 {
	o.letter = append(o.letter, letter)
	return int32(len(o.letter)) - 1
}

// randomOverlay grows clusters by ears, so that there is no bridge, and keeps
// Property 1. One line of each ear is spare and the others are planted. Only
// lines of different kinds cross, so the planted ones are a solution, unless
// spoil gives a chance of crossing regardless.
func randomOverlay(rng *rand.Rand, clusters, ears int, spoil float64) *fixture {
	o := &overlay{}
	n := 2 + rng.Int32N(4)
	for i := range n {
		o.addNode('a')
		o.node, o.next = append(o.node, i, (i+1)%n), append(o.next, (2*i+2*n-1)%(2*n), (2*i+2)%(2*n))
		o.line, o.lines = append(o.line, int(i)), append(o.lines, line{'a', i > 0, int(i)})
	}
	p := pen{rng: rng, spoil: spoil}
	for try, started := 0, 1; try < 1000 && (started < clusters || ears > 0); try++ {
		p.letter, p.node, p.next = append(p.letter[:0], o.letter...), append(p.node[:0], o.node...), append(p.next[:0], o.next...)
		p.line, p.lines = append(p.line[:0], o.line...), append(p.lines[:0], o.lines...)
		switch fresh := rng.IntN(clusters-started+ears) >= ears; {
		case fresh && p.ring(byte('a'+started)):
			started++
		case !fresh && p.ear():
			ears--
		default:
			continue
		}
		*o, p.overlay = p.overlay, *o
	}
	return o.fixture()
}

// pen draws the last line of an overlay. A method that reports false leaves it in ruins.
type pen struct {
	overlay
	rng   *rand.Rand
	spoil float64
	at    int32 // the corner that the line has reached
}

// ring draws a cycle for a new cluster.
func (p *pen) ring(letter byte) bool {
	planted := p.rng.IntN(2) == 0
	p.begin(letter, planted)
	h := p.rng.Int32N(int32(len(p.node)))
	if !p.mayCross(h) {
		return false
	}
	near, far := p.split(h)
	p.at = near
	home := p.addNode(letter)
	p.extend(home, none)
	p.at = far
	p.wander(p.rng.IntN(2))
	p.extend(p.addNode(letter), none)
	p.path(letter, 1+p.rng.IntN(3), planted)
	return p.finish(func(v int32) bool { return v == home })
}

// ear draws a path between two vertices of a cluster that crosses something.
func (p *pen) ear() bool {
	for p.at = none; p.at == none || p.letter[p.node[p.at]] == 0; {
		p.at = p.rng.Int32N(int32(len(p.node)))
	}
	from, old, lines := p.node[p.at], len(p.letter), 1+p.rng.IntN(3)
	p.path(p.letter[from], lines, true)
	return len(p.letter) >= old+lines &&
		p.finish(func(v int32) bool { return int(v) < old && v != from && p.letter[v] == p.letter[from] })
}

// path draws lines end to end, and leaves the last one unfinished.
func (p *pen) path(letter byte, lines int, oneSpare bool) {
	spare := p.rng.IntN(lines)
	for i := range lines {
		if i > 0 {
			p.extend(p.addNode(letter), none)
		}
		p.begin(letter, !oneSpare || i != spare)
		p.wander(p.rng.IntN(4))
	}
}

func (p *pen) begin(letter byte, planted bool) {
	p.lines = append(p.lines, line{letter, planted, len(p.lines)})
}

func (p *pen) finish(suits func(v int32) bool) bool {
	h := p.pick(func(h int32) bool { return suits(p.node[h]) })
	if h != none {
		p.extend(p.node[h], h)
	}
	return h != none
}

// wander crosses up to so many lines.
func (p *pen) wander(crossings int) {
	for range crossings {
		if h := p.pick(p.mayCross); h != none {
			near, far := p.split(h)
			p.extend(p.node[near], near)
			p.at = far
		}
	}
}

// pick returns a random suitable half-edge of the face that the pen is in.
func (p *pen) pick(suits func(int32) bool) int32 {
	picked, count := int32(none), 0
	for h := p.next[p.at^1]; h != p.at; h = p.next[h^1] {
		if suits(h) {
			count++
			if p.rng.IntN(count) == 0 {
				picked = h
			}
		}
	}
	return picked
}

func (p *pen) mayCross(h int32) bool {
	own, other := p.lines[len(p.lines)-1], p.lines[p.line[h/2]]
	if own.planted == other.planted && p.rng.Float64() >= p.spoil {
		return false
	}
	if p.spoil > 0 && own.structure == other.structure {
		return false // Test 2 would end most such instances early
	}
	var ours, theirs uint32
	for _, l := range p.lines {
		switch l.structure {
		case own.structure:
			ours |= 1 << (l.letter - 'a')
		case other.structure:
			theirs |= 1 << (l.letter - 'a')
		}
	}
	return ours&theirs == 0 && !p.meets(p.line[h/2])
}

// meets reports whether the pen's line is, or has crossed, another.
func (p *pen) meets(other int) bool {
	own := len(p.lines) - 1
	for h, v := range p.node {
		if p.line[h/2] == other && p.letter[v] == 0 && p.line[p.next[h]/2] == own {
			return true
		}
	}
	return other == own
}

// split puts a crossing on h's edge, joins the two structures, and returns the
// crossing's corners in the face of h and beyond.
func (p *pen) split(h int32) (near, far int32) {
	crossed := p.lines[p.line[h/2]].structure
	for i := range p.lines {
		if p.lines[i].structure == crossed {
			p.lines[i].structure = len(p.lines) - 1
		}
	}
	v, far, near := p.addNode(0), h^1, int32(len(p.node))
	p.node, p.next, p.line = append(p.node, v, p.node[far]), append(p.next, far, p.next[far]), append(p.line, p.line[h/2])
	p.next[slices.Index(p.next, far)] = near + 1
	p.node[far], p.next[far] = v, near
	if p.next[near+1] == far {
		p.next[near+1], p.next[near] = near+1, far
	}
	return near, far
}

// extend draws the line on to a corner of node v, or to a new node.
func (p *pen) extend(v, corner int32) {
	h := int32(len(p.node))
	p.node, p.next, p.line = append(p.node, p.node[p.at], v), append(p.next, h, h+1), append(p.line, len(p.lines)-1)
	for i, c := range [2]int32{p.at, corner} {
		if c != none {
			before := slices.Index(p.next, c)
			p.next[before], p.next[h+int32(i)] = h+int32(i), c
		}
	}
	p.at = h + 1
}
