name: Publish

# schedule.yml starts this daily, to drop the notices that have expired.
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
          curl --silent --fail --location --max-time 20 --output "$RUNNER_TEMP/live.json" "${URL%/}/notices.json" ||
            echo '{"notices": []}' > "$RUNNER_TEMP/live.json"
          notices-admin validate --base "$RUNNER_TEMP/live.json" --format github
          notices-admin site --out "$RUNNER_TEMP/site" --base-url "$URL" --replaces "$RUNNER_TEMP/live.json" ${ALLOW_REMOVALS:+"$ALLOW_REMOVALS"}
      - uses: actions/upload-pages-artifact@v4
        with:
          path: ${{ runner.temp }}/site
      - uses: actions/deploy-pages@v4
