# A release gate for GitHub Actions. Copy it to .github/workflows/, and set the values under env.
name: Release gate
on:
  pull_request:
  push:
    tags: ["v*"]
permissions:
  contents: read
env:
  # Built by ./dispatchkit, as conformance-tests/cli/target/dispatchkit.jar.
  DISPATCHKIT_JAR: tools/dispatchkit.jar
  # The jar or WAR that the build makes. The gate starts it, and stops it.
  APP: target/app.jar
  # Written by "dispatchkit routes --app ... --write-lock dispatchkit.lock", and committed.
  LOCK: dispatchkit.lock
  # May be an empty file.
  BASELINE: baseline.txt
jobs:
  gate:
    runs-on: ubuntu-latest
    timeout-minutes: 15
    steps:
      - uses: actions/checkout@v7
      - uses: actions/setup-java@v6
        with:
          distribution: temurin
          java-version: "17"
          cache: maven
      - name: Build
        run: mvn --batch-mode package
      - name: Gate
        run: java -jar "$DISPATCHKIT_JAR" gate --app "$APP" --lock "$LOCK" --baseline "$BASELINE" --report-dir reports
      - name: Summary
        if: ${{ !cancelled() && hashFiles('reports/summary.md') != '' }}
        run: |
          cat reports/summary.md >> "$GITHUB_STEP_SUMMARY"
          # A changed route also becomes an annotation on the pull request.
          sed -n 's/%/%25/g; s/^- `\(.*\)`$/::error file=dispatchkit.lock,title=dispatchkit::\1/p' reports/summary.md
      - uses: actions/upload-artifact@v7
        if: ${{ !cancelled() }}
        with:
          name: dispatchkit-reports
          path: reports/
  # Your release job goes here, with "needs: gate".
