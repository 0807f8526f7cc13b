package refute

import (
	"errors"
	"testing"

	"github.com/cpconv/cpconv/internal/cplanarity/clustered"
)

// BenchmarkLimit measures what maxWork costs, on a grid that is too large.
func BenchmarkLimit(b *testing.B) {
	const side = 100
	in := &clustered.Instance{}
	for v := range int32(side * side) {
		in.Cluster = append(in.Cluster, clustered.Root)
		if v%side > 0 {
			in.Ends = append(in.Ends, v-1, v)
		}
		if v >= side {
			in.Ends = append(in.Ends, v-side, v)
		}
	}
	for b.Loop() {
		if _, err := drawable(b.Context(), in); !errors.Is(err, ErrTooLarge) {
			b.Fatalf("got %v", err)
		}
	}
}
