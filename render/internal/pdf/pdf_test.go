package pdf

import (
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/go-text/typesetting/font/opentype"
	"github.com/go-text/typesetting/font/opentype/tables"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/geom"
	"github.com/cpconv/cpconv/internal/typeface"
	"github.com/cpconv/cpconv/render/internal/scene"
)

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func TestFileStructure(t *testing.T) {
	text := scene.Item{Kind: scene.Text, Points: []graph.Point{{Y: 9}}, Text: "a", Font: typeface.Font{Size: 9}, Fill: scene.Paint{Color: scene.Black}}
	linked, scripted := text, text
	linked.Link, scripted.Link = "a b", "javascript:x()"
	s := scene.Scene{Groups: []scene.Group{{Items: []scene.Item{linked, scripted}}}}
	var out strings.Builder
	must(t, Write(t.Context(), &out, &s, geom.Rect{Max: graph.Point{X: 30_000, Y: 300}}, 1, new(typeface.Setter)))
	file := out.String()
	offsets := regexp.MustCompile(`(?m)^(\d{10}) 00000 n $`).FindAllStringSubmatch(file, -1)
	for i, entry := range offsets {
		if at, _ := strconv.Atoi(entry[1]); !strings.HasPrefix(file[at:], fmt.Sprint(i+1, " 0 obj")) {
			t.Errorf("object %d is not at %d", i+1, at)
		}
	}
	for part, want := range map[string]int{
		"endobj": len(offsets), "/MediaBox [0 0 10000 100]/UserUnit 3": 1, "/Subtype/Link": 1, fmt.Sprintf("<%x>", "a%20b"): 1, "/FontFile2": 1,
		fmt.Sprint("startxref\n", strings.LastIndex(file, "\nxref")+1): 1,
	} {
		if got := strings.Count(file, part); got != want {
			t.Errorf("the file has %q %d times, want %d", part, got, want)
		}
	}
}

func TestSubsetKeepsTheOutlines(t *testing.T) {
	var signs []sign
	for _, s := range signsOf(new(typeface.Setter).Set(typeface.Font{}, "g Ä")) {
		signs = append(signs, s)
	}
	file := trueType(signs)
	if checksum(file) != 0xb1b0afba {
		t.Error("the checksum is wrong")
	}
	loader, err := opentype.NewLoader(strings.NewReader(string(file)))
	must(t, err)
	table := func(tag string) []byte {
		data, err := loader.RawTable(opentype.MustNewTag(tag))
		must(t, err)
		return data
	}
	loca, err := tables.ParseLoca(table("loca"), len(signs)+1, true)
	must(t, err)
	glyphs, err := tables.ParseGlyf(table("glyf"), loca)
	must(t, err)
	for i, s := range signs {
		want, _ := s.glyphs[0].Face.GlyphExtents(s.glyphs[0].ID)
		if got := glyphs[i+1]; float32(got.XMax-got.XMin) != want.Width || float32(got.YMax) != want.YBearing {
			t.Errorf("%q is %+v, want %+v", s.text, got, want)
		}
	}
}

func TestALetterAndItsMarksAreOneSign(t *testing.T) {
	const marked = "q\u0323\u0307" // no font has it ready made
	var texts []string
	for _, s := range signsOf(new(typeface.Setter).Set(typeface.Font{}, "a"+marked+"b")) {
		texts = append(texts, s.text)
		if s.text == marked && len(s.glyphs) != 3 {
			t.Errorf("%q has %d glyphs, want 3", s.text, len(s.glyphs))
		}
	}
	if want := []string{"a", marked, "b"}; !slices.Equal(texts, want) {
		t.Errorf("the signs stand for %q, want %q", texts, want)
	}
}

func TestSignsFromTheRightStandForOneCharacterEach(t *testing.T) {
	var texts []string
	for _, s := range signsOf(new(typeface.Setter).Set(typeface.Font{}, "\u05e9\u05b8\u05dc")) {
		texts = append(texts, s.text)
	}
	if want := []string{"\u05dc", "\u05b8", "\u05e9"}; !slices.Equal(texts, want) {
		t.Errorf("the signs stand for %q, want %q", texts, want)
	}
}
