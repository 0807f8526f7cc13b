package dot

import (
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
	for _, custom := range want {
		a := attr{custom.Name, custom.Value, formBare}
		switch custom.Type {
		case graph.TypeString:
			a.form = formQuoted
		case graph.TypeFloat:
			a.value = withoutExponent(a.value)
		}
		if asHTML := (attr{a.name, a.value, formHTML}); slices.Contains(w.spare, asHTML) {
			a = asHTML
		}
		_, escaped := unescapedName(a.name)
		if escaped || a.name == "" || a.value == "" || roleOf(k, a.name) != roleCustom || hide != nil && hide(custom) {
			a.name = escapedName(custom.Name, 1)
		}
		for nth := 1; w.list.index(a.name) >= 0; nth++ {
			a.name = escapedName(custom.Name, nth)
		}
		w.list = append(w.list, a)
	}
	return true
}

// withoutExponent spells out a float such as 2.5e-07, which DOT's numerals
// cannot hold, so that it is read back as a number.
func withoutExponent(value string) string {
	if !strings.ContainsAny(value, "eE") {
		return value
	}
	n, err := strconv.ParseFloat(value, 64)
	switch plain := strconv.FormatFloat(n, 'f', -1, 64); {
	case err != nil:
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
