name: Canary

# Fails when users do not get what is on main.
on:
  schedule:
    - cron: "47 */6 * * *"
  workflow_dispatch:

permissions:
  contents: read

jobs:
  canary:
    if: vars.NOTICES_URL != ''
    runs-on: ubuntu-latest
    timeout-minutes: 30
    env:
      URL: ${{ vars.NOTICES_URL }}
      # A merge of a moment ago needs some minutes to reach users.
      TRIES: 12
      PAUSE: 60
    steps:
      - uses: actions/checkout@v5
        with:
          ref: main
          persist-credentials: false
      - uses: ./.github/actions/admin
        with:
          client: true
      - name: Ask as a user does
        shell: bash
        run: |
          export NOTICES_HOME="$RUNNER_TEMP/client"
          notices-admin site --out "$RUNNER_TEMP/site"
          for _ in $(seq "$TRIES"); do
            rm -rf "$NOTICES_HOME"
            fault="cannot be read by the client"
            if notices list --feed "${URL%/}/notices.json" --no-detect > /dev/null; then
              # The cached copy is a line of facts, and then the feed as the client got it.
              tail -n +2 "$NOTICES_HOME"/feeds/*.feed | cmp --silent - "$RUNNER_TEMP/site/notices.json" && exit
              fault="differs from the feed on main"
            fi
            sleep "$PAUSE"
            git pull --quiet --ff-only 2> /dev/null && notices-admin site --out "$RUNNER_TEMP/site" > /dev/null
          done
          echo "::error::The public feed $fault. Look at the last run of the Publish workflow."
          exit 1
