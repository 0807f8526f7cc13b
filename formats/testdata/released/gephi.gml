Creator "cpconv"
graph [
	hierarchic 1
	directed 0
	Creator "Gephi"
	node [
		id 0
		label "top"
		graphics [
			x 0.0
			y 150.0
			w 10.0
			h 10.0
			fill "#c8dcff"
			z 0.0
			d 10.0
		]
	]
	node [
		id 1
		label "bottom"
		graphics [
			x 30.0
			y -150.0
			w 20.0
			h 20.0
			fill "#c8dcff"
			z 0.0
			d 20.0
		]
	]
	edge [
		source 0
		target 1
		id 0
		value 1.0
	]
]
