name: Protect issues

# Issues that live in another repository are protected by the hourly sync.
on:
  issues:
    types: [edited, unlabeled]

permissions: {}

concurrency: protect-${{ github.event.issue.number }}

jobs:
  protect:
    if: >-
      vars.NOTICES_SYNC != '' &&
      (contains(github.event.issue.labels.*.name, 'notice') || github.event.label.name == 'notice')
    runs-on: ubuntu-latest
    timeout-minutes: 15
    permissions:
      contents: read
      issues: write
    steps:
      - uses: actions/checkout@v5
        with:
          ref: main
          persist-credentials: false
      - uses: ./.github/actions/admin
      # The issue's text reaches the program as a file, and never a shell.
      - name: Mend the issue
        env:
          GITHUB_TOKEN: ${{ github.token }}
          NOTICES_SYNC: ${{ vars.NOTICES_SYNC }}
        run: bash .github/sync --event "$GITHUB_EVENT_PATH"
