package graphml

import (
	"fmt"
	"slices"

	"github.com/beevik/etree"

	"github.com/cpconv/cpconv/formats/graphml/internal/graphics"
	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/labels"
)

// finish writes what is no part of the appearance, and then the hint for whatever of
// the appearance the element does not show.
func (e *edit) finish(want *item) {
	e.load()
	was := e.w.shown(&e.record)
	if bad := e.w.numbers.Bad; bad != nil {
		e.w.fail(fmt.Errorf("%s %q has a number that is out of range: %s for %s", domains.Word(e.domain), e.id, bad.Text, bad.Name))
	}
	changed := false
	mend := func(f field, same bool, text string, present bool) {
		if !same {
			e.setOrDrop(f, text, present)
			changed = true
		}
	}
	mend(fieldRotation, was.hasRotation == want.hasRotation && was.rotation == want.rotation, want.rotation, want.hasRotation)
	mend(fieldHome, was.hasHome == want.hasHome && was.home == want.home, want.home, want.hasHome)
	mend(fieldSaturator, was.saturator == want.saturator, "true", want.saturator)
	mend(fieldInvisible, was.Style.Invisible == want.Style.Invisible, "true", want.Style.Invisible)
	if changed && len(was.attrs) > 0 {
		e.gather()
	}
	stale := !slices.Equal(e.w.attrs, want.attrs) || slices.ContainsFunc(e.w.sources, (*datum).borrowsKey)
	if stale && (e.setAttrs(want.attrs) || labels.External(want.attrs) != "") {
		if e.w.plain {
			e.writePlainLabel(&want.Appearance) // it may have come from a name that is gone
		}
		e.load()
		was = e.w.shown(&e.record)
	}
	if !e.w.flat && !want.Style.Invisible {
		e.warnOfLoss(&was.Appearance, &want.Appearance)
	}
	if exact := graphics.Exact(&was.Appearance, &want.Appearance); exact != "" {
		e.w.setHint(e.el, "exact", exact)
	} else if e.exact != "" {
		e.w.dropHint(e.el, "exact")
	}
	if e.w.flat {
		e.hintsToData()
	}
}

// borrowsKey reports whether the datum of an attribute has the key of a field,
// and a type that a wider one might replace.
func (d *datum) borrowsKey() bool {
	return d.key.field >= fieldRotation && wider(d.key.typ, kindTypes.Value(fields[d.key.field].kind)) != d.key.typ
}

// setAttrs makes the gathered element hold attributes, and reports whether that
// may have changed its appearance.
func (e *edit) setAttrs(want []graph.Attr) bool {
	var surplus map[graph.Attr]int // how many of want the element has already
	had := len(e.w.attrs) > 0
	if had {
		surplus = map[graph.Attr]int{}
		missing, stale := map[graph.Attr]int{}, map[*etree.Element]bool{}
		for _, a := range want {
			missing[a]++
		}
		for i, a := range e.w.attrs {
			if el := e.w.sources[i].el; el != nil && missing[a] > 0 && !e.w.sources[i].borrowsKey() {
				missing[a]--
				surplus[a]++
			} else {
				stale[el] = true
			}
		}
		inherited := map[*key]bool{}
		for _, source := range e.w.sources {
			inherited[source.key] = true
		}
		e.dropData(func(value *datum) bool { return stale[value.el] })
		defer e.refuseDefaults(func(k *key) bool { return inherited[k] })
	}
	for _, a := range want {
		if surplus[a] > 0 {
			surplus[a]--
			continue
		}
		k := e.w.keyForAttr(a, e.domain)
		el := e.addData(k, a.Value)
		if got, given, _ := e.data[len(e.data)-1].attr(); !given || got != a {
			e.w.setHint(el, "type", typeNames[a.Type])
		}
	}
	return had
}
