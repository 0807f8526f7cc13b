// Package orthogonal draws a c-plane embedding orthogonally: nodes as boxes, clusters
// as nested rectangles, and edges as horizontal and vertical segments that cross
// only where the embedding says.
//
// No edge runs through a node or a label, and every label has room of its own. Unrelated
// things are at least 8 points apart; only edges that share a field, or the free sides of a
// node with a caption, come closer. Within that, a drawing aims for:
//
//   - Direction. An edge between two origins runs as it did, and any other directed one
//     with the flow unless it closes a cycle. Across is a small flaw, and against a large one.
//   - Likeness. Nodes with origins lie about their common centre as they did.
//   - Few bends, short edges and small clusters.
//   - Nodes near their own size: stretched by at most 56 points in width and 24 in height to
//     save bends, or as far as their edges need. Beyond that the edges get jogs.
//   - Order. Edges meet a side in its middle or evenly spaced, and the nodes that one node
//     leads to stand in a row.
//   - The shape of a 16:10 screen. A chain of more than 14 nodes may be folded into rows, and
//     one of more than 40 always is, unless it has origins.
//
// # Method
//
//	Subdivide  subdivide.go  cuts edges at borders, drops those not drawn, and splits the rest into parts
//	Shape      shape.go      chooses the facing of each port, and so every bend
//	Compact    trace.go      hands the shape to package compact for coordinates
//	Search     plan.go       repeats the last two, and keeps the trial with the fewest flaws
//	Pack       blocks.go     arranges parts, lone nodes and unconnected clusters, innermost first
//
// Two searchers run side by side. Each tries several outer faces and styles and then seeded
// local changes, and mirrors and reorders pieces as far as the embedding allows. They count
// work, not time, so the drawing does not depend on the machine.
//
// The shape is Tamassia's minimum-cost flow in dual form. Its variables are the facings, so
// each angle and each number of bends is a difference of two. That lets a cost refer to an
// absolute direction such as down, which the flow form cannot. A crossing is one variable,
// and in the compaction none. Compaction is also a convex cost on differences, and package
// flow solves both.
//
// A shape with the fewest bends is not a small one: a long straight edge ties its ends to one
// coordinate, and such ties chain up into a diagonal with empty corners. So compaction may cut
// segments and let the pieces slide apart, joined by steps (Jünger, Mutzel and Spisla's
// compaction with additional bends). That takes a module graph of 1,000 nodes to about a
// quarter of the area. The same means shrinks swollen nodes and brings edges to their fields.
//
// # Words
//
//	Part              a connected piece of the drawing
//	Vertex            a node, a cluster's border or a crossing
//	Port              where an edge meets or passes a vertex
//	Span              a stretch of a node's side on which a port must lie; in compact, a range
//	Arc, dart         the piece of an edge between two ports; the same with a direction
//	Facing            the way that a port faces, in right turns and not reduced modulo 4
//	Lap, twist        the constants in an angle, and in an edge's bends, that close every vertex and face
//	Preference        the heading that an edge should have
//	Fan               neighbouring edges on one side of a node; its strain is what it was seen to cost
//	Pin               an angle that the search asks for
//	Style             a set of costs for the shape
//	Trial, flaw       one drawing of a part, and what its score counts against it
//	Line, bar, pad    a coordinate; the side, segment or label that has it; the free room round that
//	Step, jog, shear  a segment between two of one heading; a step just before a node; to add steps
//	Block, cargo      something packed as a whole; a block inside a cluster that edges reach
//
// # Limits
//
// The search is a heuristic, so a small edit can give a quite different drawing. On 40 small
// c-planar graphs, BenchmarkTidiness gives medians of 0.43 bends an edge, 8.9 times the nodes'
// area, and nodes stretched by 1.05. The search shrinks as graphs grow, to one trial in all
// from about 1,000 nodes at the usual effort. Such drawings have about two bends an edge, and
// 50 to 150 times the nodes' area.
//
// Edges never share a segment, so a node with many grows, and one with more than 40 leaves
// becomes a long bar. Only chains, with or without leaves, are folded, so a large directed tree
// is wide. An edge to a field in the midst of a node ends on the nearest side, in line with it.
// Sizes are rounded up to even numbers of points, and capped at a million. A 32-bit program
// refuses a problem whose elements, laid end to end, would reach about 270 million points.
package orthogonal
