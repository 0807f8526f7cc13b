Creator "cpconv for OGDF"
graph [
	directed 1
	node [
		id 0
		name "a"
		label "two
lines"
		graphics [
			type "Ellipse"
		]
	]
	node [
		id 1
		name "b"
		label "Ticket
#12"
		graphics [
			type "Ellipse"
		]
	]
	edge [
		source 0
		target 1
		graphics [
			arrow "last"
		]
	]
]
rootcluster [
	vertex "0"
	vertex "1"
]
