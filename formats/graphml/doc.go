// Package graphml reads and writes GraphML: as yEd for the desktop saves it, as
// yEd Live does, and plain. The keys tell them apart.
//
// The reader streams over the skeleton of graphs, nodes, edges and data, and
// builds a tree only for the markup inside one data element at a time. It keeps
// each element's source text as its Native. The writer parses that text again,
// reads it as the reader would, and edits it where the model differs. Whatever
// the edited element still fails to say goes into a hint: an attribute in
// cpconv's own namespace, which other tools ignore. The hint for an appearance starts
// with a checksum of what is shown, and lapses once that is edited.
//
// A new element gets all that yEd always writes, since draw.io relies on it. The output
// follows files that yEd saved, and has not been opened in yEd.
//
// # The flat form
//
// igraph skips nested graphs, and networkx takes groups for nodes. So the plain dialect
// lists every node in one graph, and the clusters in one attribute, as JSON. It obeys
// GraphML's schema, so its hints are data, and its ids are name tokens.
//
// # Why there is a scanner
//
// etree gives no line numbers, accepts two roots, and builds the whole tree before anything
// is read from it. So xmlscan, which is strict and returns substrings, reads the skeleton,
// and etree only holds, edits and escapes the markup inside an element. A fuzz test compares
// the scanner with encoding/xml, and the benchmarks compare it with etree.
//
// # Reading
//
// In every dialect:
//
//   - A node that holds a graph, or has a `yfiles.foldertype` other than `leaf`, is a cluster.
//     Where an edge stands in the file says nothing about membership.
//   - Node data named `rotation` (a string) is the rotation, and edge data named `saturator` marks
//     a saturator edge.
//   - Other data, and the defaults of keys, are typed attributes. A value that does not fit its
//     type is kept as text, with a warning. Empty data is no attribute.
//   - A hyperedge becomes a star around a new node, in the smallest cluster that holds its ends,
//     with a warning.
//   - Namespaces are resolved wherever they are declared.
//   - A DOCTYPE is skipped, the use of its entities is an error, and a `<locator>` is never
//     followed.
//
// The three dialects give the model this:
//
//   - Label. yEd desktop: all visible labels, each a part with its own box, font and angle. The
//     text is theirs and a UML class's members, one under another. yEd Live: all labels, or else a
//     UML class. Plain: `label`, `edgelabel`, an edge's `label=`, or else a node's `name`.
//   - Label's place. yEd desktop: `x` and `y`. A node's label model counts where those are absent
//     or disagree with it, as in yEd. yEd Live: the layout parameter, with an estimated size.
//     Plain: none.
//   - Box. yEd desktop: `Geometry` of the active realizer. yEd Live: `RectD`, or a closed group's
//     `FolderNodeState`. Plain: `x` and `y` (the centre, y downward) or `pos`; `width` and
//     `height`. Package formats has the rules for Gephi's files and for maps.
//   - Closed. yEd desktop: `foldertype="folder"`. yEd Live: `Expanded` is false. Plain: never.
//   - Route. yEd desktop: `Path` with its ports; polyline, spline, Bézier, quadratic or arc. yEd
//     Live: bends and ports; polyline, Bézier or arc. Plain: `bends`.
//   - Direction. yEd desktop: directed if it shows an arrow. yEd Live: the same. Plain: `directed`,
//     or else `edgedefault`.
//   - Style. yEd desktop: shape or symbol, fill, gradient, shadow, double border, line, font,
//     arrows, image. yEd Live: the same, without gradients. Plain: `shape`; `r`, `g` and `b`.
//   - Class, table. yEd desktop: `UML`; `Table` with its rows, columns and their labels. yEd Live:
//     `UMLNodeStyle`; no tables. Plain: none.
//
// `width`, `height`, `size`, `shape` and `bends` count as geometry only in a file that has keys for
// `x` and `y`. In a file with yEd's own data, all the plain keys are ordinary attributes.
//
// An edge's label belongs to an end, and is then no part of the edge's own text, by the first of
// these rules that applies:
//
//  1. Its `modelPosition` says where it belongs, as `shead` and `ttail` do, or else its preferred
//     placement does.
//  2. The edge has several labels, and this one is nearest to the first or the last third of it. In
//     yEd Live, which states no role, it must lie within a tenth of a segment from the end.
//
// # Writing
//
// With no dialect named, a file from yEd Live or in the flat form keeps its dialect, and any other
// becomes yEd's: nested groups and realizers, in which a node with no position has a size but no
// `x` and `y`. A plain file's own keys are kept up to date beside the realizers, which count when
// it is read again.
//
// From GraphML, each element is the one that was read, edited only where the model differs.
// Realizers, resources, shared data, descriptions, ports, comments and foreign XML stay. The
// changes go into the file's own text; where it is written anew, edges move to the top graph and
// get distinct ids. After a redrawing, curved edges are polylines, insets and table lanes fit the
// new boxes, and yEd Live's edges have new ports. Each label of a resized node keeps its distance
// to the nearest side, and each label of an edge stays at its end.
//
// A new element gets what yEd always writes: `BorderStyle`, `LineStyle`, `Path`, and each label's
// model and box. An edge's label gets its box only if both ends have a place. Notation from another
// format is shown so:
//
//   - End labels: labels whose preferred placement is `source` or `target`.
//   - The attribute `xlabel`: one more label, which reading leaves out of the element's own.
//   - Crow's feet: `crows_foot_one_optional`, `_one_mandatory`, `_many_optional` and
//     `_many_mandatory`.
//   - A double border: the entity, attribute or relationship of the entity-relationship palette,
//     with `doubleBorder`. A rounded box loses its round corners, and an octagon becomes an
//     ellipse, with a warning.
//   - A gradient: `color2`, which always runs from the top left corner.
//   - A record or HTML-like label: an `<html>` label with a table, fonts and colours. Programs that
//     read only a label's text see that markup.
//   - A class, lanes, an image: `UMLClassNode`; `TableNode`; `SVGNode` or `ImageNode`, with one
//     resource for each image.
//
// DOT's splines are shown as polylines that stray about half a point from the curve.
//
// # Keys of the flat form
//
//	<graph edgedefault="directed">
//	  <data key="d1">[{"id":"backend","label":"Backend"}
//	,{"id":"storage","parent":"backend"}]</data>
//	  <node id="db"><data key="d0">storage</data></node>
//	</graph>
//
// Its keys are named so:
//
//   - `cpconv.cluster` (node): the id of the node's innermost cluster.
//   - `cpconv.clusters` (graph): the clusters as JSON, parents first, each with its label, `box`
//     (x, y, width, height) and attributes.
//   - `cpconv.directed` (edge): a direction that is not the graph's, since networkx refuses mixed
//     graphs.
//
// A cluster at which an edge ends is also written as a node with the cluster's id. The clusters
// survive being read and written by networkx.
//
// The flat form is valid against the GraphML schema, unless the source brought XML of its own. The
// schema allows only letters, digits and `.-_:` in an id or `attr.name`, so other characters become
// `_` and a hint gives the true one. It allows no foreign attribute, so each hint is data under
// `cpconv.exact`, `cpconv.source`, `cpconv.target`, `cpconv.unset`, `cpconv.id` or `cpconv.types`,
// and the hints of a key end its `<desc>` (`cpconv: field=shape`). Where `x` and `y` are longitude
// and latitude, positions go under `cpconv.x` and `cpconv.y`.
//
// # What cpconv adds
//
// Invisible elements have the data `cpconv.invisible`. In the yEd dialects all else is in XML
// attributes of the namespace `https://github.com/cpconv/cpconv`, which other tools ignore.
//
//   - `exact` (node, edge, graph): where the model differs from what the element shows: no label,
//     no size, the true spline, a record's source, a style that the dialect lacks.
//   - `source`, `target` (edge): the member that an end on a cluster aims at, as with DOT's
//     `lhead`.
//   - `unset` (node, edge, graph): keys whose defaults do not apply.
//   - `field`, `name` (key): what the key means, or its attribute's name, where `attr.name` would
//     mislead.
//   - `type` (data): the value's type where it is not the key's, or that an empty value is meant.
//
// # Warnings
//
//   - `hyperedge`, `graph-in-edge`, `locator`: structure that the model lacks.
//   - `stray-element`: an element is misspelt, in the wrong namespace, or stands where GraphML
//     allows none, and is ignored.
//   - `stray-text`: text stands among elements, or a tag lacks its `<`.
//   - `attribute-type`: a value does not fit its key's type.
//   - `half-position`: a node has `x` or `y` but not both.
//   - `label-markup`: an HTML-like or record label of DOT is shown without its images, its cells
//     that span rows or its layout; outside yEd for the desktop, as plain text.
//   - `double-border`, `symbol`, `image`, `gradient`, `class`, `lanes`, `arrow`: yEd cannot show
//     that on this element, as with a double border on a triangle. Only cpconv reads it back. The
//     flat form shows less.
//   - `ports`: an edge ends at a record's field, and has no route that would show which.
//   - `title`, `cluster-outline`: yEd shows no title of a graph, and only boxes as groups.
//   - `id-renamed`, `attribute-renamed`: the flat form cannot spell a name.
//   - `xml-characters`: XML cannot hold a character; a control character becomes its picture, such
//     as ␁.
//   - `dialect-details`: yEd's data is dropped on the way to another dialect.
//   - `plain-style`: the flat form has no keys for lines, arrowheads, fonts or closed clusters.
//   - `cluster-markup`: a cluster holds XML that the flat form cannot.
package graphml
