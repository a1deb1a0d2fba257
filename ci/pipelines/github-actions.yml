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
  # Starts your server, with the fixture, in the foreground. The gate waits for it and stops it.
  START: java -jar target/server-with-fixture.jar --server.port=8080
  URL: http://127.0.0.1:8080
  # May be an empty file.
  BASELINE: baseline.txt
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
      - name: Build
        run: mvn --batch-mode package
      - name: Gate
        run: java -jar "$DISPATCHKIT_JAR" check "$URL" --start "$START" --baseline "$BASELINE" --report-dir reports
      - name: Summary
        if: ${{ !cancelled() && hashFiles('reports/summary.md') != '' }}
        run: cat reports/summary.md >> "$GITHUB_STEP_SUMMARY"
      - uses: actions/upload-artifact@v4
        if: ${{ !cancelled() }}
        with:
          name: dispatchkit-reports
          path: reports/
  # Your release job goes here, with "needs: gate".
