// Package render gives clustered graphs new geometry, and makes pictures of them.
//
// [Redraw] lays out a c-planar graph with no crossing, and [Arrange] lays out any
// graph as Graphviz's dot does. Both return a graph, which can be saved in any
// format. [Draw] pictures a graph as SVG or PNG; [DrawObstruction] and
// [DrawFaults] also point out what is wrong with it.
//
// Graphviz is built in, as WebAssembly. Importing this package loads it, through a
// cache in the user's cache folder. Each use of it runs in a short-lived copy of
// the calling program that ends before main, so every function here is safe for
// concurrent use and returns promptly when its context is done.
package render
