name: Wake the schedules

# GitHub does not enable a workflow again that it disabled after 60 quiet days. One that a person disabled stays so.
on:
  push:
    branches: [main]

permissions:
  actions: write

jobs:
  wake:
    runs-on: ubuntu-latest
    timeout-minutes: 5
    env:
      GH_TOKEN: ${{ github.token }}
      GH_REPO: ${{ github.repository }}
    steps:
      - shell: bash
        run: |
          gh workflow list --all --json id,state --jq '.[] | select(.state == "disabled_inactivity") | .id' |
            xargs --no-run-if-empty --max-args 1 gh workflow enable
