# A bakery's day, with nested groups and an edge that ends at one.
Creator "yFiles"
graph [
  hierarchic 1
  directed 1
  node [ id 0 name "cluster_shop" label "Café &amp; shop" isGroup 1 graphics [ x 250 y 100 w 400 h 180 ] ]
  node [ id 1 name "cluster_back" label "Back room" isGroup 1 gid 0 graphics [ x 190 y 110 w 240 h 100 ] ]
  node [ id 2 name "till" label "Till
no. 2" floor 0 gid 0 graphics [ x 390 y 120 w 60 h 40 ] ]
  node [ id 3 name "oven" label "Four à pain" floor 1 gid 1 graphics [ x 250 y 120 w 80 h 40 ] ]
  node [ id 4 name "cold store" label "&quot;Cold&quot; <store>" floor 1 gid 1 graphics [ x 130 y 120 w 90 h 40 ] ]
  node [ id 5 name "mill" label "Mühle" graphics [ x 190 y 260 w 70 h 40 type "ellipse" ] ]
  edge [ source 5 target 1 label "flour" ]
  edge [ source 4 target 3 label "butter" ]
  edge [ source 3 target 2 label "bread" ]
  edge [ source 3 target 2 label "cakes"
    graphics [ style "dashed" targetArrow "standard" Line [ point [ x 250 y 120 ] point [ x 330 y 170 ] point [ x 390 y 120 ] ] ] ]
  edge [ source 2 target 2 directed 0 ]
]
