package formats

import (
	"encoding/json"
	"fmt"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
	"unicode"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/japanese"
	"golang.org/x/text/encoding/korean"
	"golang.org/x/text/encoding/simplifiedchinese"
	"golang.org/x/text/encoding/traditionalchinese"

	"github.com/cpconv/cpconv/formats/internal/specimen"
	"github.com/cpconv/cpconv/graph"
)

func fault(t testing.TB, name string) string { return sample(t, filepath.Join("faults", name)) }

// outcome returns the error of a reading, or the nodes, the edges and the warnings.
func outcome(text string) string {
	g, report, err := Read(strings.NewReader(text), ReadOptions{})
	if err != nil {
		return err.Error()
	}
	var parts []string
	for _, n := range g.Nodes {
		parts = append(parts, n.Text())
	}
	for _, e := range g.Edges {
		parts = append(parts, g.EndID(e.Source)+">"+g.EndID(e.Target))
	}
	for _, w := range report.Warnings {
		parts = append(parts, fmt.Sprintf("| %d: %s", w.Line, w.Message))
	}
	return strings.Join(parts, " ")
}

func checkMatch(t *testing.T, what, got, pattern string) {
	t.Helper()
	if !regexp.MustCompile(pattern).MatchString(got) {
		t.Errorf("%s: got %s\nwant %s", what, got, pattern)
	}
}

func TestFilesThatInviteAMisreading(t *testing.T) {
	for name, want := range map[string]string{
		"lost-quote.gml":       `^9:12: a quote seems to be missing`,
		"conflict.gv":          `^3:1: "<<<<<<< HEAD" is a Git conflict marker`,
		"nbsp-trail.gv":        `\| 2: U\+00A0 \(no-break space\) looks like a space`,
		"arrow.gv":             `\| 2: U\+2192 \(rightwards arrow\) looks like ->`,
		"fence.gv":             `^Öfen für Brötchen .* ofen>laden \| 1: .* Markdown code fence`,
		"smart-two.gv":         `^2:.*U\+201C \(left double quotation mark\)`,
		"sjis-5c.gv":           `^一覧表 b a>b \| 2: .* read as Shift-JIS`,
		"inner-prefix.graphml": `^a b$`,
		"interedge.gml":        `^outside p q 1::0>1::1 0>1::1$`,
		"folder-attribute.gml": `^1::1$`,
	} {
		checkMatch(t, name, outcome(fault(t, name)), want)
	}
	const ns = `"http://graphml.graphdrawing.org/xmlns"`
	for text, want := range map[string]string{
		"graph { a [label=\"x\n<<<<<<< HEAD\ny\"] }":                                                            `\| 2: a string holds "<<<<<<< HEAD"`,
		"graph { a [label=\"<<<<<<< HEAD\"] }\n// >>>>>>> x":                                                    `^<<<<<<< HEAD$`,
		"<<<<<<< ours\ngraph { a }\n=======\ngraph { b }\n>>>>>>> theirs":                                       `^1:1: .* conflict marker`,
		"graph { a\n=======\nb }":                                                                               `^2:.* conflict marker`,
		"~~~~ gml\ngraph [ node [ id 1 ] ]\n~~~~\nThat is all.":                                                 `^1 \| 1: .* Markdown`,
		"```\ngraph { a }\n```\n```\ngraph { b }\n```":                                                          `^4: a second Markdown code fence`,
		"Here it is:\n\n```dot\ngraph { a }\n```":                                                               `^3: this is Markdown`,
		"graph { a [label=\"\x95\\\"]; b [label=\"x\"] }":                                                       `may be Shift-JIS`,
		"graph { a [label=\"M\xc3":                                                                              `ends`,
		`graph { "e` + "\u0301" + `" -- "é" }`:                                                                  `U\+0301 \(combining acute accent\)`,
		`graph { "a-b" -- "a–b" }`:                                                                              `U\+2013 \(en dash\)`,
		"graph [ node [ id 1 name \"a\" ]\nnode [ id 2 name \"а\" ] ]":                                          `\| 2: "а" looks like "a" of line 1.*U\+0430`,
		"graph [ node [ id 1 label \"a\n] node [ id 2 label \" # b\"\n] ]":                                      `\| 1: a quote seems to be missing`,
		"<graphml><graph><node id='a\u200b'/>\n<edge source='a' target='a'/></graph></graphml>":                 `^2:.*line 1 has "a\\u200b".*U\+200B`,
		`<graphml><graph><g:node xmlns:g=` + ns + ` id="a"/><g:node xmlns:g="other" id="b"/></graph></graphml>`: `^a$`,
		`<graphml><graph><node xmlns="other" id="a"/><g:node id="b"/></graph></graphml>`:                        `^\| 1: .* not in GraphML's namespace$`,
		`<graphml><key id="k" attr.name="label"/><graph xmlns:g=` + ns + `><g:edge source="a" target="a"/><g:node id="a"><g:data key="k">A</g:data></g:node></graph></graphml>`: `^A a>a$`,
	} {
		checkMatch(t, text, outcome(text), want)
	}
}

func TestInnerPrefixesSurviveWriting(t *testing.T) {
	g, _ := mustRead(t, fault(t, "inner-prefix.graphml"), ReadOptions{})
	for _, target := range targets {
		convert(t, g, g, target)
	}
}

func TestEveryInvisibleCharacterIsNamed(t *testing.T) {
	for r := rune(0x80); r < 0xe0200; r++ {
		if !unicode.In(r, unicode.Cf, unicode.Cc, unicode.Z, unicode.Variation_Selector, unicode.Other_Default_Ignorable_Code_Point) {
			continue
		}
		for _, text := range []string{
			`digraph { a -> b@; b -> c }`, `digraph { "b@" -> b }`, `graph [ node [ id 1 name "b" ] node [ id 2 name "b@" ] ]`,
			`<graphml><graph><node id="b"/><node id="@b"/></graph></graphml>`,
		} {
			if got := outcome(strings.Replace(text, "@", string(r), 1)); !strings.Contains(got, fmt.Sprintf("%U", r)) {
				t.Fatalf("%U in %s: %q", r, text, got)
			}
		}
	}
}

func TestWordsOfAnyScriptGetNoWarning(t *testing.T) {
	text := "graph { Жук -- сорока -- Δt -- x² -- x2 -- l’eau -- Größe -- 用户（管理员） -- サーバー -- APIсервер -- \u0645\u06cc\u200c\u0631\u0648\u0645 -- " +
		"👩\u200d💻 -- ❤\ufe0f -- \"10\u00a0km\" -- \"a → b\" -- \"a ← b\" [label=\"“x”\u200b\"] }"
	_, report := mustRead(t, text, ReadOptions{})
	check(t, "warnings", report.Warnings, nil)
}

func TestUndeclaredEncodingsAreGuessed(t *testing.T) {
	for label, e := range map[string]encoding.Encoding{
		"データベース表示": japanese.ShiftJIS, "注文のデータ": japanese.EUCJP, "주문 데이터": korean.EUCKR, "用户数据中心": simplifiedchinese.GBK,
		"Склад и касса": charmap.Windows1251, "使用者資料": traditionalchinese.Big5, "“Ärger” – Größe’s äöü": charmap.Windows1252,
	} {
		g, report := mustRead(t, encoded(e, `graph { a [label="`+label+`"] }`), ReadOptions{})
		check(t, "label", g.Nodes[0].Text(), label)
		check(t, label, kinds(report.Warnings), []string{"encoding-guessed"})
	}
}

func boxes(g *graph.Graph) (list []graph.Box) {
	for _, n := range g.Nodes {
		list = append(list, *n.Box)
	}
	return list
}

func TestGephisCoordinates(t *testing.T) {
	disc := func(x, y, width float64) graph.Box {
		return graph.Box{X: x, Y: y, Width: width, Height: width, Placed: true}
	}
	for name, want := range map[string][]graph.Box{
		"gephi-size.graphml": {disc(0, 0, 20), disc(0, -12, 20)},
		"gephi-y.graphml":    {disc(0, -150, 40), disc(-120, 0, 40), disc(0, 150, 40)},
		"gephi.gml":          {disc(0, -150, 20), disc(30, 150, 40)},
	} {
		g, _ := mustRead(t, fault(t, name), ReadOptions{})
		check(t, name, boxes(g), want)
		for _, one := range targets {
			convert(t, g, convert(t, g, g, one), WriteOptions{GraphML, Plain})
		}
	}
	g, _ := mustRead(t, fault(t, "gephi-size.graphml"), ReadOptions{})
	g.Nodes[1].Box = new(disc(5, -70, 30))
	text, _ := mustWrite(t, g, WriteOptions{GraphML, Plain})
	checkMatch(t, "for Gephi", text, `"x">5</data>\s*<data key="y">70</data>\s*<data key="size">15<`)
}

func TestMapsAreScaledWithNorthUpAndKeepTheirCoordinates(t *testing.T) {
	for name, kept := range map[string]string{"osmnx.graphml": `\bx\b[^\n]*10\.001234|>10\.001234<`, "zoo.gml": `10\.75`} {
		g, _ := mustRead(t, fault(t, name), ReadOptions{})
		first, west, south := g.Nodes[0].Box, g.Nodes[1].Box, g.Nodes[len(g.Nodes)-1].Box
		if west.X > first.X-50 || south.Y < first.Y+100 || south.Y > first.Y+1000 {
			t.Errorf("%s: nodes are at %v", name, boxes(g))
		}
		redrawn := g.Clone()
		for i := range redrawn.Nodes {
			redrawn.Nodes[i].Box = &graph.Box{X: float64(100 * i), Width: 40, Height: 20, Placed: true}
		}
		for i := range redrawn.Edges {
			redrawn.Edges[i].Route = nil
		}
		for _, target := range append(targets, WriteOptions{Format: GraphML}) {
			convert(t, g, g, target)
			convert(t, redrawn, redrawn, target)
			text, _ := mustWrite(t, redrawn, target)
			checkMatch(t, name, text, kept)
			if strings.Contains(text, "x_") {
				t.Errorf("%s as %v: the longitude has another name:\n%s", name, target, text)
			}
		}
	}
	street, _ := mustRead(t, fault(t, "osmnx.graphml"), ReadOptions{})
	check(t, "bends of a street", len(street.Edges[0].Route.Points), 1)
}

func TestWhichCoordinatesAreGeographic(t *testing.T) {
	for nodes, want := range map[string]bool{
		"node [ x 13.4051 y 52.5201 ] node [ x 11.5761 y 48.1371 ]":                true,
		`crs "epsg:32633" node [ x 391000 y 5820000 ] node [ x 391009 y 5819000 ]`: true,
		"node [ lon 174.76 lat -36.85 ] node [ lon -176.5 lat -43.95 ]":            true,
		"node [ x -0.7071 y 0.1234 ] node [ x 0.9876 y -0.5432 ]":                  false,
		"node [ x 100 y 60 ] node [ x 120 y 50 ]":                                  false,
	} {
		g, _ := mustRead(t, "graph [ "+nodes+" ]", ReadOptions{})
		check(t, nodes, g.Nodes[1].Box.Y > g.Nodes[0].Box.Y+100, want)
		if strings.Contains(nodes, "lon") && g.Nodes[1].Box.X < g.Nodes[0].Box.X {
			t.Errorf("a map over the 180th meridian has its east on the left: %v", boxes(g))
		}
	}
}

// Each file in testdata/released was written by the first release, and the JSON beside it
// is what that read back.
func TestReleasedFilesKeepTheirMeaning(t *testing.T) {
	paths, _ := filepath.Glob("testdata/released/*ml")
	check(t, "there are files", len(paths) > 10, true)
	for _, path := range paths {
		name := filepath.Join("released", filepath.Base(path))
		var want specimen.View
		if err := json.Unmarshal([]byte(sample(t, name+".json")), &want); err != nil {
			t.Fatal(err)
		}
		g, report := mustRead(t, sample(t, name), ReadOptions{})
		got := specimen.ViewOf(g)
		for _, n := range got.Nodes {
			n.Style.Symbol = ""
			if n.Label != nil {
				n.Label.Parts = nil
			}
		}
		check(t, name, specimen.Diff(&want, got, 1e-6), "")
		check(t, name, report.Warnings, nil)
		for _, target := range targets {
			convert(t, g, g, target)
		}
	}
}

func TestWhatOtherProgramsCannotRead(t *testing.T) {
	ogdf := WriteOptions{GML, OGDF}
	for _, c := range []struct {
		name            string
		target          WriteOptions
		absent, present string
		warning         string
	}{
		{"ogdf-long-line.gv", ogdf, `.{255}|\\\n[ #]`, `\\\n`, "line-break"},
		{"ogdf-newline.gv", ogdf, `"two\n`, `"two&#xa;lines"`, "line-break"},
		{"gml-nan.graphml", ogdf, `NAN| 5000000001`, `w "nan"`, ""},
		{"ogdf-crash.graphml", ogdf, `Line`, `edge`, ""},
		{"gml-bigint-emoji.gv", WriteOptions{Format: GML}, ` \d{10}`, `since "1700000000000"`, "attribute-renamed"},
		{"gml-invis.gv", WriteOptions{Format: GML}, `^$`, `visible 0`, "invisible"},
		{"gephi-labelbox.graphml", WriteOptions{Format: GML}, `(?s)\t[xyw] .*\t[xyw] .*\t[xyw] .*\t[xyw] `, `w 100`, ""},
		{"plain-schema.gv", WriteOptions{GraphML, Plain}, ` cpconv:\w+=`, `ellipse`, ""},
	} {
		g, _ := mustRead(t, fault(t, c.name), ReadOptions{})
		convert(t, g, g, c.target)
		text, warnings := mustWrite(t, g, c.target)
		checkMatch(t, c.name, text, c.present)
		check(t, c.name+" has", regexp.MustCompile(c.absent).FindString(text), "")
		check(t, c.name+" warns", strings.Join(kinds(warnings), " "), c.warning)
	}
}

func TestOGDFsLinesAreShortWhateverTheText(t *testing.T) {
	for _, piece := range []string{" ", "#", `"`, `\`, "é", "🙂", "\n", "&#", "a #"} {
		g := &graph.Graph{}
		long := strings.Repeat(piece, 400)
		g.Nodes = []graph.Node{{ID: "a", Cluster: graph.None, Label: &graph.Label{Text: "a" + long}, Attrs: []graph.Attr{{Name: strings.Repeat("k", 300), Value: long}}}}
		convert(t, g, g, WriteOptions{GML, OGDF})
		text, _ := mustWrite(t, g, WriteOptions{GML, OGDF})
		for line := range strings.Lines(text) {
			if len(line) > 255 || strings.HasPrefix(line, " ") || strings.HasPrefix(line, "#") {
				t.Fatalf("%q gives the line %q", piece, line)
			}
		}
	}
}

// What the schema asks of the flat form, short of a validator: .ci/interop runs one.
func TestPlainGraphMLKeepsToTheSchema(t *testing.T) {
	name := regexp.MustCompile(`<(?:node|edge|graph|key|data|default) [^>]*>`)
	attribute := regexp.MustCompile(` ([\w.:]+)="([^"]*)"`)
	token := regexp.MustCompile(`^[\pL\pN._:-]+$`)
	foreign, _ := mustRead(t, `<graphml><key id="a b" for="node" attr.name="a b"><default xml:space="preserve">1</default></key>
		<key id="a b" for="edge"/><graph><node id="a"><data key="a b" xml:space="preserve">2</data></node>
		<edge source="a" target="a" label="x y"><data key="a b">3</data></edge></graph></graphml>`, ReadOptions{})
	convert(t, foreign, foreign, WriteOptions{GraphML, Plain})
	for seed := range 100 {
		g := foreign
		if seed > 0 {
			g = specimen.Random(seed)
		}
		text, _ := mustWrite(t, g, WriteOptions{GraphML, Plain})
		for _, tag := range name.FindAllString(text, -1) {
			for _, a := range attribute.FindAllStringSubmatch(tag, -1) {
				if strings.Contains(a[1], ":") || !token.MatchString(a[2]) {
					t.Fatalf("seed %d: %s", seed, tag)
				}
			}
		}
	}
}
