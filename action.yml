name: Notices check
description: Fails the job when an unacknowledged notice about a security hole or a regression applies to an AWS CDK project.
branding:
  icon: alert-triangle
  color: blue

inputs:
  project:
    description: The project's folder.
    default: .
  feed:
    description: Feeds, separated by commas. The default is what .notices.json names, else the public CDK feed.
    default: ""
  auth:
    description: Secrets for private feeds, as PREFIX=SECRET entries with white space between them. The default is NOTICES_AUTH.
    default: ""
  assembly:
    description: A cloud assembly to take at its word. The default is the project's cdk.out, if it has one.
    default: ""
  baseline:
    description: The project's folder in a checkout of the pull request's base. The job then fails only for what the change brings.
    default: ""
  recursive:
    description: Whether to check the apps below the project also where it is an app itself (true or false).
    default: "false"
  fail-on:
    description: The lowest severity that fails the job (any, warning or error). The public CDK feed sets none, so error passes all of it.
    default: any
  sarif-file:
    description: A file to write the result to as SARIF, for code scanning.
    default: ""

runs:
  using: composite
  steps:
    - name: Fetch notices
      id: fetch
      shell: bash
      env:
        RELEASES: ${{ github.server_url }}/${{ github.action_repository || github.repository }}/releases
      run: |
        bash "$GITHUB_ACTION_PATH/scripts/fetch-release" "$RELEASES" "$RUNNER_TEMP/notices" && exit
        [ $? = 3 ] || exit 1
        echo "There is no release of this version for this platform, so notices is built from source."
        echo build=true >> "$GITHUB_OUTPUT"
    - if: steps.fetch.outputs.build
      uses: actions/setup-dotnet@d4c94342e560b34958eacfc5d055d21461ed1c5d # v5.0.0
      with:
        dotnet-version: 10.0.x
    # A warning that a newer SDK brings must not fail a user's job.
    - name: Build notices
      if: steps.fetch.outputs.build
      shell: bash
      run: |
        cd "$GITHUB_ACTION_PATH"
        dotnet publish src/Notices.Cli --output "$RUNNER_TEMP/notices" --nologo --verbosity quiet \
          -p:PublishAot=false -p:RunAnalyzers=false -p:TreatWarningsAsErrors=false -p:NuGetAudit=false
    - name: Check
      shell: bash
      env:
        INPUT_PROJECT: ${{ inputs.project }}
        INPUT_FEED: ${{ inputs.feed }}
        INPUT_AUTH: ${{ inputs.auth }}
        INPUT_ASSEMBLY: ${{ inputs.assembly }}
        INPUT_BASELINE: ${{ inputs.baseline }}
        INPUT_RECURSIVE: ${{ inputs.recursive }}
        INPUT_FAIL_ON: ${{ inputs.fail-on }}
        INPUT_SARIF_FILE: ${{ inputs.sarif-file }}
      run: |
        export NOTICES_FEED="${INPUT_FEED:-${NOTICES_FEED-}}"
        export NOTICES_AUTH="${INPUT_AUTH:-${NOTICES_AUTH-}}"
        check=("$RUNNER_TEMP/notices/notices" check --project "$INPUT_PROJECT" --fail-on "$INPUT_FAIL_ON" --timeout 20)
        [ -z "$INPUT_ASSEMBLY" ] || check+=(--assembly "$INPUT_ASSEMBLY")
        [ -z "${INPUT_BASELINE-}" ] || check+=(--baseline "$INPUT_BASELINE")
        [ "${INPUT_RECURSIVE-}" != true ] || check+=(--recursive)
        # The last run prints the notices into the log, and gives the verdict.
        "${check[@]}" --format markdown >> "$GITHUB_STEP_SUMMARY" 2> /dev/null || true
        [ -z "$INPUT_SARIF_FILE" ] || "${check[@]}" --format sarif > "$INPUT_SARIF_FILE" 2> /dev/null || true
        "${check[@]}"
