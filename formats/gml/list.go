package gml

import (
	"iter"
	"math"
	"strconv"
	"strings"
)

// kind is the type of a pair's value.
type kind uint8

const (
	kindInt kind = iota
	kindReal
	kindString
	kindList
)

// pair is a key and its value.
type pair struct {
	key    string
	text   string // a string decoded, or a number as written; empty for a list
	offset int    // of the key in the text read
	size   int    // how many of the pairs that follow lie inside this one
	kind   kind
}

// list is the content of a GML list, flattened in document order so that one
// buffer serves every element of a file.
type list []pair

// all yields each pair of the list itself, with its content.
func (l list) all() iter.Seq2[*pair, list] {
	return func(yield func(*pair, list) bool) {
		for i := 0; i < len(l); i += 1 + l[i].size {
			if !yield(&l[i], l[i+1:i+1+l[i].size]) {
				return
			}
		}
	}
}

// scalar returns the first number or string under the first of keys that has
// one, or nil.
func (l list) scalar(keys ...string) *pair {
	for _, key := range keys {
		for i := 0; i < len(l); i += 1 + l[i].size {
			if l[i].kind != kindList && l[i].key == key {
				return &l[i]
			}
		}
	}
	return nil
}

// block returns the content of the first list under key, or nil if there is none.
func (l list) block(key string) list {
	for p, inside := range l.all() {
		if p.kind == kindList && p.key == key {
			return inside
		}
	}
	return nil
}

// text returns the text of scalar(keys...), or "".
func (l list) text(keys ...string) string {
	if p := l.scalar(keys...); p != nil {
		return p.text
	}
	return ""
}

// number returns the value of scalar(keys...) if it is usable as a length.
func (l list) number(keys ...string) (float64, bool) {
	if p := l.scalar(keys...); p != nil {
		return parseLength(p.text)
	}
	return 0, false
}

// says reports whether key is present with the given truth value.
func (l list) says(key string, value bool) bool {
	p := l.scalar(key)
	if p == nil {
		return false
	}
	got, ok := p.truth()
	return ok && got == value
}

// truth reads a value as a flag.
func (p *pair) truth() (value, ok bool) {
	switch {
	case p.text == "1", strings.EqualFold(p.text, "true"):
		return true, true
	case p.text == "0", strings.EqualFold(p.text, "false"):
		return false, true
	}
	return false, false
}

// isFlag reports whether the value is 0, 1, true or false.
func (p *pair) isFlag() bool {
	_, ok := p.truth()
	return ok
}

// maxLength keeps sums and products of lengths finite.
const maxLength = 1e100

// parseLength reads a coordinate or size. NaN, which igraph writes for a
// missing value, and the infinities are none.
func parseLength(text string) (float64, bool) {
	v, err := strconv.ParseFloat(text, 64)
	if err != nil || !(math.Abs(v) <= maxLength) {
		return 0, false
	}
	return v, true
}

func (l *list) addString(key, text string) {
	*l = append(*l, pair{key: key, text: text, kind: kindString})
}

// addSaid adds a string unless it is empty.
func (l *list) addSaid(key, text string) {
	if text != "" {
		l.addString(key, text)
	}
}

func (l *list) addInt(key string, v int) {
	*l = append(*l, pair{key: key, text: strconv.Itoa(v), kind: kindInt})
}

func (l *list) addFlag(key string, on bool) { *l = append(*l, flagPair(key, on)) }

func flagPair(key string, on bool) pair {
	if on {
		return pair{key: key, text: "1", kind: kindInt}
	}
	return pair{key: key, text: "0", kind: kindInt}
}

func (l *list) addReal(key string, v float64) {
	*l = append(*l, pair{key: key, text: formatLength(v), kind: kindReal})
}

// addCopy adds a pair of another list with its content.
func (l *list) addCopy(p *pair, inside list) {
	*l = append(append(*l, *p), inside...)
}

// addList adds a list with the given content.
func (l *list) addList(key string, inside list) {
	l.addCopy(&pair{key: key, kind: kindList, size: len(inside)}, inside)
}

// open starts a list, whose content is whatever is added until close.
func (l *list) open(key string) (at int) {
	*l = append(*l, pair{key: key, kind: kindList})
	return len(*l) - 1
}

func (l list) close(at int) { l[at].size = len(l) - at - 1 }

// closeOrDrop is close for a list that is left out if it is empty.
func (l *list) closeOrDrop(at int) {
	l.close(at)
	if len(*l) == at+1 {
		*l = (*l)[:at]
	}
}

// formatLength returns the shortest text that reads back as v.
func formatLength(v float64) string {
	if size := math.Abs(v); size == 0 || size >= 1e-4 && size < 1e15 {
		return strconv.FormatFloat(v, 'f', -1, 64)
	}
	return strconv.FormatFloat(v, 'e', -1, 64)
}
