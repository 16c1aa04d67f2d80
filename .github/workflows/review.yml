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
        id: admin
      - name: Validate
        run: notices-admin validate --base HEAD^1 --check-issues --format github
      - name: Write the review
        if: ${{ !cancelled() && steps.admin.outcome == 'success' }}
        run: notices-admin review --base HEAD^1 >> "$GITHUB_STEP_SUMMARY"
