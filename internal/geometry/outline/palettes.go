package outline

import "slices"

// flowchart returns the drawing of a flowchart symbol, or none for an unknown name.
func flowchart(name string, w, h float64) Drawing {
	side := min(w, h)
	r, cut := side/8, min(10, side/2)
	left, top := (w-side)/2, (h-side)/2
	switch name {
	case "start2", "onpagereference":
		return circle(w, h)
	case "terminator":
		return closed(Rounded(0, 0, w, h, side/2))
	case "data":
		return parallelogram(w, h, 0.255*side)
	case "preparation":
		return hexagon(w, h, side/4)
	case "manualoperation":
		return polygon(0, 0, w, 0, w-cut, h, cut, h)
	case "manualinput":
		return polygon(0, cut, w, 0, w, h, 0, h)
	case "card":
		return polygon(cut, 0, w, 0, w, h, 0, h, 0, cut)
	case "looplimit":
		return polygon(cut, 0, w-cut, 0, w, cut, w, h, 0, h, 0, cut)
	case "looplimitend":
		return polygon(0, 0, w, 0, w, h-cut, w-cut, h, cut, h, 0, h-cut)
	case "offpagereference":
		return polygon(left, top, w-left, top, w-left, h/2, w/2, h-top, left, h/2)
	case "usermessage":
		return polygon(0, 0, w-side/4, 0, w, h/2, w-side/4, h, 0, h)
	case "networkmessage":
		return polygon(0, 0, w, 0, w, h, 0, h, side/4, h/2)
	case "predefinedprocess":
		return rectangle(w, h).with(From(cut, 0, cut, h), From(w-cut, 0, w-cut, h))
	case "internalstorage":
		return rectangle(w, h).with(From(cut, 0, cut, h), From(0, cut, w, cut))
	case "annotation":
		return bracket(w, h)
	case "document":
		return closed(From(0, 0, w, 0, w, h-r).Quadratic(w*3/4, h-3*r, w/2, h-r).Quadratic(w/4, h+r, 0, h-r))
	case "papertype":
		return closed(From(0, r).Quadratic(w/4, 3*r, w/2, r).Quadratic(w*3/4, -r, w, r).
			Line(w, h-r).Quadratic(w*3/4, h-3*r, w/2, h-r).Quadratic(w/4, h+r, 0, h-r))
	case "storeddata":
		return closed(From(r, 0, w, 0).Quadratic(w-2*r, h/2, w, h).Line(r, h).Quadratic(-r, h/2, r, 0))
	case "directdata":
		return closed(From(r, 0, w-r, 0).Quadratic(w+r, h/2, w-r, h).Line(r, h).Quadratic(-r, h/2, r, 0)).
			with(From(w-r, 0).Quadratic(w-3*r, h/2, w-r, h))
	case "delay":
		return closed(From(0, 0, w-r, 0).Quadratic(w+r, h/2, w-r, h).Line(0, h))
	case "display":
		return closed(From(0, h/2).Quadratic(r, r, 4*r, 0).Line(w-r, 0).Quadratic(w+r, h/2, w-r, h).Line(4*r, h).Quadratic(r, h-r, 0, h/2))
	case "sequentialdata":
		return circle(w, h).with(From(w/2, h-top, w-left, h-top))
	case "cloud":
		return closed(From(w/8, 0.53*h).Cubic(0, h/4, w/8, 0, 0.33*w, 0.18*h).Cubic(0.33*w, 0, 0.67*w, 0, 0.67*w, 0.18*h).
			Cubic(w*7/8, 0, w, h/4, w*7/8, 0.47*h).Cubic(w, h*3/4, w*7/8, h, 0.72*w, 0.82*h).
			Cubic(0.67*w, h, 0.33*w, h, 0.38*w, 0.82*h).Cubic(w/8, h, 0, h*3/4, w/8, 0.53*h))
	}
	return Drawing{}
}

// bpmn is flowchart for the words of a BPMN symbol after the first, of which there are
// at least two. The signs inside the border are left to the picture.
func bpmn(words []string, w, h float64) Drawing {
	side := min(w, h)
	switch words[0] {
	case "event":
		return circle(w, h)
	case "gateway":
		return polygon(w/2, (h-side)/2, (w+side)/2, h/2, w/2, (h+side)/2, (w-side)/2, h/2)
	case "activity":
		return closed(Rounded(0, 0, w, h, 4))
	case "conversation":
		return hexagon(w, h, w/4)
	case "pool":
		return rectangle(w, h)
	}
	switch words[1] {
	case "data_object":
		return note(w, h, 0.4*side)
	case "annotation":
		return bracket(w, h)
	case "group":
		return closed(Rounded(0, 0, w, h, 4))
	case "request_message", "reply_message":
		return rectangle(w, h).with(From(0, 0, w/2, h/2, w, 0))
	case "data_store":
		r := h / 8
		rim := func(y float64) Pen { return From(0, y).Corner(0, y+r, w/2, y+r).Corner(w, y+r, w, y) }
		return closed(rim(h-r).Line(w, r).Corner(w, 0, w/2, 0).Corner(0, 0, 0, r)).with(rim(r), rim(r+0.07*h), rim(r+0.14*h))
	}
	return Drawing{}
}

// sbgn is bpmn for the Systems Biology Graphical Notation.
func sbgn(words []string, w, h float64) Drawing {
	side := min(w, h)
	r, slant := min(10, side/2), min(h/2, w/4)
	if slices.Contains(words, "square") {
		r = 0
	}
	switch words[0] {
	case "macromolecule", "compartment":
		return closed(Rounded(0, 0, w, h, r))
	case "simplechemical", "statevariable":
		return closed(Rounded(0, 0, w, h, side/2))
	case "nucleicacidfeature":
		return closed(From(0, 0, w, 0, w, h-r).Corner(w, h, w-r, h).Line(r, h).Corner(0, h, 0, h-r))
	case "complex":
		return octagon(w, h, r, r)
	case "process", "unitofinformation":
		return rectangle(w, h)
	case "phenotype":
		return hexagon(w, h, slant)
	case "perturbingagent":
		return polygon(0, 0, w, 0, w-slant, h/2, w, h, 0, h, slant, h/2)
	case "tag":
		return polygon(0, 0, w-slant, 0, w, h/2, w-slant, h, 0, h)
	case "unspecifiedentity", "association", "operator":
		return closed(Ellipse(0, 0, w, h))
	case "dissociation":
		return closed(Ellipse(0, 0, w, h)).with(Ellipse(w/5, h/5, w*3/5, h*3/5))
	case "emptyset":
		return circle(w, h).with(From((w-side)/2, (h+side)/2, (w+side)/2, (h-side)/2))
	}
	return Drawing{}
}
