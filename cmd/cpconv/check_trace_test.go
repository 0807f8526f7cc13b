package main

import (
	"slices"
	"strings"
	"testing"

	"github.com/cpconv/cpconv/checker"
	"github.com/cpconv/cpconv/internal/model/naming"
	"github.com/cpconv/cpconv/internal/testkit"
)

func TestTraceExplainsDonutsOnceBeforeTheFirst(t *testing.T) {
	donuts := 0
	for _, set := range testkit.PaperSets {
		for _, c := range testkit.Cases(set) {
			g := testkit.Graph(c.Instance)
			result, err := checker.Check(t.Context(), g, checker.Options{Trace: true})
			if err != nil {
				t.Fatal(err)
			}
			lines := strings.Split(newTraceReport(result).lines(g), "\n    ")
			first := slices.IndexFunc(lines, func(line string) bool { return strings.Contains(line, "spoke") })
			if first < 0 {
				continue
			}
			donuts++
			if slices.Index(lines, naming.DonutMeaning) != first || slices.Contains(lines[first+1:], naming.DonutMeaning) ||
				!strings.Contains(lines[first+1], "(spokes: c") {
				t.Fatalf("%s: the trace is\n%s", c.Name, strings.Join(lines, "\n"))
			}
		}
	}
	if donuts == 0 {
		t.Error("no case has a donut")
	}
}
