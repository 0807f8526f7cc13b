// Package layout gives clustered graphs new geometry: sizes in, positions and
// routes out. It knows nothing of fonts or pictures, and does not load Graphviz.
//
// [Layout] draws any graph anew, and [CPlanar] a c-planar one without clutter, which is
// crossings and passages. [InPlace] and [Mend] work on the drawing that a graph has.
//
// # Method
//
// For a new drawing the graph is stated as one problem, which either of two engines draws.
// The [Layered] style is the layered engine's drawing, with slanted edges. [Auto] makes that
// first, and the orthogonal one too only if the clutter could make it change its mind.
//
// The rest is about the [Orthogonal] style, in which layers too have right angles.
// The orthogonal engine draws an embedding: the checker's, or a planarisation with the least
// clutter that is found. Of the [Constraints] it keeps ports alone, and so it draws every
// graph that has no others. A constraint that nothing could break, such as a rank of one
// node or a pool of one lane, counts as none. Other graphs are drawn in one or both of two ways.
//
// In layers, every kind is kept. If a graph with lanes is left with clutter, it is drawn once
// more, with only those edges descending that did so in the file. A cluster may reach across
// lanes; if its box would then have to hold a stranger, it goes into one lane.
//
// With rigid units, each rank and each node with an ordering becomes one node with a field
// for each end of an edge, and that graph is planarised. This wins where the constraints are
// local. It is tried if the layers leave clutter, there are no lanes, no rank spans clusters,
// and the graph has at most 200 nodes or few constrained ones. Layers are easier to follow,
// so it is taken only if it has at most three quarters of their clutter, every edge between
// ranks still descends, and at most one other edge in ten climbs.
//
// The warnings of constraints come from a check of the finished drawing, and so do the counts
// of clutter. No search is exhaustive, so a graph that has a clean drawing under its
// constraints may still get a crossing, or a warning from CPlanar. A higher effort searches
// longer. A timeout gives each search half of the time that is left, but each finishes its
// first result, so a large graph can overrun.
//
// The file's positions are followed by CPlanar, and by Layout unless the graph has a direction
// of its own, as every DOT digraph does.
package layout
