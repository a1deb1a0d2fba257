# A release gate for GitLab CI. Add it to .gitlab-ci.yml. A job in a later stage runs only if the gate is green.
# Commit a dispatchkit.yml that names your application, as in "app: target/app.jar", and the lock that "dispatchkit lock" writes.
release-gate:
  stage: test
  image: maven:3.9-eclipse-temurin-17
  timeout: 15 minutes
  # It runs in every pipeline, so that no later stage can run without it.
  rules:
    - if: $CI_PIPELINE_SOURCE == "merge_request_event"
    - if: $CI_COMMIT_BRANCH
    - if: $CI_COMMIT_TAG
  variables:
    # Built by ./dispatchkit, as conformance-tests/cli/target/dispatchkit.jar.
    DISPATCHKIT_JAR: tools/dispatchkit.jar
  before_script:
    - mvn --batch-mode package
  script:
    - java -jar "$DISPATCHKIT_JAR" gate --report-dir reports
  artifacts:
    when: always
    paths:
      - reports/
    reports:
      junit: reports/junit.xml
