package graphics

import (
	"net/url"
	"slices"
	"strconv"
	"strings"

	"github.com/cpconv/cpconv/formats/internal/codec"
	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/labels"
)

// Exact returns the text that tells Restore how the appearance that the model has
// differs from the one that a file shows, or "" if they agree. It is a checksum
// of shown and then ";name=value" for each difference, or ";name" for what the
// model does not say.
func Exact(shown, model *Appearance) string {
	var text strings.Builder
	for i := range properties {
		a := &properties[i]
		if a.same(shown, model) {
			continue
		}
		if text.Len() == 0 {
			text.Grow(48)
			text.WriteString(shown.checksum())
		}
		text.WriteByte(';')
		text.WriteString(a.name)
		if value, said := a.get(model); said {
			text.WriteByte('=')
			text.WriteString(escaper.Replace(value))
		}
	}
	return text.String()
}

var escaper = strings.NewReplacer("%", "%25", ";", "%3B")

// Restore applies the text of Exact. It does nothing if l is not the appearance that
// the text was made for: the element has been edited, and what it shows counts.
func (l *Appearance) Restore(exact string) {
	sum, rest, found := strings.Cut(exact, ";")
	if !found || !l.hasChecksum(sum) {
		return
	}
	for entry := range strings.SplitSeq(rest, ";") {
		name, value, said := strings.Cut(entry, "=")
		value, err := url.PathUnescape(value)
		for i := range properties {
			if err == nil && properties[i].name == name {
				properties[i].set(l, value, said)
			}
		}
	}
}

// property is one part of an appearance, as text. set leaves unsaid what it cannot read.
type property struct {
	name string
	same func(a, b *Appearance) bool
	get  func(l *Appearance) (value string, said bool)
	set  func(l *Appearance, value string, said bool)
}

var properties = slices.Concat(labelProperties("label", labels.Middle), usualProperties, notationProperties,
	labelProperties("sourcelabel", labels.Source), labelProperties("targetlabel", labels.Target))

var usualProperties = []property{
	field("box", func(l *Appearance) **graph.Box { return &l.Box }, SameBox, formatBox, parseBox),
	field("route", func(l *Appearance) **graph.Route { return &l.Route }, SameRoute, formatRoute, parseRoute),
	flag("directed", func(l *Appearance) *bool { return &l.Directed }),
	flag("closed", func(l *Appearance) *bool { return &l.Closed }),
	word("shape", func(l *Appearance) *graph.Shape { return &l.Style.Shape }),
	word("fill", func(l *Appearance) *string { return &l.Style.Fill }),
	word("stroke", func(l *Appearance) *string { return &l.Style.Stroke }),
	word("dash", func(l *Appearance) *graph.Dash { return &l.Style.Dash }),
	length("linewidth", func(l *Appearance) *float64 { return &l.Style.LineWidth }),
	word("font", func(l *Appearance) *string { return &l.Style.FontName }),
	length("fontsize", func(l *Appearance) *float64 { return &l.Style.FontSize }),
	word("fontcolor", func(l *Appearance) *string { return &l.Style.FontColor }),
	flag("bold", func(l *Appearance) *bool { return &l.Style.Bold }),
	flag("italic", func(l *Appearance) *bool { return &l.Style.Italic }),
	word("sourcearrow", func(l *Appearance) *graph.Arrow { return &l.Style.SourceArrow }),
	word("targetarrow", func(l *Appearance) *graph.Arrow { return &l.Style.TargetArrow }),
}

// field is a property that is one field of an appearance.
func field[T any](name string, of func(*Appearance) *T, same func(a, b T) bool, format func(T) (string, bool), parse func(string) T) property {
	return property{
		name: name,
		same: func(a, b *Appearance) bool { return same(*of(a), *of(b)) },
		get:  func(l *Appearance) (string, bool) { return format(*of(l)) },
		set:  func(l *Appearance, value string, _ bool) { *of(l) = parse(value) },
	}
}

func equal[T comparable](a, b T) bool { return a == b }

// word is a property that is a name or a colour. Only a font's and a symbol's may
// hold any character.
func word[T ~string](name string, of func(*Appearance) *T) property {
	format := func(v T) (string, bool) { return string(v), v != "" }
	return field(name, of, equal, format, func(value string) T {
		if name != "font" && name != "symbol" && strings.Trim(value, "-_#0123456789abcdefghijklmnopqrstuvwxyz") != "" {
			return ""
		}
		return T(value)
	})
}

func flag(name string, of func(*Appearance) *bool) property {
	format := func(on bool) (string, bool) { return strconv.FormatBool(on), true }
	return field(name, of, equal, format, func(value string) bool { return value == "true" })
}

func length(name string, of func(*Appearance) *float64) property {
	format := func(v float64) (string, bool) { return Format(v), v != 0 }
	return field(name, of, equal, format, func(value string) float64 {
		number, _, _ := Parse(value)
		return max(number, 0)
	})
}

// formatBox gives "width height", and then "x y" if the box has a place.
func formatBox(b *graph.Box) (string, bool) {
	switch {
	case b == nil:
		return "", false
	case b.Placed:
		return FormatList(" ", b.Width, b.Height, b.X, b.Y), true
	}
	return FormatList(" ", b.Width, b.Height), true
}

func parseBox(text string) *graph.Box {
	points, _ := ParsePoints(text)
	if len(points) == 0 {
		return nil
	}
	b := &graph.Box{Width: max(points[0].X, 0), Height: max(points[0].Y, 0)}
	if len(points) > 1 {
		b.X, b.Y, b.Placed = points[1].X, points[1].Y, true
	}
	return b
}

var curves = codec.NewVocabulary(map[graph.Curve]string{
	graph.CurvePolyline: "polyline", graph.CurveCubic: "cubic", graph.CurveSpline: "spline",
	graph.CurveBezier: "bezier", graph.CurveQuadratic: "quadratic", graph.CurveArc: "arc",
})

// formatRoute gives "curve/start tip/start/end/end tip/points".
func formatRoute(r *graph.Route) (string, bool) {
	if r == nil {
		return "", false
	}
	parts := []string{curves.Word(r.Curve), "", "", "", "", FormatPoints(r.Points...)}
	for i, p := range []*graph.Point{r.StartTip, r.Start, r.End, r.EndTip} {
		if p != nil {
			parts[i+1] = FormatPoints(*p)
		}
	}
	return strings.Join(parts, "/"), true
}

func parseRoute(text string) *graph.Route {
	parts := strings.Split(text, "/")
	if len(parts) != 6 {
		return nil
	}
	r := graph.Route{Curve: curves.Value(parts[0])}
	for i, p := range []**graph.Point{&r.StartTip, &r.Start, &r.End, &r.EndTip} {
		if points, _ := ParsePoints(parts[i+1]); len(points) > 0 {
			*p = &points[0]
		}
	}
	r.Points, _ = ParsePoints(parts[5])
	return &r
}
