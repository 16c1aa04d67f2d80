name: Build notices-admin
description: Builds notices-admin from this checkout, and puts it on PATH.
inputs:
  client:
    description: Whether to build notices too.
    default: "false"
runs:
  using: composite
  steps:
    - uses: actions/setup-dotnet@d4c94342e560b34958eacfc5d055d21461ed1c5d # v5.0.0
      with:
        global-json-file: global.json
    - shell: bash
      env:
        CLIENT: ${{ inputs.client }}
      run: |
        dotnet publish src/Notices.Admin --output "$RUNNER_TEMP/admin" --nologo --verbosity quiet
        echo "$RUNNER_TEMP/admin" >> "$GITHUB_PATH"
        [ "$CLIENT" = true ] || exit 0
        dotnet publish src/Notices.Cli --output "$RUNNER_TEMP/cli" -p:PublishAot=false --nologo --verbosity quiet
        echo "$RUNNER_TEMP/cli" >> "$GITHUB_PATH"
