package main

import (
	"reflect"
	"testing"

	"github.com/cpconv/cpconv/lint"
)

func TestFixReportsFaultsAsLintDoes(t *testing.T) {
	t.Chdir(t.TempDir())
	writeFile(t, "a.gml", "graph [ "+piledNodes(2, "a")+"]")
	linted, _ := reportOf[lint.Report](t, "lint", "--json", "a.gml")
	fixed, _ := reportOf[fixReport](t, "fix", "--json", "--keep-nodes", "-w", "a.gml")
	if len(fixed.Faults) != 1 || fixed.Faults[0].Fingerprint == "" || !reflect.DeepEqual(fixed.Faults, linted.Faults) {
		t.Errorf("fix leaves %v, and lint finds %v", fixed.Faults, linted.Faults)
	}
}
