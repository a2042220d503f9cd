# GitLab ignores the SARIF report of a job that fails. So `readu` passes whatever it finds, and
# `readu-verdict` fails the pipeline.

variables:
  READU_SOURCE: "" # what pip installs, such as git+https://HOST/GROUP/readu.git@REV
  READU_ARGS: "" # further arguments of `readu check`

.readu:
  # Every project has this stage, and GitLab starts no pipeline for it alone. So these jobs only join
  # yours, and a merge request is never judged by a pipeline that lacks your tests.
  stage: .post
  image: python:3.13
  interruptible: true
  inherit:
    default: [tags]
  rules:
    - if: $CI_MERGE_REQUEST_IID
    - if: $CI_COMMIT_BRANCH && $CI_PIPELINE_SOURCE == "push"
    - if: $CI_COMMIT_TAG || $CI_COMMIT_BRANCH == $CI_DEFAULT_BRANCH
      when: never
    # A manual or scheduled pipeline of a branch can decide its merge request too.
    - if: $CI_OPEN_MERGE_REQUESTS || $CI_COMMIT_REF_PROTECTED == "false"

readu:
  extends: .readu
  needs: [] # so it starts at once
  script:
    - |
      : "${READU_SOURCE:?set it to where pip can install readu from}"
      tools=$(mktemp -d)
      python3 -I -m venv "$tools"
      "$tools/bin/python" -I -m pip install --quiet --disable-pip-version-check "$READU_SOURCE"
      case "${READU_PROVIDER:-}" in bedrock | openai | vertex) # adds the extra to the readu that is now there
        "$tools/bin/python" -I -m pip install --quiet --disable-pip-version-check "readu[$READU_PROVIDER]"
      esac
    - |
      rm -rf readu-reports && mkdir readu-reports
      status=0
      set -f
      "$tools/bin/python" -I -m readu_hook check --ci $READU_ARGS \
        --report sarif=readu-reports/readu.sarif --report gitlab=readu-reports/code-quality.json \
        --report text=readu-reports/readu.txt --report patch=readu-reports/readu.patch || status=$?
      set +f
      echo "$status" > readu-reports/status
      test -s readu-reports/readu.sarif
  artifacts:
    paths: [readu-reports/]
    reports:
      sarif: readu-reports/readu.sarif
      codequality: readu-reports/code-quality.json

readu-verdict:
  extends: .readu
  needs: [readu]
  variables:
    GIT_STRATEGY: none
  script:
    - cat readu-reports/readu.txt
    - exit "$(cat readu-reports/status)"
