package formats

import "testing"

func TestTableOfFormats(t *testing.T) {
	g, _ := mustRead(t, `graph { subgraph cluster_a { a } a -- b }`, ReadOptions{})
	check(t, "formats", All(), []Format{DOT, GraphML, GML})
	check(t, "extensions", []Format{ByExtension(".gv"), ByExtension(".DOT"), ByExtension(".svg"), ByExtension("")}, []Format{DOT, DOT, "", ""})
	for _, format := range All() {
		check(t, "usual extension", ByExtension(format.Extensions()[0]), format)
		for _, dialect := range append(format.Dialects(), "", Original) {
			text, _ := mustWrite(t, g, WriteOptions{format, dialect})
			for _, e := range table {
				check(t, text+"starts as "+string(e.name), e.starts(text), e.name == format)
			}
		}
	}
}
