package planarize

import (
	"github.com/cpconv/cpconv/internal/cplanarity/clustered"
)

// classic is a graph whose crossing number is proved.
type classic struct {
	name      string
	graph     *clustered.Instance
	crossings int
}

var classics = []classic{
	{"K5", complete(5), 1}, {"K6", complete(6), 3}, {"K7", complete(7), 9},
	{"K8", complete(8), 18}, {"K9", complete(9), 36}, {"K10", complete(10), 60},
	{"K3,3", bipartite(3), 1}, {"K4,4", bipartite(4), 4}, {"K5,5", bipartite(5), 16}, {"K6,6", bipartite(6), 36},
	{"C3xC3", torus(3, 3), 3}, {"C4xC4", torus(4, 4), 8}, {"C4xC7", torus(4, 7), 14}, {"C5xC5", torus(5, 5), 15},
	{"Petersen", petersen(), 2}, {"Heawood", lcf(14, 5, -5), 3}, {"Moebius-Kantor", lcf(16, 5, -5), 4},
	{"Pappus", lcf(18, 5, 7, -7, 7, -7, -5), 5}, {"Desargues", lcf(20, 5, -5, 9, -9), 6},
	{"Nauru", lcf(24, 5, -9, 7, -7, 9, -5), 8}, {"McGee", lcf(24, 12, 7, -7), 8},
}

// simple returns the graph, with no clusters, of the pairs that are joined either way round.
func simple(n int, joined func(u, v int) bool) *clustered.Instance {
	in := &clustered.Instance{}
	for v := range n {
		in.Cluster = append(in.Cluster, clustered.Root)
		for u := range v {
			if joined(u, v) || joined(v, u) {
				in.Ends = append(in.Ends, int32(u), int32(v))
			}
		}
	}
	return in
}

func complete(n int) *clustered.Instance { return simple(n, func(_, _ int) bool { return true }) }

func bipartite(n int) *clustered.Instance {
	return simple(2*n, func(u, v int) bool { return u < n && v >= n })
}

func torus(p, q int) *clustered.Instance {
	return simple(p*q, func(u, v int) bool { return v == (u+q)%(p*q) || v == u/q*q+(u+1)%q })
}

func petersen() *clustered.Instance {
	return simple(10, func(u, v int) bool { return v == u+5 || v == u/5*5+(u+1+u/5)%5 })
}

// lcf returns a cubic graph from its Lederberg-Coxeter-Frucht code.
func lcf(n int, jumps ...int) *clustered.Instance {
	return simple(n, func(u, v int) bool { return v == (u+1)%n || v == (u+n+jumps[u%len(jumps)])%n })
}
