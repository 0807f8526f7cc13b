package checker

import "github.com/cpconv/cpconv/checker/internal/conedge"

// Step is one rule or operation that an engine applied.
type Step struct {
	Rule string `json:"rule"`
	Text string `json:"text"`
}

// Decision is what a step of the paper's algorithm did, in the ids of nodes and leaves.
type Decision struct {
	Taken, Dropped [][2]string // con-edges, by their ends
	Blamed         []string    // by the test that failed
}

// Decision returns what step i of Trace did. It is empty for the general engine.
func (r *Result) Decision(i int) Decision {
	if r.Engine != Paper {
		return Decision{}
	}
	return r.decisions[i]
}

// tracing returns options under which the paper's algorithm fills in the trace.
func (r engineRun) tracing() conedge.Options {
	ids := r.problem.VertexIDs()
	var d Decision
	return conedge.Options{
		Names: r,
		Settled: func(u, v int32, taken bool) {
			if ends := [2]string{ids[r.original(u)], ids[r.original(v)]}; taken {
				d.Taken = append(d.Taken, ends)
			} else {
				d.Dropped = append(d.Dropped, ends)
			}
		},
		Trace: func(rule, text string) {
			r.Trace, r.decisions, d = append(r.Trace, Step{rule, text}), append(r.decisions, d), Decision{}
		},
	}
}

// blame notes the vertices about which the trace's last step failed.
func (r *Result) blame(vertices []int32) {
	if last := len(r.decisions) - 1; last >= 0 {
		ids := r.problem.VertexIDs()
		for _, v := range vertices {
			r.decisions[last].Blamed = append(r.decisions[last].Blamed, ids[v])
		}
	}
}
