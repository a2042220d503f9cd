name: readu

on:
  pull_request:
  merge_group:

permissions:
  contents: read

concurrency:
  group: readu-${{ github.ref }}
  cancel-in-progress: true

jobs:
  readu:
    name: readu
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@3d3c42e5aac5ba805825da76410c181273ba90b1 # v7.0.1
        with:
          persist-credentials: false
      - uses: OWNER/readu@REV
        with:
          key: ${{ secrets.READU_API_KEY }} # without it, the rules run alone
