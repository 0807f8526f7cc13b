package dot

import (
	"cmp"
	"math"
	"strings"

	"github.com/cpconv/cpconv/graph"
)

// Graphviz's defaults, in points.
const (
	defaultWidth, defaultHeight = 54, 36
	pointSize                   = 3.6
	leastSize                   = 0.72
	defaultFontSize             = 14
	labelPadX, labelPadY        = 16, 8
	peripheryGap                = 4
)

// nodeSize returns the size that Graphviz gives a node, with an estimate for
// its label. final says that a stated size already allows for the label.
func nodeSize(n *graph.Node, attrs attrList, who subject, final bool) (width, height float64) {
	width, hasWidth := inches(attrs, "width")
	height, hasHeight := inches(attrs, "height")
	rings := 2 * peripheryGap * extraPeripheries(attrs)
	if width > 0 && height > 0 && attrs.get("fixedsize") == "shape" && (width == height || !isRegular(attrs)) {
		return round(width+rings, 1e4), round(height+rings, 1e4)
	}
	if width > 0 && height > 0 && final {
		return width, height
	}
	if n.Style.Shape == graph.ShapePoint {
		side := pointSize
		if hasWidth && hasHeight {
			side = min(width, height)
		} else if hasWidth || hasHeight {
			side = width + height
		}
		return side, side
	}
	regular := isRegular(attrs)
	switch {
	case attrs.get("shape") == "plain":
		width, height = 0, 0
	case regular && (hasWidth || hasHeight):
		width, height = max(width, height), max(width, height)
	case regular:
		width, height = defaultHeight, defaultHeight
	default:
		if !hasWidth {
			width = defaultWidth
		}
		if !hasHeight {
			height = defaultHeight
		}
	}
	if !attrs.flag("fixedsize") && attrs.get("fixedsize") != "shape" {
		w, h := labelRoom(n, attrs, who, height)
		width, height = max(width, w), max(height, h)
	}
	if regular {
		width, height = max(width, height), max(width, height)
	}
	return round(max(width, leastSize)+rings, 100), round(max(height, leastSize)+rings, 100)
}

// extraPeripheries returns how many outlines surround the innermost.
func extraPeripheries(attrs attrList) float64 {
	if isRecord(attrs) {
		return 0
	}
	if n, said := attrs.number("peripheries"); said {
		return max(math.Floor(n)-1, 0)
	}
	switch attrs.get("shape") {
	case "doublecircle", "doubleoctagon":
		return 1
	case "tripleoctagon":
		return 2
	}
	return 0
}

// labelRoom returns the least size of a node's shape that holds its label.
func labelRoom(n *graph.Node, attrs attrList, who subject, height float64) (w, h float64) {
	m := newRuler(n.Style, attrs)
	if n.Label != nil && n.Label.Markup == graph.MarkupRecord {
		r := recordParser{rest: n.Label.Source, who: who}
		return m.fields(r.fields(0), true)
	}
	w, h = m.padded(n.Text())
	sides := 0.0
	switch n.Style.Shape {
	case graph.ShapeEllipse:
	case graph.ShapeTriangle, graph.ShapeInvTriangle:
		sides = 3
	case graph.ShapeDiamond, graph.ShapeParallelogram, graph.ShapeTrapezoid, graph.ShapeInvTrapezoid:
		sides = 4
	case graph.ShapeHexagon:
		sides = 6
	case graph.ShapeOctagon:
		sides = 8
	case graph.ShapeCylinder:
		return w, h * 1.375
	default:
		return w, h
	}
	// The ellipse through the label's corners, and the polygon around that.
	if height > h*math.Sqrt2 {
		w /= math.Sqrt(1 - h*h/(height*height))
	} else {
		w, h = w*math.Sqrt2, h*math.Sqrt2
	}
	if sides > 0 {
		w, h = w/math.Cos(math.Pi/sides), h/math.Cos(math.Pi/sides)
	}
	return w, h
}

// ruler estimates the size of text.
type ruler struct {
	size, stretch float64
	monospace     bool
	padX, padY    float64
}

func newRuler(style *graph.Style, attrs attrList) ruler {
	m := ruler{size: cmp.Or(style.FontSize, defaultFontSize), stretch: 1, padX: labelPadX, padY: labelPadY}
	font := strings.ToLower(style.FontName)
	m.monospace = strings.Contains(font, "cour") || strings.Contains(font, "mono") || strings.Contains(font, "consol")
	if font != "" && !strings.Contains(font, "times") {
		m.stretch = 1.1
	}
	if attrs.get("shape") == "plain" {
		m.padX, m.padY = 0, 0
	} else if x, rest, ok := cutNumber(attrs.get("margin")); ok {
		y, ok := leadingNumber(strings.TrimPrefix(rest, ","))
		if !ok {
			y = x
		}
		m.padX, m.padY = 2*pointsPerInch*max(x, 0), 2*pointsPerInch*max(y, 0)
	}
	return m
}

// advance returns about how many ems a character takes.
func (m ruler) advance(r rune) float64 {
	switch {
	case r >= 0x2e80: // East Asian scripts and emoji
		return 1
	case m.monospace:
		return 0.6
	case strings.ContainsRune(" ijlftr.,:;!|'()[]/-I", r):
		return 0.29 * m.stretch
	case strings.ContainsRune("mwMW@%", r):
		return 0.82 * m.stretch
	case 'A' <= r && r <= 'Z':
		return 0.67 * m.stretch
	}
	return 0.48 * m.stretch
}

func (m ruler) width(line string) float64 {
	ems := 0.0
	for _, r := range line {
		ems += m.advance(r)
	}
	return ems * m.size
}

func (m ruler) padded(text string) (w, h float64) {
	if text == "" {
		return 0, 0
	}
	for line := range strings.SplitSeq(text, "\n") {
		w, h = max(w, m.width(line)), h+1.1*m.size
	}
	return w + m.padX, h + m.padY
}

// fields returns the size of a row or column of a record.
func (m ruler) fields(fields []field, row bool) (w, h float64) {
	for _, f := range fields {
		fw, fh := m.padded(cmp.Or(f.text, " "))
		if f.fields != nil {
			fw, fh = m.fields(f.fields, !row)
		}
		if row {
			w, h = w+fw, max(h, fh)
		} else {
			w, h = max(w, fw), h+fh
		}
	}
	return w, h
}
