package geom

import "math"

// Segment is a closed line segment, or a point if A equals B. Its joints name
// its ends: segments that end at one point in the same joint are joined there,
// which does not count as meeting.
type Segment struct {
	A, B           Point
	JointA, JointB int32
}

// ordered returns s with A before B.
func (s Segment) ordered() Segment {
	if Compare(s.A, s.B) > 0 {
		return Segment{s.B, s.A, s.JointB, s.JointA}
	}
	return s
}

func (s *Segment) direction() Point { return s.B.Sub(s.A) }

// straddles reports whether the ends of t lie strictly on either side of s's line.
func (s *Segment) straddles(t *Segment) bool {
	return Orient(s.A, s.B, t.A)*Orient(s.A, s.B, t.B) < 0
}

// Common returns the ends of what two segments that meet have in common: a
// stretch, or one point twice. The point of a crossing is rounded to the grid.
func Common(s, t Segment) (from, to Point) {
	s, t = s.ordered(), t.ordered()
	if Turn(s.direction(), t.direction()) != 0 {
		x := crossingOf(&s, &t)
		part := x.numerator.float() / x.denominator.float()
		from.X = s.A.X + int64(math.Round(part*float64(x.direction.X)))
		from.Y = s.A.Y + int64(math.Round(part*float64(x.direction.Y)))
		return from, from
	}
	from, to = s.A, s.B
	if Compare(t.A, from) > 0 {
		from = t.A
	}
	if Compare(t.B, to) < 0 {
		to = t.B
	}
	return from, to
}

// crossing is the point origin + direction × numerator / denominator.
type crossing struct {
	origin, direction      Point
	numerator, denominator Wide
}

func crossingOf(s, t *Segment) crossing {
	return crossing{s.A, s.direction(), Cross(t.A.Sub(s.A), t.direction()), Cross(s.direction(), t.direction())}
}

// compare orders x against p as Compare does, exactly.
func (x *crossing) compare(p Point) int {
	p = p.Sub(x.origin)
	order := x.numerator.times(x.direction.X).Sub(x.denominator.times(p.X)).Sign()
	if order == 0 {
		order = x.numerator.times(x.direction.Y).Sub(x.denominator.times(p.Y)).Sign()
	}
	return order * x.denominator.Sign()
}
