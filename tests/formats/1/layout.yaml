format: 1
extends: standard
heading: A layout of format 1
pages:
  assumptions:
    panels: {sources: null}
