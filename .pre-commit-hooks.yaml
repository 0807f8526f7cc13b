- id: cpconv-lint
  name: cpconv lint
  description: Find crossings, overlaps and stray nodes in GraphML, GML and DOT drawings.
  entry: cpconv lint
  language: golang
  files: '(?i)\.(graphml|graphmlz|gml|gv|dot)$'
  require_serial: true # cpconv works on several files at once by itself
- id: cpconv-fix
  name: cpconv fix
  description: Mend crossings, overlaps and stray nodes in GraphML, GML and DOT drawings, in place.
  entry: cpconv fix -w --skip-unplaced
  language: golang
  files: '(?i)\.(graphml|graphmlz|gml|gv|dot)$'
  require_serial: true
