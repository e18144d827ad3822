# Builds the executable and the VS Code extension for each system. A tag also gets a draft release that holds them.
name: release

on:
  push:
    tags: ["v*"]
  workflow_dispatch:

permissions:
  contents: read

jobs:
  build:
    strategy:
      fail-fast: false
      matrix:
        include:
          - { os: ubuntu-22.04, platform: linux-x64 }
          - { os: ubuntu-22.04-arm, platform: linux-arm64 }
          - { os: macos-latest, platform: darwin-arm64 }
          - { os: windows-latest, platform: win32-x64, suffix: .exe }
    runs-on: ${{ matrix.os }}
    defaults:
      run:
        shell: bash
    env:
      EXECUTABLE: modlens${{ matrix.suffix }}
      NAME: modlens-${{ matrix.platform }}
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 22
      - run: rustup update stable && cargo +stable build --release --locked
      - run: target/release/$EXECUTABLE check examples/shop && target/release/$EXECUTABLE run examples/shop/main.rhai
      - run: npm ci && npm run package
        working-directory: editors/vscode
        env:
          VSCODE_TARGET: ${{ matrix.platform }}
          MODLENS_BIN: ${{ github.workspace }}/target/release/modlens${{ matrix.suffix }}
      - run: |
          mkdir dist
          cp target/release/$EXECUTABLE .
          tar -czf dist/$NAME.tar.gz $EXECUTABLE LICENSE-MIT LICENSE-APACHE
          cp editors/vscode/modlens.vsix dist/$NAME.vsix
      - uses: actions/upload-artifact@v4
        with:
          name: ${{ matrix.platform }}
          path: dist

  draft:
    if: startsWith(github.ref, 'refs/tags/')
    needs: build
    runs-on: ubuntu-latest
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v4
        with:
          merge-multiple: true
      - run: gh release create "$GITHUB_REF_NAME" modlens-* --draft --repo "$GITHUB_REPOSITORY" --generate-notes
        env:
          GH_TOKEN: ${{ github.token }}
