version: "2"
linters:
  default: standard
  enable: [errorlint, misspell, unconvert, unparam]
  settings:
    misspell:
      ignore-rules: [eiter] # an author
  exclusions:
    presets: [std-error-handling]
formatters:
  enable: [gofmt]
