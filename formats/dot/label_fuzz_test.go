package dot

import (
	"strings"
	"testing"
)

// FuzzLabel reads a text as each kind of label.
func FuzzLabel(f *testing.F) {
	for _, seed := range []string{
		`one\ltwo\r\N \G \E\\&amp;&#13;&#x41;`, `<p> a|{b\|c|{<q>\ d}}|`, "a\r\n\n",
		`<table><tr><td port="p">a<br/>&lt;</td><!-- b --><td><b>\N</b></td></tr></table>`,
	} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		who := subject{kind: ofNode, graph: "g", node: "n"}
		if shown := plainText(escapeLabel(text), who); shown != text {
			t.Errorf("%q is escaped as %q, which shows %q", text, escapeLabel(text), shown)
		}
		for _, shape := range []string{"box", "record"} {
			for _, a := range []attr{{"label", text, formQuoted}, {"label", text, formHTML}} {
				label, _ := readLabel(attrList{{"shape", shape, formQuoted}, a}, who)
				if len(label.Text) > 2*len(text)+who.growth(text) {
					t.Errorf("%q swells to %q", text, label.Text)
				}
				if a.form == formHTML && strings.Contains(label.Text, "\n\n") {
					t.Errorf("%q shows an empty line", text)
				}
			}
		}
		checkSize(t, "<"+text+">")
		checkSize(t, `"`+text+`"`)
	})
}

// checkSize sees that nodes with a label, if that can be read, have a finite size.
func checkSize(t *testing.T, label string) {
	g, _, err := Read(strings.NewReader("graph { node [pos=\"0,0\" label="+label+"] a; b [shape=record] }"), "")
	if err != nil {
		return
	}
	if err := g.Validate(); err != nil {
		t.Errorf("with the label %s: %v", label, err)
	}
	for _, n := range g.Nodes {
		if n.Box != nil && !(n.Box.Width >= 0 && n.Box.Height >= 0 && n.Box.Width+n.Box.Height < 1e15) {
			t.Errorf("with the label %s, %s has the box %v", label, n.ID, n.Box)
		}
	}
}
