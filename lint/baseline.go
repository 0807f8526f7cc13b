package lint

import (
	"bytes"
	"cmp"
	"crypto/sha256"
	"encoding/hex"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/model/naming"
)

// Finding is a fault with a fingerprint, by which a later run knows it.
type Finding struct {
	Fault
	Fingerprint string `json:"fingerprint"`
}

// fingerprintBytes makes a fingerprint short to read, and a clash within a file unlikely.
// Saved baselines depend on it.
const fingerprintBytes = 8

// Fingerprint names each fault by its kind and elements, and not by anything that an
// unrelated edit changes: positions, lines, made-up ids and an editor's serial numbers.
func Fingerprint(g *graph.Graph, faults []Fault) []Finding {
	findings := make([]Finding, len(faults))
	if len(faults) == 0 {
		return findings
	}
	boxes, edges := map[string]string{}, map[string]string{}
	name := func(id string, label *graph.Label) {
		boxes[id] = strconv.Quote(id)
		if naming.IsSerial(id) && label != nil && label.Text != "" {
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
		findings[i] = Finding{f, hex.EncodeToString(sum[:fingerprintBytes])}
	}
	return findings
}

// Report is the faults of one file, as in a line of cpconv lint --json.
type Report struct {
	File     string    `json:"file"`
	Layout   string    `json:"layout"` // "file", or the Graphviz engine
	Faults   []Finding `json:"faults"`
	Accepted int       `json:"accepted,omitempty"` // faults left out, as the baseline has them
}

// Baseline is the faults that a team accepts, by each file's path from the working folder.
type Baseline map[string]Report

// Accept makes a report's faults the only accepted ones of its file.
func (b Baseline) Accept(report Report) {
	report.File = naming.Path(report.File)
	b[report.File] = report
}

// ParseBaseline reads what [Baseline.Write] or cpconv lint --json wrote. The error is a
// *graph.InputError about the named file.
func ParseBaseline(name string, data []byte) (Baseline, error) {
	data = bytes.TrimPrefix(data, []byte("\ufeff"))
	known := Baseline{}
	for decoder := json.NewDecoder(bytes.NewReader(data)); ; {
		var report Report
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
			return nil, &graph.InputError{File: name, Line: line, Cause: `this is not a report of "lint --json": ` + err.Error()}
		}
		known.Accept(report)
	}
}

// Sift returns a report without the faults that are known, each as often as it is known.
// A known fault with no fingerprint goes by its ids.
func (b Baseline) Sift(report Report) Report {
	byIDs := func(f Finding) string { return fmt.Sprintf("%s %q", f.Kind, f.IDs) }
	known := map[string]int{}
	for _, f := range b[naming.Path(report.File)].Faults {
		known[cmp.Or(f.Fingerprint, byIDs(f))]++
	}
	fresh := []Finding{}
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
	report.Accepted += len(report.Faults) - len(fresh)
	report.Faults = fresh
	return report
}

// Write saves the files that have faults, in order of their names and with a line for each
// fault, so that a change reads well as a diff.
func (b Baseline) Write(w io.Writer) error {
	var text strings.Builder
	encoder := json.NewEncoder(&text)
	encoder.SetEscapeHTML(false)
	for _, file := range slices.Sorted(maps.Keys(b)) {
		if len(b[file].Faults) == 0 {
			continue
		}
		if err := encoder.Encode(b[file]); err != nil {
			return err
		}
	}
	_, err := io.WriteString(w, strings.ReplaceAll(text.String(), `{"kind":`, "\n\t"+`{"kind":`))
	return err
}
