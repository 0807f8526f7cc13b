// Package formats reads and writes clustered graphs as DOT, GraphML and GML.
//
// [Read] finds the compression, the text encoding, the format and its dialect
// from the content, and never opens another file or the network. [Write] puts a
// graph from any source into any of the formats. What either drops, changes or
// guesses comes back as a [Warning]; a fault in the input is a
// [*graph.InputError] that gives the file, the line and the cause.
//
// One table gives each format its extensions, dialects, detection, reader and writer.
// Detection looks at what follows the first comments, once gzip, a Markdown fence or
// PlantUML's wrapper is off. The extension counts only for a text that starts as no format does.
//
// # Detection
//
// After any comments, a file starts with one of these:
//
//   - XML whose root is `graphml`: GraphML.
//   - `digraph`, `strict`, or `graph` without `[`: DOT.
//   - `graph [`, perhaps after keys such as `Creator`: GML.
//
// Anything else is refused with what it looks like: a zip archive, a web page, Markdown, JSON, a
// Git LFS pointer.
//
// # Encodings
//
// What a file is, and how it is read:
//
//   - UTF-16 or UTF-32, with a byte-order mark or without: as such.
//   - Valid UTF-8: UTF-8, whatever it declares.
//   - Not UTF-8, with an XML `encoding` or a DOT `charset` that names another: what it declares.
//   - UTF-8 with stray bytes: an error that gives the first one's line.
//   - Anything else: the likeliest of Shift-JIS, EUC-KR, EUC-JP, GBK, Big5, Windows-1251 and
//     Windows-1252 (Latin-1), with the warning `encoding-guessed`. A few characters are too few to
//     tell by, and count as Windows-1252.
//
// CRLF and CR count as LF, inside labels too. A file that is written anew is UTF-8 with LF.
//
// # Damaged files
//
// A file that is damaged at one place gives the graph that was meant, one in which only a text
// differs, or a message with the cause and a line near the damage.
//
//   - Git's conflict markers: an error at the first. Inside a label or attribute, where it may be
//     meant, a warning.
//   - A lost quote: an error where the string opens, or a warning if the rest still parses.
//   - A lost or doubled bracket or end tag: an error where the nesting or the indentation first
//     goes wrong.
//   - A file cut short: an error that says so, at the last line.
//   - An invisible or look-alike character: the warning `lookalike`, or a remark in the error, with
//     the character's code and name.
//
// `lookalike` is given where such a character can change the graph, and not in labels:
//
//   - in an unquoted word, a key or a tag: any of Unicode's spaces and invisible characters; a
//     dash, arrow, curly quote or full-width sign that passes for syntax; a Cyrillic or Greek twin
//     among Latin letters;
//   - where two ids differ only by such characters, or by how an accent is composed.
//
// The joiners and variation selectors that emoji and scripts such as Persian need are left alone.
//
// # Coordinates of other programs
//
//   - Gephi's GraphML. Known by: keys `x`, `y` and `size`, with `r`, `g` and `b` or declared as
//     Gephi does. Read as: y points up, and `size` is the radius of a disc. The plain dialect
//     writes them back so.
//   - Gephi's GML. Known by: `Creator "Gephi"`. Read as: y points up, and `w` is the radius.
//   - A map such as the Topology Zoo's. Known by: no positions, and node attributes `longitude`
//     (`lon`, `lng`, `long`) and `latitude` (`lat`), in any case. Read as: a map.
//   - A map such as OSMnx's. Known by: `x` and `y` with no sizes, and `crs`, `osmid`,
//     `street_count` or a `LINESTRING` as `geometry`; or else precise degrees that lie together far
//     from 0. Read as: a map, whose edges follow their `geometry`.
//
// A map has north up, is true to scale at its middle latitude, and is enlarged until a typical edge
// is 200 points long. The coordinates stay attributes, so no redrawing changes them. These rules
// apply to GraphML and GML, and never to a file that cpconv wrote: its positions are points, with y
// downward unless it says otherwise.
//
// # Warnings
//
// Whatever is dropped, changed or guessed gives one warning per kind, with a count and the line of
// its first occurrence. Each format's package lists its own kinds; these apply to all:
//
//   - `several-graphs`: the file holds several graphs and none was picked.
//   - `text-lost`: comments go into another format, which drops them, or the file's text cannot be
//     kept.
//   - `encoding-guessed`: the text is not UTF-8 and does not say what it is.
//   - `clusters-replaced`: clustering by an attribute removed the file's own clusters.
//   - `format-specific`: the input holds something that only its own format can, such as GraphML's
//     descriptions or DOT's `shape=folder`.
//   - `lookalike`, `conflict-marker`, `markdown-fence`: see above.
//   - `image`, `lanes`, `class`, `symbol`, `double-border`, `gradient`, `shadow`, `several-labels`,
//     `turned-label`, `end-labels`, `cluster-outline`: the dialect that is written does not show
//     that notation.
//   - `rank`: GML or plain GraphML is written for a node that has a rank and no position.
package formats
