Creator "cpconv"
graph [
	hierarchic 1
	directed 1
	defaultnodesize "labelsize"
	node [
		id 0
		name "north"
		label "north"
		graphics [
			x 10.001234
			y 50.004321
		]
	]
	node [
		id 1
		name "west"
		label "west"
		graphics [
			x 10.000111
			y 50.002222
		]
	]
	node [
		id 2
		name "east"
		label "east"
		graphics [
			x 10.003333
			y 50.002345
		]
	]
	node [
		id 3
		name "south"
		label "south"
		graphics [
			x 10.001456
			y 50.000123
		]
	]
	edge [
		source 0
		target 1
		id 0
		geometry "LINESTRING (10.001234 50.004321, 10.0001 50.004, 10.000111 50.002222)"
		graphics [
			targetArrow "standard"
		]
	]
	edge [
		source 0
		target 2
		graphics [
			targetArrow "standard"
		]
	]
	edge [
		source 1
		target 3
		graphics [
			targetArrow "standard"
		]
	]
	edge [
		source 2
		target 3
		graphics [
			targetArrow "standard"
		]
	]
	edge [
		source 3
		target 2
		graphics [
			targetArrow "standard"
		]
	]
]
