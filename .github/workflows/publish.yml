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

# A later run replaces one that waits, so one with allow-removals gets a group of its own. The revision keeps them in order.
concurrency: publish-${{ inputs.allow-removals && github.run_id || 'main' }}

jobs:
  skipped:
    if: vars.NOTICES_BUCKET == ''
    runs-on: ubuntu-latest
    steps:
      - run: echo '::notice::Publishing is skipped, since the repository variable NOTICES_BUCKET is not set.'

  publish:
    if: vars.NOTICES_BUCKET != ''
    runs-on: ubuntu-latest
    timeout-minutes: 20
    permissions:
      contents: read
      id-token: write
    env:
      BUCKET: ${{ vars.NOTICES_BUCKET }}
      URL: ${{ vars.NOTICES_URL }}
      ALLOW_REMOVALS: ${{ inputs.allow-removals && '--allow-removals' || '' }}
    steps:
      # The revision is the number of commits, so it needs all of them.
      - uses: actions/checkout@v5
        with:
          fetch-depth: 0
          persist-credentials: false
      - uses: ./.github/actions/admin
      - uses: aws-actions/configure-aws-credentials@v6
        with:
          role-to-assume: ${{ vars.NOTICES_ROLE }}
          aws-region: ${{ vars.NOTICES_REGION || 'us-east-1' }}
      - name: Publish
        shell: bash
        run: |
          notices-admin publish --to "s3://$BUCKET" --base-url "${URL:?Set the repository variable NOTICES_URL}" \
            --revision "$(git rev-list --count HEAD)" ${ALLOW_REMOVALS:+"$ALLOW_REMOVALS"} | tee "$RUNNER_TEMP/result"
      # Asks as the plainest client does: no compression, and no redirect.
      - name: Wait until users get it
        run: |
          grep -q '^Not published' "$RUNNER_TEMP/result" && exit
          notices-admin site --out "$RUNNER_TEMP/site"
          for _ in $(seq 60); do
            curl --silent --show-error --fail --max-time 10 "${URL%/}/notices.json" | cmp --silent - "$RUNNER_TEMP/site/notices.json" && exit
            sleep 5
          done
          echo "::error::After five minutes the public address still does not serve the new feed."
          exit 1
