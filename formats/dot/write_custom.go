package dot

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/cpconv/cpconv/graph"
)

// setCustom makes w.list hold exactly the model's Attrs, and reports whether it
// had to change. Those that Graphviz or the reader would take for something
// else get an escaped name, as do those for which hide is true.
func (w *writer) setCustom(k kind, want []graph.Attr, hide func(graph.Attr) bool) bool {
	if w.holdsCustom(k, want) && (hide == nil || !slices.ContainsFunc(want, hide)) {
		return false
	}
	w.spare = append(w.spare[:0], w.list...)
	w.list = slices.DeleteFunc(w.list, func(a attr) bool { return roleOf(k, a.name) == roleCustom })
	old, list := w.spare.indexed(len(want)), w.list.indexed(len(want))
	var repeats map[string]int // the last number given to a name
	for _, custom := range want {
		a := attr{custom.Name, custom.Value, formBare}
		switch custom.Type {
		case graph.TypeString:
			a.form = formQuoted
		case graph.TypeFloat:
			a.value = floatNumeral(a.value)
		}
		if asHTML := (attr{a.name, a.value, formHTML}); old.holds(asHTML) {
			a = asHTML
		}
		_, escaped := unescapedName(a.name)
		if escaped || a.name == "" || a.value == "" || roleOf(k, a.name) != roleCustom || hide != nil && hide(custom) {
			a.name = escapedName(custom.Name, 1)
		}
		for list.index(a.name) >= 0 {
			if repeats == nil {
				repeats = map[string]int{}
			}
			repeats[custom.Name]++
			a.name = escapedName(custom.Name, repeats[custom.Name])
		}
		list.put(a)
	}
	w.list = list.attrs
	return true
}

// floatNumeral spells a float such as 3 or 2.5e-07 so that it is read back as
// one: with a point and no exponent.
func floatNumeral(value string) string {
	if bareType(value) == graph.TypeFloat {
		return value
	}
	n, err := strconv.ParseFloat(value, 64)
	switch plain := strconv.FormatFloat(n, 'f', -1, 64); {
	case err != nil || math.IsInf(n, 0) || math.IsNaN(n):
		return value
	case strings.Contains(plain, "."):
		return plain
	default:
		return plain + ".0"
	}
}

func (w *writer) holdsCustom(k kind, want []graph.Attr) bool {
	for _, a := range w.list {
		if custom, ok := customAttr(k, a); ok {
			if len(want) == 0 || want[0] != custom {
				return false
			}
			want = want[1:]
		}
	}
	return len(want) == 0
}
