name: Advisories

# Fails when a security advisory on the feed's packages has no notice, or when its record was changed or withdrawn since.
# The feed's "ignoredAdvisories" waives a record that can have no notice.
on:
  schedule:
    - cron: "41 6 * * *"
  workflow_dispatch:

permissions:
  contents: read

jobs:
  check:
    runs-on: ubuntu-latest
    timeout-minutes: 30
    env:
      OSV: https://osv-vulnerabilities.storage.googleapis.com
    steps:
      - uses: actions/checkout@v5
        with:
          persist-credentials: false
      - uses: ./.github/actions/admin
      - name: Hold the feed against OSV
        shell: bash
        run: |
          records=()
          for ecosystem in npm PyPI Maven NuGet Go; do
            curl --silent --show-error --fail --location --retry 3 --output "$RUNNER_TEMP/$ecosystem.zip" "$OSV/$ecosystem/all.zip"
            records+=(--osv "$RUNNER_TEMP/$ecosystem.zip")
          done
          notices-admin import --check "${records[@]}"
