package gml

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"github.com/cpconv/cpconv/formats/internal/yed"
	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/geom"
)

// geometryKeys are the keys of graphics that give a place or path, by role.
var geometryKeys = [...][]string{
	roleNode:    {"x", "y", "w", "h", "W", "H", "closed"},
	roleCluster: {"x", "y", "width", "height", "closed"},
	roleEdge:    {"type", "Line", "arcType", "arcHeight", "arcRatio"},
	roleGraph:   nil,
}

func usesKey(properties []property, key string) bool {
	return slices.ContainsFunc(properties, func(p property) bool { return slices.Contains(p.keys, key) })
}

// describes reports whether a key of graphics says something the model holds.
func (r role) describes(key string) bool {
	return slices.Contains(geometryKeys[r], key) || usesKey(graphicsProperties[r], key)
}

// addProperties adds a style. Where the old list says the same its words stay,
// as they may be more exact: Cytoscape has a pentagon where the model has a hexagon.
func (w *writer) addProperties(properties []property, old list, style *graph.Style) {
	for i := range properties {
		prop, start := &properties[i], len(w.pairs)
		value := prop.get(style)
		if len(old) > 0 && w.sameDialect() && prop.read(old) == value {
			for p, inside := range old.all() {
				if slices.Contains(prop.keys, p.key) {
					w.pairs.addCopy(p, inside)
				}
			}
		}
		write := prop.yEd
		if w.dialect.ogdf {
			write = prop.ogdf
		}
		if value == "" || write == nil {
			continue
		}
		kept := w.pairs[start:]
		w.spare = w.spare[:0]
		write(&w.spare, value)
		for p := range w.spare.all() {
			if kept.scalar(p.key) == nil {
				w.pairs.addCopy(p, nil)
			}
		}
	}
}

// addUnmodelled adds the pairs of the old graphics that the model has no word for.
func (w *writer) addUnmodelled(stale func(key string) bool) {
	for p, inside := range w.old.content(slotGraphics).all() {
		if !w.role.describes(p.key) && !w.old.role.describes(p.key) && !stale(p.key) {
			w.pairs.addCopy(p, inside)
		}
	}
}

// noteStyle notes each field of the style that is not shown as it is.
func (w *writer) noteStyle() {
	shown := w.shown.shownStyle()
	if *shown == w.style {
		return
	}
	for _, f := range fields {
		if want, got := f.get(&w.style), f.get(shown); want != got {
			at := w.notes.open(f.name)
			w.notes.addString("value", want)
			w.notes.addString("for", got)
			w.notes.close(at)
		}
	}
}

// addNodeGraphics adds the graphics of a node or cluster. contents bounds what
// an open group holds.
func (w *writer) addNodeGraphics(closed bool, contents geom.Rect) {
	if !w.styled && !w.group && w.box == (graph.Box{}) && !w.old.has(slotGraphics) {
		return
	}
	w.style.SourceArrow, w.style.TargetArrow = "", ""
	at := w.pairs.open("graphics")
	b := w.box
	switch {
	case w.role == roleCluster: // by its corner
		b.X, b.Y = b.X-b.Width/2, b.Y-b.Height/2
		w.pairs.addBox(b, "x", "y", "width", "height")
	case w.dialect.gephi:
		w.pairs.addBox(graph.Box{X: b.X, Y: 0 - b.Y, Width: b.Width / 2, Height: b.Width / 2, Placed: b.Placed}, "x", "y", "w", "h")
	default:
		// A file that is patched keeps a position in the node's own x and y alone.
		b.Placed = b.Placed && (w.dialect.ours || w.old.content(slotGraphics).scalar("x") != nil || !w.old.placedPlainly())
		w.pairs.addBox(b, "x", "y", "w", "h")
	}
	w.painted = w.style
	if w.style.Shape == graph.ShapeText && !w.dialect.ogdf {
		w.painted.Fill, w.painted.Stroke = cmp.Or(w.painted.Fill, yed.NoPaint), yed.NoPaint
	}
	if w.style.DoubleBorder && w.style.LineWidth == 0 { // so that it stands out all the same
		w.painted.LineWidth = 3
	}
	old := w.old.content(slotGraphics)
	w.addProperties(graphicsProperties[w.role], old, &w.painted)
	if w.role == roleCluster && w.style.Fill != "" && !yed.Unpainted(w.style.Fill) && old.scalar("pattern") == nil {
		w.pairs.addString("pattern", "Solid") // OGDF's clusters are not filled otherwise
	}
	if closed {
		w.pairs.addInt("closed", 1)
	}
	moved := w.group && (!w.sameDialect() || !sameBox(w.old.box(), w.box))
	if moved && !closed && !contents.Empty() && w.box.Placed {
		w.addInsets(contents)
	}
	w.addUnmodelled(func(key string) bool { return moved && strings.HasSuffix(key, "BorderInset") })
	w.pairs.closeOrDrop(at)
}

// addInsets adds the margins that make yEd, which fits a group to its contents,
// arrive at the group's box.
func (w *writer) addInsets(contents geom.Rect) {
	const (
		margin     = 15 // what yEd leaves round the contents in any case
		fontSize   = 12
		lineHeight = 1.25
		padding    = 4
	)
	title := 0.0
	if w.label != nil && w.label.Text != "" {
		lines := float64(1 + strings.Count(w.label.Text, "\n"))
		title = padding + lines*lineHeight*cmp.Or(w.style.FontSize, fontSize)
	}
	own := geom.RectOf(w.box)
	inset := func(key string, gap float64) { w.pairs.addReal(key, max(math.Round((gap-margin)*100)/100, 0)) }
	inset("topBorderInset", contents.Min.Y-own.Min.Y-title)
	inset("bottomBorderInset", own.Max.Y-contents.Max.Y)
	inset("leftBorderInset", contents.Min.X-own.Min.X)
	inset("rightBorderInset", own.Max.X-contents.Max.X)
}

// addBox adds as much of a box as is known.
func (l *list) addBox(b graph.Box, x, y, width, height string) {
	if b.Placed {
		l.addReal(x, b.X)
		l.addReal(y, b.Y)
	}
	l.addSize(width, b.Width)
	l.addSize(height, b.Height)
}

func (l *list) addSize(key string, size float64) {
	if size > 0 {
		l.addReal(key, size)
	}
}
