Creator	"yFiles"
Version	"2.18"
graph
[
	hierarchic	1
	label	""
	directed	1
	node
	[
		id	1
		label	"Caf&#xe9;
&quot;front&quot;"
		graphics [ x 100.0 y 100.0 w 80.0 h 40.0 type "star5" raisedBorder 0 fill "#FFCC00" outline "#000000" outlineWidth 2 ]
		LabelGraphics [ text "Caf&#xe9;
&quot;front&quot;" fontSize 14 fontStyle "bold" fontName "Dialog" anchor "c" ]
		gid	0
	]
	node
	[
		id	0
		label	"Shop"
		graphics [ x 200.0 y 90.0 w 310.0 h 90.0 type "roundrectangle" hasFill 0 outline "#666699" outlineStyle "dashed"
			topBorderInset 1.0 bottomBorderInset 0.0 leftBorderInset 0.0 rightBorderInset 0.0 ]
		LabelGraphics [ text "Shop" fill "#EBEBEB" fontSize 15 fontName "Dialog" alignment "right" anchor "t" ]
		isGroup	1
	]
	node
	[
		id	2
		label	"<html><b>Till</b><br>no. 2</html>"
		graphics [ x 300.0 y 100.0 w 80.0 h 40.0 customconfiguration "com.yworks.flowchart.dataBase" fill "#E8EEF7" ]
		LabelGraphics [ text "<html><b>Till</b><br>no. 2</html>" fontSize 12 fontName "Dialog" ]
		LabelGraphics [ text "spare" fontSize 9 anchor "b" ]
		gid	0
	]
	node
	[
		id	3
		graphics [ x 300.0 y 300.0 w 50.0 h 50.0 type "roundrectangle" closed 1 ]
		LabelGraphics [ ]
		isGroup	1
	]
	node [ id 4 label "Ledger" graphics [ x 9.0E2 y 1.39E-4 w 30.0 h 30.0 ] gid 3 ]
	edge
	[
		source	1
		target	2
		label	"pays"
		graphics
		[
			smoothBends 1 width 3 style "dotted" fill "#FF0000" targetArrow "crows_foot_many_optional"
			Line [ point [ x 100.0 y 100.0 ] point [ x 200.0 y 110.0 ] point [ x 300.0 y 100.0 ] ]
		]
		edgeAnchor [ xSource 1.0 ySource 0.5 xTarget -1.0 ]
		LabelGraphics [ text "pays" fontSize 12 contentWidth 30.0 contentHeight 18.0 model "free" x 185.0 y 80.0 ]
	]
	edge
	[
		source	2
		target	3
		graphics [ type "arc" fill "#000000" arcType "fixedRatio" arcHeight 25.0 arcRatio 0.5 ]
	]
	edge
	[
		source	0
		target	3
		graphics
		[
			type "spline" fill "#000000" sourceArrow "white_diamond"
			Line [ point [ x 200.0 y 90.0 ] point [ x 150.0 y 250.0 ] point [ x 300.0 y 300.0 ] ]
		]
	]
]
