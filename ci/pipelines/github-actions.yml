# A release gate for GitHub Actions. Copy it to .github/workflows/.
# Commit a dispatchkit.yml that names your application, as in "app: target/app.jar", and the lock that "dispatchkit lock" writes.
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
  # The file on which a pull request shows the changed routes.
  LOCK: dispatchkit.lock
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
        run: java -jar "$DISPATCHKIT_JAR" gate --report-dir reports
      - name: Summary
        if: ${{ !cancelled() && hashFiles('reports/summary.md') != '' }}
        run: |
          cat reports/summary.md >> "$GITHUB_STEP_SUMMARY"
          # A red change also becomes an annotation on the pull request.
          sed -n 's/%/%25/g; s/^- \x60\(.*\)\x60$/\1/p' reports/summary.md | while IFS= read -r change; do
            printf '::error file=%s,title=dispatchkit::%s\n' "$LOCK" "$change"
          done
      - uses: actions/upload-artifact@v7
        if: ${{ !cancelled() }}
        with:
          name: dispatchkit-reports
          path: reports/
  # Your release job goes here, with "needs: gate".
