package richtext

import (
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"pgregory.net/rapid"

	_ "github.com/cpconv/cpconv/internal/testkit/seeded"
)

func TestParse(t *testing.T) {
	const table = `<table border="0" cellborder="1" cellspacing="0" cellpadding="2">`
	for markup, want := range map[string]string{
		"<html> a \n <B>b &amp; c</B><br>d":                   `a<b> b &amp; c</b>;d;`,
		`<p style="color: red; font-size:9pt">a<p>b`:          `<font color="#ff0000" point-size="9">a</font>;b;`,
		`<font size="+1" color=#00f><i>a</font>b`:             `<font color="#0000ff" point-size="14"><i>a</i></font>b;`,
		"<center>a</center><ul><li>b<li>c</ul>":               `a<br align="center"/>• b;• c;`,
		"<style>p {}</style><!-- a > b --><pre>a  b\nc</pre>": `<font face="Monospaced">a  b</font>;<font face="Monospaced">c</font>;`,
		"<table border=1><tr><td colspan=2>a<tr><td>b<td>c":   table + `<tr><td colspan="2">a;</td></tr><tr><td>b;</td><td>c;</td></tr></table>`,
		"<table><tr></tr></table>":                            "",
	} {
		text, whole := Parse(markup, "left")
		if got := strings.ReplaceAll(text.Graphviz(), `<br align="left"/>`, ";"); got != want || !whole {
			t.Errorf("%s gives %s (whole: %t), not %s", markup, got, whole, want)
		}
	}
	if _, whole := Parse(`<img src="a.png"/>`, "left"); whole {
		t.Error("an image is left out unnoticed")
	}
}

func TestParseRecord(t *testing.T) {
	cell := func(words, align string, span int) Cell {
		return Cell{Text: Text{{Runs: []Run{{Text: words}}, Align: align}}, Span: span}
	}
	want := Text{{Align: "center", Table: &Table{Bordered: true, Rows: [][]Cell{
		{cell("a|b", "left", 2)}, {cell("yes", "center", 1), cell("no", "center", 1)},
	}}}}
	for source, sideways := range map[string]bool{`{a\|b\l | {<y> yes|no}}`: false, `a\|b\l|{yes|no}`: true} {
		if diff := cmp.Diff(want, ParseRecord(source, sideways)); diff != "" {
			t.Errorf("%s:\n%s", source, diff)
		}
	}
}

func TestAnyMarkupKeepsItsWords(t *testing.T) {
	pieces := strings.Fields(`word <b> </b> <br> <hr> <p> </p> <table> </table> <tr> </tr> <td> </td> <font> </font> <div> </div> { } |`)
	rapid.Check(t, func(t *rapid.T) {
		markup := strings.Join(rapid.SliceOfN(rapid.SampledFrom(pieces), 0, 40).Draw(t, "pieces"), " ")
		text, _ := Parse(markup, "left")
		for _, written := range []string{text.HTML(), text.Graphviz()} {
			again, _ := Parse(written, "left")
			if strings.Count(again.HTML(), "word") != strings.Count(markup, "word") {
				t.Fatalf("%s is written as %s", markup, written)
			}
		}
		ParseRecord(markup, false).Size(func(string) (float64, float64) { return 1, 1 })
	})
}
