package main

import (
	"net/url"
	"path/filepath"
	"slices"
	"strings"

	"github.com/cpconv/cpconv/lint"
)

// The parts of SARIF 2.1.0 that a report uses.
type (
	sarifLog struct {
		Schema  string     `json:"$schema"`
		Version string     `json:"version"`
		Runs    []sarifRun `json:"runs"`
	}
	sarifRun struct {
		Tool struct {
			Driver sarifDriver `json:"driver"`
		} `json:"tool"`
		Invocations [1]sarifInvocation `json:"invocations"`
		Results     []sarifResult      `json:"results"`
	}
	sarifDriver struct {
		Name    string      `json:"name"`
		Version string      `json:"version"`
		Rules   []sarifRule `json:"rules"`
	}
	sarifRule struct {
		ID          lint.Kind `json:"id"`
		Description sarifText `json:"shortDescription"`
		Help        sarifText `json:"help"`
	}
	sarifInvocation struct {
		Successful bool           `json:"executionSuccessful"`
		Failures   []sarifMessage `json:"toolExecutionNotifications,omitempty"`
	}
	sarifResult struct {
		Rule      lint.Kind `json:"ruleId"`
		RuleIndex int       `json:"ruleIndex"`
		sarifMessage
		Fingerprints map[string]string `json:"partialFingerprints"`
	}
	sarifMessage struct {
		Level     string           `json:"level"`
		Message   sarifText        `json:"message"`
		Locations [1]sarifLocation `json:"locations"`
	}
	sarifText struct {
		Text string `json:"text"`
	}
	sarifLocation struct {
		Physical struct {
			Artifact struct {
				URI string `json:"uri"`
			} `json:"artifactLocation"`
			Region struct {
				Line int `json:"startLine"`
			} `json:"region"`
		} `json:"physicalLocation"`
	}
)

var faultDescriptions = map[lint.Kind]string{
	lint.EdgeCrossing:         "Two edges cross",
	lint.EdgeThroughNode:      "An edge runs through a node that is not its end",
	lint.EdgeThroughCluster:   "An edge crosses a cluster's border needlessly",
	lint.NodeOverlap:          "Two nodes overlap",
	lint.NodeOutsideCluster:   "A node is not wholly inside its cluster",
	lint.NodeInForeignCluster: "A node reaches into a cluster that it is not in",
	lint.ClusterOverlap:       "Two clusters overlap, or one is not inside its parent",
}

// sarif returns one log for all files. A file that could not be judged is a notification.
func sarif(outcomes []lintOutcome) sarifLog {
	run := sarifRun{Results: []sarifResult{}}
	run.Tool.Driver = sarifDriver{Name: "cpconv", Version: buildVersion()}
	help := sarifText{"cpconv lint FILE -o faults.svg shows the faults, and cpconv fix -w FILE mends what it can."}
	for _, kind := range lint.Kinds() {
		run.Tool.Driver.Rules = append(run.Tool.Driver.Rules, sarifRule{kind, sarifText{faultDescriptions[kind]}, help})
	}
	invocation := &run.Invocations[0]
	for _, o := range outcomes {
		if o.err != nil {
			line, cause := failure(o.err)
			invocation.Failures = append(invocation.Failures, sarifError(o.File, line, cause))
			continue
		}
		for _, f := range o.Faults {
			run.Results = append(run.Results, sarifResult{
				f.Kind, slices.Index(lint.Kinds(), f.Kind), sarifError(o.File, f.Line, f.Message), map[string]string{"cpconv/v1": f.Fingerprint},
			})
		}
	}
	invocation.Successful = invocation.Failures == nil
	return sarifLog{"https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json", "2.1.0", []sarifRun{run}}
}

// sarifEscaper keeps a label from being read as a link.
var sarifEscaper = strings.NewReplacer(`[`, `\[`, `]`, `\]`)

func sarifError(path string, line int, text string) sarifMessage {
	if strings.Contains(text, "](") {
		text = sarifEscaper.Replace(text)
	}
	m := sarifMessage{Level: "error", Message: sarifText{text}}
	uri := url.URL{Path: sameFile(path)}
	if filepath.IsAbs(path) && !filepath.IsLocal(filepath.FromSlash(uri.Path)) {
		uri = url.URL{Scheme: "file", Path: "/" + strings.TrimPrefix(filepath.ToSlash(path), "/")}
	}
	m.Locations[0].Physical.Artifact.URI, m.Locations[0].Physical.Region.Line = uri.String(), max(line, 1)
	return m
}
