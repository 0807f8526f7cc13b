package mend

// The limits of the search, in the router's steps, of which some 30 million take a second.
// Higher ones mend more of a large drawing, and keep its user waiting longer.
const (
	leastWork      = 20_000_000
	smallDrawing   = 500       // the nodes and edges that leastWork is for
	workPerElement = 4_000     // for each further one
	earnedWork     = 56_000    // and this more, if the search gets somewhere
	overdraft      = 3_000_000 // for the trial in hand, when the budget runs out
)

// The steps that it takes
const (
	overlapWork = 100 // to compare two outlines
	pairWork    = 200 // to trace two edges, and
	pointWork   = 25  // for each of their points
	passageWork = 20  // to take a point of a line past a box
	nearWork    = 30  // to judge a box near another
	placeWork   = 200 // to rank a new place for a node
)

// fullyEarned is the share of the faults whose end earns all of earnedWork.
const fullyEarned = 0.25

// A drawing is a tangle if it has more faults than both of these allow. Each step is slow
// there and gains next to nothing, so it starts with a part of the work.
const (
	tangleFaults        = 10_000
	tangleFaultsPerEdge = 5
	tangleShare         = 0.2
	// Changes that end a smaller share of its faults are not worth judging it twice more.
	tangleGain = 0.01
)

func (m *mender) isTangle(faults int) bool {
	return faults > max(tangleFaults, tangleFaultsPerEdge*len(m.edges))
}

// isHopeless reports whether the drawing is a tangle that the search has hardly touched.
func (m *mender) isHopeless() bool {
	return m.isTangle(m.found) && float64(m.found-m.tally.faults) < tangleGain*float64(m.found)
}

func (m *mender) openBudget() {
	further := max(0, len(m.g.Nodes)+len(m.edges)-smallDrawing)
	work := leastWork + workPerElement*further
	if m.isTangle(m.tally.faults) {
		work = int(tangleShare * float64(work))
	}
	m.allow(m.router.Work + work)
	m.reserve, m.found, m.fewest = earnedWork*further, m.tally.faults, m.tally.faults
}

// allow lets the search go on until the router's work reaches a budget.
func (m *mender) allow(budget int) {
	m.budget, m.router.MostWork = budget, budget+overdraft
}

// earn adds to the budget for the faults that have gone since it last did. So a large
// drawing that small changes mend gets more work than a tangle, which they hardly touch.
func (m *mender) earn() {
	goal := int(float64(m.found) * (1 - fullyEarned))
	if m.finishing || m.tally.faults >= m.fewest || m.fewest <= goal {
		return
	}
	earned := m.reserve * (m.fewest - max(goal, m.tally.faults)) / (m.fewest - goal)
	m.reserve, m.fewest = m.reserve-earned, m.tally.faults
	m.allow(m.budget + earned)
}

// spent reports whether the search should stop.
func (m *mender) spent() bool { return m.router.Work > m.budget || m.ctx.Err() != nil }
