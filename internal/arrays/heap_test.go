package arrays

import (
	"math/rand/v2"
	"slices"
	"testing"
)

func TestHeapGivesTheLeastKeyWithItsValue(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	var heap Heap[int, int]
	var keys []int
	for range 2000 {
		if len(keys) == 0 || rng.IntN(5) < 3 {
			key := rng.IntN(50)
			heap.Push(key, -key)
			keys = append(keys, key)
			continue
		}
		slices.Sort(keys)
		key, value := heap.Pop()
		if key != keys[0] || value != -key {
			t.Fatalf("got %d with the key %d, want the key %d", value, key, keys[0])
		}
		keys = keys[1:]
	}
}
