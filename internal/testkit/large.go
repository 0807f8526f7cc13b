package testkit

import (
	"math"
	"slices"

	"github.com/cpconv/cpconv/internal/cplanarity/clustered"
)

// Family makes c-planar embedded instances of about n vertices.
type Family struct {
	Name string
	Make func(n int) *clustered.Instance
}

// Families lists the large families. All but the last are flat and connected.
var Families = []Family{{"duals", Duals}, {"donut", Donut}, {"chain", Chain}, {"nested", Nested}}

// mesh collects edges and the clockwise order in which they were attached.
type mesh struct {
	cluster, parent []int32
	edges           [][2]int32
	rotations       [][]int32
}

func newMesh(vertices, flatClusters int) *mesh {
	return &mesh{
		cluster:   make([]int32, vertices),
		parent:    slices.Repeat([]int32{clustered.Root}, flatClusters),
		rotations: make([][]int32, vertices),
	}
}

func (m *mesh) join(u, v int) {
	e := int32(len(m.edges))
	m.edges = append(m.edges, [2]int32{int32(u), int32(v)})
	m.rotations[u], m.rotations[v] = append(m.rotations[u], e), append(m.rotations[v], e)
}

// grid adds the edges of a grid that keep accepts. Each vertex's order is north,
// east, south, west. With wrap, the last column is joined to the first.
func (m *mesh) grid(rows, columns int, wrap bool, keep func() bool) {
	var west []int32
	for v := range rows * columns {
		east := v + 1
		if east%columns == 0 {
			east -= columns
		}
		if (east > v || wrap) && keep() {
			m.join(v, east)
			west = append(west, int32(len(m.edges)-1))
			m.rotations[east] = m.rotations[east][:len(m.rotations[east])-1]
		}
		if v+columns < rows*columns && keep() {
			m.join(v, v+columns)
		}
	}
	for _, e := range west {
		m.rotations[m.edges[e][1]] = append(m.rotations[m.edges[e][1]], e)
	}
}

func (m *mesh) instance() *clustered.Instance {
	return Build(m.cluster, m.parent, m.edges, m.rotations)
}

// Duals is a chequered cylinder closed by two poles: two clusters with no edge
// of their own, whose con-edges cross in pairs in every face.
func Duals(n int) *clustered.Instance {
	columns := 2 * max(2, int(math.Sqrt(float64(n)))/2)
	rows := max(2, n/columns)
	north, south := rows*columns, rows*columns+1
	m := newMesh(south+1, 2)
	for v := range north {
		m.cluster[v] = int32(v/columns+v%columns) % 2
	}
	m.cluster[north], m.cluster[south] = 1, int32(rows%2)
	for v := columns - 2; v >= 0; v -= 2 {
		m.join(north, v)
	}
	m.grid(rows, columns, true, func() bool { return true })
	for v := north - columns; v < north; v += 2 {
		m.join(v, south)
		r := m.rotations[v]
		r[2], r[3] = r[3], r[2] // south comes before west
	}
	return m.instance()
}

// Donut is two poles of one cluster joined by paths, with a cluster for each of
// eight latitudes: one donut with very many spokes.
func Donut(n int) *clustered.Instance {
	const rings = 8
	spokes := max(2, n/rings)
	m := newMesh(2+spokes*rings, 1+rings)
	for first := 2; first < len(m.cluster); first += rings {
		last := 0
		for r := range rings {
			m.cluster[first+r] = int32(1 + r)
			m.join(last, first+r)
			last = first + r
		}
		m.join(last, 1)
	}
	slices.Reverse(m.rotations[1])
	return m.instance()
}

// Chain is one cycle whose clusters are pairs that interlock like links: two
// huge faces with deep conflicting structures.
func Chain(n int) *clustered.Instance {
	links := max(2, n/2)
	m := newMesh(2*links, links)
	for i := 1; i < links; i++ {
		m.cluster[2*i-1], m.cluster[2*i] = int32(i), int32(i-1)
	}
	m.cluster[2*links-1] = int32(links - 1)
	for v := range m.cluster {
		m.join(v, (v+1)%len(m.cluster))
	}
	return m.instance()
}

// Nested is a square grid less a third of its edges, clustered as a quadtree
// down to cells under eight vertices wide.
func Nested(n int) *clustered.Instance {
	side, rng := int(math.Sqrt(float64(n))), Seeded(n)
	m := newMesh(side*side, 0)
	var quarter func(left, top, right, bottom int, c int32)
	quarter = func(left, top, right, bottom int, c int32) {
		if min(right-left, bottom-top) < 8 {
			for y := top; y < bottom; y++ {
				for x := left; x < right; x++ {
					m.cluster[y*side+x] = c
				}
			}
			return
		}
		xs, ys := [3]int{left, (left + right) / 2, right}, [3]int{top, (top + bottom) / 2, bottom}
		for k := range 4 {
			m.parent = append(m.parent, c)
			quarter(xs[k/2], ys[k%2], xs[k/2+1], ys[k%2+1], int32(len(m.parent)-1))
		}
	}
	quarter(0, 0, side, side, clustered.Root)
	m.grid(side, side, false, func() bool { return rng.IntN(3) > 0 })
	return m.instance()
}

// Spoil returns a no-instance, with any embedding, that differs from an embedded
// instance in one place: from its last edge hangs a cycle through three new
// clusters in the order abcabc. Each pair needs a chord and any two chords
// cross, but a cycle has only two sides. The graph stays planar.
func Spoil(in *clustered.Instance) *clustered.Instance {
	s := sketchOf(in.Ends, in.Next)
	cluster, parent := slices.Clone(in.Cluster), slices.Clone(in.Parent)
	base := int32(len(parent))
	parent = append(parent, clustered.Root, clustered.Root, clustered.Root)
	at := corner{in.Ends[len(in.Ends)-1], int32(len(in.Ends) - 1)}
	var first corner
	for i := range int32(6) {
		v := int32(len(cluster))
		cluster = append(cluster, base+i%3)
		s.add(at, corner{v, -1})
		at = (corner{v, int32(len(s.ends) - 1)})
		if i == 0 {
			first = at
		}
	}
	s.add(at, first)
	return &clustered.Instance{Cluster: cluster, Parent: parent, Ends: s.ends, Next: s.next}
}

// Hop is a path that hops at random among clusters nested to the given depth, so that an
// edge crosses a third of their borders on average.
func Hop(n, depth int) *clustered.Instance {
	m, rng := newMesh(n, depth), Seeded(n)
	for c := range m.parent {
		m.parent[c] = int32(c - 1)
	}
	for v := range n {
		m.cluster[v] = int32(rng.IntN(depth))
		if v > 0 {
			m.join(v-1, v)
		}
	}
	return Build(m.cluster, m.parent, m.edges, m.rotations)
}
