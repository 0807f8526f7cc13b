// Package render gives clustered graphs new geometry, and makes pictures of them.
//
// [Layout] lays out any graph with few crossings, [Redraw] a c-planar one with none,
// and [Place] and [Arrange] give a graph Graphviz's layout. Each returns a graph, which
// can be saved in any format. [Write] pictures a placed graph as SVG, PNG, PDF or HTML,
// and can point out what is wrong with it; [Draw], [DrawObstruction] and [DrawFaults]
// are short forms of it.
//
// Graphviz is built in, as WebAssembly. Importing this package loads it, through a
// cache in the user's cache folder, and starts no process. Every function here is
// safe for concurrent use; Graphviz serves one at a time unless the program calls
// [UseWorkers].
package render
