package lint_test

import (
	"bytes"
	"fmt"
	"log"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/lint"
)

func ExampleBaseline() {
	g := &graph.Graph{Nodes: []graph.Node{{ID: "web"}, {ID: "db"}, {ID: "cache"}}}
	old := lint.Fault{Kind: lint.NodeOverlap, IDs: []string{"web", "db"}}
	fresh := lint.Fault{Kind: lint.NodeOverlap, IDs: []string{"web", "cache"}}

	var file bytes.Buffer
	accepted := lint.Baseline{}
	accepted.Accept(lint.Report{File: "./shop.gv", Faults: lint.Fingerprint(g, []lint.Fault{old})})
	if err := accepted.Write(&file); err != nil {
		log.Fatal(err)
	}

	known, err := lint.ParseBaseline("known.json", file.Bytes())
	if err != nil {
		log.Fatal(err)
	}
	report := known.Sift(lint.Report{File: "shop.gv", Faults: lint.Fingerprint(g, []lint.Fault{old, fresh})})
	fmt.Println(report.Accepted, "accepted; new:", report.Faults[0].IDs)
	// Output: 1 accepted; new: [web cache]
}
