name: Schedule

# After 60 quiet days GitHub disables a workflow that has a schedule, with all its other triggers. So those that must
# run on a merge have none, and this one starts them.
on:
  schedule:
    # Just after midnight UTC, to drop the notices that have expired.
    - cron: "7 0 * * *"
    # For expiries, and for issues that live in another repository, whose edits this one never hears of.
    - cron: "23 * * * *"

permissions:
  actions: write

jobs:
  start:
    if: github.event.schedule == '7 0 * * *' || vars.NOTICES_SYNC != ''
    runs-on: ubuntu-latest
    timeout-minutes: 5
    env:
      GH_TOKEN: ${{ github.token }}
      WORKFLOW: ${{ github.event.schedule == '7 0 * * *' && 'publish.yml' || 'sync.yml' }}
    steps:
      - run: gh workflow run "$WORKFLOW" --repo "$GITHUB_REPOSITORY" --ref main
