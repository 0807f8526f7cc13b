graph [
  Creator "Topology Zoo Toolset"
  node [ id 0 label "Oslo" Longitude 10.75 Latitude 59.91 ]
  node [ id 1 label "Bergen" Longitude 5.32 Latitude 60.39 ]
  node [ id 2 label "Copenhagen" Longitude 12.57 Latitude 55.68 ]
  edge [ source 0 target 1 ]
  edge [ source 0 target 2 ]
]
