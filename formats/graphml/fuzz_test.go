package graphml

import (
	"errors"
	"maps"
	"slices"
	"testing"

	"github.com/beevik/etree"
	"pgregory.net/rapid"

	"github.com/cpconv/cpconv/formats/internal/codec"
	"github.com/cpconv/cpconv/graph"
)

// damage removes, copies, moves or alters one part of a document, which stays
// well formed.
func damage(t *rapid.T, root *etree.Element) {
	all := root.FindElements(".//*")
	if len(all) == 0 {
		return
	}
	pick := func() *etree.Element { return all[rapid.IntRange(0, 1<<20).Draw(t, "element")*7919%len(all)] }
	el, other := pick(), pick()
	switch oneOf(t, "remove", "twin", "graft", "rename", "text", "unset", "set", "borrow") {
	case "remove":
		el.Parent().RemoveChild(el)
	case "twin":
		el.Parent().InsertChildAt(el.Index(), el.Copy())
	case "graft":
		el.InsertChildAt(0, other.Copy())
	case "rename":
		el.Tag = other.Tag
	case "text":
		el.SetText(anyText(t))
	case "unset":
		if len(el.Attr) > 0 {
			el.RemoveAttr(oneOf(t, el.Attr...).Key)
		}
	case "set":
		if len(el.Attr) > 0 {
			el.CreateAttr(oneOf(t, el.Attr...).Key, oneOf(t, anyText(t), "-1", "NaN", "1e300", "all", "edge"))
		}
	case "borrow":
		if len(other.Attr) > 0 {
			a := oneOf(t, other.Attr...)
			el.CreateAttr(a.FullKey(), a.Value)
		}
	}
}

func TestOddFilesThatReadAlsoWrite(t *testing.T) {
	var texts []string
	for _, text := range slices.Sorted(maps.Values(samples(t))) {
		for _, dialect := range dialects {
			written, _ := write(t, read(t, text), dialect)
			texts = append(texts, written)
		}
	}
	rapid.Check(t, func(t *rapid.T) {
		doc := etree.NewDocument()
		if err := doc.ReadFromString(texts[rapid.IntRange(0, len(texts)-1).Draw(t, "sample")]); err != nil {
			t.Fatal(err)
		}
		for range rapid.IntRange(1, 8).Draw(t, "changes") {
			damage(t, doc.Root())
		}
		text, _ := doc.WriteToString()
		if g := checkReadsAndWrites(t, text); g != nil {
			mutate(t, g)
			roundTrip(t, g, oneOf(t, dialects...))
		}
	})
}

// checkReadsAndWrites checks that a text gives an error with a line, or a graph
// that survives every dialect.
func checkReadsAndWrites(t failer, text string) *graph.Graph {
	g, err := readText(text, &codec.Input{})
	if err != nil {
		if fault := new(*graph.InputError); !errors.As(err, fault) || (*fault).Line == 0 {
			t.Fatalf("an error with no line: %v", err)
		}
		return nil
	}
	if err := g.Validate(); err != nil {
		t.Fatalf("an invalid graph: %v", err)
	}
	for _, dialect := range dialects {
		roundTrip(t, g, dialect)
	}
	return g
}

func FuzzRead(f *testing.F) {
	for _, text := range samples(f) {
		f.Add(text)
		flat, _ := write(f, read(f, text), "plain")
		f.Add(flat)
	}
	for _, c := range plainNodes {
		f.Add("<graphml>" + c.content + "</graphml>")
	}
	f.Add(hyperedges)
	f.Add(`<graphml><graph><node id="a"/><edge source="a" target="b"><graph><node id="b"/></graph></edge><hyperedge><endpoint node="a"/></hyperedge></graph></graphml>`)
	f.Fuzz(func(t *testing.T, text string) { checkReadsAndWrites(t, text) })
}
