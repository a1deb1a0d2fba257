# Builds the application and gates it. Maven must be able to resolve dev.dispatchkit: see README.md.
name: Release gate
on:
  pull_request:
  push:
    branches: [main]
    tags: ["v*"]
permissions:
  contents: read
jobs:
  gate:
    runs-on: ubuntu-latest
    timeout-minutes: 15
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-java@v4
        with:
          distribution: temurin
          java-version: "17"
          cache: maven
      - name: Gate
        run: mvn --batch-mode verify
      - name: Summary
        if: ${{ !cancelled() && hashFiles('target/dispatchkit/summary.md') != '' }}
        run: cat target/dispatchkit/summary.md >> "$GITHUB_STEP_SUMMARY"
      - uses: actions/upload-artifact@v4
        if: ${{ !cancelled() }}
        with:
          name: dispatchkit-reports
          path: target/dispatchkit/
