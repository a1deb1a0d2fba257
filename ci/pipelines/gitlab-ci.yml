# A release gate for GitLab CI. Add it to .gitlab-ci.yml, and set the variables. A job in a later stage runs only if it is green.
release-gate:
  stage: test
  image: maven:3.9-eclipse-temurin-17
  timeout: 15 minutes
  variables:
    # Built by ./dispatchkit, as conformance-tests/cli/target/dispatchkit.jar.
    DISPATCHKIT_JAR: tools/dispatchkit.jar
    # Starts your server, with the fixture, in the foreground. The gate waits for it and stops it.
    START: java -jar target/server-with-fixture.jar --server.port=8080
    URL: http://127.0.0.1:8080
    # May be an empty file.
    BASELINE: baseline.txt
  before_script:
    - mvn --batch-mode package
  script:
    - java -jar "$DISPATCHKIT_JAR" check "$URL" --start "$START" --baseline "$BASELINE" --report-dir reports
  artifacts:
    when: always
    paths:
      - reports/
    reports:
      junit: reports/junit.xml
