package naming

// The paper's words, for where a user first meets them.
const (
	ConEdgeMeaning  = "A con-edge is a possible new edge, inside one face, between two parts of a cluster."
	ConflictMeaning = "Two con-edges conflict if they would cross, so that only one can be taken."
	DonutMeaning    = "A donut is a ring of one cluster's con-edges, its spokes, which the same clusters cross in the same order; " +
		"exactly one spoke is taken."
)
