# Releases the version in package.json. The tag gets one more commit than main: the Action's bundle.
name: Release

on:
  workflow_dispatch:

permissions: {}

concurrency: release

jobs:
  # Dependencies run here, so this job's token cannot write.
  build:
    if: github.ref_name == github.event.repository.default_branch
    runs-on: ubuntu-latest
    timeout-minutes: 30
    permissions:
      contents: read
    steps:
      - uses: actions/checkout@v5
        with:
          persist-credentials: false
      - uses: actions/setup-node@v5
        with:
          node-version: "24"
          package-manager-cache: false
      - name: Lint, type check, build and test
        run: bash .ci/run
      - name: Install the package and launch the Action as their users do
        run: npm run test:package
      - run: npm pack
      - uses: actions/upload-artifact@v4
        with:
          name: release
          path: |
            dist/action*.js
            dist/grammars
            dist/schema.json
            phase-gate-*.tgz
          if-no-files-found: error

  publish:
    needs: build
    runs-on: ubuntu-latest
    timeout-minutes: 10
    permissions:
      contents: write
    steps:
      - uses: actions/checkout@v5
      - uses: actions/download-artifact@v5
        with:
          name: release
      - name: Tag the bundle and publish the release
        env:
          GH_TOKEN: ${{ github.token }}
        run: |
          tag="v$(jq -r .version package.json)"
          git config user.name "github-actions[bot]"
          git config user.email "41898282+github-actions[bot]@users.noreply.github.com"
          git switch --detach
          git add --force dist
          git commit --message "Bundle the Action for $tag"
          # A version is released once. Only the major tag moves.
          git push --atomic origin "HEAD:refs/tags/$tag" "+HEAD:refs/tags/${tag%%.*}"
          gh release create "$tag" --verify-tag --generate-notes phase-gate-*.tgz dist/schema.json
