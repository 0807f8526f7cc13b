package main

import (
	"fmt"
	"strings"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/obstacle"
)

// arrangementReport is what a drawing shows beyond its file's structure, by ids.
type arrangementReport struct {
	Frames        []frameReport   `json:"frames,omitempty"`
	Pieces        [][]string      `json:"pieces,omitempty"`
	Marks         []tieReport     `json:"marks,omitempty"`
	Notes         []tieReport     `json:"notes,omitempty"`
	Titles        []string        `json:"titles,omitempty"`
	Legends       []string        `json:"legends,omitempty"`
	DividingLines []dividerReport `json:"dividing_lines,omitempty"`
}

type frameReport struct {
	ID    string   `json:"id"`
	Holds []string `json:"holds"`
}

type tieReport struct {
	ID      string `json:"id"`
	Edge    string `json:"edge,omitempty"`
	Subject string `json:"subject,omitempty"`
}

type dividerReport struct {
	Edge string `json:"edge,omitempty"`
	Node string `json:"node,omitempty"`
}

func reportArrangement(g *graph.Graph) arrangementReport {
	meant := obstacle.ReadArrangement(g)
	out := arrangementReport{Marks: reportTies(g, meant.Marks), Notes: reportTies(g, meant.Notes), Titles: nodeIDs(g, meant.Titles)}
	listed := map[graph.End]int{}
	for _, f := range meant.Framed {
		if _, found := listed[f.Frame]; !found {
			listed[f.Frame], out.Frames = len(out.Frames), append(out.Frames, frameReport{ID: g.EndID(f.Frame)})
		}
		frame := &out.Frames[listed[f.Frame]]
		frame.Holds = append(frame.Holds, g.EndID(f.Inner))
	}
	for _, nodes := range meant.Pieces {
		out.Pieces = append(out.Pieces, nodeIDs(g, nodes))
	}
	for _, end := range meant.Legends {
		out.Legends = append(out.Legends, g.EndID(end))
	}
	for _, i := range meant.Dividers {
		out.DividingLines = append(out.DividingLines, dividerReport{Edge: g.Edges[i].ID})
	}
	for _, v := range meant.Rules {
		out.DividingLines = append(out.DividingLines, dividerReport{Node: g.Nodes[v].ID})
	}
	return out
}

func nodeIDs(g *graph.Graph, nodes []int) (ids []string) {
	for _, v := range nodes {
		ids = append(ids, g.Nodes[v].ID)
	}
	return ids
}

func reportTies(g *graph.Graph, ties []obstacle.Tie) (list []tieReport) {
	for _, tie := range ties {
		report := tieReport{ID: g.Nodes[tie.Node].ID}
		if tie.Edge != graph.None {
			report.Edge = g.Edges[tie.Edge].ID
		} else {
			report.Subject = g.EndID(tie.Subject)
		}
		list = append(list, report)
	}
	return list
}

// lines returns the report in words.
func (r arrangementReport) lines() (lines []string) {
	say := func(format string, args ...any) { lines = append(lines, fmt.Sprintf(format, args...)) }
	for _, frame := range r.Frames {
		say("frame %q is drawn round %s", frame.ID, quotedIDs(frame.Holds))
	}
	for _, ids := range r.Pieces {
		say("piece %q moves with %s", ids[0], quotedIDs(ids[1:]))
	}
	for _, mark := range r.Marks {
		say("mark %q lies on %s", mark.ID, mark.subject())
	}
	for _, note := range r.Notes {
		say("note %q stands by %s", note.ID, note.subject())
	}
	for _, id := range r.Titles {
		say("title %q stands outside the diagram", id)
	}
	for _, id := range r.Legends {
		say("legend %q stands outside the diagram", id)
	}
	for _, line := range r.DividingLines {
		if line.Edge != "" {
			say("dividing line: edge %q", line.Edge)
		} else {
			say("dividing line: node %q", line.Node)
		}
	}
	return lines
}

func (t tieReport) subject() string {
	if t.Edge != "" {
		return fmt.Sprintf("edge %q", t.Edge)
	}
	return fmt.Sprintf("%q", t.Subject)
}

func quotedIDs(ids []string) string {
	quoted := make([]string, len(ids))
	for k, id := range ids {
		quoted[k] = fmt.Sprintf("%q", id)
	}
	return strings.Join(quoted, ", ")
}
