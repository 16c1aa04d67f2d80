name: Refresh the catalog

on:
  schedule:
    - cron: "17 5 * * 1"
  workflow_dispatch:

permissions:
  contents: write
  pull-requests: write

concurrency: catalog

jobs:
  refresh:
    runs-on: ubuntu-latest
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@v5
      - uses: ./.github/actions/admin
      - run: notices-admin catalog refresh
      # Also after a failure: one package that cannot be had does not hold back the others.
      - name: Open a pull request
        if: ${{ !cancelled() }}
        env:
          GH_TOKEN: ${{ github.token }}
        run: |
          git diff --quiet data/catalog.json && exit
          git switch --create refresh-catalog
          git -c user.name='github-actions[bot]' -c user.email='41898282+github-actions[bot]@users.noreply.github.com' \
            commit --message 'Refresh the construct catalog' data/catalog.json
          git push --force origin refresh-catalog
          [ -n "$(gh pr list --head refresh-catalog --json number --jq '.[].number')" ] ||
            gh pr create --head refresh-catalog --title 'Refresh the construct catalog' \
              --body 'New releases and constructs. The checks wait until a maintainer approves their run.'
