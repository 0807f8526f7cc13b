package graphml

import (
	"strings"

	"github.com/cpconv/cpconv/graph"
)

// origin is what is known of a file before its keys are interpreted.
type origin struct {
	drawn bool // the appearance is in yEd's own data, so plain keys are attributes
	ours  bool // cpconv wrote it, so x and y are points with y downward unless a hint says more
	isMap bool // x and y are geographic, and so attributes
}

// hasOurLayout reports whether a text is set out as cpconv sets out its files, not all
// of which declare its namespace.
func hasOurLayout(text string) bool {
	return strings.HasPrefix(text, xmlDeclaration) && strings.Contains(text, "\n  <key ") && strings.Contains(text, "\n    <node ")
}

// guesser says what keys mean by their names and by the company they keep: a
// width is a node's width beside an x and a y, and otherwise just a number.
type guesser struct {
	origin
	present          [fieldCount]bool
	placed, coloured bool
	gephi            bool
}

func newGuesser(keys []*key, from origin) *guesser {
	g := &guesser{origin: from}
	var asGephi [fieldCount]bool // declared just as Gephi does
	hasCRS := false
	for _, k := range keys {
		f := fieldCalled(k.title)
		if k.domain&forNode != 0 && k.typ != graph.TypeBool {
			g.present[f], asGephi[f] = true, k.id == k.title && k.kind == "float"
		}
		hasCRS = hasCRS || k.title == "crs" && k.domain == forGraph
	}
	sized := g.present[fieldSize]
	g.isMap = g.isMap || hasCRS && !g.ours && !sized && !g.present[fieldWidth]
	g.placed = g.present[fieldX] && g.present[fieldY] && !g.isMap
	g.coloured = g.present[fieldRed] && g.present[fieldGreen] && g.present[fieldBlue]
	g.gephi = g.placed && !g.ours &&
		(sized && g.coloured && !g.present[fieldWidth] || asGephi[fieldX] && asGephi[fieldY] && (asGephi[fieldSize] || g.coloured && !sized && !g.present[fieldWidth]))
	return g
}

func (g *guesser) guess(k *key) field {
	f := fieldCalled(k.title)
	fits := true
	switch f {
	case fieldRotation:
		fits = k.typ == graph.TypeString
	case fieldX, fieldShape, fieldBends:
		fits = g.placed
	case fieldY:
		fits = g.placed
		if g.gephi {
			f = fieldYUp
		}
	case fieldWidth, fieldHeight:
		fits = g.placed && !g.gephi
	case fieldPos:
		fits = !g.placed && !g.isMap && k.typ == graph.TypeString
	case fieldSize:
		fits = g.placed && (g.coloured || g.present[fieldWidth] || g.gephi)
		if g.gephi {
			f = fieldRadius
		}
	case fieldRed, fieldGreen, fieldBlue:
		fits = g.coloured && k.typ == graph.TypeInt
	case fieldYUp, fieldRadius: // only a hint says so
		fits = false
	}
	if !fits || f.plain() && (k.typ == graph.TypeBool || g.drawn && k.domain != forGraph) {
		return fieldCustom
	}
	return f
}

// interpret gives each key its field.
func (ks *keyset) interpret(from origin) {
	g := newGuesser(ks.list, from)
	for _, k := range ks.list {
		if !k.fixed {
			k.field = g.guess(k)
		}
	}
	ks.yUp = ks.has(func(k *key) bool { return k.field == fieldYUp })
}
