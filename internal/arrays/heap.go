package arrays

import "cmp"

// Heap is a binary heap of values, the least key first. Unlike container/heap it
// neither allocates nor calls through an interface, and searches spend most of their time here.
type Heap[K cmp.Ordered, V any] []keyed[K, V]

type keyed[K cmp.Ordered, V any] struct {
	key   K
	value V
}

// Push adds a value.
func (heap *Heap[K, V]) Push(key K, value V) {
	*heap = append(*heap, keyed[K, V]{})
	h, i := *heap, len(*heap)-1
	for ; i > 0 && h[(i-1)/2].key > key; i = (i - 1) / 2 {
		h[i] = h[(i-1)/2]
	}
	h[i] = keyed[K, V]{key, value}
}

// Pop removes a value with the least key. The heap must not be empty.
func (heap *Heap[K, V]) Pop() (K, V) {
	h, n := *heap, len(*heap)-1
	top, last, i := h[0], h[n], 0
	for child := 1; child < n; i, child = child, 2*child+1 {
		if child+1 < n && h[child+1].key < h[child].key {
			child++
		}
		if h[child].key >= last.key {
			break
		}
		h[i] = h[child]
	}
	h[i], *heap = last, h[:n]
	return top.key, top.value
}
