package richtext

import (
	"strings"
	"testing"
	"unicode"
)

// letters returns what a text shows, less its spaces.
func letters(text Text) string {
	var all strings.Builder
	text.Size(func(words string) (width, height float64) {
		all.WriteString(strings.Join(strings.FieldsFunc(words, unicode.IsSpace), ""))
		return 0, 0
	})
	return all.String()
}

// checkWritten sees that a text, which was read from source, keeps its letters in both
// kinds of markup, and stays in proportion to that.
func checkWritten(t *testing.T, source string, text Text) {
	for _, markup := range []string{text.HTML(), text.Graphviz()} {
		if most := 200 * (len(source) + 1); len(markup) > most+len(source)*len(source) {
			t.Errorf("%q swells to %d bytes", source, len(markup))
		}
		if back, _ := Parse(markup, "center"); letters(back) != letters(text) {
			t.Errorf("%q shows %q, but %q shows %q", source, letters(text), markup, letters(back))
		}
	}
}

func FuzzParseMarkup(f *testing.F) {
	f.Add(`<html><h1 align=right>a &amp; b</h1><ul><li><font size="+1" color=#f00>c<br>d</ul><hr><pre>e` + "\n" + `f</pre>`)
	f.Add(`<table border="0" width="9" height="9"><tr><td colspan="2" bgcolor="red"><b>a</b><table><td>b</table><hr/><tr><th style="font-size:9pt">c<!-- d -->`)
	f.Fuzz(func(t *testing.T, markup string) {
		text, _ := Parse(strings.ToValidUTF8(markup, "?"), "left")
		checkWritten(t, markup, text)
	})
}

func FuzzParseRecord(f *testing.F) {
	f.Add(`<p> a\l|{b\|c|{<q>\ d&amp;|e}}|`, false)
	f.Fuzz(func(t *testing.T, source string, sideways bool) {
		checkWritten(t, source, ParseRecord(strings.ToValidUTF8(source, "?"), sideways))
	})
}
