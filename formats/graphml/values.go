package graphml

import (
	"errors"
	"slices"
	"strconv"
	"strings"

	"github.com/cpconv/cpconv/formats/internal/codec"
	"github.com/cpconv/cpconv/graph"
)

// typeNames gives the attr.type of each type of attribute.
var typeNames = [...]string{
	graph.TypeString: "string", graph.TypeInt: "long", graph.TypeFloat: "double", graph.TypeBool: "boolean",
}

// kindTypes has each attr.type that is no string.
var kindTypes = codec.NewVocabulary(map[graph.AttrType]string{
	graph.TypeInt: "long int integer short", graph.TypeFloat: "double float", graph.TypeBool: "boolean",
})

func typeCalled(name string) (graph.AttrType, bool) {
	i := slices.Index(typeNames[:], name)
	return graph.AttrType(max(i, 0)), i >= 0
}

// normal returns a value as the model holds it, and whether it is of a type.
func normal(text string, typ graph.AttrType) (string, bool) {
	value := strings.TrimSpace(text)
	switch typ {
	case graph.TypeInt:
		digits := strings.TrimLeft(value, "+-")
		return value, digits != "" && len(value)-len(digits) <= 1 && strings.Trim(digits, "0123456789") == ""
	case graph.TypeFloat:
		number, err := strconv.ParseFloat(value, 64)
		if err == nil && strings.ContainsAny(value, "xX") {
			return strconv.FormatFloat(number, 'g', -1, 64), true
		}
		return value, (err == nil || errors.Is(err, strconv.ErrRange)) && !strings.Contains(value, "_")
	case graph.TypeBool:
		if value == "1" || strings.EqualFold(value, "true") {
			return "true", true
		}
		return "false", value == "0" || strings.EqualFold(value, "false")
	}
	return text, true
}

func conforms(text string, typ graph.AttrType) bool {
	_, ok := normal(text, typ)
	return ok
}

func isTrue(text string) bool {
	value, _ := normal(text, graph.TypeBool)
	return value == "true"
}

// attr returns the attribute that a datum gives, if it gives one. A value that
// is not of its key's type is kept as text.
func (d *datum) attr() (a graph.Attr, given, mistyped bool) {
	a = graph.Attr{Name: d.key.name, Value: d.text}
	if typ, stated := typeCalled(d.typeHint); stated && conforms(d.text, typ) {
		a.Type = typ
		return a, true, false
	}
	if d.text == "" || d.key.typ != graph.TypeString && strings.TrimSpace(d.text) == "" {
		return a, false, false
	}
	if value, ok := normal(d.text, d.key.typ); ok {
		a.Value, a.Type = value, d.key.typ
		return a, true, false
	}
	return a, true, true
}

// wider returns the type that holds the values of two types.
func wider(a, b graph.AttrType) graph.AttrType {
	switch {
	case a == b:
		return a
	case min(a, b) == graph.TypeInt && max(a, b) == graph.TypeFloat:
		return graph.TypeFloat
	}
	return graph.TypeString
}
