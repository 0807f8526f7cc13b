package graphviz

import (
	"math"

	"github.com/tetratelabs/wazero/experimental"
)

// memory is that of one instance. Nothing is collected while Graphviz works, so every copy
// that growing leaves behind stays. Room that is never touched costs nothing, so this grows in
// far larger steps than append does.
type memory struct {
	bytes []byte
	most  uint64
}

const memoryGrowth = 4

func newMemory(_, most uint64) experimental.LinearMemory {
	return &memory{most: min(most, math.MaxInt)}
}

// Reallocate returns the memory at a larger size, or nil if it cannot have that.
func (m *memory) Reallocate(size uint64) []byte {
	if size > m.most {
		return nil
	}
	if size > uint64(cap(m.bytes)) {
		larger := make([]byte, size, min(memoryGrowth*size, m.most))
		copy(larger, m.bytes)
		m.bytes = larger
	}
	m.bytes = m.bytes[:size]
	return m.bytes
}

// Free leaves the memory to the garbage collector.
func (m *memory) Free() { m.bytes = nil }
