name: Build notices-admin
description: Builds notices-admin from this checkout, and puts it on PATH.
runs:
  using: composite
  steps:
    - uses: actions/setup-dotnet@v5
      with:
        global-json-file: global.json
    - shell: bash
      run: |
        dotnet publish src/Notices.Admin --output "$RUNNER_TEMP/admin" --nologo --verbosity quiet
        echo "$RUNNER_TEMP/admin" >> "$GITHUB_PATH"
