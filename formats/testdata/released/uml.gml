Creator "cpconv"
graph [
	hierarchic 1
	directed 1
	name "G"
	node [
		id 0
		name "a"
		label "Library&#xa;name&#xa;open()"
		graphics [
			x 65.0
			y 50.0
			w 130.0
			h 100.0
			fill "#FFCC00"
		]
	]
	node [
		id 1
		name "b"
		label "Book&#xa;title&#xa;isbn&#xa;lend()"
		graphics [
			x 395.0
			y 50.0
			w 130.0
			h 100.0
			fill "#FFCC00"
		]
	]
	edge [
		source 0
		target 1
		label "0..*&#xa;1"
		graphics [
			sourceArrow "white_diamond"
		]
	]
]
