package gml

import (
	"math"
	"slices"
	"strconv"

	"github.com/cpconv/cpconv/formats/internal/codec"
	"github.com/cpconv/cpconv/graph"
)

// canonical spells an id so that 7, +7, 007, 7.0 and "7" are the same.
func canonical(p *pair) string {
	if p.kind == kindString || p.kind == kindInt && (p.text[0] > '0' || len(p.text) == 1) {
		return p.text
	}
	if v, err := strconv.ParseFloat(p.text, 64); err == nil && v == math.Trunc(v) && math.Abs(v) < 1<<53 {
		return strconv.FormatInt(int64(v), 10)
	}
	return p.text
}

// smallNumber returns the value of a text of one to nine digits with no
// leading zero.
func smallNumber(text string) (int, bool) {
	if len(text) == 0 || len(text) > 9 || text[0] == '0' && len(text) > 1 {
		return 0, false
	}
	v := 0
	for i := range len(text) {
		if !isDigit(text[i]) {
			return 0, false
		}
		v = 10*v + int(text[i]-'0')
	}
	return v, true
}

// numberIndex finds an item by the value of its id, without hashing where ids
// count up from 0 or 1.
type numberIndex struct {
	dense  []int32 // item + 1
	sparse map[string]int
}

func (x *numberIndex) find(number string) (item int, found bool) {
	if v, ok := smallNumber(number); ok && v < len(x.dense) {
		return int(x.dense[v]) - 1, x.dense[v] != 0
	}
	item, found = x.sparse[number]
	return item, found
}

// add gives a number to an item, or returns the earlier item that has it.
func (x *numberIndex) add(number string, item int) (earlier int, fresh bool) {
	if earlier, found := x.find(number); found {
		return earlier, false
	}
	if v, ok := smallNumber(number); ok && v < len(x.dense) {
		x.dense[v] = int32(item + 1)
		return 0, true
	}
	x.sparse[number] = item
	return 0, true
}

// refusedNames returns, in order, the elements whose name cannot be their id:
// another has the same name, or is known by a number that reads the same.
func refusedNames(count int, name func(int) (string, bool), number func(int) string) []int {
	const shared = -1
	var holders map[string]int
	var refused, byNumber []int
	refuse := func(text string) {
		if holder, found := holders[text]; found && holder != shared {
			refused, byNumber, holders[text] = append(refused, holder), append(byNumber, holder), shared
		}
	}
	for i := range count {
		text, named := name(i)
		if !named {
			byNumber = append(byNumber, i)
			continue
		}
		if holders == nil {
			holders = make(map[string]int, count-i)
		}
		if _, found := holders[text]; found {
			refuse(text)
			refused, byNumber = append(refused, i), append(byNumber, i)
		} else {
			holders[text] = i
		}
	}
	for k := 0; k < len(byNumber) && holders != nil; k++ {
		if text := number(byNumber[k]); text != "" {
			refuse(text)
		}
	}
	slices.Sort(refused)
	return refused
}

// nameItems gives each node and cluster its id: its name if that is distinct,
// else its number, else a made-up one. A name that is no id is an attribute.
func (r *reader) nameItems() {
	nodes, items := r.g.Nodes, r.items
	name := func(i int) (string, bool) { return nodes[i].ID, items[i].named }
	for _, i := range refusedNames(len(items), name, func(i int) string { return items[i].number }) {
		nodes[i].Attrs = withAttr(nodes[i].Attrs, graph.Attr{Name: "name", Value: nodes[i].ID})
		items[i].named = false
	}
	var nameless []int
	for i := range items {
		if items[i].named {
			continue
		}
		nodes[i].ID = items[i].number
		if nodes[i].ID == "" {
			nameless = append(nameless, i)
		}
	}
	if len(nameless) == 0 {
		return
	}
	var taken codec.Names
	for i := range nodes {
		taken.Add(nodes[i].ID)
	}
	for _, i := range nameless {
		nodes[i].ID = taken.Numbered("n"+strconv.Itoa(i), "_")
	}
}

// nameEdges does the same for edges.
func (r *reader) nameEdges() {
	edges := r.g.Edges
	if codec.NumberedEdges(r.g) {
		return
	}
	number := func(i int) string {
		if i < len(r.edgeNumbers) {
			return r.edgeNumbers[i]
		}
		return ""
	}
	name := func(i int) (string, bool) { return edges[i].ID, edges[i].ID != "" }
	for _, i := range refusedNames(len(edges), name, number) {
		edges[i].Attrs = withAttr(edges[i].Attrs, graph.Attr{Name: "name", Value: edges[i].ID})
		edges[i].ID = ""
	}
	for i := range edges {
		if edges[i].ID == "" {
			edges[i].ID = number(i)
		}
	}
	codec.NameEdges(r.g)
}
