package fix

import (
	"errors"
	"strings"
	"testing"

	"github.com/cpconv/cpconv/formats"
	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/lint"
)

func read(t *testing.T, text string) *graph.Graph {
	t.Helper()
	g, _, err := formats.Read(strings.NewReader(text), formats.ReadOptions{})
	if err != nil {
		t.Fatal(err)
	}
	return g
}

func TestOnlyDOTIsLaidOutUnasked(t *testing.T) {
	const gml, dot = `graph [ node [ id 1 ] ]`, `graph { a }`
	for _, c := range []struct {
		text      string
		anyFormat bool
		want      error
	}{{gml, false, lint.ErrNoLayout}, {gml, true, nil}, {dot, false, nil}} {
		result, err := Diagram(t.Context(), read(t, c.text), Options{AnyFormat: c.anyFormat})
		if !errors.Is(err, c.want) || err == nil && result.Engine != "dot" {
			t.Errorf("%+v gives %+v, %v", c, result, err)
		}
	}
}

func TestACleanFileIsUntouchedOnlyInItsOwnText(t *testing.T) {
	g := read(t, `graph { a [pos="0,0"] }`)
	for target, want := range map[formats.WriteOptions]bool{
		{Format: formats.DOT, Dialect: formats.Original}: true,
		{Format: formats.GML, Dialect: formats.Original}: false,
		{Dialect: formats.Original}:                      false,
		{Format: formats.GML}:                            false,
	} {
		result, err := Diagram(t.Context(), g, Options{Target: target})
		if err != nil {
			t.Fatal(err)
		}
		if _, advised := result.LayoutClutter(); advised || result.Untouched != want {
			t.Errorf("%v: untouched is %v, and a layout advised is %v", target, result.Untouched, advised)
		}
	}
}
