Creator "Cytoscape"
Version 1.0
graph [
  edge [ root_index -1 target -2 source -1 label "binds"
    graphics [ width 1.5 fill "#0000ff" type "line" Line [ point [ x 50.0 y 80.0 ] ] source_arrow 0 target_arrow 15 ] ]
  node [ root_index -1 id -1 graphics [ x 0.0 y 0.0 w 40.0 h 40.0 fill "#ff9999" type "ellipse" outline_width 1.5 ] label "p53" ]
  node [ root_index -2 id -2 graphics [ x 100.0 y 0.0 w 40.0 h 40.0 fill "red" type "hexagon" ] label "MDM2" ]
]
Title "pair"
