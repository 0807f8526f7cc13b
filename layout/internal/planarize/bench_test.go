package planarize

import (
	"strconv"
	"testing"

	"github.com/cpconv/cpconv/internal/cplanarity/clustered"
	"github.com/cpconv/cpconv/internal/testkit"
)

func benchmark(b *testing.B, in *clustered.Instance) {
	var res *Result
	for b.Loop() {
		var err error
		if res, err = Planarize(b.Context(), Input{Instance: in}); err != nil {
			b.Fatal(err)
		}
	}
	b.ReportMetric(float64(res.Crossings), "crossings")
	b.ReportMetric(float64(res.Passages), "passages")
	b.ReportMetric(float64(res.LowerBound), "bound")
}

func BenchmarkModules(b *testing.B) {
	for _, n := range []int{100, 500, 1000, 5000} {
		b.Run(strconv.Itoa(n), func(b *testing.B) { benchmark(b, testkit.Modules(testkit.Seeded(n), n)) })
	}
}

func BenchmarkDense(b *testing.B) { benchmark(b, sparse(testkit.Seeded(1), 250, 1500, 0)) }

// BenchmarkClassics counts the runs, in 20 orders of each graph, that miss its crossing number.
func BenchmarkClassics(b *testing.B) {
	missed := 0
	for b.Loop() {
		missed = 0
		for _, c := range classics {
			for seed := range 20 {
				if planarized(b, Input{Instance: testkit.Shuffled(testkit.Seeded(seed), c.graph)}).Crossings != c.crossings {
					missed++
				}
			}
		}
	}
	b.ReportMetric(float64(missed), "missed")
}
