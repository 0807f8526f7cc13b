package main

import (
	"fmt"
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
		ColumnKind  string             `json:"columnKind"`
	}
	sarifDriver struct {
		Name    string      `json:"name"`
		Version string      `json:"version"`
		Rules   []sarifRule `json:"rules"`
	}
	sarifRule struct {
		ID          lint.Kind `json:"id"`
		Description sarifText `json:"shortDescription"`
		Full        sarifText `json:"fullDescription"`
		Help        sarifText `json:"help"`
	}
	sarifInvocation struct {
		Successful    bool           `json:"executionSuccessful"`
		Notifications []sarifMessage `json:"toolExecutionNotifications,omitempty"`
	}
	sarifResult struct {
		Rule      lint.Kind `json:"ruleId"`
		RuleIndex int       `json:"ruleIndex"`
		sarifMessage
		Fingerprints map[string]string `json:"partialFingerprints"`
	}
	sarifMessage struct {
		Level     string          `json:"level"`
		Message   sarifText       `json:"message"`
		Locations []sarifLocation `json:"locations,omitempty"`
	}
	sarifText struct {
		Text string `json:"text"`
	}
)

// faultDescriptions has a short and a full text for each kind.
var faultDescriptions = map[lint.Kind]struct{ short, full string }{
	lint.EdgeCrossing: {"Two edges cross",
		"Two edges cross, touch or run along each other, so a reader may follow the wrong one."},
	lint.EdgeThroughNode: {"An edge runs through a node that is not its end",
		"An edge passes through a node that is neither of its ends, and so seems to be joined to it."},
	lint.EdgeThroughCluster: {"An edge crosses a cluster's border needlessly",
		"An edge crosses the border of a cluster twice or more, and so seems to have to do with what is inside."},
	lint.NodeOverlap: {"Two nodes overlap",
		"The shapes of two nodes overlap, so one hides a part of the other."},
	lint.NodeOutsideCluster: {"A node is not wholly inside its cluster",
		"A node belongs to a cluster, but some or all of it is drawn outside that cluster's box."},
	lint.NodeInForeignCluster: {"A node reaches into a cluster that it is not in",
		"A node is drawn within the box of a cluster to which it does not belong, and so seems to be a member."},
	lint.ClusterOverlap: {"Two clusters overlap, or one is not inside its parent",
		"The boxes of two unrelated clusters overlap, or a cluster's box sticks out of its parent's, so the picture misstates the nesting."},
	lint.LabelOverlap: {"A label lies on a node, an edge or another label",
		"The text of a label collides with something that it does not belong to, so it is hard to read or seems to be of that."},
}

// mostSarifResults is GitHub's limit. It rejects a run that has more.
const mostSarifResults = 25_000

// sarif returns one log for all files, and a warning if that cannot hold every fault.
// A file that could not be judged is a notification.
func sarif(outcomes []lintOutcome) (log sarifLog, warning string) {
	run := sarifRun{Results: []sarifResult{}, ColumnKind: "utf16CodeUnits"}
	run.Tool.Driver = sarifDriver{Name: "cpconv", Version: buildVersion(), Rules: sarifRules()}
	invocation := sarifInvocation{Successful: true}
	shares, total := sarifShares(outcomes)
	for i, o := range outcomes {
		if o.err == nil {
			run.Results = append(run.Results, sarifResults(o.File, o.Faults[:shares[i]])...)
			continue
		}
		line, cause := failure(o.err)
		invocation.Successful = false
		invocation.Notifications = append(invocation.Notifications, sarifError(newSarifSource(o.File, line).at(line), cause))
	}
	if total > len(run.Results) {
		warning = fmt.Sprintf("the report lists only %d of the %d faults, since GitHub rejects one with more", len(run.Results), total)
		invocation.Notifications = append(invocation.Notifications, sarifMessage{Level: "warning", Message: sarifText{warning}})
	}
	run.Invocations[0] = invocation
	return sarifLog{"https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json", "2.1.0", []sarifRun{run}}, warning
}

func sarifRules() (rules []sarifRule) {
	help := sarifText{"cpconv lint FILE -o faults.svg shows the faults, and cpconv fix -w FILE mends what it can."}
	for _, kind := range lint.Kinds() {
		description := faultDescriptions[kind]
		rules = append(rules, sarifRule{kind, sarifText{description.short}, sarifText{description.full}, help})
	}
	return rules
}

// sarifShares returns how many faults of each file to list, and how many there are in all.
// Files take turns, so that one tangle does not crowd out the rest.
func sarifShares(outcomes []lintOutcome) (shares []int, total int) {
	for _, o := range outcomes {
		if o.err == nil {
			total += len(o.Faults)
		}
	}
	shares = make([]int, len(outcomes))
	for room := min(total, mostSarifResults); room > 0; {
		for i, o := range outcomes {
			if room > 0 && o.err == nil && shares[i] < len(o.Faults) {
				shares[i]++
				room--
			}
		}
	}
	return shares, total
}

// sarifResults gives GitHub each fault's own fingerprint in place of a hash of its line,
// which many faults may share and any move changes.
func sarifResults(path string, faults []lint.Finding) (results []sarifResult) {
	lastLine := 0
	for _, f := range faults {
		lastLine = max(lastLine, f.Line)
	}
	source, seen := newSarifSource(path, lastLine), map[string]int{}
	for _, f := range faults {
		seen[f.Fingerprint]++
		fingerprints := map[string]string{"cpconv/v1": f.Fingerprint, "primaryLocationLineHash": fmt.Sprintf("%s:%d", f.Fingerprint, seen[f.Fingerprint])}
		results = append(results, sarifResult{f.Kind, slices.Index(lint.Kinds(), f.Kind), sarifError(source.at(f.Line), f.Message), fingerprints})
	}
	return results
}

// sarifEscaper keeps a label from being read as a link.
var sarifEscaper = strings.NewReplacer(`[`, `\[`, `]`, `\]`)

func sarifError(at sarifLocation, text string) sarifMessage {
	if strings.Contains(text, "](") {
		text = sarifEscaper.Replace(text)
	}
	return sarifMessage{Level: "error", Message: sarifText{text}, Locations: []sarifLocation{at}}
}
