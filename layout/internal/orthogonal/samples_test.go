package orthogonal

import (
	"math"
	"slices"

	"github.com/cpconv/cpconv/internal/cplanarity/clustered"
	"github.com/cpconv/cpconv/internal/testkit"
)

// plain returns a connected graph without clusters, whose edges are clockwise at
// each vertex in the order listed.
func plain(n int, edges [][2]int32, directed bool) Input {
	rotations := make([][]int32, n)
	for e, ends := range edges {
		rotations[ends[0]] = append(rotations[ends[0]], int32(e))
		rotations[ends[1]] = append(rotations[ends[1]], int32(e))
	}
	return embedded(edges, rotations, directed)
}

func embedded(edges [][2]int32, rotations [][]int32, directed bool) Input {
	inst := testkit.Build(slices.Repeat([]int32{clustered.Root}, len(rotations)), nil, edges, rotations)
	return Input{
		Flow:     Down,
		Instance: inst, Solution: &clustered.Solution{Ends: inst.Ends, Next: inst.Next},
		Edges: slices.Repeat([]Edge{{Directed: directed, TargetArrow: directed}}, len(edges)),
	}
}

// tree returns a complete tree; one child to a node makes it a chain.
func tree(n, children int, directed bool) Input {
	var edges [][2]int32
	for v := 1; v < n; v++ {
		edges = append(edges, [2]int32{int32((v - 1) / children), int32(v)})
	}
	return plain(n, edges, directed)
}

// comb returns a directed chain with a leaf at each node.
func comb(n int) Input {
	var edges [][2]int32
	for v := int32(1); int(v) < n; v++ {
		edges = append(edges, [2]int32{(v - 1) &^ 1, v})
	}
	return plain(n, edges, true)
}

func cycle(n int, directed bool) Input {
	var edges [][2]int32
	for v := range n {
		edges = append(edges, [2]int32{int32(v), int32((v + 1) % n)})
	}
	return plain(n, edges, directed)
}

// grid returns a square grid of about n vertices, directed right and down.
func grid(n int) Input {
	side := int(math.Sqrt(float64(n)))
	var edges [][2]int32
	compass := slices.Repeat([][4]int32{{-1, -1, -1, -1}}, side*side)
	for v := range compass {
		for way, w := range []int{v + 1, v + side} {
			if w < len(compass) && (way == 1 || w%side > 0) {
				compass[v][way], compass[w][way+2] = int32(len(edges)), int32(len(edges))
				edges = append(edges, [2]int32{int32(v), int32(w)})
			}
		}
	}
	rotations := make([][]int32, len(compass))
	for v := range compass {
		rotations[v] = slices.DeleteFunc(compass[v][:], func(e int32) bool { return e < 0 })
	}
	return embedded(edges, rotations, true)
}

// planted returns a nested instance with a free embedding and its saturator drawn.
func planted(seed, n int) Input {
	inst, solution := testkit.Planted(testkit.Seeded(seed), testkit.Shape{Vertices: n, Chords: n / 2, Clusters: n / 8, Nested: true, Drop: 0.1})
	return Input{Instance: testkit.Freed(inst), Solution: solution, Saturator: true, Flow: Down}
}
