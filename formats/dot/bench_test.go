package dot

import (
	"bufio"
	"fmt"
	"io"
	"strings"
	"testing"

	"github.com/cpconv/cpconv/formats/internal/codec"
)

func discard() *bufio.Writer { return bufio.NewWriter(io.Discard) }

// torus returns 100,000 nodes in clusters of 100, each with two edges. If drawn
// they have geometry, labels and colours, and otherwise rotations.
func torus(drawn bool) string {
	const nodes, side = 100_000, 100
	var text strings.Builder
	text.WriteString("graph {\n")
	for i := range nodes {
		if i%side == 0 {
			fmt.Fprintf(&text, "subgraph cluster_%d {\n", i/side)
		}
		if drawn {
			fmt.Fprintf(&text, "n%d [label=\"node %[1]d\", color=red, pos=\"%d,%d\", width=0.75, height=0.5];\n", i, i%side*90, i/side*90)
		} else {
			fmt.Fprintf(&text, "n%d [rotation=\"n%d n%d n%d n%d\"];\n", i, (i+1)%nodes, (i+side)%nodes, (i+nodes-1)%nodes, (i+nodes-side)%nodes)
		}
		if i%side == side-1 {
			text.WriteString("}\n")
		}
	}
	for e := range 2 * nodes {
		i := e / 2
		fmt.Fprintf(&text, "n%d -- n%d [id=e%d", i, (i+1+e%2*(side-1))%nodes, e)
		x, y := i%side*90, i/side*90
		if drawn {
			fmt.Fprintf(&text, `, pos="%d,%d %d,%d %d,%d %d,%d"`, x+27, y, x+40, y+9, x+50, y+9, x+63, y)
		}
		text.WriteString("];\n")
	}
	return text.String() + "}\n"
}

func BenchmarkDOT(b *testing.B) {
	for _, name := range []string{"plain", "drawn"} {
		text := torus(name == "drawn")
		run := func(step string, work func() error) {
			b.Run(name+"/"+step, func(b *testing.B) {
				b.SetBytes(int64(len(text)))
				b.ReportAllocs()
				for b.Loop() {
					if err := work(); err != nil {
						b.Fatal(err)
					}
				}
			})
		}
		run("read-lean", func() error { _, err := readText(text, &codec.Input{Lean: true}); return err })
		run("read", func() error { _, err := readText(text, &codec.Input{}); return err })
		g := read(b, text)
		run("write", func() error { return writeText(discard(), g, &codec.Output{}) })
		g = foreign(g)
		run("write-foreign", func() error { return writeText(discard(), g, &codec.Output{}) })
	}
}
