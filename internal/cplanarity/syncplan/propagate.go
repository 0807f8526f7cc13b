package syncplan

import "slices"

// propagate removes the pipe at u, whose embedding tree s.tree is not trivial.
// It replaces u by the tree and u's partner by its mirror image. Twin C-nodes
// share a cell, and twin P-nodes get a pipe, of smaller degree.
func (s *solver) propagate(u int32) error {
	v := s.vertices[u].partner
	s.unpipe(u, v)
	s.remember(propagation{u, v, s.mark()})
	firstCell := s.cells
	links, err := s.plantTree(u, firstCell, none)
	if err != nil {
		return err
	}
	if _, err := s.plantTree(v, firstCell, links); err != nil {
		return err
	}
	s.cells += int32(len(s.tree.Nodes))
	for _, node := range s.tree.Nodes {
		if node.Fixed {
			continue
		}
		h := s.arcHalf(node.Arcs[0], links)
		if len(node.Arcs) > 3 {
			s.noteBond(node, links)
		}
		if err := s.admit(s.ends[h], s.ends[s.mate[h]]); err != nil {
			return err
		}
	}
	s.applied(opPropagate)
	return nil
}

// plantTree replaces v by s.tree, and returns the first half-edge of its links.
// Node i, if a C-node, joins the cell firstCell+i. If twinLinks is not none, it
// is the result for the partner of v, and v gets the mirror image.
func (s *solver) plantTree(v, firstCell, twinLinks int32) (links int32, err error) {
	before := s.mark()
	links = before.halves
	s.vertices[v].retired = true
	s.around = s.rotation(s.around, v)
	for range len(s.tree.Nodes) - 1 {
		h := s.newEdge()
		if twinLinks != none {
			s.pair(h, h-links+twinLinks)
			s.pair(h+1, h+1-links+twinLinks)
		}
	}
	for i, node := range s.tree.Nodes {
		rotation := s.work[:0]
		for _, arc := range node.Arcs {
			if twinLinks == none {
				rotation = append(rotation, s.arcHalf(arc, links))
			} else {
				rotation = append(rotation, s.mate[s.arcHalf(arc, twinLinks)])
			}
		}
		s.work = rotation
		if twinLinks != none {
			slices.Reverse(rotation)
		}
		if node.Fixed {
			s.addFixed(rotation, firstCell+int32(i))
		} else {
			s.newVertex(rotation...)
		}
	}
	return links, s.findBlocks(before, s.around)
}

type propagation struct {
	u, v   int32
	before mark
}

// undo contracts both trees. They mirror each other, and so will u and v.
func (p propagation) undo(s *solver) {
	s.contract(p.before)
	s.revive(p.u)
	s.revive(p.v)
	s.pipe(p.u, p.v)
}
