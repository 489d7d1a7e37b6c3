version: "2"
run:
  build-tags: [window, tex]
linters:
  default: standard
  enable: [errorlint, gocritic, misspell, nolintlint, revive, unconvert, unparam]
  settings:
    errcheck:
      # A buffered writer reports its failure when it is flushed.
      exclude-functions: ["(*bufio.Writer).WriteString", "(*bufio.Writer).Write"]
    staticcheck:
      checks: [all, -QF1001]
    revive:
      rules:
        - { name: exported, arguments: [disableChecksOnMethods] }
        - name: package-comments
        - name: unused-parameter
        - name: redefines-builtin-id
  exclusions:
    presets: [std-error-handling]
formatters:
  enable: [gofmt]
issues:
  max-issues-per-linter: 0
  max-same-issues: 0
