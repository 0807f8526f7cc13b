package graphics

import (
	"cmp"
	"encoding/base64"
	"encoding/json"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/cpconv/cpconv/formats/internal/codec"
	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/curve"
	"github.com/cpconv/cpconv/internal/geometry/labels"
	"github.com/cpconv/cpconv/internal/geometry/lanes"
)

var notationProperties = []property{
	word("gradient", func(l *Appearance) *string { return &l.Style.Gradient }),
	word("shadow", func(l *Appearance) *string { return &l.Style.Shadow }),
	flag("doubleborder", func(l *Appearance) *bool { return &l.Style.DoubleBorder }),
	word("symbol", func(l *Appearance) *graph.Symbol { return &l.Style.Symbol }),
	word("sourcesymbol", func(l *Appearance) *graph.Symbol { return &l.Style.SourceSymbol }),
	word("targetsymbol", func(l *Appearance) *graph.Symbol { return &l.Style.TargetSymbol }),
	{
		name: "shadowoffset",
		same: func(a, b *Appearance) bool { return a.Style.ShadowOffset == b.Style.ShadowOffset },
		get:  func(l *Appearance) (string, bool) { return FormatPoints(l.Style.ShadowOffset), true },
		set: func(l *Appearance, value string, _ bool) {
			points, _ := ParsePoints(value)
			l.Style.ShadowOffset = cmp.Or(points...)
		},
	},
	{
		name: "rank",
		same: func(a, b *Appearance) bool { return a.Rank == b.Rank },
		get:  func(l *Appearance) (string, bool) { return strconv.Itoa(int(l.Rank)), true },
		set: func(l *Appearance, value string, _ bool) {
			rank, _ := strconv.ParseInt(value, 10, 32)
			l.Rank = max(graph.Rank(rank), graph.RankLast)
		},
	},
	{
		name: "image",
		same: func(a, b *Appearance) bool { return a.Style.Image == b.Style.Image },
		get: func(l *Appearance) (string, bool) {
			return toJSON(new(encoded(l.Style.Image))), l.Style.Image != graph.Image{}
		},
		set: func(l *Appearance, value string, _ bool) {
			l.Style.Image = decoded(codec.OrZero(fromJSON[graph.Image](value)))
		},
	},
	{
		name: "class",
		same: func(a, b *Appearance) bool {
			return a.Class == b.Class || a.Class != nil && b.Class != nil && *a.Class == *b.Class
		},
		get: func(l *Appearance) (string, bool) { return toJSON(l.Class), l.Class != nil },
		set: func(l *Appearance, value string, _ bool) { l.Class = fromJSON[graph.Class](value) },
	},
	{
		name: "table",
		same: func(a, b *Appearance) bool {
			return SameTable(a.Table, b.Table) || b.Table != nil && b.Box != nil && SameTable(a.Table, lanes.Fitted(b.Table, *b.Box))
		},
		get: func(l *Appearance) (string, bool) { return toJSON(l.Table), l.Table != nil },
		set: func(l *Appearance, value string, _ bool) { l.Table = fromJSON[graph.Table](value) },
	},
}

// labelProperties returns the properties of the label with a role: its text, its box, its
// parts and its markup.
func labelProperties(name string, role labels.Role) []property {
	of := func(l *Appearance) graph.Label { return codec.OrZero(*l.LabelFor(role)) }
	has := func(l *Appearance) bool { return *l.LabelFor(role) != nil }
	edit := func(change func(label *graph.Label, value string, said bool)) func(*Appearance, string, bool) {
		return func(l *Appearance, value string, said bool) {
			if has(l) {
				*l.LabelFor(role) = new(of(l))
				change(*l.LabelFor(role), value, said)
			}
		}
	}
	return []property{{
		name: name,
		same: func(a, b *Appearance) bool { return has(a) == has(b) && of(a).Text == of(b).Text },
		get:  func(l *Appearance) (string, bool) { return of(l).Text, has(l) },
		set: func(l *Appearance, value string, said bool) {
			box := of(l).Box
			*l.LabelFor(role) = nil
			if said {
				*l.LabelFor(role) = &graph.Label{Text: value, Box: box}
			}
		},
	}, {
		name: name + "box",
		same: func(a, b *Appearance) bool {
			return !has(b) || SameBox(of(a).Box, of(b).Box) || shownAlike(of(a), b, role)
		},
		get: func(l *Appearance) (string, bool) { return formatBox(of(l).Box) },
		set: edit(func(label *graph.Label, value string, _ bool) { label.Box = parseBox(value) }),
	}, {
		name: name + "parts",
		same: func(a, b *Appearance) bool {
			if (*b.LabelFor(role)).Shown() == nil {
				return !has(b) || of(a).Text != of(b).Text || (*a.LabelFor(role)).Shown() == nil
			}
			return shownAlike(of(a), b, role) || shownAlike(graph.Label{Text: of(a).Text, Parts: of(a).Parts, Box: of(b).Box}, b, role)
		},
		get: func(l *Appearance) (string, bool) {
			if (*l.LabelFor(role)).Shown() == nil {
				return "", false
			}
			return toJSON(&graph.Parts{List: withImages(of(l).Parts.List, encoded), Frame: of(l).Parts.Frame}), true
		},
		set: edit(func(label *graph.Label, value string, _ bool) {
			label.Parts = fromJSON[graph.Parts](value)
			if label.Parts != nil {
				label.Parts.Text, label.Parts.List = label.Text, withImages(label.Parts.List, decoded)
			}
		}),
	}, {
		name: name + "markup",
		same: func(_, b *Appearance) bool { return of(b).Markup == graph.MarkupPlain },
		get:  func(l *Appearance) (string, bool) { return markups.Word(of(l).Markup) + " " + of(l).Source, true },
		set: edit(func(label *graph.Label, value string, _ bool) {
			kind, source, _ := strings.Cut(value, " ")
			if markup := markups.Value(kind); markup != graph.MarkupPlain {
				label.Markup, label.Source = markup, source
			}
		}),
	}}
}

var markups = codec.NewVocabulary(map[graph.Markup]string{graph.MarkupHTML: "html", graph.MarkupRecord: "record"})

// PartsOf returns the parts of the label with a role as they are shown, or nil. Those of
// one with no place lie about the origin.
func (l *Appearance) PartsOf(role labels.Role) []graph.Part {
	label := *l.LabelFor(role)
	switch {
	case label.Shown() == nil:
		return nil
	case SameBox(l.Box, nil):
		return labels.At(label, graph.Point{})
	case !l.Box.Placed:
		label = &graph.Label{Text: label.Text, Parts: label.Parts}
	}
	parts := labels.On(label, *l.Box)
	if l.Class != nil { // the place of its name is not free
		parts[0].Box.X, parts[0].Box.Y = 0, 0
	}
	return parts
}

// shownAlike reports whether a label has parts, and would show them just as the one with
// a role does in an appearance.
func shownAlike(label graph.Label, model *Appearance, role labels.Role) bool {
	if label.Shown() == nil || label.Text != (*model.LabelFor(role)).Text {
		return false
	}
	with := Appearance{Box: model.Box, Class: model.Class}
	*with.LabelFor(role) = new(label)
	return slices.EqualFunc(with.PartsOf(role), model.PartsOf(role), SamePart)
}

// SamePart reports whether two parts look the same.
func SamePart(a, b graph.Part) bool {
	const visible curve.Tolerance = 0.01
	near := visible.Near(a.Box.X, b.Box.X) && visible.Near(a.Box.Y, b.Box.Y) && visible.Near(a.Angle, b.Angle) &&
		visible.Near(a.Box.Width, b.Box.Width) && visible.Near(a.Box.Height, b.Box.Height)
	a.Box, a.Angle = b.Box, b.Angle
	return near && a == b
}

// SameTable reports whether two tables, either of which may be nil, agree. Where the
// labels of lanes lie follows from the lanes.
func SameTable(a, b *graph.Table) bool {
	return a == b || a != nil && b != nil && a.Insets == b.Insets && sameLanes(a.Rows, b.Rows) && sameLanes(a.Columns, b.Columns)
}

func sameLanes(a, b []graph.Lane) bool {
	return slices.EqualFunc(a, b, func(p, q graph.Lane) bool {
		return p.ID == q.ID && Near(p.Size, q.Size) && p.Insets == q.Insets && p.Header == q.Header &&
			codec.OrZero(p.Label).Text == codec.OrZero(q.Label).Text && codec.OrZero(p.Style) == codec.OrZero(q.Style) && sameLanes(p.Lanes, q.Lanes)
	})
}

// ChangeLanes returns a copy of a table with each lane changed, before those inside it.
func ChangeLanes(t *graph.Table, change func(*graph.Lane)) *graph.Table {
	var changed func(list []graph.Lane) []graph.Lane
	changed = func(list []graph.Lane) []graph.Lane {
		list = slices.Clone(list)
		for i := range list {
			change(&list[i])
			list[i].Lanes = changed(list[i].Lanes)
		}
		return list
	}
	return &graph.Table{Insets: t.Insets, Rows: changed(t.Rows), Columns: changed(t.Columns)}
}

// structured is what a hint holds as JSON.
type structured interface {
	graph.Parts | graph.Class | graph.Table | graph.Image
}

// zeroField matches a field of an object that says nothing. It cannot match within a
// string, where each quotation mark follows a backslash.
var zeroField = regexp.MustCompile(`([{,])"[A-Za-z]+":(?:0|""|false|null|\{\})[,}]`)

func toJSON[T structured](value *T) string {
	data, _ := json.Marshal(value)
	text := string(data)
	for before := ""; text != before; {
		before, text = text, zeroField.ReplaceAllStringFunc(text, func(field string) string {
			if last := field[len(field)-1:]; last == "}" {
				return strings.TrimPrefix(field[:1], ",") + last
			}
			return field[:1]
		})
	}
	return text
}

// fromJSON returns nil for a text that is no such value.
func fromJSON[T structured](text string) *T {
	var value T
	if json.Unmarshal([]byte(text), &value) != nil {
		return nil
	}
	return &value
}

func encoded(image graph.Image) graph.Image {
	image.Data = base64.StdEncoding.EncodeToString([]byte(image.Data))
	return image
}

func decoded(image graph.Image) graph.Image {
	data, _ := base64.StdEncoding.DecodeString(image.Data)
	image.Data = string(data)
	return image
}

func withImages(parts []graph.Part, change func(graph.Image) graph.Image) []graph.Part {
	parts = slices.Clone(parts)
	for i := range parts {
		parts[i].Style.Image = change(parts[i].Style.Image)
	}
	return parts
}
