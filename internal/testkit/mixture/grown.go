package mixture

import (
	"fmt"
	"strings"
)

// Shapes are the names that Grown takes. Each puts very many elements in one place.
var Shapes = []string{"star", "pile", "rank", "labels", "table", "clusters", "loops"}

// Grown returns a DOT file of a shape, with about n elements.
func Grown(shape string, n int) string {
	var text strings.Builder
	// each writes a line for every step'th number below n, in which # is that and + the next.
	each := func(step int, line string) {
		for i := 0; i < n; i += step {
			text.WriteString(strings.NewReplacer("#", fmt.Sprint(i), "+", fmt.Sprint(i+1)).Replace(line) + "\n")
		}
	}
	switch shape {
	case "star":
		each(1, "hub -> n#")
	case "pile":
		text.WriteString("node [pos=\"0,0\"]\n")
		each(1, "n# -> n+")
	case "rank":
		text.WriteString("{ rank=same\n")
		each(1, "n#")
		text.WriteString("}\n")
		each(1, "hub -> n#")
	case "labels":
		each(1, "a -> b [label=e#]")
	case "table":
		text.WriteString("r [shape=plain label=<<table>\n")
		each(1, `<tr><td port="p#">f#</td></tr>`)
		text.WriteString("</table>>]\n")
		each(1, "r:p# -> n#")
	case "clusters":
		each(2, "subgraph cluster_# { n# -> n+ }")
	case "loops":
		each(1, "a -> a")
	}
	return "digraph {\n" + text.String() + "}\n"
}
