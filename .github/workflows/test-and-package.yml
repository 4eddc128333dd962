name: Test and package

on:
  push:
    branches: [main]
  pull_request:
  workflow_dispatch:

permissions:
  contents: read

concurrency:
  group: ${{ github.workflow }}-${{ github.ref }}
  cancel-in-progress: true

defaults:
  run:
    # On Windows too, where PowerShell would swallow the `--` of an npm command.
    shell: bash

env:
  # electron-builder signs nothing in a pull request unless it is told to. The signature is ad hoc, so no secret is at stake.
  CSC_FOR_PULL_REQUEST: 'true'

jobs:
  test:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-latest, windows-latest, macos-latest]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 60
    env:
      # Without it, the tests would go on in a browser if Electron's runtime were missing.
      UFM_TEST_HOST: electron
      UFM_LONG_WALKS: '1'
    steps:
      - uses: actions/checkout@3d3c42e5aac5ba805825da76410c181273ba90b1 # v7.0.1
        with:
          persist-credentials: false
      - uses: actions/setup-node@820762786026740c76f36085b0efc47a31fe5020 # v7.0.0
        with:
          node-version: 24
          cache: npm
      - name: Install the tools that some tests need, and start a display
        if: runner.os == 'Linux'
        run: |
          .ci/install-packages xvfb xdotool srecord gtkwave openocd openfpgaloader strace
          Xvfb :99 -screen 0 1920x1200x24 -noreset >/dev/null 2>&1 &
          echo DISPLAY=:99 >>"$GITHUB_ENV"
      - name: Make the screen larger than the window under test
        if: runner.os == 'Windows'
        shell: powershell
        run: Set-DisplayResolution -Width 1920 -Height 1080 -Force
      - name: Install and build
        id: build
        run: |
          npm ci
          node scripts/run.mjs install-electron
          npm run build
      - name: Lint, format, import direction, dead code and types
        if: runner.os == 'Linux'
        run: npm run check
      # Each of these runs although another has failed, so that one run shows all that is wrong on a system.
      - name: The models and the command line
        if: ${{ !cancelled() && steps.build.outcome == 'success' }}
        run: npm run test:unit
      - name: The window
        if: ${{ !cancelled() && steps.build.outcome == 'success' }}
        run: npm run test:window -- --output test-results/window
      - name: The tarball and the packaged app
        if: ${{ !cancelled() && steps.build.outcome == 'success' }}
        run: npm run test:install -- --output test-results/install
      - uses: actions/upload-artifact@043fb46d1a93c77aae656e7c1c64a875d1fc6a0a # v7.0.1
        if: failure()
        with:
          name: test-results-${{ runner.os }}
          path: test-results
          if-no-files-found: ignore
          retention-days: 7

  package:
    strategy:
      fail-fast: false
      matrix:
        include:
          - { os: ubuntu-latest, installer: AppImage }
          - { os: windows-latest, installer: exe }
          - { os: macos-latest, installer: dmg }
    runs-on: ${{ matrix.os }}
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@3d3c42e5aac5ba805825da76410c181273ba90b1 # v7.0.1
        with:
          persist-credentials: false
      - uses: actions/setup-node@820762786026740c76f36085b0efc47a31fe5020 # v7.0.0
        with:
          node-version: 24
          cache: npm
      - run: npm ci
      - run: npm run package -- --publish never
      - name: Check the signature
        if: runner.os == 'macOS'
        run: codesign --verify --deep --strict dist/mac*/*.app
      - uses: actions/upload-artifact@043fb46d1a93c77aae656e7c1c64a875d1fc6a0a # v7.0.1
        with:
          name: ufm-studio-${{ runner.os }}-${{ runner.arch }}
          path: dist/*.${{ matrix.installer }}
          if-no-files-found: error
      - if: runner.os == 'Linux'
        run: npm run build:web
      - uses: actions/upload-artifact@043fb46d1a93c77aae656e7c1c64a875d1fc6a0a # v7.0.1
        if: runner.os == 'Linux'
        with:
          name: ufm-studio-html
          path: out/web/ufm-studio.html
          if-no-files-found: error
