# A release gate for GitLab CI. Add it to .gitlab-ci.yml, and set the variables. A job in a later stage runs only if it is green.
release-gate:
  stage: test
  image: maven:3.9-eclipse-temurin-17
  timeout: 15 minutes
  rules:
    - if: $CI_PIPELINE_SOURCE == "merge_request_event"
    - if: $CI_COMMIT_BRANCH == $CI_DEFAULT_BRANCH
    - if: $CI_COMMIT_TAG
  variables:
    # Built by ./dispatchkit, as conformance-tests/cli/target/dispatchkit.jar.
    DISPATCHKIT_JAR: tools/dispatchkit.jar
    # The jar or WAR that the build makes. The gate starts it, and stops it.
    APP: target/app.jar
    # Written by "dispatchkit routes --app ... --write-lock dispatchkit.lock", and committed.
    LOCK: dispatchkit.lock
    # May be an empty file.
    BASELINE: baseline.txt
  before_script:
    - mvn --batch-mode package
  script:
    - java -jar "$DISPATCHKIT_JAR" gate --app "$APP" --lock "$LOCK" --baseline "$BASELINE" --report-dir reports
  artifacts:
    when: always
    paths:
      - reports/
    reports:
      junit: reports/junit.xml
