package splice

import (
	"strings"
	"testing"
)

func TestGraphML(t *testing.T) {
	const (
		file = "<graphml>\n<key id='x'/>\n<graph><!-- mine -->\n<edge source='a' target='a' />\n" +
			"<node id='a'>\n\t<data key='x'>1.0</data></node>\n<edge source='a' target='a'/></graph></graphml>"
		before = `<graphml><key id="x"/><graph><node id="a"><data key="x">1</data></node>` +
			`<edge id="e0" source="a" target="a"/><edge id="e1" source="a" target="a"/></graph></graphml>`
	)
	tests := []struct {
		name         string
		change, want *strings.Replacer // of before and of file; a nil want is a refusal
	}{
		{"nothing", strings.NewReplacer(), strings.NewReplacer()},
		{"a value", strings.NewReplacer(">1<", ">2\n<"), strings.NewReplacer("<data key='x'>1.0", "<data key=\"x\">2\n")},
		{"no value", strings.NewReplacer(`<data key="x">1</data>`, ""), strings.NewReplacer("\n\t<data key='x'>1.0</data>", "")},
		{
			"a first value, with its key",
			strings.NewReplacer(`"a"/></graph>`, `"a"><data key="p">3</data></edge></graph>`, `<graph>`, `<key id="p"/><key id="unused"/><graph>`),
			strings.NewReplacer(`'a'/></graph>`, `'a'><data key="p">3</data></edge></graph>`, `<key id='x'/>`, `<key id='x'/><key id="p"/>`),
		},
		{
			"a port and a start tag", strings.NewReplacer(`<node id="a">`, `<node id="a" n="1">`, "</node>", `<port name="p"/></node>`),
			strings.NewReplacer("<node id='a'>", `<node id="a" n="1">`, "</node>", `<port name="p"/></node>`),
		},
		{"a new node", strings.NewReplacer("</graph>", `<node id="b"/></graph>`), nil},
		{"no XML", strings.NewReplacer("</graph>", ""), nil},
	}
	for _, test := range tests {
		for _, lines := range []*strings.Replacer{strings.NewReplacer(), strings.NewReplacer("\n", "\r\n")} {
			got, ok := GraphML([]byte(lines.Replace(file)), []byte(before), []byte(test.change.Replace(before)))
			if ok != (test.want != nil) || ok && string(got) != lines.Replace(test.want.Replace(file)) {
				t.Errorf("%s: got %q, %v", test.name, got, ok)
			}
		}
	}
}
