// Package gml reads and writes the Graph Modelling Language in the dialects of
// yEd, OGDF, networkx, igraph, Cytoscape and Gephi.
//
// The reader scans one element at a time into a reused buffer and builds no tree. Creator
// tells the dialect; a file that fails and holds \" is tried with the other way of quoting.
//
// The writer builds each element as other programs are to see it, reads that back with the
// reader's own functions, and notes any difference from the model in a list under the key
// "cpconv". A note records under "for" what it refines, and lapses once that is edited. None
// has the key x, y or w, which Gephi takes for the node's own in any list.
//
// The output follows files that yEd and OGDF wrote, and has not been opened in either. The
// reading of edges into closed folders follows yFiles' documentation alone.
//
// # Reading
//
//   - Id: `name`, unless another element has the same name or is known by that number; then `id`. A
//     name that is not the id stays as an attribute.
//   - yEd's clusters: `isGroup 1` marks one and `gid` names the parent. `closed 1` in `graphics`
//     closes it.
//   - yEd's closed folders: a node that holds a `graph`. Its ids are its own, so node 2 in folder 5
//     has the id `5::2`. An edge from outside ends at the folder, unless an `interedge` gives its
//     real ends (`sourcePath`, `targetPath`) and its id (`representative`).
//   - OGDF's clusters: `rootcluster`, `cluster` and `vertex`. Cluster 3 has the id `cluster3`,
//     unless it has a `name`.
//   - Label: the texts of all visible `LabelGraphics`, one below the other, or else `label`. A
//     label that starts with `<html>` gives its plain text. Each keeps its font, colours, alignment
//     and angle, and is placed by `model`, `anchor` and `borderDistance`, or by `x` and `y`.
//   - End labels: an edge's `LabelGraphics` whose `position` is at the source or the target, such
//     as `stail` or `thead`.
//   - Direction: the edge's own `directed`; else whether it shows an arrowhead, where its
//     `graphics` settle that; else the graph's `directed`.
//   - Position and size: `x y w h` in `graphics`, by the centre; for OGDF's clusters `x y width
//     height`, by the corner; else the node's own `x` and `y`. Package formats has the rules for
//     Gephi's files and for maps.
//   - Route: `Line`, `edgeAnchor` and the types `spline`, `bezier`, `quadCurve` and `arc`. An end
//     of `Line` that lies on its node is a port, not a bend.
//   - Style: the shapes, colours, lines, arrowheads and fonts of yEd, OGDF and Cytoscape, each as
//     its nearest equivalent; yEd's `customconfiguration`, `fill2` and drop shadows.
//   - Embedding, saturator: the string `rotation` on a node; `saturator` on an edge.
//   - Attributes: every other key. `a [ b 1 ]` gives `a.b`, and a second `a` gives `a.2`.
//
// `gid` is an ordinary attribute in a file with no `isGroup`, no `hierarchic 1` and neither yFiles
// nor cpconv as its `Creator`.
//
// The reader accepts `#` comments, bare words, negative ids, edges before their nodes, parallel
// edges without `multigraph 1`, strings over several lines, raw UTF-8, and named and numeric
// entities. `\"` is a quote in OGDF's files, and in any file that parses only that way.
//
// These are errors, with line and column: a repeated node id, an unknown `source`, `target`, `gid`
// or `vertex`, a group inside itself, and a node in two clusters.
//
// # Writing
//
//   - Clusters. yEd: group nodes, with insets that make yEd keep their boxes. OGDF: `rootcluster`.
//   - Edges to clusters. yEd: edges to group nodes. OGDF: to the member they aim at, or as
//     `clusterEdge`, which OGDF does not know.
//   - Curves. yEd: yEd's own kinds; DOT's Béziers as bends. OGDF: as bends.
//   - Strings. yEd: ASCII with entities. OGDF: UTF-8 with `\"` and `\\`. A line break is `&#xa;`,
//     and a `\` continues a line before it is 254 bytes long.
//   - Numbers in quotes. yEd: integers beyond 32 bits. OGDF: those, NaN and the infinities.
//   - Labels. yEd: a `LabelGraphics` for each, and for `xlabel`; a UML class as HTML. OGDF: one
//     text.
//
// If every id is a number, it is the `id`. Otherwise every node has a `name`. An edge whose
// direction is not the graph's has its own `directed`.
//
// From GML to GML, whatever cpconv does not model stays: unknown keys and lists, several labels,
// HTML labels, and exact shapes and arrowheads.
//
// # The cpconv list
//
// What GML has no word for goes into a list that other programs pass over, so a file reads back as
// the graph that was written:
//
//	node [
//	  id 0
//	  label "a"
//	  opening_hours "9-17"
//	  graphics [ type "ellipse" ]
//	  cpconv [
//	    attribute [ key "opening_hours" name "opening hours" ]
//	    shape [ value "point" for "ellipse" ]
//	  ]
//	]
//
// It holds attribute names that are no GML keys or are GML's own, the type of booleans, the
// controls of Bézier curves, HTML-like and record labels, the exact boxes and parts of labels,
// classes, ranks, lanes, and styles that were rounded to the dialect.
//
// # Other programs
//
// networkx, igraph and JGraphT read yEd's dialect, and see each cluster as one more node. Every
// node has a `label`, but networkx wants them distinct; where they are not, call `read_gml(path,
// label="id")`. igraph 0.10 leaves numeric entities, and so all text beyond ASCII, undecoded.
// JGraphT refuses an infinity, and a node with a string under `source` or `target`.
//
// # Warnings
//
//   - `repeated-key`: an element has two of a key such as `id` or `label`. The first counts.
//   - `ignored-list`: `Node`, `Edge` or a misplaced `graph` is taken for attributes.
//   - `bad-geometry`: a coordinate or size, such as `1,5`, is not a number and is ignored.
//   - `inter-edge`, `folder-data`: an `interedge` that fits no edge, or the attributes of a
//     folder's graph, are dropped.
//   - `lost-quote`: a string runs over several lines and ends in a key.
//   - `attribute-renamed`: other programs see an attribute under another key.
//   - `label-markup`: other programs see an HTML-like or record label as plain text.
//   - `closed-cluster`: a closed folder is written as a group with `closed 1`.
//   - `invisible`: yEd and OGDF show an invisible element.
//   - `edge-to-cluster`, `font`, `arrowhead`, `line-break`: OGDF has no such thing.
package gml
