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
