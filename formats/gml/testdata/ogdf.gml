Creator "ogdf::GraphAttributes::writeGML"
directed 1
graph [
  node [ id 0 template "rect" label "<label font=\"Arial\">pump &lt;A&gt;
spare</label>" graphics [ x 50 y 50 w 40 h 20 fill "#add8e6" line "#4682b4" stipple 2 lineWidth 2.0 type "rectangle" width 1.0 ] ]
  node [ id 1 label "C:\\tank \"B\" &amp;" graphics [ x 150 y 50 w 40 h 20 type "Rhomb" ] ]
  node [ id 2 graphics [ w 30 h 30 ] ]
  edge [ source 0 target 1 label "" generalization 0
    graphics [ type "line" arrow "both" Line [ point [ x 70 y 55 ] point [ x 100 y 80 ] point [ x 150 y 50 ] ] ] ]
  edge [ source 1 target 2 ]
]
rootcluster [
  cluster [
    id 1
    label "plant"
    graphics [ x 10 y 20 width 200 height 80 fill "#FFFFFF" pattern "None" color "#808080" style "rectangle" ]
    cluster [ id 2 label "" graphics [ x 0.0 y 0.0 width 0.0 height 0.0 ] vertex "v1" ]
    vertex "0"
  ]
  vertex "2"
]
