Creator "cpconv for OGDF"
graph [
	directed 0
	node [
		id 0
		name "a"
		osmid 5000000001
		w NAN
	]
]
rootcluster [
	vertex "0"
]
