name: Release

on:
  release:
    types: [released]

permissions:
  contents: read

jobs:
  verify:
    uses: ./.github/workflows/ci.yml

  move-major-tag:
    needs: verify
    runs-on: ubuntu-latest
    permissions:
      contents: write
    env:
      TAG: ${{ github.event.release.tag_name }}
    steps:
      - uses: actions/checkout@v7
      - name: Check that the tag names the version that was built
        run: test "$TAG" = "v$(node dist/cli.js --version)"
      - name: Point the major tag, such as v1, at this release
        run: git push --force origin "HEAD:refs/tags/${TAG%%.*}"
