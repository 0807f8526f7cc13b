package graphics

import (
	"math"
	"strconv"
	"strings"

	"github.com/beevik/etree"

	"github.com/cpconv/cpconv/formats/graphml/internal/dom"
	"github.com/cpconv/cpconv/graph"
)

// largest keeps sums of lengths finite.
const largest = 1e305

// Parse returns the number in a text, which may be hexadecimal. NaN and blank
// text are well formed but give no number.
func Parse(text string) (value float64, found, wellFormed bool) {
	text = strings.TrimSpace(text)
	if text == "" {
		return 0, false, true
	}
	value, err := strconv.ParseFloat(text, 64)
	switch {
	case err != nil || math.Abs(value) > largest || strings.Contains(text, "_"):
		return 0, false, false
	case math.IsNaN(value):
		return 0, false, true
	}
	return value, true, true
}

// ParseList returns the numbers in a text, between spaces or commas, and
// whether it holds nothing else. Brackets are passed over.
func ParseList(text string) ([]float64, bool) {
	var list []float64
	for word := range strings.FieldsFuncSeq(text, func(r rune) bool { return strings.ContainsRune(" \t\r\n,()[]", r) }) {
		value, found, _ := Parse(word)
		if !found {
			return nil, false
		}
		list = append(list, value)
	}
	return list, true
}

// ParsePoints is ParseList for pairs of coordinates.
func ParsePoints(text string) ([]graph.Point, bool) {
	list, ok := ParseList(text)
	if !ok || len(list)%2 != 0 {
		return nil, false
	}
	var points []graph.Point
	for i := 0; i < len(list); i += 2 {
		points = append(points, graph.Point{X: list[i], Y: list[i+1]})
	}
	return points, true
}

// Format returns the shortest text that Parse reads as v.
func Format(v float64) string {
	if v == 0 {
		return "0"
	}
	if size := math.Abs(v); size < 1e-9 || size > 1e15 {
		return strconv.FormatFloat(v, 'e', -1, 64)
	}
	return strconv.FormatFloat(v, 'f', -1, 64)
}

// FormatList returns numbers with a separator between them.
func FormatList(separator string, list ...float64) string {
	words := make([]string, len(list))
	for i, v := range list {
		words[i] = Format(v)
	}
	return strings.Join(words, separator)
}

// FormatPoints returns the text that ParsePoints reads as points.
func FormatPoints(points ...graph.Point) string {
	list := make([]float64, 0, 2*len(points))
	for _, p := range points {
		list = append(list, p.X, p.Y)
	}
	return FormatList(" ", list...)
}

// Tidy removes the rounding error from a sum of short decimals.
func Tidy(v float64) float64 {
	if short := math.Round(v*1e6) / 1e6; math.Abs(short-v) < 1e-10 {
		return short
	}
	return v
}

// BadNumber is a text where a number should be.
type BadNumber struct {
	Name, Text string
}

// Numbers reads the numbers of one element and remembers the first bad one.
type Numbers struct {
	Bad *BadNumber
}

// Reject notes a bad number.
func (n *Numbers) Reject(name, text string) {
	if n.Bad == nil {
		n.Bad = &BadNumber{name, text}
	}
}

// Attr returns the number in an attribute of el, which may be nil.
func (n *Numbers) Attr(el *etree.Element, name string) (value float64, found bool) {
	text := dom.Attr(el, name)
	value, found, wellFormed := Parse(text)
	if !wellFormed {
		n.Reject(name, text)
	}
	return value, found
}

// Length is Attr with 0 for what is absent or negative.
func (n *Numbers) Length(el *etree.Element, name string) float64 {
	value, _ := n.Attr(el, name)
	return max(value, 0)
}

// List returns the count numbers in a text, or nil if it is blank or bad.
func (n *Numbers) List(name, text string, count int) []float64 {
	list, ok := ParseList(text)
	if !ok || len(list) != count && len(list) != 0 {
		n.Reject(name, text)
		return nil
	}
	return list
}

// Point returns a point computed from an attribute, and rejects the attribute
// if the point is out of range.
func (n *Numbers) Point(name string, x, y float64) *graph.Point {
	if !(math.Abs(x) <= largest && math.Abs(y) <= largest) {
		n.Reject(name, FormatList(",", x, y))
	}
	return &graph.Point{X: Tidy(x), Y: Tidy(y)}
}
