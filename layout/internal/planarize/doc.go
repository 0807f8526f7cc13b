// Package planarize decides, with no geometry, which edges of a clustered graph cross and
// which pass through a foreign cluster. It returns a c-planar graph with a vertex for each
// crossing and each passage. The least clutter is NP-hard to find, so this is a search, and
// a proved lower bound says how far off it can be.
//
// A result comes with a certificate, and its counts are exact. A c-planar graph with no
// ports gets no clutter. A given embedding and the order of ports are kept. An edge that
// ends on a border meets it once, and crosses nothing beyond. The search counts work, not
// time, so one core and two give the same result.
//
// # The drawing
//
// The search works on a plane map of edges and borders. A border is a closed curve like any
// other, and a passage is a toll for crossing one the wrong way. Parallel edges are one
// weighted edge, and a loop is two edges to a new vertex. A border that no edge crosses is
// left out, and each component lies on a sphere of its own, since the clusters say how
// components nest. So whatever has been cut loose may go into any face of its region, and
// one operation serves for everything: erase some edges and insert them again.
//
// An edge within a component takes a cheapest path in the dual. One between components goes
// through the face of each that is cheapest for it and for others that are due to go the
// same way; for a lone node this is star insertion. Ports and given embeddings limit the
// corners at which a path may end. Two things keep the search local: a border is shut to
// passages unless an erased edge had crossed it or the lot opens it, and a node looks for a
// face only where no edge would cost much more than it did.
//
// # The search
//
// Two workers each try several starts, and then both go on from the best of either:
//
//   - the file's own drawing, if every node has a position, which wins ties;
//   - the certificate, if the graph is c-planar but has ports or direction to satisfy;
//   - a maximal c-planar subgraph, if few edges are left out, which saves a nearly planar
//     graph from folds that no local move undoes;
//   - otherwise growth, cluster by cluster, taking next what has most edges to the drawing.
//
// Simulated annealing then moves an edge, a node, a few neighbours, or a cluster, perhaps
// mirrored, or puts a node in a worse face for its neighbours to follow. A journal undoes
// what costs too much. A large graph gets only the simplest moves.
//
// A node whose incoming edges are not side by side has a twist, and cannot have all its
// edges flow. That costs a quarter of a crossing; dearer twists were measured to add
// crossings and no flow. Of two drawings the one with less clutter is kept, and among
// equals the one with fewer twists and passages. Once the bound is met, the search stops or
// spends a quarter of what is left on ties.
//
// # The lower bound
//
// It is the greater of two, and takes no account of ports. One counts obstructions that
// share no edge, which are collected greedily. The other sums over the blocks, each
// stripped of one node of least degree after another, the best of Euler's formula with the
// girth and the linear bounds of Pach, Radoičić, Tardos and Tóth, and of Ackerman. The
// bound is often met at a clutter of 1 or 2, and is far too low on a large graph.
//
// # Limits
//
// Admit refuses what is plainly too large. Any other graph is refused when its first
// drawing passes MaxClutter, which can take tens of seconds. A first drawing is always
// completed, whatever the deadline, in time quadratic in the greatest degree. A dense graph
// gets little more, as every path search covers the whole map. Parallel edges stay side by
// side unless they name ports, and a loop with no ports encloses nothing.
package planarize
