graph [
  name "trams"
  multigraph 1
  survey [ year 2024 by [ team "north" ] ]
  node [ id 0 label "Gr&#252;ne Wiese" x 1.5E-07 y 2.0 zone 1 lines 4 lines 11 ]
  node [ id 1 label "Depot" x 30.0 y 40.0 zone 2 gid 77 height NAN ]
  edge [ source 0 target 1 key 0 minutes 3.5 ]
  edge [ source 1 target 0 key 1 minutes +INF ]
  edge [ source 1 target 1 key 0 ]
]
