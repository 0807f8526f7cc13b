package artwork

import (
	"image/color"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/render/internal/scene"
)

// This file reads SVG's small languages: numbers, lengths, colours and transforms.

// maxNumber bounds what is read, so that products stay finite.
const maxNumber = 1e9

// scanner reads numbers from a list or a path, in which "1-2.5.5" is three of them.
type scanner struct{ rest string }

func (s *scanner) skip() { s.rest = strings.TrimLeft(s.rest, ", \t\r\n") }

func (s *scanner) number() (float64, bool) {
	s.skip()
	end := 0
	take := func(set string, most int) int {
		from := end
		for end < len(s.rest) && end-from < most && strings.IndexByte(set, s.rest[end]) >= 0 {
			end++
		}
		return end - from
	}
	const digits = "0123456789"
	take("+-", 1)
	take(digits, math.MaxInt)
	take(".", 1)
	take(digits, math.MaxInt)
	if mantissa := end; take("eE", 1)+take("+-", 1) == 0 || s.rest[mantissa]|0x20 != 'e' || take(digits, math.MaxInt) == 0 {
		end = mantissa
	}
	n, err := strconv.ParseFloat(s.rest[:end], 64)
	if err != nil || math.Abs(n) > maxNumber {
		return 0, false
	}
	s.rest = s.rest[end:]
	return n, true
}

func numbers(text string) (list []float64) {
	s := scanner{text}
	for n, ok := s.number(); ok; n, ok = s.number() {
		list, s.rest = append(list, n), strings.TrimPrefix(s.rest, "px")
	}
	return list
}

// em is the size of text that is given none, in pixels.
const em = 16

var pixelsPer = map[string]float64{"pt": 96.0 / 72, "pc": 16, "mm": 96 / 25.4, "cm": 96 / 2.54, "in": 96, "em": em, "ex": em / 2}

// length reads one in pixels, or returns otherwise. A percentage is of whole.
func length(text string, whole, otherwise float64) float64 {
	s := scanner{text}
	n, ok := s.number()
	switch {
	case !ok:
		return otherwise
	case s.rest == "%":
		return n / 100 * whole
	case pixelsPer[s.rest] > 0:
		return n * pixelsPer[s.rest]
	}
	return n
}

// share reads an opacity or an offset, from 0 to 1.
func share(text string, otherwise float64) float64 { return min(max(length(text, 1, otherwise), 0), 1) }

// colour reads one as CSS has it, and makes it so opaque.
func colour(text string, opacity float64) color.NRGBA {
	text = strings.ToLower(text)
	if strings.HasPrefix(text, "#") && (len(text) == len("#rgb") || len(text) == len("#rgba")) {
		long := []byte{'#'}
		for _, digit := range []byte(text[1:]) {
			long = append(long, digit, digit)
		}
		text = string(long)
	}
	c := scene.ParseColor(text)
	if _, list, found := strings.Cut(text, "("); found && strings.HasPrefix(text, "rgb") {
		parts := append(strings.FieldsFunc(list, func(c rune) bool { return strings.ContainsRune(", /)", c) }), "", "", "", "")
		channel := func(i int) uint8 { return uint8(math.Round(min(max(length(parts[i], 255, 0), 0), 255))) }
		c, opacity = color.NRGBA{R: channel(0), G: channel(1), B: channel(2), A: 255}, opacity*share(parts[3], 1)
	}
	c.A = uint8(math.Round(float64(c.A) * opacity))
	return c
}

// transform reads a list of maps, of which the last applies first.
func transform(text string) scene.Matrix {
	all := scene.Identity
	for step := range strings.SplitSeq(text, ")") {
		name, list, _ := strings.Cut(step, "(")
		given := numbers(list)
		n, m := slices.Concat(given, make([]float64, 6)), scene.Identity
		switch strings.Trim(name, ", \t\r\n") {
		case "matrix":
			m = scene.Matrix{A: n[0], B: n[1], C: n[2], D: n[3], E: n[4], F: n[5]}
		case "translate":
			m = scene.Translation(n[0], n[1])
		case "scale":
			if len(given) < 2 {
				n[1] = n[0]
			}
			m = scene.Scaling(n[0], n[1])
		case "rotate":
			m = scene.Rotation(n[0], graph.Point{X: n[1], Y: n[2]})
		case "skewX":
			m.C = math.Tan(n[0] * math.Pi / 180)
		case "skewY":
			m.B = math.Tan(n[0] * math.Pi / 180)
		}
		all = m.Then(all)
	}
	return all
}
