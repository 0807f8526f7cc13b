package main

import (
	"context"
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"github.com/cpconv/cpconv/formats"
	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/model/naming"
)

type inspectReport struct {
	File     string          `json:"file"`
	Format   formats.Format  `json:"format"`
	Nodes    []nodeReport    `json:"nodes"`
	Edges    []edgeReport    `json:"edges"`
	Clusters []clusterReport `json:"clusters"`
	arrangementReport
}

type nodeReport struct {
	ID      string `json:"id"`
	Label   string `json:"label,omitempty"`
	Cluster string `json:"cluster,omitempty"`
	boxReport
}

type edgeReport struct {
	ID       string `json:"id"`
	Source   string `json:"source"`
	Target   string `json:"target"`
	Label    string `json:"label,omitempty"`
	Directed bool   `json:"directed"`

	SourceLabel string `json:"source_label,omitempty"`
	TargetLabel string `json:"target_label,omitempty"`
}

type clusterReport struct {
	ID     string `json:"id"`
	Label  string `json:"label,omitempty"`
	Parent string `json:"parent,omitempty"`
	boxReport
}

type boxReport struct {
	X      *float64 `json:"x,omitempty"`
	Y      *float64 `json:"y,omitempty"`
	Width  float64  `json:"width,omitempty"`
	Height float64  `json:"height,omitempty"`
}

func (a *app) inspectCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "inspect FILE...",
		Short: "Show what was read from a file",
		Long:  "Inspect lists a file's clusters and nodes as a tree, then its edges, and then what\nits drawing shows beyond those: frames, pieces, marks, notes, titles, legends and dividing lines.",
		Example: `  cpconv inspect diagram.graphml
  cpconv inspect --json diagram.gml | jq '.clusters[].label'`,
		Args: files(true),
	}
	r, timeout := a.newReader(cmd), newTimeLimit(cmd)
	asJSON := cmd.Flags().Bool("json", false, "print one line of JSON for each file")
	cmd.Run = func(cmd *cobra.Command, paths []string) {
		a.each(paths, *asJSON, timeout.limited(cmd.Context(), func(ctx context.Context, j *job) (exitCode, error) {
			in, err := r.read(ctx, j, false) // how a drawing is read depends on its format
			switch {
			case err != nil:
				return exitBadInput, err
			case *asJSON:
				printJSON(j, inventory(j.path, in))
			default:
				j.print(outline(j.name(), in))
			}
			return exitOK, nil
		}))
	}
	return cmd
}

func inventory(path string, in input) inspectReport {
	out := inspectReport{path, in.Format, make([]nodeReport, len(in.Nodes)), make([]edgeReport, len(in.Edges)), make([]clusterReport, len(in.Clusters)), reportArrangement(in.Graph)}
	clusterID := func(c int) string {
		if c == graph.None {
			return ""
		}
		return in.Clusters[c].ID
	}
	for i := range in.Nodes {
		n := &in.Nodes[i]
		out.Nodes[i] = nodeReport{n.ID, n.Text(), clusterID(n.Cluster), reportBox(n.Box)}
	}
	for i := range in.Edges {
		e := &in.Edges[i]
		out.Edges[i] = edgeReport{e.ID, in.EndID(e.Source), in.EndID(e.Target), labelText(e.Label), e.Directed, labelText(e.SourceLabel), labelText(e.TargetLabel)}
	}
	for i := range in.Clusters {
		c := &in.Clusters[i]
		out.Clusters[i] = clusterReport{c.ID, labelText(c.Label), clusterID(c.Parent), reportBox(c.Box)}
	}
	return out
}

func labelText(label *graph.Label) string {
	if label == nil {
		return ""
	}
	return label.Text
}

func reportBox(box *graph.Box) (out boxReport) {
	if box == nil {
		return out
	}
	if box.Placed {
		out.X, out.Y = new(box.X+0), new(box.Y+0) // adding 0 turns -0 into 0
	}
	out.Width, out.Height = box.Width, box.Height
	return out
}

// outline lists the cluster tree with its nodes, the edges, and then the arrangement.
func outline(name string, in input) string {
	var b strings.Builder
	fmt.Fprintf(&b, "%s: %s, %s, %s, %s", name, in.Format,
		naming.Count(len(in.Nodes), "node"), naming.Count(len(in.Edges), "edge"), naming.Count(len(in.Clusters), "cluster"))
	nodes, clusters := make([][]int, len(in.Clusters)+1), make([][]int, len(in.Clusters)+1)
	for i := range in.Nodes {
		nodes[in.Nodes[i].Cluster+1] = append(nodes[in.Nodes[i].Cluster+1], i)
	}
	for i := range in.Clusters {
		clusters[in.Clusters[i].Parent+1] = append(clusters[in.Clusters[i].Parent+1], i)
	}
	var list func(parent int, margin string)
	list = func(parent int, margin string) {
		for _, i := range nodes[parent+1] {
			n := &in.Nodes[i]
			fmt.Fprintf(&b, "\n%snode %q%s", margin, n.ID, details(n.Label, n.Box))
		}
		for _, i := range clusters[parent+1] {
			c := &in.Clusters[i]
			fmt.Fprintf(&b, "\n%scluster %q%s", margin, c.ID, details(c.Label, c.Box))
			list(i, margin+"  ")
		}
	}
	list(graph.None, "  ")
	for i := range in.Edges {
		e, link := &in.Edges[i], "--"
		if e.Directed {
			link = "->"
		}
		fmt.Fprintf(&b, "\n  edge %q: %q %s %q%s", e.ID, in.EndID(e.Source), link, in.EndID(e.Target), details(e.Label, nil))
		if text := labelText(e.SourceLabel); text != "" {
			fmt.Fprintf(&b, ", %q at its source", text)
		}
		if text := labelText(e.TargetLabel); text != "" {
			fmt.Fprintf(&b, ", %q at its target", text)
		}
	}
	for _, line := range reportArrangement(in.Graph).lines() {
		b.WriteString("\n  " + line)
	}
	return b.String()
}

func details(label *graph.Label, box *graph.Box) (text string) {
	if labelText(label) != "" {
		text += fmt.Sprintf(", label %q", label.Text)
	}
	if box != nil && box.Placed {
		text += fmt.Sprintf(", at (%.6g, %.6g)", box.X+0, box.Y+0)
	}
	if box != nil && box.Width > 0 {
		text += fmt.Sprintf(", %.6g by %.6g", box.Width, box.Height)
	}
	return text
}
