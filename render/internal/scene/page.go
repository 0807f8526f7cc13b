package scene

import (
	"regexp"
	"slices"
	"strings"
	"unicode"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/geom"
	"github.com/cpconv/cpconv/internal/typeface"
)

// margin is the room that a page leaves round the picture.
const margin = 12

// Page returns the part of the plane that is shown.
func (s *Scene) Page() geom.Rect { return s.Bounds().Grown(margin) }

// Bounds returns a rectangle round everything in the scene; if that is nothing,
// the origin.
func (s *Scene) Bounds() geom.Rect {
	var ruler typeface.Ruler
	all := geom.Nowhere()
	for _, g := range s.Groups {
		all = all.Union(Bounds(g.Items, &ruler))
	}
	if all.Empty() {
		return geom.Rect{}
	}
	return all
}

// Bounds returns a rectangle round some items, which is empty if there are none.
func Bounds(items []Item, ruler *typeface.Ruler) geom.Rect {
	all := geom.Nowhere()
	for i := range items {
		all = all.Union(items[i].Bounds(ruler))
	}
	return all
}

// Bounds returns a rectangle round an item.
func (it *Item) Bounds(ruler *typeface.Ruler) geom.Rect {
	if it.Kind != Text {
		return it.Extent().Grown(it.LineWidth / 2)
	}
	w, _ := ruler.Measure(it.Font, it.Text)
	left, baseline := it.Points[0].X-it.Align*w, it.Points[0].Y
	box := geom.Rect{Min: graph.Point{X: left, Y: baseline - it.Font.Size}, Max: graph.Point{X: left + w, Y: baseline + it.Font.Size/4}}
	if it.Angle == 0 {
		return box
	}
	return geom.Nowhere().With(Rotation(it.Angle, it.Points[0]).ApplyAll(box.Corners())...)
}

// Extent returns a rectangle round a shape's outline, less the width of its line.
func (it *Item) Extent() geom.Rect {
	if it.Kind != Curve && it.Kind != Path {
		return geom.Nowhere().With(it.Points...)
	}
	const steps = 16 // along a curve whose controls reach out
	all := geom.Nowhere()
	var at graph.Point
	for op, p := range it.Steps() {
		if op == Close {
			continue
		}
		from := at
		at = p[len(p)-1]
		all = all.With(at)
		if op == CubicTo && all.With(p[0], p[1]) != all {
			for k := 1.0; k < steps; k++ {
				all = all.With(OnCubic(from, p, k/steps))
			}
		}
	}
	return all
}

// OnCubic returns the point of a cubic Bézier, given its start and its other three
// controls, at a parameter from 0 to 1.
func OnCubic(start graph.Point, rest []graph.Point, t float64) graph.Point {
	a, b, c := geom.Mix(start, rest[0], t), geom.Mix(rest[0], rest[1], t), geom.Mix(rest[1], rest[2], t)
	return geom.Mix(geom.Mix(a, b, t), geom.Mix(b, c, t), t)
}

// Area is a part of the page that has a link, a tooltip or both.
type Area struct {
	Box                   geom.Rect
	Link, Target, Tooltip string
}

// covers reports whether another area lies within this one and does the same.
func (a Area) covers(b Area) bool {
	b.Box = a.Box.With(b.Box.Min, b.Box.Max)
	return a == b
}

// Areas returns the parts of the page that answer to a pointer, from back to front. A
// line has several along its way, so that it covers little else.
func (s *Scene) Areas() []Area {
	const (
		reach      = 3  // points beside a line: more is easier to hit, and covers its neighbours
		piece      = 24 // points of line in an area: fewer follow a slope better, and swell the file
		mostPieces = 32 // in one Bézier, however long
	)
	var ruler typeface.Ruler
	var areas []Area
	for _, g := range s.Groups {
		first := len(areas)
		add := func(it *Item, box geom.Rect) {
			area := Area{Box: box, Link: harmless(it.Link), Target: g.Target, Tooltip: it.Tooltip}
			if len(areas) > first && areas[len(areas)-1].covers(area) {
				return // such as the text in a node
			}
			areas = append(areas, area)
		}
		for i := range g.Items {
			switch it := &g.Items[i]; {
			case harmless(it.Link) == "" && it.Tooltip == "" || it.Shadow:
			case it.Kind != Curve || it.Points[0] == it.Points[len(it.Points)-1]:
				add(it, it.Bounds(&ruler))
			default:
				for c := it.Points; len(c) > 3; c = c[3:] {
					pieces := float64(1 + int(min(geom.Distance(c[0], c[3])/piece, mostPieces)))
					for k := 0.0; k < pieces; k++ {
						add(it, geom.Bounds(OnCubic(c[0], c[1:], k/pieces), OnCubic(c[0], c[1:], (k+1)/pieces)).Grown(reach))
					}
				}
			}
		}
	}
	return areas
}

// harmless returns a link if following it runs no script, else "".
func harmless(link string) string {
	if link == "" {
		return ""
	}
	// A browser drops some of these before it looks for the scheme.
	bare := strings.Map(func(r rune) rune {
		if r <= ' ' {
			return -1
		}
		return unicode.ToLower(r)
	}, link)
	if !slices.Contains([]string{"", "http:", "https:", "mailto:", "ftp:", "file:", "tel:", "vscode:", "txmt:"}, scheme.FindString(bare)) {
		return ""
	}
	return link
}

var scheme = regexp.MustCompile(`^[a-z][a-z0-9+.-]*:`)

// Rules returns the lines under, through or over a line of text of the given width, as
// boxes measured from the start of its baseline.
func (it *Item) Rules(width float64) []geom.Rect {
	var boxes []geom.Rect
	for _, rule := range []struct {
		name   string
		height float64 // above the baseline, in ems
	}{{"underline", -0.1}, {"line-through", 0.3}, {"overline", 0.85}} {
		top := -rule.height * it.Font.Size
		if strings.Contains(it.Decoration, rule.name) {
			boxes = append(boxes, geom.Rect{Min: graph.Point{Y: top}, Max: graph.Point{X: width, Y: top + it.Font.Size/16}})
		}
	}
	return boxes
}

// Baseline returns the map that takes the origin to where a line of text of the given
// width starts, and the x axis along it.
func (it *Item) Baseline(width float64) Matrix {
	m := Translation(it.Points[0].X-it.Align*width, it.Points[0].Y)
	if it.Angle != 0 {
		m = m.Then(Rotation(it.Angle, it.Points[0]))
	}
	return m
}
