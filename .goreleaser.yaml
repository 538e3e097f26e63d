version: 2
project_name: gatehouse

before:
  hooks:
    - sh -c 'mkdir -p .release/completions && for shell in bash zsh fish; do go run . completion $shell > .release/completions/gatehouse.$shell; done'

builds:
  - env: [CGO_ENABLED=0]
    goos: [linux, darwin, windows]
    goarch: [amd64, arm64]
    flags: [-trimpath]
    ldflags: ["-s -w -X gatehouse/cmd.version={{ .Version }} -X gatehouse/cmd.commit={{ .FullCommit }}"]
    mod_timestamp: "{{ .CommitTimestamp }}"

archives:
  - format_overrides:
      - { goos: windows, formats: [zip] }
    files:
      - README.md
      - docs
      - { src: .release/completions/*, dst: completions, strip_parent: true }

nfpms:
  - formats: [deb]
    description: A terminal operations console for services that run on Supabase
    maintainer: Gatehouse maintainers
    section: admin
    suggests: [postgresql, gnome-keyring]
    contents:
      - { src: .release/gatehouse.service, dst: /lib/systemd/system/gatehouse.service }
      - { src: .release/env, dst: /etc/gatehouse/env, type: config|noreplace, file_info: { mode: 0600 } }
      - { src: .release/completions/gatehouse.bash, dst: /usr/share/bash-completion/completions/gatehouse }
      - { src: .release/completions/gatehouse.zsh, dst: /usr/share/zsh/vendor-completions/_gatehouse }
      - { src: .release/completions/gatehouse.fish, dst: /usr/share/fish/vendor_completions.d/gatehouse.fish }
      - { src: README.md, dst: /usr/share/doc/gatehouse/README.md }
      - { src: docs, dst: /usr/share/doc/gatehouse/docs, type: tree }

snapshot:
  version_template: "{{ incpatch .Version }}-{{ .ShortCommit }}"
