name: Release

on:
  push:
    tags: ["v*"]

permissions:
  contents: read

env:
  NOTICES_NATIVE: linux-x64 linux-arm64 osx-arm64 win-x64

defaults:
  run:
    shell: bash

jobs:
  # NativeAOT cannot build for another system. A binary needs the glibc that it was linked on, and AlmaLinux 8 has 2.28.
  native:
    strategy:
      matrix:
        include:
          - { platform: linux-x64, runner: ubuntu-24.04, container: "almalinux:8" }
          - { platform: linux-arm64, runner: ubuntu-24.04-arm, container: "almalinux:8" }
          - { platform: osx-arm64, runner: macos-latest }
          - { platform: win-x64, runner: windows-latest }
    runs-on: ${{ matrix.runner }}
    container: ${{ matrix.container }}
    env:
      PLATFORM: ${{ matrix.platform }}
    steps:
      - if: matrix.container
        run: dnf install --assumeyes binutils clang findutils git gzip libicu npm tar zlib-devel
      - uses: actions/checkout@v5
        with:
          persist-credentials: false
      - uses: actions/setup-dotnet@v5
        with:
          global-json-file: global.json
      - name: Build
        run: |
          scripts/pack native
          dotnet publish src/Notices.Cli --runtime "$PLATFORM" --output dist/program
          cp LICENSE scripts/cdk-function.sh dist/program
          tar -czf "dist/packages/notices-$PLATFORM.tar.gz" -C dist/program .
      - name: Hold the glibc floor
        if: matrix.container
        run: |
          needed="$(objdump --dynamic-syms dist/program/notices | grep -o 'GLIBC_2\.[0-9]*' | cut -d. -f2 | sort -n | tail -1)"
          [ "$needed" -le 28 ]
      - name: Try it
        run: |
          [ "v$(dist/program/notices --version | tr -d '\r')" = "$GITHUB_REF_NAME" ]
          echo '{"notices": [{"title": "Smoke", "issueNumber": 1, "overview": "x", "schemaVersion": "1", "components": [{"name": "cli", "version": "1.x"}]}]}' > feed.json
          dist/program/notices run --feed feed.json --component cli@1.0.0 -- npm --version 2> notices.txt
          grep Smoke notices.txt
      - uses: actions/upload-artifact@v7
        with:
          name: native-${{ matrix.platform }}
          path: dist/packages

  release:
    needs: native
    runs-on: ubuntu-latest
    permissions:
      contents: write
      packages: write
      id-token: write
      attestations: write
    env:
      GH_TOKEN: ${{ github.token }}
    steps:
      - uses: actions/checkout@v5
        with:
          fetch-depth: 0
          persist-credentials: false
      - uses: actions/setup-dotnet@v5
        with:
          global-json-file: global.json
      - uses: actions/setup-node@v5
        with:
          node-version: 24
      - uses: mamba-org/setup-micromamba@v3
      - run: .ci/run && scripts/test --no-build --filter-class '*.InstallTests' && scripts/pack
      # This runner's own native packages need a newer glibc than those of the first job.
      - run: rm dist/packages/*.whl dist/packages/*linux-x64*
      - uses: actions/download-artifact@v8
        with:
          pattern: native-*
          path: dist/packages
          merge-multiple: true
      - run: scripts/checksums dist/packages
      - uses: actions/attest-build-provenance@v4
        if: ${{ !github.event.repository.private }}
        with:
          subject-checksums: dist/packages/SHA256SUMS
      - name: Push the image
        run: |
          image="ghcr.io/${GITHUB_REPOSITORY_OWNER,,}/notices-api:${GITHUB_REF_NAME#v}"
          docker login ghcr.io --username "$GITHUB_ACTOR" --password-stdin <<< "$GH_TOKEN"
          docker build --tag "$image" .
          docker push "$image"
      - name: Make the release
        run: gh release view "$GITHUB_REF_NAME" || gh release create "$GITHUB_REF_NAME" --generate-notes dist/packages/*
      - uses: actions/upload-artifact@v7
        with:
          name: all-packages
          path: dist/packages
          overwrite: true

  # Each registry trusts this workflow's identity, so there is no secret. One that fails can be run again by itself.
  publish:
    needs: release
    if: vars.NOTICES_REGISTRIES != ''
    strategy:
      fail-fast: false
      matrix:
        registry: ${{ fromJSON(vars.NOTICES_REGISTRIES) }}
    runs-on: ubuntu-latest
    timeout-minutes: 20
    environment: release
    permissions:
      contents: read
      id-token: write
    steps:
      - uses: actions/checkout@v5
        with:
          persist-credentials: false
      - uses: actions/download-artifact@v8
        with:
          name: all-packages
          path: dist/packages
      # Trusted publishing needs npm 11.5.1 or later, which Node 24 brings.
      - if: matrix.registry == 'npm'
        uses: actions/setup-node@v5
        with:
          node-version: 24
          check-latest: true
      - if: matrix.registry == 'nuget'
        uses: actions/setup-dotnet@v5
        with:
          global-json-file: global.json
      - if: matrix.registry == 'nuget'
        id: nuget
        uses: NuGet/login@v1
        with:
          user: ${{ vars.NUGET_USER }}
      - name: Publish
        run: scripts/publish-packages dist/packages "$REGISTRY"
        env:
          REGISTRY: ${{ matrix.registry }}
          NUGET_KEY: ${{ steps.nuget.outputs.NUGET_API_KEY }}
