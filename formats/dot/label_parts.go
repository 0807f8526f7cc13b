package dot

import (
	"encoding/json/v2"
	"math"
	"slices"
	"strings"

	"github.com/cpconv/cpconv/formats/internal/yed"
	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/labels"
	"github.com/cpconv/cpconv/internal/model"
)

// arrangement is the value of attrParts: what DOT cannot say of a label that has parts.
type arrangement struct {
	List  []graph.Part
	Frame graph.Box
	Size  *graph.Size // of the label's box, if that has a place
}

// The JSON of an arrangement has apostrophes for its quotation marks, which spares DOT's
// strings from escaping the escapes.
var toApostrophes = strings.NewReplacer(`\\`, `\u005c`, `\"`, `\u0022`, `'`, `\u0027`, `"`, `'`)

// setParts makes w.list say how a label, which may be nil, is arranged.
func (w *writer) setParts(label *graph.Label) {
	parts := label.Shown()
	if len(parts) == 0 || labels.Text(parts) != label.Text {
		w.list.remove(attrParts)
		return
	}
	a := arrangement{List: slices.Clone(parts), Frame: label.Parts.Frame}
	for i := range a.List {
		a.List[i].Style.Image = graph.Image{}
	}
	if model.Placed(label.Box) {
		a.Size = &graph.Size{Width: label.Box.Width, Height: label.Box.Height}
	}
	text, err := json.Marshal(a, json.OmitZeroStructFields(true))
	w.list.set(attrParts, when(err == nil, toApostrophes.Replace(string(text))))
}

// takeParts gives a label, which may be nil, the parts that an attribute lists, unless it
// has since been given other words. owner is the box of its node, or nil.
func takeParts(label *graph.Label, value string, owner *graph.Box) {
	if label == nil || value == "" {
		return
	}
	var a arrangement
	if json.Unmarshal([]byte(strings.ReplaceAll(value, `'`, `"`)), &a) != nil || !a.isSound() {
		return
	}
	text := labels.Text(a.List)
	if !slices.Equal(strings.Fields(text), strings.Fields(label.Text)) {
		return
	}
	label.Text, label.Parts = text, &graph.Parts{Text: text, List: a.List, Frame: a.Frame}
	at := label.Box
	if at == nil {
		at = owner
	}
	if a.Size != nil && model.Placed(at) {
		label.Box = &graph.Box{X: at.X, Y: at.Y, Width: a.Size.Width, Height: a.Size.Height, Placed: true}
	}
}

// isSound reports whether an arrangement is one that setParts could have written.
func (a *arrangement) isSound() bool {
	modest := func(b graph.Box) bool {
		return min(b.Width, b.Height) >= 0 && max(math.Abs(b.X), math.Abs(b.Y), b.Width, b.Height) <= maxNumber
	}
	unsound := func(p graph.Part) bool {
		return !modest(p.Box) || !modest(graph.Box{X: p.Angle, Width: p.Style.FontSize, Height: p.Style.LineWidth}) ||
			p.Markup > graph.MarkupRecord || p.Align > graph.AlignRight || p.Style.Image != graph.Image{}
	}
	return len(a.List) > 0 && !slices.ContainsFunc(a.List, unsound) && modest(a.Frame) &&
		(a.Size == nil || modest(graph.Box{Width: a.Size.Width, Height: a.Size.Height}))
}

// brokenText returns a label's text with the line breaks of its wrapped parts, since
// Graphviz wraps nothing.
func brokenText(label *graph.Label) string {
	parts := label.Shown()
	wraps := func(p graph.Part) bool { return p.Style.Symbol == yed.Wrapped && p.Markup == graph.MarkupPlain }
	if !slices.ContainsFunc(parts, wraps) || labels.Text(parts) != label.Text {
		return label.Text
	}
	parts = slices.Clone(parts)
	for i, p := range parts {
		if wraps(p) && p.Box.Width > 0 {
			m := newRuler(&p.Style, nil)
			parts[i].Text = labels.Wrapped(p.Text, p.Box.Width, m.width)
		}
	}
	return labels.Text(parts)
}
