// Package inplace draws the saturator, and a region round each cluster, on a drawing that
// has no crossing, and moves nothing in it. Its steps are:
//
//   - triangulate makes a constrained Delaunay triangulation of the outlines, routes and
//     kept boxes.
//   - follow draws a certificate's saturator, each edge between the corners that it names.
//     That always succeeds for flat clusters in a connected drawing with no boxes. Separate
//     components, the outer face or a box may leave no way for it.
//   - connect joins what is left, or all if follow leads to no drawing, by shortest paths
//     through the triangles, innermost cluster first. A cluster that gets walled off goes
//     first in the next try.
//   - addBorders triangulates again, and cuts every edge that leads away from a cluster's
//     own lines. The cuts are its border, so its own cycles are filled.
//   - relax pulls saturator edges, and then borders, taut at a distance from all else. A
//     point never moves over anything.
//   - verify checks, on the rounded coordinates, that each new line crosses only what it
//     must, and that each border holds just its members.
package inplace
