# Builds the project, and gates it. A merge request shows each failure as a failed test.
release-gate:
  stage: test
  image: maven:3.9-eclipse-temurin-17
  timeout: 15 minutes
  # It runs in every pipeline, so that no later stage can run without it.
  rules:
    - if: $CI_PIPELINE_SOURCE == "merge_request_event"
    - if: $CI_COMMIT_BRANCH
    - if: $CI_COMMIT_TAG
  script:
    # no repository
    - |
      if [ -z "$DISPATCHKIT_REPOSITORY" ]; then
        echo "dev.dispatchkit is in no public repository. Run ci/release URL in dispatchkit, and set the variable DISPATCHKIT_REPOSITORY to that URL. See README.md."
        exit 1
      fi
    # end of no repository
    - mvn --batch-mode verify
  artifacts:
    when: always
    paths:
      - target/dispatchkit/
    reports:
      junit: target/dispatchkit/junit.xml
