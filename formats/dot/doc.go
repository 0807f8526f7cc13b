// Package dot reads and writes Graphviz's DOT language.
//
// It has its own parser, since those in Go reject valid files or lose the difference
// between HTML and quoted labels. That parses straight into the model, with Graphviz's
// rules for scopes, and attributes are interpreted once the whole graph is known. A lost
// quote or brace is blamed on the place that the indentation points to.
//
// The writer starts from the attributes that an element was read with, and changes those
// that the model contradicts, so the file's names for colours and shapes stay. What DOT has
// no words for goes into attributes that start with "cpconv_", which Graphviz ignores.
//
// # Reading
//
// The whole grammar is read as Graphviz reads it. This is what becomes of it in the model:
//
//   - A subgraph whose name starts with `cluster`, in any case, or that has `cluster=true`: a
//     cluster, with the subgraph's name as its id. If a node or another cluster has that name, the
//     id gets a number, with a warning.
//   - A node named inside a cluster, even as an edge's end: a member. Named in two unrelated
//     clusters, it stays in the first, with a warning.
//   - `lhead`, `ltail` under `compound=true`: an end on the cluster's border. The node must be in
//     that cluster; the other end may be too.
//   - A cluster's name as an end: the same, unless a node statement declares that name and `layout`
//     is not `fdp`.
//   - `id` on an edge, `rotation` on a node, `saturator=true`: the edge's id, the node's rotation,
//     a saturator edge.
//   - `dir`, `arrowhead`, `arrowtail`: direction and the nearest arrowheads. `dir=none` is
//     undirected, and any other `dir` is directed. `teeodot`, `teetee`, `crowodot` and `crowtee`
//     are crow's feet.
//   - `rank` on a subgraph: nodes that stand level, merged as dot merges them. `min` and `source`
//     are the first rank and `max` and `sink` the last, except inside a cluster.
//   - `taillabel`, `headlabel`: the labels at the ends, in the font of `labelfontname` and the
//     like.
//   - `layers`, `layerselect`, `layer`: what is in no selected layer is invisible.
//   - `clusterrank=none` or `global`: for dot, a cluster with no `bb` is a plain subgraph.
//   - `label`: the text shown, with escapes and entities resolved. A record gives a line for each
//     field and an HTML table a line for each row; both keep their source.
//   - `shape`, `style`, `penwidth`, colours, fonts: the nearest style. Colours may be hex, HSV, or
//     X11, SVG or ColorBrewer names; a name has its X11 value, so `green` is `#00ff00`. A fill of
//     two colours is a gradient; of any other list the first counts. `Helvetica-Bold` is Helvetica,
//     in bold. Two `peripheries` are a double border, and none leave a cluster with no border.
//   - `pos`, `width`, `height`, `bb`, `lp`: geometry, as below.
//   - Any other attribute, ports, and those above for end labels, layers and `peripheries`: a
//     custom attribute. Unquoted numbers, `true` and `false` are typed; all else is text.
//
// The obsolete `a -> subgraph name;` is an error, as it is in Graphviz.
//
// # Damage
//
//   - A character that is invisible, or passes for a space, for punctuation or for a Latin letter:
//     it is part of the id, as in Graphviz, and the warning `lookalike` names it.
//   - A lost quote: an error on the line where the string starts to run on; or, if the file still
//     parses, the warning `runaway-string`.
//   - A lost `*/`: the warning `runaway-comment`, if the next comment's end closes it.
//
// # Geometry
//
//   - The y axis is mirrored within the graph's `bb`, or about zero if it has none.
//   - A node's `pos` is in points. In a file with no `bb` whose `layout` is `neato`, `fdp` or
//     `sfdp` it is in inches, or in the unit of `inputscale`, where 0 means points.
//   - The same holds with no `layout` if `inputscale` is set or a node is pinned, by `!` or
//     `pin=true`, unless edges or clusters have geometry too. Pinned nodes that would be over 12
//     inches apart on average are taken to be in points, with the warning `unit-guessed`.
//   - A positioned node that states no size gets the one Graphviz would give it, with its label's
//     size estimated. With no graph `bb`, a stated size grows to fit the label unless `fixedsize`
//     is set.
//   - A spline whose pieces are all straight becomes a line with bends.
//   - A malformed `pos` or `bb` is ignored, with a warning.
//
// # Writing
//
// The output is UTF-8, for Graphviz 2.43 and later.
//
// From DOT, an element keeps the attributes it was read with unless the model now says otherwise.
// So HTML labels, ports, defaults, colour and shape names, subgraphs such as `rank=same`, and
// `strict` (while it is true) all survive. Where the file's text is edited, a value changes where
// it stands, and a new attribute joins its element's statement. A node with no statement of its own
// gets one at the end of the graph, as does a new edge or cluster. `a -> b -> c` and `a -> {b c}`
// are split only beside an arrow whose edges change. A cluster that the graph no longer has stays
// as a plain subgraph. Where the file is written anew, nodes are listed in their clusters, and all
// edges follow at the top level in their own order. A made-up edge id is written only if a rotation
// names it or it would come back different.
//
// New geometry is written for `neato -n2`: fixed node sizes, cluster boxes, label positions, and
// splines clipped at the outlines with room for arrowheads. What an earlier layout left (`_draw_`,
// `xlp`, `rects` and the like) is dropped. If most nodes are where they were, the file's
// coordinates stay and only what has moved is rewritten. Otherwise a font that systems resolve
// differently is followed by the one that was measured, as in `fontname="Helvetica,Liberation
// Sans"`, so that text fits its box. What DOT has no word for is written so:
//
//   - A UML class: a record of three fields.
//   - Swimlanes: a cluster for each row and column. They are read back as lanes as long as they lie
//     as they were written.
//   - A label outside its node: an `xlabel`.
//   - A double border: `doublecircle`, `doubleoctagon` or `peripheries=2`.
//   - Ranks: `{ rank=same; ... }`, with `newrank=true` if a rank spans clusters.
//
// An edge to a cluster is written with `lhead` or `ltail` and one of the cluster's nodes; only
// under `layout=fdp` does it keep the cluster's name as its end. A carriage return in a string
// follows two line continuations, by which the reader tells it from a line end. An id that ends in
// a backslash is written as an HTML string, since quotes cannot hold it.
//
// # Added attributes
//
// Graphviz ignores these. They let cpconv read back what DOT has no words for.
//
//   - `cpconv_id` (cluster): its id, where the subgraph must be called `cluster_ID` to be drawn.
//   - `cpconv_closed=true` (cluster): a closed yEd folder. Graphviz draws it open.
//   - `cpconv_anchor=true` (node): an invisible stand-in that lets an edge reach an empty or
//     invisible cluster.
//   - `cpconv_sized=false` (node): it has a position and no size.
//   - `cpconv_lp` (node): where its label is, if off centre.
//   - `cpconv_class` (node): the record is a UML class, whose first field holds these parts.
//   - `cpconv_symbol` (node, cluster): the sign that its shape stands for, such as
//     `bpmn.gateway.parallel`.
//   - `cpconv_parts` (node, cluster, edge): yEd's labels, each with its box, angle, font and
//     background, as JSON in apostrophes. It counts until `label` gets other words. Wrapped text
//     has its line breaks in `label`.
//   - `cpconv_hidden=true` (edge): a loop with no bend, which yEd does not show. It is `invis` for
//     Graphviz only.
//   - `cpconv_row`, `cpconv_column` (cluster): it is the lane with this id.
//   - `cpconv_insets`, `cpconv_header`, `cpconv_band` (cluster): the margins of a table or lane,
//     and a lane's size; the box and angle of its label; the colour of its header.
//   - `cpconv_directed=false` (edge): undirected, though it has arrowheads.
//   - `cpconv_attr_NAME` (any): the custom attribute `NAME`, where that name has a meaning above
//     (`color`, `pos`…) or its value is empty. A repeated name goes on with `cpconv_attr2_NAME`. A
//     drawn graph's `layout` and `ratio` are also hidden so, as `neato -n2` would obey them.
//
// A custom attribute with any other name of Graphviz's, such as `tooltip` or `weight`, is written
// as it is and takes effect.
//
// # Losses
//
// These kinds of warning name what DOT cannot hold:
//
//   - `closed-cluster`: a closed folder, which Graphviz draws open.
//   - `cluster-shape`: a cluster that is not a rectangle.
//   - `cluster-size`: the size of a cluster with no position.
//   - `route`: the bends of an edge whose ends have no position.
//   - `label-markup`: a record on a node that is not a box, or unbalanced markup. The plain text is
//     written.
//   - `symbol`, `image`, `shadow`: a sign that Graphviz has no shape for, as most of BPMN's; an
//     embedded image; a shadow.
//   - `several-labels`, `turned-label`, `label-background`, `stretched-symbol`: Graphviz joins an
//     element's labels, sets them level and bare, and stretches a BPMN event or gateway to fill its
//     box. cpconv reads them back as they were.
//   - `label-place`: a label outside a record, or outside a node that has an `xlabel`.
//   - `class`, `lanes`: a UML class that is no box, or whose label says something else; the lanes
//     of a table with no position.
//   - `control-character`: U+0000, which becomes U+2400.
//
// With no warning, the size of an edge's or node's label is left to its font, and the part of a
// route inside its end nodes is cut off.
//
// The other way, the warning `format-specific` names what only DOT has: plain subgraphs, image
// files, stripes, wedges and radial fills, turned or skewed shapes, and shapes and arrowheads that
// others only come near to.
//
// The ColorBrewer schemes are by Cynthia Brewer (colorbrewer.org).
package dot
