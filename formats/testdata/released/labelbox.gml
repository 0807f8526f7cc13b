Creator "cpconv"
graph [
	hierarchic 1
	directed 1
	node [
		id 0
		name "a"
		label "M&#xfc;nchen"
		graphics [
			x 50.0
			y 50.0
			w 100.0
			h 100.0
		]
		cpconv [
			labelBox [
				x 50.0
				y 113.0
				w 20.0
				h 18.0
			]
		]
	]
]
