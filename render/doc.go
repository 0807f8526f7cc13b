// Package render gives clustered graphs new geometry, and makes pictures of them.
//
// First get a placed graph, which can also be saved in any format:
//   - [Layout] draws any graph with few crossings.
//   - [CPlanar] draws a c-planar one with none, and [CPlanarInPlace] keeps its drawing.
//   - [Place] gives the drawing that its author sees: the file's, or else Graphviz's.
//
// Then [Write] pictures it as SVG, PNG, PDF or HTML, and can point out what is wrong with it.
//
// Graphviz is built in, as WebAssembly. Importing this package loads it, through a cache
// in the user's cache folder, and starts no process. Every function here is safe for
// concurrent use; Graphviz serves one at a time unless the program calls [UseWorkers].
package render
