package render_test

import (
	"bytes"
	"io"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"github.com/beevik/etree"
	"github.com/google/go-cmp/cmp"

	"github.com/cpconv/cpconv/checker"
	"github.com/cpconv/cpconv/formats"
	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/geom"
	"github.com/cpconv/cpconv/lint"
	"github.com/cpconv/cpconv/render"
)

func must(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func parse(t testing.TB, text string) *graph.Graph {
	t.Helper()
	g, _, err := formats.Read(strings.NewReader(text), formats.ReadOptions{Name: "test"})
	must(t, err)
	return g
}

func sample(t testing.TB, name string) *graph.Graph {
	t.Helper()
	text, err := os.ReadFile(filepath.Join("testdata", name))
	must(t, err)
	return parse(t, string(text))
}

func write(t testing.TB, g *graph.Graph, format formats.Format) string {
	t.Helper()
	var out strings.Builder
	_, err := formats.Write(&out, g, formats.WriteOptions{Format: format})
	must(t, err)
	return out.String()
}

func check(t testing.TB, g *graph.Graph, embedding checker.Embedding) *checker.Result {
	t.Helper()
	res, err := checker.Check(t.Context(), g, checker.Options{Embedding: embedding})
	must(t, err)
	return res
}

func redraw(t testing.TB, g *graph.Graph, embedding checker.Embedding) *graph.Graph {
	t.Helper()
	out, err := render.CPlanar(t.Context(), g, check(t, g, embedding), render.Options{})
	must(t, err)
	return out.Graph
}

func writeDressed(t testing.TB, w io.Writer, g *graph.Graph, opts render.WriteOptions) error {
	opts.Dress = true
	_, err := render.Write(t.Context(), w, g, opts)
	return err
}

func faults(t testing.TB, g *graph.Graph) []lint.Fault {
	t.Helper()
	found, err := lint.Check(t.Context(), g)
	must(t, err)
	return found
}

func svg(t testing.TB, g *graph.Graph) string {
	t.Helper()
	var out bytes.Buffer
	_, err := render.Write(t.Context(), &out, g, render.WriteOptions{Dress: true})
	must(t, err)
	return out.String()
}

// groups returns the groups of an SVG file that have a class.
func groups(t testing.TB, svg, class string) []*etree.Element {
	t.Helper()
	doc := etree.NewDocument()
	must(t, doc.ReadFromString(svg))
	var found []*etree.Element
	for _, g := range doc.FindElements("//g") {
		if strings.Contains(" "+g.SelectAttrValue("class", "")+" ", " "+class+" ") {
			found = append(found, g)
		}
	}
	return found
}

// extents returns the bounds of the points of each shape in a group.
func extents(group *etree.Element) (list []geom.Rect) {
	for _, e := range group.FindElements(".//*") {
		n := numbers(e, "points", "d")
		c := numbers(e, "cx", "cy", "rx", "ry")
		if e.Tag == "ellipse" {
			n = []float64{c[0] - c[2], c[1] - c[3], c[0] + c[2], c[1] + c[3]}
		}
		box := geom.Nowhere()
		for ; len(n) > 1; n = n[2:] {
			box = box.With(graph.Point{X: n[0], Y: n[1]})
		}
		if !box.Empty() {
			list = append(list, box)
		}
	}
	return list
}

// numbers returns those in some attributes of an element.
func numbers(e *etree.Element, names ...string) (list []float64) {
	for _, name := range names {
		for word := range strings.FieldsFuncSeq(e.SelectAttrValue(name, ""), func(c rune) bool { return !strings.ContainsRune("-.0123456789", c) }) {
			n, _ := strconv.ParseFloat(word, 64)
			list = append(list, n)
		}
	}
	return list
}

// ids returns the ids of some groups, with spaces between.
func ids(groups []*etree.Element) string {
	var list []string
	for _, g := range groups {
		list = append(list, g.SelectAttrValue("id", ""))
	}
	return strings.Join(list, " ")
}

// text returns the lines of text in some groups.
func text(groups ...*etree.Element) string {
	var lines []string
	for _, g := range groups {
		for _, line := range g.FindElements(".//text") {
			lines = append(lines, line.Text())
		}
	}
	return strings.Join(lines, "\n")
}

func equal[T any](t testing.TB, what string, want, got T) {
	t.Helper()
	if diff := cmp.Diff(want, got); diff != "" {
		t.Errorf("%s (-want +got):\n%s", what, diff)
	}
}

// golden compares with a file in testdata, which CPCONV_UPDATE=1 rewrites.
func golden(t *testing.T, name, got string) {
	t.Helper()
	path := filepath.Join("testdata", name)
	if os.Getenv("CPCONV_UPDATE") != "" {
		must(t, os.WriteFile(path, []byte(got), 0o644))
	}
	want, err := os.ReadFile(path)
	must(t, err)
	equal(t, name, string(want), got)
}
