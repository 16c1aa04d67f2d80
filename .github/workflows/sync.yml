name: Sync issues

# schedule.yml starts this hourly.
on:
  push:
    branches: [main]
    paths: [data/notices.json]
  workflow_dispatch:
    inputs:
      allow-removals:
        description: Go on even if more than a quarter of the notices would go
        type: boolean

permissions: {}

# A later run replaces one that waits, so one with allow-removals gets a group of its own.
concurrency: sync-${{ inputs.allow-removals && github.run_id || 'main' }}

jobs:
  sync:
    # The variable names the repository that may be written to.
    if: vars.NOTICES_SYNC != '' && github.ref == 'refs/heads/main'
    runs-on: ubuntu-latest
    timeout-minutes: 90
    permissions:
      contents: read
      issues: write
    steps:
      # The branch's head, so that a run that is started again does not bring an old feed back.
      - uses: actions/checkout@v5
        with:
          ref: main
          persist-credentials: false
      - uses: ./.github/actions/admin
      - name: Sync
        env:
          GITHUB_TOKEN: ${{ secrets.NOTICES_TOKEN || github.token }}
          NOTICES_SYNC: ${{ vars.NOTICES_SYNC }}
          NOTICES_ALSO_IN: ${{ vars.NOTICES_ALSO_IN }}
          ALLOW_REMOVALS: ${{ inputs.allow-removals && '--allow-removals' || '' }}
        run: bash .github/sync ${ALLOW_REMOVALS:+"$ALLOW_REMOVALS"}
