package dot

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/cpconv/cpconv/formats/internal/codec"
)

// attr is an attribute as the file has it.
type attr struct {
	name, value string
	form        form
}

// attrList holds attributes with distinct names. As in Graphviz, an empty
// value is as good as none, except for a node's label.
type attrList []attr

func (l attrList) index(name string) int {
	for i := range l {
		if l[i].name == name {
			return i
		}
	}
	return -1
}

func (l attrList) get(name string) string {
	if i := l.index(name); i >= 0 {
		return l[i].value
	}
	return ""
}

func (l attrList) flag(name string) bool { return isTrue(l.get(name)) }

// isTrue reads a boolean as Graphviz does.
func isTrue(value string) bool {
	if value != "" && isDigit(value[0]) {
		n, _ := leadingNumber(value)
		return n >= 1
	}
	return strings.EqualFold(value, "true") || strings.EqualFold(value, "yes")
}

func (l attrList) number(name string) (float64, bool) { return leadingNumber(l.get(name)) }

func (l *attrList) put(a attr) {
	if i := l.index(a.name); i >= 0 {
		(*l)[i] = a
	} else {
		*l = append(*l, a)
	}
}

// set gives an attribute a value, or removes it if the value is empty.
func (l *attrList) set(name, value string) {
	if value == "" {
		l.remove(name)
	} else {
		l.put(attr{name: name, value: value})
	}
}

func (l *attrList) remove(name string) {
	if i := l.index(name); i >= 0 {
		*l = slices.Delete(*l, i, i+1)
	}
}

// indexedList is an attrList in which a name is found in constant time.
type indexedList struct {
	attrs attrList
	at    map[string]int // nil if the list is short
}

// indexed prepares l for about so many look-ups, each of which may add to it.
func (l attrList) indexed(lookups int) indexedList {
	const few = 32 // up to which searching beats indexing
	x := indexedList{attrs: l}
	if lookups > few {
		x.at = make(map[string]int, len(l))
		for i, a := range l {
			x.at[a.name] = i
		}
	}
	return x
}

func (x *indexedList) index(name string) int {
	if x.at == nil {
		return x.attrs.index(name)
	}
	if i, found := x.at[name]; found {
		return i
	}
	return -1
}

func (x *indexedList) holds(a attr) bool {
	i := x.index(a.name)
	return i >= 0 && x.attrs[i] == a
}

func (x *indexedList) put(a attr) {
	if i := x.index(a.name); i >= 0 {
		x.attrs[i] = a
		return
	}
	if x.at != nil {
		x.at[a.name] = len(x.attrs)
	}
	x.attrs = append(x.attrs, a)
}

// putAll puts each of more, which may repeat names, in linear time.
func (l *attrList) putAll(more []attr) {
	x := l.indexed(len(more))
	for _, a := range more {
		x.put(a)
	}
	*l = x.attrs
}

// excess returns what it costs of the budget to give an element these attributes.
func excess(attrs []attr) int {
	bytes := 0
	for i := range attrs {
		bytes += len(attrs[i].value)
	}
	return codec.Excess(len(attrs), bytes)
}

// with returns l overridden by more, and leaves l as it is.
func (l attrList) with(more []attr) attrList {
	if len(more) == 0 {
		return l
	}
	merged := append(make(attrList, 0, len(l)+len(more)), l...)
	merged.putAll(more)
	return merged
}

// maxNumber bounds every length and coordinate, far beyond any drawing, so
// that sums of them stay finite.
const maxNumber = 1e15

// leadingNumber reads the number that starts s, as C's strtod does.
func leadingNumber(s string) (float64, bool) {
	if s == "" {
		return 0, false
	}
	n, _, ok := cutNumber(s)
	return n, ok
}

func cutNumber(s string) (n float64, rest string, ok bool) {
	s = strings.TrimPrefix(skipBlanks(s), "+")
	end := numeralLength(s)
	if end == 0 {
		return 0, s, false
	}
	if end+1 < len(s) && s[end]|0x20 == 'e' {
		i := end + 1
		if s[i] == '+' || s[i] == '-' {
			i++
		}
		for ; i < len(s) && isDigit(s[i]); i++ {
			end = i + 1
		}
	}
	n, err := strconv.ParseFloat(s[:end], 64)
	if err != nil || math.Abs(n) > maxNumber {
		return 0, s, false
	}
	return n, s[end:], true
}

func skipBlanks(s string) string {
	for s != "" && s[0] <= ' ' {
		s = s[1:]
	}
	return s
}
