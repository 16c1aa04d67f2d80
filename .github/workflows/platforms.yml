name: Platforms

on:
  push:
    branches: [main]
  pull_request:
    paths: ["src/**", "tests/**", "scripts/test-platforms", "Directory.*"]

permissions:
  contents: read

jobs:
  emulated:
    strategy:
      fail-fast: false
      matrix:
        platform: [windows, arm]
    runs-on: ubuntu-24.04
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@v5
        with:
          persist-credentials: false
      - uses: actions/setup-dotnet@v5
        with:
          global-json-file: global.json
      - uses: mamba-org/setup-micromamba@v3
      - run: scripts/test-platforms "$PLATFORM"
        env:
          PLATFORM: ${{ matrix.platform }}
