name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  test:
    runs-on: ubuntu-latest
    timeout-minutes: 20
    steps:
      - uses: actions/checkout@v5
        with:
          # A test builds the last release from the history.
          fetch-depth: 0
          persist-credentials: false
      - uses: actions/setup-dotnet@v5
        with:
          global-json-file: global.json
      - uses: mamba-org/setup-micromamba@v3
      - run: .ci/run

  install:
    runs-on: ubuntu-latest
    timeout-minutes: 20
    steps:
      - uses: actions/checkout@v5
        with:
          persist-credentials: false
      - uses: actions/setup-dotnet@v5
        with:
          global-json-file: global.json
      - uses: mamba-org/setup-micromamba@v3
      - run: scripts/test --filter-class '*.InstallTests'

  image:
    runs-on: ubuntu-latest
    timeout-minutes: 15
    steps:
      - uses: actions/checkout@v5
        with:
          persist-credentials: false
      - run: docker build --tag notices-api .
      - run: |
          docker run --detach --read-only --publish 127.0.0.1:8080:8080 --volume "$PWD/data:/app/data:ro" notices-api
          curl --fail --retry 10 --retry-all-errors --retry-delay 1 http://127.0.0.1:8080/notices.json
