package render

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/topology/unionfind"
	"github.com/cpconv/cpconv/render/internal/scene"
)

// This file makes of an obstruction the small graph that its panel shows.

const (
	shortestRun = 3    // of nodes that become one; fewer would save no room
	longestName = 32   // in characters; longer ones would crowd the shape of the panel out
	nodeShare   = 0.25 // of its cluster's colour in a node's fill
)

// coreOf returns a part of a graph in plain shapes and short names, with each node in its
// cluster's colour and long paths shortened. It also returns the legend.
func coreOf(part *graph.Graph) (*graph.Graph, []scene.KeyEntry) {
	core := &graph.Graph{}
	var legend []scene.KeyEntry
	for i, c := range part.Clusters {
		name, colour := shortName(c.ID), palette[i%len(palette)]
		if c.Label != nil {
			name = brief(c.Label.Text, name)
		}
		added := &core.Clusters[core.AddCluster(c.ID, c.Parent)]
		added.Label, added.Style = &graph.Label{Text: name}, &graph.Style{Stroke: colour, LineWidth: 1.5, Fill: paled(colour, tintShare)}
		legend = append(legend, scene.KeyEntry{Sample: swatch(paled(colour, nodeShare), colour), Meaning: "in cluster " + name})
	}
	around := neighbours(part)
	runs, lengths := runsOf(part, around)
	index := map[int]int{} // of each node in the core
	for v := range part.Nodes {
		n, leader := &part.Nodes[v], runs.Find(int32(v))
		name, style := brief(n.Text(), n.ID), graph.Style{Shape: graph.ShapeRounded, Stroke: neutral, Fill: "#ffffff"}
		if n.Cluster != graph.None {
			style.Stroke = palette[n.Cluster%len(palette)]
			style.Fill = paled(style.Stroke, nodeShare)
		}
		if lengths[leader] >= shortestRun {
			if int(leader) != v {
				continue
			}
			name, style.Dash, style.Italic = fmt.Sprintf("a path of %d nodes", lengths[leader]), graph.DashDashed, true
		}
		index[v] = core.AddNode(n.ID, n.Cluster)
		core.Nodes[index[v]].Label, core.Nodes[index[v]].Style = &graph.Label{Text: name}, &style
	}
	move := func(end graph.End) graph.End {
		if end.Cluster != graph.None {
			return end
		}
		if v, kept := index[end.Node]; kept {
			return graph.AtNode(v)
		}
		return graph.AtNode(index[int(runs.Find(int32(end.Node)))])
	}
	for _, e := range part.Edges {
		if source, target := move(e.Source), move(e.Target); source != target || e.Source == e.Target {
			core.Edges = append(core.Edges, graph.Edge{ID: e.ID, Source: source, Target: target, Style: &graph.Style{Stroke: neutral, LineWidth: 1.6}})
		}
	}
	return core, append(legend, markBranches(core)...)
}

// brief returns a text on one short line, or the id if it is empty.
func brief(text, id string) string {
	line := []rune(cmp.Or(strings.Join(strings.Fields(text), " "), id))
	if len(line) > longestName {
		return string(line[:longestName-1]) + "…"
	}
	return string(line)
}

func paled(colour string, share float64) string {
	return scene.Hex(scene.Mix(scene.White, scene.ParseColor(colour), share))
}

// neighbours lists the far end of each edge at each node.
func neighbours(g *graph.Graph) [][]graph.End {
	around := make([][]graph.End, len(g.Nodes))
	for _, e := range g.Edges {
		for _, ends := range [2][2]graph.End{{e.Source, e.Target}, {e.Target, e.Source}} {
			if ends[0].Cluster == graph.None {
				around[ends[0].Node] = append(around[ends[0].Node], ends[1])
			}
		}
	}
	return around
}

// runsOf joins the nodes that only carry a path on within one cluster, and counts each set by its leader.
func runsOf(g *graph.Graph, around [][]graph.End) (runs unionfind.Sets, lengths []int) {
	carries := func(v int) bool {
		leaves := func(end graph.End) bool {
			return end.Cluster != graph.None || g.Nodes[end.Node].Cluster != g.Nodes[v].Cluster
		}
		return len(around[v]) == 2 && !slices.ContainsFunc(around[v], leaves)
	}
	runs, lengths = unionfind.New(len(g.Nodes)), make([]int, len(g.Nodes))
	for v := range g.Nodes {
		for _, end := range around[v] {
			if carries(v) && carries(end.Node) {
				runs.Union(int32(v), int32(end.Node))
			}
		}
	}
	for v := range int32(len(g.Nodes)) {
		lengths[runs.Find(v)]++
	}
	return runs, lengths
}

// markBranches makes the branch nodes stand out if g is a K5 or K3,3 with paths for its
// edges, and returns their legend.
func markBranches(g *graph.Graph) (legend []scene.KeyEntry) {
	if len(g.Clusters) > 0 {
		return nil
	}
	reached := branchesOf(g)
	var branches []int
	for v, others := range reached {
		if others != nil {
			branches = append(branches, v)
		}
	}
	mark := func(side []int, shape graph.Shape, colour, meaning string) {
		for _, v := range side {
			g.Nodes[v].Style = &graph.Style{Shape: shape, Fill: colour, Stroke: colour, FontColor: "#ffffff", Bold: true}
		}
		legend = append(legend, scene.KeyEntry{Sample: swatch(colour, colour), Meaning: meaning})
	}
	// joined reports whether each of some nodes has paths to just the others of a list.
	joined := func(from, to []int) bool {
		return !slices.ContainsFunc(from, func(v int) bool {
			return !slices.Equal(reached[v], slices.DeleteFunc(slices.Clone(to), func(w int) bool { return w == v }))
		})
	}
	const dark, light = "#1f3a5f", "#b36200"
	switch {
	case len(branches) == 5 && joined(branches, branches):
		mark(branches, graph.ShapeRectangle, dark, "five nodes, each joined to the other four (a K5)")
	case len(branches) == 6 && len(reached[branches[0]]) == 3:
		second := reached[branches[0]]
		first := slices.DeleteFunc(slices.Clone(branches), func(v int) bool { return slices.Contains(second, v) })
		if !joined(first, second) || !joined(second, first) {
			return nil
		}
		mark(first, graph.ShapeRectangle, dark, "three nodes, each joined to all of")
		mark(second, graph.ShapeEllipse, light, "three others (a K3,3)")
	}
	if legend != nil && len(branches) < len(g.Nodes) {
		legend = append(legend, scene.KeyEntry{Sample: swatch("#ffffff", neutral), Meaning: "a node on the way between two of them"})
	}
	return legend
}

// branchesOf lists, for each node with over two edges, the nodes at which its paths end, in
// order. No edge of g may end at a cluster.
func branchesOf(g *graph.Graph) [][]int {
	around, reached := neighbours(g), make([][]int, len(g.Nodes))
	for v := range g.Nodes {
		if len(around[v]) <= 2 {
			continue
		}
		for _, end := range around[v] {
			from, at := v, end.Node
			for len(around[at]) == 2 {
				onward := around[at][0].Node
				if onward == from {
					onward = around[at][1].Node
				}
				from, at = at, onward
			}
			reached[v] = append(reached[v], at)
		}
		slices.Sort(reached[v])
	}
	return reached
}
