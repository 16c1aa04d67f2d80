name: Review

# No filter on paths: a required check that does not start blocks its pull request for good.
on: pull_request

# Annotations and the job summary need no write access, so a fork's pull request gets both.
permissions:
  contents: read
  issues: read

jobs:
  notices:
    runs-on: ubuntu-latest
    timeout-minutes: 15
    env:
      GITHUB_TOKEN: ${{ github.token }}
    steps:
      # This is the merge commit, whose first parent is the branch that the change would go into.
      - uses: actions/checkout@v5
        with:
          fetch-depth: 2
          persist-credentials: false
      - uses: ./.github/actions/admin
      - name: Take the feed before the change
        id: base
        run: |
          listed="$(git ls-tree HEAD^1 data/notices.json)"
          if [ -n "$listed" ]; then
            git show HEAD^1:data/notices.json > "$RUNNER_TEMP/base.json"
          else
            echo '{"notices": []}' > "$RUNNER_TEMP/base.json"
          fi
      - name: Validate
        run: notices-admin validate --base "$RUNNER_TEMP/base.json" --check-issues --format github
      - name: Write the review
        if: ${{ !cancelled() && steps.base.outcome == 'success' }}
        run: notices-admin review --base "$RUNNER_TEMP/base.json" >> "$GITHUB_STEP_SUMMARY"
