graph
[
  Creator "Gephi"
  directed 0
  node [ id 0 label "top" graphics [ x 0.0 y 150.0 z 0.0 w 10.0 h 10.0 d 10.0 fill "#c8dcff" ] ]
  node [ id 1 label "bottom" graphics [ x 30.0 y -150.0 z 0.0 w 20.0 h 20.0 d 20.0 fill "#c8dcff" ] ]
  edge [ id 0 source 0 target 1 value 1.0 ]
]
