package main

import (
	"bytes"
	"cmp"
	"crypto/sha256"
	"encoding/hex"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/cpconv/cpconv/cmd/cpconv/internal/atomicfile"
	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/model/naming"
	"github.com/cpconv/cpconv/lint"
)

// finding is a fault with a fingerprint, by which a later run knows it.
type finding struct {
	lint.Fault
	Fingerprint string `json:"fingerprint"`
}

// fingerprinted names each fault by its kind and elements, and not by anything that an
// unrelated edit changes: positions, lines, made-up ids and an editor's serial numbers.
func fingerprinted(g *graph.Graph, faults []lint.Fault) []finding {
	findings := make([]finding, len(faults))
	if len(faults) == 0 {
		return findings
	}
	boxes, edges := map[string]string{}, map[string]string{}
	name := func(id string, label *graph.Label) {
		boxes[id] = strconv.Quote(id)
		if naming.IsSerial(id) && labelText(label) != "" {
			boxes[id] = strconv.Quote(label.Text)
		}
	}
	for _, n := range g.Nodes {
		name(n.ID, n.Label)
	}
	for _, c := range g.Clusters {
		name(c.ID, c.Label)
	}
	for _, e := range g.Edges {
		edges[e.ID] = boxes[g.EndID(e.Source)] + boxes[g.EndID(e.Target)]
	}
	for i, f := range faults {
		var names []string
		edgeIDs, boxIDs := f.Split()
		for _, id := range edgeIDs {
			names = append(names, edges[id])
		}
		for _, id := range boxIDs {
			names = append(names, boxes[id])
		}
		slices.Sort(names)
		sum := sha256.Sum256([]byte(string(f.Kind) + " " + strings.Join(names, " ")))
		findings[i] = finding{f, hex.EncodeToString(sum[:8])}
	}
	return findings
}

// baseline is the faults that a team accepts, by file. Its own file has the lines of lint --json.
type baseline map[string]lintReport

// sameFile returns one spelling for the paths that name a file from the working folder.
func sameFile(path string) string {
	if here, err := os.Getwd(); err == nil && filepath.IsAbs(path) {
		if relative, err := filepath.Rel(here, path); err == nil {
			path = relative
		}
	}
	return filepath.ToSlash(filepath.Clean(path))
}

// readBaseline reads one. If mayBeNew, a missing file is an empty baseline.
func readBaseline(path string, mayBeNew bool) (baseline, error) {
	data, err := os.ReadFile(path)
	switch missing := errors.Is(err, fs.ErrNotExist); {
	case missing && !mayBeNew:
		return nil, fmt.Errorf("there is no baseline %s; add --update-baseline to make it", quoteName(path))
	case err != nil && !missing:
		return nil, err
	}
	data = bytes.TrimPrefix(data, []byte("\ufeff"))
	known := baseline{}
	for decoder := json.NewDecoder(bytes.NewReader(data)); ; {
		var report lintReport
		start := len(data) - len(bytes.TrimLeft(data[decoder.InputOffset():], " \t\r\n"))
		err := decoder.Decode(&report)
		if errors.Is(err, io.EOF) {
			return known, nil
		}
		if err == nil && report.File == "" {
			err = errors.New("it names no file")
		}
		if err != nil {
			line := 1 + bytes.Count(data[:start], []byte("\n"))
			return nil, &graph.InputError{File: quoteName(path), Line: line, Cause: `this is not a report of "lint --json": ` + err.Error()}
		}
		report.File = sameFile(report.File)
		known[report.File] = report
	}
}

// sift removes from a report the faults that are known, each as often as it is known.
// A known fault with no fingerprint goes by its ids.
func (b baseline) sift(report *lintReport) {
	byIDs := func(f finding) string { return fmt.Sprintf("%s %q", f.Kind, f.IDs) }
	known := map[string]int{}
	for _, f := range b[sameFile(report.File)].Faults {
		known[cmp.Or(f.Fingerprint, byIDs(f))]++
	}
	fresh := []finding{}
	for _, f := range report.Faults {
		switch {
		case known[f.Fingerprint] > 0:
			known[f.Fingerprint]--
		case len(known) > 0 && known[byIDs(f)] > 0:
			known[byIDs(f)]--
		default:
			fresh = append(fresh, f)
		}
	}
	report.Faults, report.Accepted = fresh, len(report.Faults)-len(fresh)
}

// write saves the files that have faults, in order of their names and a line for each fault,
// so that a change to it reads well as a diff.
func (b baseline) write(path string) error {
	var reports []lintReport
	for _, report := range b {
		if len(report.Faults) > 0 {
			reports = append(reports, report)
		}
	}
	slices.SortFunc(reports, func(a, b lintReport) int { return strings.Compare(a.File, b.File) })
	var text strings.Builder
	for _, report := range reports {
		text.WriteString(strings.ReplaceAll(jsonLine(report), `{"kind":`, "\n\t"+`{"kind":`))
	}
	return atomicfile.Write(path, []byte(text.String()))
}
