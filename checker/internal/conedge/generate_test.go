package conedge

import (
	"fmt"
	"math/rand/v2"
	"strings"
)

// randomFaces splits the faces of a cycle by paths, and then puts the vertices
// into clusters, at most two of each on a face. Its structures are dense.
func randomFaces(rng *rand.Rand, vertices, clusters int) *fixture {
	n := 4 + rng.IntN(vertices/2)
	faces := make([][]int, 2)
	for v := range n {
		faces[0], faces[1] = append(faces[0], v), append(faces[1], n-1-v)
	}
	for n < vertices {
		at := rng.IntN(len(faces))
		face := faces[at]
		turn := rng.IntN(len(face))
		face = append(append([]int{}, face[turn:]...), face[:turn]...)
		cut, length := 1+rng.IntN(len(face)-1), 1+rng.IntN(5)
		one, other := append([]int{}, face[:cut+1]...), append(append([]int{}, face[cut:]...), face[0])
		for i := range length {
			one, other = append(one, n+length-1-i), append(other, n+i)
		}
		faces, n = append(faces, other), n+length
		faces[at] = one
	}
	names := spreadClusters(rng, faces, n, clusters)
	walks := make([]string, len(faces))
	for i, face := range faces {
		for _, v := range face {
			walks[i] += names[v] + " "
		}
	}
	return fromFaces(walks...)
}

// spreadClusters names the vertices, letting each cluster grow through faces.
func spreadClusters(rng *rand.Rand, faces [][]int, n, clusters int) []string {
	names := make([]string, n)
	for v := range names {
		names[v] = fmt.Sprint("_", v)
	}
	for try := range 20 * n {
		v, letter := rng.IntN(n), string(rune('a'+try%clusters))
		if names[v][0] != '_' {
			continue
		}
		if most := mostAlongside(faces, names, v, letter); most == 1 || try < clusters {
			names[v] = letter + strings.TrimPrefix(names[v], "_")
		}
	}
	return names
}

// mostAlongside returns the most vertices of a cluster on any face of v.
func mostAlongside(faces [][]int, names []string, v int, letter string) int {
	most := 0
	for _, face := range faces {
		count, here := 0, false
		for _, w := range face {
			here = here || w == v
			if names[w][0] == letter[0] {
				count++
			}
		}
		if here {
			most = max(most, count)
		}
	}
	return most
}
