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
          dotnet pack src/Notices.Cli --runtime "$PLATFORM" --output dist/release
          dotnet publish src/Notices.Cli --runtime "$PLATFORM" --output dist/program
          cp LICENSE scripts/cdk-function.sh dist/program
          tar -czf "dist/release/notices-$PLATFORM.tar.gz" -C dist/program .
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
      - uses: actions/upload-artifact@v4
        with:
          name: ${{ matrix.platform }}
          path: dist/release

  release:
    needs: native
    runs-on: ubuntu-latest
    permissions:
      contents: write
      packages: write
    env:
      GH_TOKEN: ${{ github.token }}
    steps:
      - uses: actions/checkout@v5
        with:
          persist-credentials: false
      - uses: actions/setup-dotnet@v5
        with:
          global-json-file: global.json
      - run: .ci/run && scripts/pack
      - uses: actions/download-artifact@v5
        with:
          path: dist/packages
          merge-multiple: true
      - name: Push the image
        run: |
          image="ghcr.io/${GITHUB_REPOSITORY_OWNER,,}/notices-api:${GITHUB_REF_NAME#v}"
          docker login ghcr.io --username "$GITHUB_ACTOR" --password-stdin <<< "$GH_TOKEN"
          docker build --tag "$image" .
          docker push "$image"
      - name: Make the release
        run: |
          (cd dist/packages && sha256sum -- * > ../SHA256SUMS)
          gh release create "$GITHUB_REF_NAME" --generate-notes dist/packages/* dist/SHA256SUMS
      # The package that points to the native ones goes after them.
      - name: Push the packages, if there is a key
        env:
          NUGET_KEY: ${{ secrets.NUGET_KEY }}
        run: |
          [ -n "$NUGET_KEY" ] || exit 0
          for package in dist/packages/Notices.Cli.[a-z]*.nupkg dist/packages/*.nupkg; do
            dotnet nuget push "$package" --api-key "$NUGET_KEY" --source nuget.org --skip-duplicate
          done
