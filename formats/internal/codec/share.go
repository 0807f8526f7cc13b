package codec

import "github.com/cpconv/cpconv/graph"

// Styles lets the elements that look alike share one style.
type Styles map[graph.Style]*graph.Style

// Share returns the one copy of a style, or nil if it says nothing.
func (known Styles) Share(style graph.Style) *graph.Style {
	if style == (graph.Style{}) {
		return nil
	}
	shared := known[style]
	if shared == nil {
		shared = new(style)
		known[style] = shared
	}
	return shared
}

// WithoutUsualArrows leaves unsaid the arrowheads that a direction implies.
func WithoutUsualArrows(s graph.Style, directed bool) graph.Style {
	source, target := (&graph.Edge{Directed: directed}).Arrows()
	if s.SourceArrow == source {
		s.SourceArrow = ""
	}
	if s.TargetArrow == target {
		s.TargetArrow = ""
	}
	return s
}

// Slab hands out values from blocks, to spare an allocation for each.
type Slab[T any] struct {
	free []T
	size int
}

func (s *Slab[T]) take(n int) []T {
	if n > len(s.free) {
		const first, largest = 8, 1024 // larger blocks save allocations, and waste more at the end
		s.size = min(2*s.size+first, largest)
		s.free = make([]T, max(n, s.size))
	}
	taken := s.free[:n:n]
	s.free = s.free[n:]
	return taken
}

// Put returns a pointer to a copy of value.
func (s *Slab[T]) Put(value T) *T {
	p := &s.take(1)[0]
	*p = value
	return p
}

// Clone returns a copy of list with no room to spare, or nil if it is empty.
func (s *Slab[T]) Clone(list []T) []T {
	if len(list) == 0 {
		return nil
	}
	return append(s.take(len(list))[:0], list...)
}

// OrZero returns what p points to, or the zero value if it is nil.
func OrZero[T any](p *T) (value T) {
	if p != nil {
		value = *p
	}
	return value
}

// OrCentre returns a port, or the centre of its box if it is nil.
func OrCentre(port *graph.Point, box graph.Box) graph.Point {
	if port != nil {
		return *port
	}
	return graph.Point{X: box.X, Y: box.Y}
}
