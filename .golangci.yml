version: "2"

run:
  timeout: 8m

linters:
  default: standard
  enable:
    - bodyclose
    - depguard
    - errorlint
    - gocritic
    - misspell
    - nilerr
    - nolintlint
    - revive
    - unconvert
    - usestdlibvars
  settings:
    nolintlint:
      require-explanation: true
      require-specific: true
    depguard:
      # Imports point one way: cmd → tui, store, config → domain.
      rules:
        domain:
          files: ["**/domain/**"]
          deny:
            - { pkg: gatehouse/cmd, desc: domain depends on no other layer }
            - { pkg: gatehouse/tui, desc: domain depends on no other layer }
            - { pkg: gatehouse/store, desc: domain depends on no other layer }
            - { pkg: gatehouse/config, desc: domain depends on no other layer }
            - { pkg: github.com/jackc, desc: domain uses no I/O library }
            - { pkg: charm.land, desc: domain uses no I/O library }
        tui:
          files: ["**/tui/**"]
          deny:
            - { pkg: gatehouse/cmd, desc: only cmd wires parts together }
            - { pkg: gatehouse/store, desc: the console reaches the outside through interfaces }
            - { pkg: gatehouse/config, desc: the console reaches the outside through interfaces }
        store:
          files: ["**/store/**"]
          deny:
            - { pkg: gatehouse/cmd, desc: only cmd wires parts together }
            - { pkg: gatehouse/tui, desc: store knows no terminal }
            - { pkg: gatehouse/config, desc: store is given its settings }
        config:
          files: ["**/config/**"]
          deny:
            - { pkg: gatehouse/cmd, desc: only cmd wires parts together }
            - { pkg: gatehouse/tui, desc: config depends on domain alone }
            - { pkg: gatehouse/store, desc: config depends on domain alone }
  exclusions:
    presets: [std-error-handling]

formatters:
  enable: [gofmt, goimports]
  settings:
    goimports:
      local-prefixes: [gatehouse]
