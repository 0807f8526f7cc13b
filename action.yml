name: cpconv lint
description: Finds crossings, and edges through foreign groups, in GraphML, GML and DOT diagrams
branding:
  icon: share-2
  color: blue
inputs:
  paths:
    description: The files and folders to lint, one a line
    default: .
  baseline:
    description: A file of known faults, from cpconv lint --baseline FILE --update-baseline
    default: ""
  ignore:
    description: Kinds of fault to leave out, with commas between
    default: ""
  also:
    description: Optional kinds of fault to look for, such as label-overlap
    default: ""
  sarif:
    description: A file to write a SARIF report to, besides the annotations
    default: ""
runs:
  using: composite
  steps:
    - uses: actions/setup-go@v6
      with:
        go-version: "1.27"
        cache: false
    - name: Lint diagrams
      shell: bash
      env:
        CPCONV_PATHS: ${{ inputs.paths }}
        CPCONV_BASELINE: ${{ inputs.baseline }}
        CPCONV_IGNORE: ${{ inputs.ignore }}
        CPCONV_ALSO: ${{ inputs.also }}
        CPCONV_SARIF: ${{ inputs.sarif }}
      run: bash "$GITHUB_ACTION_PATH/tools/action/run"
