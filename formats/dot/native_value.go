package dot

import "github.com/cpconv/cpconv/graph"

// A picture needs what the model does not describe, such as the colours of stripes. It
// reaches these methods through an interface.

// Value returns an attribute of a node or edge as the file has it, or "".
func (e *element) Value(name string) string { return e.get(name) }

// HiddenLoop reports whether an edge is marked as a loop that yEd does not show.
func (e *element) HiddenLoop() bool { return isTrue(e.get(attrHidden)) }

// Value returns an attribute of a cluster as the file has it, or "".
func (s *subgraph) Value(name string) string { return s.attrs().get(name) }

// Serial returns a cluster's number among all the subgraphs of its file, from 1.
func (s *subgraph) Serial() int { return int(s.serial) }

// Value returns an attribute of the graph as the file has it, or "".
func (d *document) Value(name string) string { return d.root.Value(name) }

// Extreme returns what rank=min, source, max or sink says of a node.
func (d *document) Extreme(id string) (rank graph.Rank, shared, inCluster bool) {
	e := d.extremes[id]
	return e.rank, e.shared, e.inCluster
}

// IsHTML reports whether an attribute of a node or edge stands in angle brackets.
func (e *element) IsHTML(name string) bool {
	list := e.own
	if list.index(name) < 0 {
		list = e.defaults.attrs
	}
	i := list.index(name)
	return i >= 0 && list[i].form == formHTML
}
