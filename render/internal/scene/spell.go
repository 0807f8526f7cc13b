package scene

import (
	"math"
	"strconv"
	"strings"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/geom"
)

// How many steps to the unit a written number has.
const (
	Coarse = 100       // enough for a place on the page
	Medium = 10_000    // for a place in an artwork, whose unit may be large
	Fine   = 1_000_000 // for factors, and for ends that nearly meet
)

func number(x float64) string { return string(AppendNumber(nil, x, Coarse)) }

// Numbers returns some, to [Fine] steps, with spaces between.
func Numbers(list ...float64) string {
	var out []byte
	for i, x := range list {
		if i > 0 {
			out = append(out, ' ')
		}
		out = AppendNumber(out, x, Fine)
	}
	return string(out)
}

// Numbers returns the map's six, as SVG and PDF list them.
func (m Matrix) Numbers() string { return Numbers(m.A, m.B, m.C, m.D, m.E, m.F) }

// AppendNumber appends x rounded to 1/steps, a power of ten, in few digits and with no
// exponent. It writes 0 for what is no finite number, and never "-0".
func AppendNumber(out []byte, x float64, steps int64) []byte {
	if math.IsNaN(x) || math.IsInf(x, 0) {
		return append(out, '0')
	}
	if math.Abs(x*float64(steps)) >= 1<<62 {
		return strconv.AppendFloat(out, x, 'f', 0, 64)
	}
	n := int64(math.Round(x * float64(steps)))
	if n < 0 {
		out, n = append(out, '-'), -n
	}
	out = strconv.AppendInt(out, n/steps, 10)
	n %= steps
	if n > 0 {
		out = append(out, '.')
	}
	for ; n > 0; n %= steps {
		steps /= 10
		out = append(out, byte('0'+n/steps))
	}
	return out
}

var escaper = strings.NewReplacer("&", "&amp;", "<", "&lt;", ">", "&gt;", `"`, "&quot;", "\n", "&#10;", "\r", "&#13;")

func escape(text string) string {
	for i := range len(text) {
		if c := text[i]; c < ' ' || c > '~' || c == '&' || c == '<' || c == '>' || c == '"' {
			return escaper.Replace(strings.Map(xmlRune, text))
		}
	}
	return text
}

// xmlRune replaces the characters that XML cannot hold.
func xmlRune(c rune) rune {
	if c < ' ' && c != '\t' && c != '\n' && c != '\r' || c == 0xfffe || c == 0xffff {
		return '\ufffd'
	}
	return c
}

// crowded marks the groups that start with a curve whose end is so near to another's that Coarse
// numbers would make the two meet.
func (s *Scene) crowded() []bool {
	const same = 0.0005 // ends nearer than this are meant to meet
	type end struct {
		at    graph.Point
		group int
	}
	marks, ends := make([]bool, len(s.Groups)), map[graph.Point]end{}
	for i, g := range s.Groups {
		if len(g.Items) == 0 || g.Items[0].Kind != Curve {
			continue
		}
		points := g.Items[0].Points
		for _, p := range [2]graph.Point{points[0], points[len(points)-1]} {
			written := graph.Point{X: math.Round(p.X * Coarse), Y: math.Round(p.Y * Coarse)}
			other, taken := ends[written]
			if taken && geom.Distance(p, other.at) > same {
				marks[i], marks[other.group] = true, true
			}
			ends[written] = end{p, i}
		}
	}
	return marks
}
