package mend

import (
	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/lint"
)

// readFaults starts the tally from what lint has found. To look for the faults again
// would compare each pair of edges at a node, and each pair of nodes in a heap.
func (m *mender) readFaults(found []lint.Fault) {
	edges, boxes := make(map[string]int, len(m.edges)), make(map[string]int, len(m.boxes))
	for i := range m.edges {
		edges[m.g.Edges[i].ID] = i
		m.tally.length += m.edges[i].firstLength
	}
	for b := range m.boxes {
		boxes[m.g.EndID(m.endOf(b))] = b
	}
	m.suspectEdges, m.suspectBoxes = make([]bool, len(m.edges)), make([]bool, len(m.boxes))
	for _, f := range found {
		edgeIDs, boxIDs := f.Split()
		for _, id := range edgeIDs {
			m.suspectEdges[edges[id]] = true
		}
		if len(edgeIDs) == 0 {
			m.suspectBoxes[boxes[boxIDs[0]]], m.suspectBoxes[boxes[boxIDs[1]]] = true, true
		}
		if len(edgeIDs) == 2 {
			m.crossed[m.versionsOf(edges[edgeIDs[0]], edges[edgeIDs[1]])] = true
		}
	}
	m.tally.faults = len(found)
	m.first = m.tally
}

// suspect notes that edge i has some faults, and so have the edges that it crosses.
func (m *mender) suspect(i int, faults []fault) {
	for _, f := range faults {
		m.suspectEdges[i] = true
		if f.edge != graph.None {
			m.suspectEdges[f.edge] = true
		}
	}
}

// firstCrowding returns how crowded edge i was before any change. It is measured when
// first needed, since most edges stay and those of a bundle take long to measure.
func (m *mender) firstCrowding(i int) float64 {
	if _, known := m.crowding[i]; !known {
		work := m.unchanged.Work
		m.crowding[i] = m.unchanged.Crowding(i)
		m.router.Work += m.unchanged.Work - work
	}
	return m.crowding[i]
}
