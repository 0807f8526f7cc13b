package markup

import "testing"

func TestRewrite(t *testing.T) {
	const source = `<!-- <td> --><TD BGCOLOR='red' title="a &amp; b > c">x &lt; y</TD>`
	got := Rewrite(source, func(tag Tag) Tag {
		if tag.Name() != "td" {
			return tag
		}
		return tag.With("bgcolor", "").With("href", tag.Get("TITLE"))
	})
	if want := `<!-- <td> --><TD href="a &amp; b &gt; c" title="a &amp; b > c">x &lt; y</TD>`; got != want {
		t.Errorf("got %s", got)
	}
	if got := Text(source); got != "x < y" {
		t.Errorf("the text is %q", got)
	}
}
