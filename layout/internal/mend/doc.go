// Package mend removes the faults of a drawing by small changes, and leaves the rest alone.
//
// Each change is a trial, kept only if the faults that it removes outweigh the length,
// bends, crowding and movement that it adds, so there are never more faults afterwards.
// Effort is counted in steps, and the result does not depend on the machine.
//
// # Remedies, the least first
//
//   - For a crossing, or an edge through a node or cluster: move a port or a bend; reroute
//     a part of the edge, or all of it, or it and the edges in its way; grow its cluster
//     round it; move a node with few edges to a free place, or swap it with the next in its
//     row.
//   - For a member outside its cluster: grow the cluster, or move the member in.
//   - For an overlap: trim a cluster's empty side, push one box clear with those that it
//     runs into, or move the node to a free place.
//   - For the last few faults, also: squeeze a route through a narrow gap, move a node with
//     its twigs or its small cluster, and have other edges and boxes give way. These faults
//     are worth a premium, which is taken back unless the drawing ends up clean.
//
// Last, long detours are traded for moved nodes where that costs less, and changes that
// have become needless are undone.
//
// # Limits
//
// The worth of a crossing follows the size of the nodes and the length of the edges. Unless
// a change ends a collision with a node, it keeps to the limits in detours, mostGrowth and
// mostMoved, and takes no more edges through clusters. Where edges bend anyway, one that
// ends three crossings may pass a cluster, and has the wider limits. An edge is wound round
// something only for several crossings, and no label comes to seem another edge's. Last, the
// result is judged without lint's excuses: what made it worse is left alone, and all runs again.
//
// # What is kept
//
// An edge that bends keeps its style, and a straight one takes that of its neighbours.
// A curve drawn by hand changes only for much.
// Labels move to a free place beside the new route. Ports, ends that point at a row of
// text, orderings, trunks, ranks, swimlanes and the flow stay as they are, as do frames,
// badges, stacks, dividing lines and slips in the grouping. Marks go with their edges, and a
// node pays for leaving its row or column. Closed folders do not move, and no node changes its cluster.
package mend
