name: Install notices-admin
description: Installs the released notices-admin, and puts it on PATH.
inputs:
  client:
    description: Whether to install notices too.
    default: "false"
runs:
  using: composite
  steps:
    - uses: actions/setup-dotnet@d4c94342e560b34958eacfc5d055d21461ed1c5d # v5.0.0
      with:
        dotnet-version: 10.0.x
    - name: Install
      shell: bash
      env:
        VERSION: "%VERSION%"
        CLIENT: ${{ inputs.client }}
      run: |
        dotnet tool install Notices.Admin --version "$VERSION" --tool-path "$RUNNER_TEMP/tools"
        [ "$CLIENT" != true ] || dotnet tool install Notices.Cli --version "$VERSION" --tool-path "$RUNNER_TEMP/tools"
        echo "$RUNNER_TEMP/tools" >> "$GITHUB_PATH"
