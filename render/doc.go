// Package render gives clustered graphs new geometry, and makes pictures of them.
//
// [Redraw] lays out a c-planar graph with no crossing, and [Arrange] lays out any
// graph as Graphviz's dot does. Both return a graph, which can be saved in any
// format. [Draw] pictures a graph as SVG or PNG; [DrawObstruction] and
// [DrawFaults] also point out what is wrong with it.
//
// Graphviz is built in, as WebAssembly. Importing this package loads it, through a
// cache in the user's cache folder, and starts no process. Every function here is
// safe for concurrent use; Graphviz serves one at a time unless the program calls
// [UseWorkers].
package render
