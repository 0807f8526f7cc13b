package testkit

import (
	"cmp"
	"math/rand/v2"
	"slices"

	"github.com/cpconv/cpconv/internal/arrays"
	"github.com/cpconv/cpconv/internal/cplanarity/clustered"
	"github.com/cpconv/cpconv/internal/topology/unionfind"
)

// Shape describes the instances that a generator makes.
type Shape struct {
	Vertices  int
	Chords    int // edges tried on top of a spanning tree
	Clusters  int // some may stay empty
	Nested    bool
	Multi     bool    // allow loops and parallel edges
	Drop      float64 // the chance that an edge is deleted afterwards
	Connected bool    // but never so that the graph falls apart
}

// Seeded returns a source of the same numbers for the same seed.
func Seeded(seed int) *rand.Rand { return rand.New(rand.NewPCG(uint64(seed), 0x63706c616e6172)) }

// Random returns a planar embedded graph with clusters thrown on at random. It
// may be c-planar or not.
func Random(rng *rand.Rand, shape Shape) *clustered.Instance {
	plain := shape
	plain.Clusters = 0
	in, _ := Planted(rng, plain)
	in.Cluster, in.Parent = randomClusters(rng, shape)
	return in
}

// Planted returns a c-planar embedded instance with a solution. It embeds a
// tree that connects every cluster, adds chords that enclose no stranger, and
// deletes edges. It takes quadratic time at worst.
func Planted(rng *rand.Rand, shape Shape) (*clustered.Instance, *clustered.Solution) {
	p := planter{rng: rng, shape: shape, at: make([][]int32, shape.Vertices), joined: map[[2]int32]bool{}}
	p.cluster, p.parent = randomClusters(rng, shape)
	p.tree = clustered.NewTree(p.parent)
	p.growTree()
	for tries, added := 0, 0; shape.Vertices > 1 && added < shape.Chords && tries < 20*shape.Chords; tries++ {
		if p.tryChord() {
			added++
		}
	}
	return p.thin()
}

func randomClusters(rng *rand.Rand, shape Shape) (cluster, parent []int32) {
	for c := range int32(shape.Clusters) {
		p := int32(clustered.Root)
		if shape.Nested {
			p += rng.Int32N(c + 1)
		}
		parent = append(parent, p)
	}
	for range shape.Vertices {
		cluster = append(cluster, rng.Int32N(int32(shape.Clusters)+1)-1)
	}
	return cluster, parent
}

type planter struct {
	sketch
	rng             *rand.Rand
	shape           Shape
	cluster, parent []int32
	tree            *clustered.Tree
	at              [][]int32 // the tree's half-edges at each vertex
	joined          map[[2]int32]bool
}

func pair(u, v int32) [2]int32 { return [2]int32{min(u, v), max(u, v)} }

func (p *planter) growTree() {
	pieces := make([][][]int32, len(p.parent)+1) // the vertices of each connected piece, by cluster
	for v, c := range p.cluster {
		pieces[c+1] = append(pieces[c+1], []int32{int32(v)})
	}
	for c := len(p.parent) - 1; c >= clustered.Root; c-- {
		own := pieces[c+1]
		p.rng.Shuffle(len(own), func(i, j int) { own[i], own[j] = own[j], own[i] })
		var whole []int32
		for _, piece := range own {
			if whole != nil {
				a, b := p.anyCorner(whole), p.anyCorner(piece)
				h := int32(len(p.ends))
				p.at[a.vertex], p.at[b.vertex] = append(p.at[a.vertex], h), append(p.at[b.vertex], h+1)
				p.joined[pair(a.vertex, b.vertex)] = true
				p.add(a, b)
			}
			whole = append(whole, piece...)
		}
		if c != clustered.Root && whole != nil {
			pieces[p.parent[c]+1] = append(pieces[p.parent[c]+1], whole)
		}
	}
}

func (p *planter) anyCorner(vertices []int32) corner {
	v := vertices[p.rng.IntN(len(vertices))]
	if len(p.at[v]) == 0 {
		return corner{v, -1}
	}
	return corner{v, p.at[v][p.rng.IntN(len(p.at[v]))]}
}

// tryChord splits a face, and keeps the chord if one half belongs to the
// chord's cluster and the other to the face's.
func (p *planter) tryChord() bool {
	a := p.rng.Int32N(int32(len(p.ends)))
	b := a
	for range p.rng.IntN(2 << p.rng.IntN(5)) {
		b = p.next[b^1]
	}
	u, v := p.ends[a], p.ends[b]
	if !p.shape.Multi && (u == v || p.joined[pair(u, v)]) {
		return false
	}
	want := pair(p.owner(a, p.cluster, p.tree), p.tree.Common(p.cluster[u], p.cluster[v]))
	h := int32(len(p.ends))
	p.add(corner{u, a}, corner{v, b})
	if pair(p.owner(h, p.cluster, p.tree), p.owner(h+1, p.cluster, p.tree)) != want {
		p.undo()
		return false
	}
	p.joined[pair(u, v)] = true
	return true
}

// thin deletes edges, and brings back as the saturator those that are needed.
func (p *planter) thin() (*clustered.Instance, *clustered.Solution) {
	var kept, dropped []int32
	for _, e := range p.rng.Perm(len(p.ends) / 2) {
		if p.rng.Float64() < p.shape.Drop {
			dropped = append(dropped, int32(e))
		} else {
			kept = append(kept, int32(e))
		}
	}
	if p.shape.Connected {
		kept = append(kept, p.needed(kept, dropped, func(int32) int32 { return 0 })...)
	}
	saturator := p.needed(kept, dropped, func(e int32) int32 {
		return p.tree.Depth(p.tree.Common(p.cluster[p.ends[2*e]], p.cluster[p.ends[2*e+1]]))
	})
	all := slices.Concat(kept, saturator)
	s := &clustered.Solution{Next: clustered.RestrictEmbedding(p.next, all), Outer: -1}
	for _, e := range all {
		s.Ends = append(s.Ends, p.ends[2*e], p.ends[2*e+1])
	}
	whole, best := sketch{ends: s.Ends, next: s.Next}, int32(len(p.parent)+1)
	for h := int32(0); int(h) < len(s.Ends) && best > 0; h++ {
		if depth := p.tree.Depth(whole.owner(h, p.cluster, p.tree)); depth < best {
			s.Outer, best = h, depth
		}
	}
	in := &clustered.Instance{Cluster: p.cluster, Parent: p.parent, Ends: slices.Clone(s.Ends[:2*len(kept)])}
	in.Next = clustered.RestrictEmbedding(p.next, kept)
	return in, s
}

// needed returns the spare edges in a spanning forest that prefers deeper edges
// and, at one depth, kept ones.
func (p *planter) needed(kept, spare []int32, depth func(e int32) int32) []int32 {
	all := slices.Concat(kept, spare)
	order := arrays.UpTo(len(all))
	slices.SortStableFunc(order, func(i, j int32) int { return cmp.Compare(depth(all[j]), depth(all[i])) })
	var out []int32
	parts := unionfind.New(len(p.cluster))
	for _, i := range order {
		if e := all[i]; parts.Union(p.ends[2*e], p.ends[2*e+1]) && int(i) >= len(kept) {
			out = append(out, e)
		}
	}
	return out
}
