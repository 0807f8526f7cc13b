package graphml

import (
	"github.com/cpconv/cpconv/graph"
)

// guesser says what keys mean by their names and by the company they keep: a
// width is a node's width beside an x and a y, and otherwise just a number.
type guesser struct {
	drawn   bool // the look is in yEd's own data, so plain keys are attributes
	present [fieldCount]bool
}

func newGuesser(keys []*key, drawn bool) *guesser {
	g := &guesser{drawn: drawn}
	for _, k := range keys {
		if k.domain&forNode != 0 && k.typ != graph.TypeBool {
			g.present[fieldCalled(k.title)] = true
		}
	}
	return g
}

func (g *guesser) guess(k *key) field {
	f := fieldCalled(k.title)
	placed := g.present[fieldX] && g.present[fieldY]
	coloured := g.present[fieldRed] && g.present[fieldGreen] && g.present[fieldBlue]
	fits := true
	switch f {
	case fieldRotation:
		fits = k.typ == graph.TypeString
	case fieldX, fieldY, fieldWidth, fieldHeight, fieldShape, fieldBends:
		fits = placed
	case fieldPos:
		fits = !placed && k.typ == graph.TypeString
	case fieldSize:
		fits = placed && (coloured || g.present[fieldWidth])
	case fieldRed, fieldGreen, fieldBlue:
		fits = coloured && k.typ == graph.TypeInt
	}
	if !fits || f.plain() && (k.typ == graph.TypeBool || g.drawn && k.domain != forGraph) {
		return fieldCustom
	}
	return f
}

// interpret gives each key its field.
func (ks *keyset) interpret(drawn bool) {
	g := newGuesser(ks.list, drawn)
	for _, k := range ks.list {
		if !k.fixed {
			k.field = g.guess(k)
		}
	}
}
