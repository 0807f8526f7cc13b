package dot

import (
	"reflect"
	"strings"
	"testing"

	"github.com/cpconv/cpconv/formats/internal/codec"
	"github.com/cpconv/cpconv/graph"
)

const trials = 400

func TestRandomModelsComeBack(t *testing.T) {
	for seed := range trials {
		roundTrip(t, newDice(seed).model(seed%2 == 0), false)
	}
}

func TestRandomFilesComeBack(t *testing.T) {
	for seed := range trials {
		d := newDice(seed)
		g := read(t, d.source(anyAttrs))
		roundTrip(t, g, true)
		d.edit(g)
		roundTrip(t, g, false)
	}
}

// longTexts are too long for one line, and awkward wherever they are folded.
var longTexts = []string{strings.Repeat("é", 20_000), strings.Repeat(`\`, 20_001), strings.Repeat("a\\\"\r\n", 5000)}

func longGraph() *graph.Graph {
	g := &graph.Graph{}
	for _, text := range longTexts {
		g.Nodes = append(g.Nodes, graph.Node{ID: text, Cluster: graph.None, Attrs: []graph.Attr{{Name: "k", Value: text}}})
	}
	return g
}

func TestLongStringsComeBack(t *testing.T) { roundTrip(t, longGraph(), false) }

// FuzzRead checks that whatever reads is valid, is the same when read lean, and
// writes and reads back the same.
func FuzzRead(f *testing.F) {
	for _, name := range samples {
		f.Add(sample(f, name))
		f.Add(sample(f, name+".foreign"))
	}
	for _, test := range structures {
		f.Add(test.text)
	}
	for _, test := range labelCases {
		f.Add("graph { n [" + test.attrs + "] }")
	}
	for seed := range 8 {
		f.Add(newDice(seed).source(anyAttrs))
		f.Add(write(f, newDice(seed).model(true)))
	}
	f.Fuzz(func(t *testing.T, text string) {
		text = strings.ToValidUTF8(text, "?")
		lean, err := readText(text, &codec.Input{Lean: true})
		if err != nil || len(lean.Edges) > 10_000 {
			return
		}
		g := read(t, text)
		want, _ := essence(g, true)
		if got, _ := essence(lean, true); !reflect.DeepEqual(want, got) {
			t.Fatalf("a lean reading differs: %s", diff(want, got))
		}
		roundTrip(t, g, true)
		if err := writeText(discard(), lean, &codec.Output{}); err != nil && !strings.Contains(err.Error(), "cannot hold") {
			t.Fatal(err)
		}
	})
}
