package formats

import (
	"bytes"
	"compress/gzip"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"math"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/google/go-cmp/cmp"
	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/japanese"
	"golang.org/x/text/encoding/traditionalchinese"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"

	"github.com/cpconv/cpconv/formats/internal/specimen"
	"github.com/cpconv/cpconv/graph"
)

// bakeries hold the same graph.
var bakeries = map[Format]string{DOT: "bakery.gv", GraphML: "bakery.graphml", GML: "bakery.gml"}

func sample(t testing.TB, name string) string {
	t.Helper()
	data, err := os.ReadFile(filepath.Join("testdata", name))
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

func mustRead(t testing.TB, text string, opts ReadOptions) (*graph.Graph, Report) {
	t.Helper()
	g, report, err := Read(strings.NewReader(text), opts)
	if err == nil {
		err = g.Validate()
	}
	if err != nil {
		t.Fatalf("%v in\n%s", err, text)
	}
	return g, report
}

func check[T any](t *testing.T, what string, got, want T) {
	t.Helper()
	if diff := cmp.Diff(want, got); diff != "" {
		t.Errorf("%s:\n%s", what, diff)
	}
}

func kinds(warnings []Warning) (names []string) {
	for _, w := range warnings {
		names = append(names, w.Kind)
	}
	return names
}

// encoded returns text in an encoding, or panics.
func encoded(e encoding.Encoding, text string) string {
	out, err := e.NewEncoder().String(text)
	if err != nil {
		panic(err)
	}
	return out
}

func zipped(text string) string {
	var out bytes.Buffer
	w := gzip.NewWriter(&out)
	if _, err := io.WriteString(w, text); err != nil || w.Close() != nil {
		panic("gzip fails in memory")
	}
	return out.String()
}

func TestSamples(t *testing.T) {
	want := []string{
		`till "Till\nno. 2" in "Café & shop"`, `oven "Four à pain" in "Back room"`, `cold store "\"Cold\" <store>" in "Back room"`,
		`mill "Mühle"`, "mill cluster_back true", "cold store oven true", "oven till true", "oven till true", "till till false",
	}
	for format, name := range bakeries {
		g, report, err := ReadFile(filepath.Join("testdata", name), ReadOptions{})
		if err != nil {
			t.Fatal(err)
		}
		var got []string
		for _, n := range g.Nodes {
			line := fmt.Sprintf("%s %q", n.ID, n.Text())
			if n.Cluster != graph.None {
				line += fmt.Sprintf(" in %q", g.Clusters[n.Cluster].Label.Text)
			}
			got = append(got, line)
		}
		for _, e := range g.Edges {
			got = append(got, fmt.Sprint(g.EndID(e.Source), " ", g.EndID(e.Target), " ", e.Directed))
		}
		check(t, name, got, want)
		check(t, name, report, Report{Format: format})
		check(t, name, g.File, filepath.Join("testdata", name))
	}
}

func TestSavedAnotherWay(t *testing.T) {
	in := func(e encoding.Encoding) func(string) string {
		return func(text string) string { return encoded(e, text) }
	}
	lineEnds := func(end string) func(string) string {
		return func(text string) string { return strings.ReplaceAll(text, "\n", end) }
	}
	variants := map[string]func(string) string{
		"BOM":          in(unicode.UTF8BOM),
		"two BOMs":     func(text string) string { return "\ufeff" + "\ufeff" + text },
		"UTF-16LE BOM": in(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)),
		"UTF-16BE BOM": in(unicode.UTF16(unicode.BigEndian, unicode.UseBOM)),
		"UTF-16LE":     in(unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)),
		"UTF-16BE":     in(unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)),
		"UTF-32LE BOM": in(utf32.UTF32(utf32.LittleEndian, utf32.UseBOM)),
		"UTF-32BE":     in(utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM)),
		"Latin-1":      in(charmap.ISO8859_1),
		"CRLF":         lineEnds("\r\n"),
		"CR":           lineEnds("\r"),
		"CR CR LF":     lineEnds("\r\r\n"),
		"DOS end mark": func(text string) string { return text + "\x1a" },
		"gzip":         zipped,
		"gzip parts":   func(text string) string { return zipped(text[:99]) + zipped(text[99:]) },
		"all at once": func(text string) string {
			return zipped(encoded(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), lineEnds("\r\n")(text)))
		},
	}
	for format, name := range bakeries {
		clean, _ := mustRead(t, sample(t, name), ReadOptions{})
		for variant, change := range variants {
			g, report, err := Read(iotest.HalfReader(strings.NewReader(change(sample(t, name)))), ReadOptions{Name: "wrong.GML"})
			what := name + " as " + variant
			if err != nil {
				t.Errorf("%s: %v", what, err)
				continue
			}
			check(t, what, specimen.Diff(specimen.ViewOf(clean), specimen.ViewOf(g), 0), "")
			check(t, what, g.Edges[4].Line, clean.Edges[4].Line)
			check(t, what, report.Format, format)
			check(t, what, strings.Join(kinds(report.Warnings), " "), map[string]string{"Latin-1": "encoding-guessed"}[variant])
		}
	}
}

func graphML(declaration, id string) string {
	return `<?xml version="1.0" encoding="` + declaration + `"?><graphml><graph><node id="` + id + `"/></graph></graphml>`
}

func TestEncodings(t *testing.T) {
	for _, c := range []struct {
		text, id string
		guessed  bool
	}{
		{encoded(charmap.ISO8859_5, graphML("ISO-8859-5", "Жук")), "Жук", false},
		{encoded(japanese.ShiftJIS, graphML("Shift_JIS", "節点")), "節点", false},
		{encoded(charmap.Windows1252, graphML("ISO-8859-1", "€é")), "€é", false},
		{graphML("ISO-8859-1", "é"), "é", false},
		{graphML("UTF-16", "é"), "é", false},
		{encoded(charmap.Windows1252, graphML("UTF-8", "é")), "é", true},
		{encoded(unicode.UTF16(unicode.BigEndian, unicode.UseBOM), graphML("UTF-16", "🙂")), "🙂", false},
		{encoded(charmap.ISO8859_1, `graph { é; charset="latin1" }`), "é", false},
		{encoded(traditionalchinese.Big5, `graph { charset=big5; "節點" }`), "節點", false},
		{encoded(charmap.Windows1252, `graph [ node [ name "“é”" ] ]`), "“é”", true},
	} {
		g, report := mustRead(t, c.text, ReadOptions{})
		check(t, c.text, g.Nodes[0].ID, c.id)
		check(t, c.text+" is a guess", len(report.Warnings) > 0, c.guessed)
	}
}

func TestDetection(t *testing.T) {
	for text, want := range map[string]Format{
		"graph{a}":                          DOT,
		"STRICT Graph g { a }":              DOT,
		"# 1 \"x\"\n/* [ */ digraph { a }":  DOT,
		"graph // [\n{ graph [x=1] a }":     DOT,
		"graph TD\n{ a }":                   DOT,
		"@startdot name\ngraph{a}\n@enddot": DOT,
		"@startuml\ngraph{a}\n@enduml\nend": DOT,
		"graph[node[name \"a\"]]":           GML,
		"graph # {\n[ node [ name a ] ]":    GML,
		"Version 1 graph [ node [name a] ]": GML,

		"Creator \"graph { x }\"\ngraph [ node [ name a ] ]":                     GML,
		"\n<!-- <svg> --><graphml><graph><node id='a'/></graph></graphml>":       GraphML,
		"<!DOCTYPE graphml []><graphml><graph><node id='a'/></graph></graphml> ": GraphML,
	} {
		g, report := mustRead(t, text, ReadOptions{Name: "x.txt"})
		check(t, text, fmt.Sprint(report.Format, " ", g.Nodes[0].ID), string(want)+" a")
	}
	g, _ := mustRead(t, "// note\n@startdot\ngraph {\na }\n@enddot\n", ReadOptions{})
	check(t, "line inside a wrapper", g.Nodes[0].Line, 4)
}

func TestRefusals(t *testing.T) {
	gz := zipped(sample(t, "bakery.gv"))
	for _, c := range []struct {
		text string
		opts ReadOptions
		want string
	}{
		{"", ReadOptions{}, "f: the file is empty"},
		{"\ufeff" + " \r\n", ReadOptions{Format: GML}, "f: the file is empty"},
		{"// nothing\n# here", ReadOptions{}, "f: the file holds only comments"},
		{"\na,b\n1,2", ReadOptions{}, `f:2: this is not GraphML, GML or DOT: it starts with "a,b"`},
		{`{ "nodes": [] }`, ReadOptions{}, "f:1: this looks like JSON"},
		{"graph TD\n  a --> b", ReadOptions{}, "f:1: this looks like Mermaid"},
		{"@startuml\na -> b\n@enduml", ReadOptions{}, "f:1: this looks like PlantUML"},
		{"version https://git-lfs.github.com/spec/v1", ReadOptions{Name: "f.gml"}, "f.gml:1: this looks like a Git LFS pointer"},
		{"<!DOCTYPE html>\n<html>", ReadOptions{}, "f:1: this is a web page"},
		{"<?xml version='1.0'?><x:net/>", ReadOptions{}, `f:1: this is XML with the root "x:net"`},
		{"PK\x03\x04", ReadOptions{}, "f: this is a zip archive"},
		{"\x7fELF\x02\x00\x00\xff", ReadOptions{}, "f: this is a binary file"},
		{"grap [ ]", ReadOptions{Name: "f.GML"}, "f.GML:1: the file holds no graph"},
		{"graph { a }", ReadOptions{Format: GML}, "(read as gml, but the file looks like dot)"},
		{"graph { a }", ReadOptions{Format: "svg"}, `unknown format "svg"`},
		{"graph { a }", ReadOptions{Graph: -1}, "they count from 1"},
		{"graph { a }", ReadOptions{Graph: 2}, "there is no graph 2"},
		{"graph {\n\xe9; é }", ReadOptions{}, "f:2: byte 0xE9 is not UTF-8, though the rest of the text is"},
		{"graph {\n\x81 }", ReadOptions{}, "f:2: the text is not valid UTF-8 or Windows-1252"},
		{graphML("klingon", "\xe9"), ReadOptions{}, `f:1: the text is in the unknown encoding "klingon"`},
		{"g\x00r\x00a", ReadOptions{}, "f:1: the UTF-16 text ends in the middle of a character"},
		{"\xff\xfe\n\x00\x00\xd8a\x00", ReadOptions{}, "f:2: the text is not valid UTF-16"},
		{gz[:len(gz)-9], ReadOptions{}, "f: the gzip data is cut short"},
		{gz[:len(gz)-8] + "12345678", ReadOptions{}, "f: the gzip data is damaged"},
		{zipped(strings.Repeat(" ", 1<<20+1)), ReadOptions{MaxBytes: 1 << 20}, "f: the input is larger than 1 MiB after decompression"},
	} {
		if c.opts.Name == "" {
			c.opts.Name = "f"
		}
		if _, _, err := Read(strings.NewReader(c.text), c.opts); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%.40q: got %v, want %s", c.text, err, c.want)
		}
	}
}

// endless is an input of blanks that counts what is taken from it.
type endless struct{ taken int }

func (e *endless) Read(p []byte) (int, error) {
	e.taken += len(p)
	return copy(p, bytes.Repeat([]byte(" "), len(p))), nil
}

// huge says that it holds more than the default limit.
type huge struct{ endless }

func (*huge) Len() int { return DefaultMaxBytes + 1 }

func TestLimit(t *testing.T) {
	const text = "graph { a }"
	for limit, fits := range map[int64]bool{int64(len(text)) - 1: false, int64(len(text)): true, math.MaxInt64: true} {
		for _, r := range []io.Reader{strings.NewReader(text), iotest.OneByteReader(strings.NewReader(text)), strings.NewReader(zipped(text))} {
			_, _, err := Read(r, ReadOptions{MaxBytes: limit})
			check(t, fmt.Sprint("fits in ", limit), err == nil, fits)
		}
	}
	var stream endless
	if _, _, err := Read(&stream, ReadOptions{MaxBytes: 100_000}); err == nil || stream.taken > 110_000 {
		t.Errorf("took %d bytes of an endless input, with error %v", stream.taken, err)
	}
	var known huge
	if _, _, err := Read(&known, ReadOptions{}); err == nil || !strings.Contains(err.Error(), "256 MiB") || known.taken > 10_000 {
		t.Errorf("took %d bytes of an input known to be too large, with error %v", known.taken, err)
	}
}

func TestReadErrorsKeepTheirCause(t *testing.T) {
	if _, _, err := ReadFile(filepath.Join(t.TempDir(), "none.gv"), ReadOptions{}); !errors.Is(err, fs.ErrNotExist) {
		t.Errorf("a missing file gives %v", err)
	}
	broken := errors.New("broken")
	if _, _, err := Read(io.MultiReader(strings.NewReader("graph {}"), iotest.ErrReader(broken)), ReadOptions{Name: "f"}); !errors.Is(err, broken) {
		t.Errorf("a failing reader gives %v", err)
	}
}

func TestClusterBy(t *testing.T) {
	g, report := mustRead(t, `graph { compound=true; subgraph cluster_old { a [team=x] } b [team=y]; cluster_x [team=x]; c [team=""]; d;
		b -- a [lhead=cluster_old] }`, ReadOptions{ClusterBy: "team"})
	var got []string
	for _, n := range g.Nodes {
		if n.Cluster != graph.None {
			got = append(got, n.ID+" "+g.Clusters[n.Cluster].ID+" "+g.Clusters[n.Cluster].Label.Text)
		}
	}
	check(t, "clusters", got, []string{"a cluster_x_ x", "b cluster_y y", "cluster_x cluster_x_ x"})
	check(t, "end", g.Edges[0].Target, graph.AtNode(0))
	check(t, "warnings", kinds(report.Warnings), []string{"clusters-replaced"})
	for name, want := range map[string]string{
		"flor":  `no node has the attribute "flor" to cluster by; nodes have "floor"`,
		"floor": `13: edge "e0" ends at cluster "cluster_back", which clustering by an attribute would remove`,
	} {
		_, _, err := Read(strings.NewReader(sample(t, "bakery.gml")), ReadOptions{ClusterBy: name})
		check(t, name, fmt.Sprint(err), want)
	}
}

func FuzzRead(f *testing.F) {
	for _, text := range []string{
		"graph { a -- b }", `graph [ node [ id 1 label "é" ] ]`, graphML("ISO-8859-5", "\xb6"), zipped("graph {}"),
		"\xff\xfeg\x00r\x00a\x00p\x00h\x00{\x00}\x00", "@startdot\r\ngraph { charset=big5 \xb8\x60 }\r@enddot",
	} {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		g, _, err := Read(strings.NewReader(text), ReadOptions{MaxBytes: 1 << 16})
		if err == nil {
			err = g.Validate()
			if err != nil {
				t.Fatal(err)
			}
		} else if fault := (*graph.InputError)(nil); !errors.As(err, &fault) {
			t.Fatalf("%v is no InputError", err)
		}
	})
}
