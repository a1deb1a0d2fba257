# Builds the project, and gates it.
name: Release gate
on:
  pull_request:
  push:
    branches: [main]
    tags: ["v*"]
permissions:
  contents: read
# no repository
env:
  DISPATCHKIT_REPOSITORY: ${{ vars.DISPATCHKIT_REPOSITORY }}
# end of no repository
jobs:
  gate:
    runs-on: ubuntu-latest
    timeout-minutes: 15
    steps:
      # no repository
      - name: Say where dev.dispatchkit is
        if: ${{ env.DISPATCHKIT_REPOSITORY == '' }}
        run: |
          echo "::error::dev.dispatchkit is in no public repository. Run ci/release URL in dispatchkit, and set the variable DISPATCHKIT_REPOSITORY to that URL. See README.md."
          exit 1
      # end of no repository
      - uses: actions/checkout@v7
      - uses: actions/setup-java@v6
        with:
          distribution: temurin
          java-version: "17"
          cache: maven
      - name: Gate
        run: mvn --batch-mode verify
      - name: Summary
        if: ${{ !cancelled() && hashFiles('target/dispatchkit/summary.md') != '' }}
        run: |
          cat target/dispatchkit/summary.md >> "$GITHUB_STEP_SUMMARY"
          # A red change also becomes an annotation on the pull request.
          sed -n 's/%/%25/g; s/^- \x60\(.*\)\x60$/\1/p' target/dispatchkit/summary.md | while IFS= read -r change; do
            printf '::error file=%s,title=dispatchkit::%s\n' dispatchkit.lock "$change"
          done
      - uses: actions/upload-artifact@v7
        if: ${{ !cancelled() }}
        with:
          name: dispatchkit-reports
          path: target/dispatchkit/
