package fix_test

import (
	"context"
	"fmt"
	"log"
	"strings"

	"github.com/cpconv/cpconv/fix"
	"github.com/cpconv/cpconv/formats"
)

func ExampleDiagram() {
	const file = `digraph {
	// The cache is in the way.
	web [pos="0,0"]; cache [pos="100,0"]; db [pos="200,0"]
	web -> db
}`
	g, report, err := formats.Read(strings.NewReader(file), formats.ReadOptions{})
	if err != nil {
		log.Fatal(err)
	}
	target := formats.WriteOptions{Format: report.Format, Dialect: formats.Original}
	result, err := fix.Diagram(context.Background(), g, fix.Options{Target: target})
	if err != nil {
		log.Fatal(err)
	}
	for _, change := range result.Changes {
		fmt.Printf("line %d: %s\n", change.Line, change.Kind)
	}
	var mended strings.Builder
	if _, err := formats.Write(&mended, result.Graph, target); err != nil {
		log.Fatal(err)
	}
	fmt.Println(len(result.Found), "found,", len(result.Left), "left")
	fmt.Println("the comment is kept:", strings.Contains(mended.String(), "// The cache"))
	// Output:
	// line 4: edge-rerouted
	// 1 found, 0 left
	// the comment is kept: true
}
