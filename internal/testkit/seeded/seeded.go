// Package seeded makes rapid's property tests the same on every run. Import it
// for that effect. The flag -rapid.seed and RAPID_SEED still pick another seed,
// and 0 a random one.
package seeded

import (
	"flag"
	"os"

	_ "pgregory.net/rapid" // declares the flag
)

func init() {
	if os.Getenv("RAPID_SEED") != "" {
		return
	}
	if err := flag.Set("rapid.seed", "1"); err != nil {
		panic(err)
	}
}
