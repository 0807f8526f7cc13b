package testkit

import (
	"math/rand/v2"

	"github.com/cpconv/cpconv/internal/cplanarity/clustered"
)

// Modules returns n modules in a tree of folders, each importing one or two
// earlier ones, mostly near it.
func Modules(rng *rand.Rand, n int) *clustered.Instance {
	in := &clustered.Instance{}
	var fill func(size int, folder int32)
	fill = func(size int, folder int32) {
		if size <= 12 {
			for range size {
				in.Cluster = append(in.Cluster, folder)
			}
			return
		}
		for k := range 4 {
			in.Parent = append(in.Parent, folder)
			fill(size*(k+1)/4-size*k/4, int32(len(in.Parent)-1))
		}
	}
	fill(n, clustered.Root)
	for v := 1; v < n; v++ {
		for range 1 + min(1, rng.IntN(10)/3) {
			reach := 12
			if far := rng.IntN(100); far < 2 {
				reach = n
			} else if far < 15 {
				reach = 60
			}
			in.Ends = append(in.Ends, int32(v), int32(v-1-rng.IntN(min(v, reach))))
		}
	}
	return in
}
