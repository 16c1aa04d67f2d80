name: Publish

# schedule.yml, where there is one, starts this daily, to drop the notices that have expired.
on:
  push:
    branches: [main]
  workflow_dispatch:
    inputs:
      allow-removals:
        description: Go on even if more than a quarter of the notices would go
        type: boolean

permissions: {}

# A later run replaces one that waits, so one with allow-removals gets a group of its own.
concurrency: publish-${{ inputs.allow-removals && github.run_id || 'main' }}

jobs:
  publish:
    runs-on: ubuntu-latest
    timeout-minutes: 20
    permissions:
      contents: read
      pages: write
      id-token: write
    environment: github-pages
    env:
      URL: ${{ vars.NOTICES_URL }}
      ALLOW_REMOVALS: ${{ inputs.allow-removals && '--allow-removals' || '' }}
    steps:
      # The branch's head, so that a run that is started again does not bring an old feed back.
      - uses: actions/checkout@v5
        with:
          ref: main
          persist-credentials: false
      - uses: ./.github/actions/admin
      # A push may have come without a pull request. What is live already does not block it.
      - name: Build the site
        run: |
          status="$(curl --silent --show-error --location --max-time 20 --write-out '%{http_code}' \
            --output "$RUNNER_TEMP/live.json" "${URL%/}/notices.json")" || status="no whole answer"
          if [ "$status" = 404 ]; then
            # Nothing is published yet.
            echo '{"notices": []}' > "$RUNNER_TEMP/live.json"
          elif [ "$status" != 200 ]; then
            echo "::error::The live feed cannot be read ($status), so nothing shows which notices would go. Run this workflow again."
            exit 1
          fi
          notices-admin validate --base "$RUNNER_TEMP/live.json" --format github
          notices-admin site --out "$RUNNER_TEMP/site" --base-url "$URL" --replaces "$RUNNER_TEMP/live.json" ${ALLOW_REMOVALS:+"$ALLOW_REMOVALS"}
      - uses: actions/upload-pages-artifact@v5
        with:
          path: ${{ runner.temp }}/site
      - uses: actions/deploy-pages@v5
