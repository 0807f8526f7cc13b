package markup

import "testing"

// FuzzRewrite checks that setting an attribute changes nothing else.
func FuzzRewrite(f *testing.F) {
	f.Add(`<table BGCOLOR='red' id="a>b"><!-- port="c" --><tr><td port = "p&amp;q">x &lt; y</td></tr></table>`, `"<&'`)
	f.Fuzz(func(t *testing.T, source, value string) {
		if same := Rewrite(source, func(tag Tag) Tag { return tag }); same != source {
			t.Errorf("%q became %q", source, same)
		}
		changed := Rewrite(source, func(tag Tag) Tag {
			if tag.Name() == "" {
				return tag
			}
			with := tag.With("bgcolor", value)
			if value != "" && with.Get("BGCOLOR") != value || with.Name() != tag.Name() || with.Get("port") != tag.Get("port") {
				t.Errorf("%q with the value %q is %q", tag, value, with)
			}
			return with
		})
		if value == "" && len(changed) > len(source) {
			t.Errorf("%q grew to %q", source, changed)
		}
	})
}
