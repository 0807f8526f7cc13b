package model

import "github.com/cpconv/cpconv/graph"

// warning is the shape of graph.Warning.
type warning = struct {
	Kind, Message string
	Line, Count   int
}

// WarningsAs converts warnings to formats.Warning, which this package cannot name. Both
// types are released, so making them one would break a type switch that has both.
func WarningsAs[W ~warning](warnings []graph.Warning) (list []W) {
	for _, w := range warnings {
		list = append(list, W(w))
	}
	return list
}

// Warnings gathers one Warning per kind, in order of first occurrence.
type Warnings struct {
	List []graph.Warning
}

// Warn counts one more occurrence of a kind.
func (w *Warnings) Warn(kind string, line int, message string) {
	if !w.Again(kind) {
		w.List = append(w.List, graph.Warning{Kind: kind, Message: message, Line: line, Count: 1})
	}
}

// Again counts one more occurrence of a kind that has occurred, and reports whether
// it has. It spares the making of a message that would not be shown.
func (w *Warnings) Again(kind string) bool {
	for i := range w.List {
		if w.List[i].Kind == kind {
			w.List[i].Count++
			return true
		}
	}
	return false
}
