name: readu
description: Catches the change that makes documentation wrong, shows the proof, and repairs it.
branding:
  icon: book-open
  color: blue

inputs:
  key:
    description: An API key, which switches the model stages on. Without one, the rules run alone.
    default: ""
  provider:
    description: "`anthropic` (the default), `bedrock`, `vertex`, `foundry`, or `openai` for Chat Completions."
    default: ""
  model:
    description: The model, as NAME or STAGE=NAME, separated by commas.
    default: ""
  base-url:
    description: The provider's endpoint, if it is not the usual one.
    default: ""
  depth:
    description: With a model, `full` or `filter`.
    default: full
  online:
    description: Check the URLs and packages that the change adds.
    default: "false"
  fail-on:
    description: "`error`, `warning`, `note` or `never`. By default the project's configuration, else `error`."
    default: ""
  upload-sarif:
    description: "Send the alerts to code scanning. Needs `security-events: write`, and if private `actions: read`."
    default: "false"
  category:
    description: Tells this job's alerts in code scanning from those of another job.
    default: readu
  comment:
    description: "Keep one comment on the pull request up to date. Needs `pull-requests: write`."
    default: "false"
  suggestions:
    description: "Offer the fixes on lines in the diff as suggestions. Needs `pull-requests: write`."
    default: "false"
  working-directory:
    description: Where the repository is checked out.
    default: .
  args:
    description: Further arguments of `readu check`, quoted as for a shell.
    default: ""
  token:
    description: For fetching history, and for comments.
    default: ${{ github.token }}

outputs:
  alerts:
    description: How many alerts there are.
    value: ${{ steps.check.outputs.alerts }}
  errors:
    description: How many of them are errors.
    value: ${{ steps.check.outputs.errors }}
  warnings:
    description: How many are warnings.
    value: ${{ steps.check.outputs.warnings }}
  notes:
    description: How many are notes.
    value: ${{ steps.check.outputs.notes }}
  sarif-file:
    description: The path of the SARIF report.
    value: ${{ steps.check.outputs.sarif-file }}
  json-file:
    description: The path of the JSON report.
    value: ${{ steps.check.outputs.json-file }}
  patch-file:
    description: The path of a patch with every fix, which is empty if there is none.
    value: ${{ steps.check.outputs.patch-file }}

runs:
  using: composite
  steps:
    - id: python
      uses: actions/setup-python@5fda3b95a4ea91299a34e894583c3862153e4b97 # v7.0.0
      with:
        python-version: "3.13"
        update-environment: false

    # In a container or on a self-hosted runner, that Python may not find its own library unaided.
    - id: place
      name: Name readu's environment
      shell: bash
      env:
        PYTHON: ${{ steps.python.outputs.python-path }}
        READU_INPUT_PROVIDER: ${{ inputs.provider }}
      run: |
        export LD_LIBRARY_PATH="${PYTHON%/bin/*}/lib${LD_LIBRARY_PATH:+:$LD_LIBRARY_PATH}"
        echo "libraries=$LD_LIBRARY_PATH" >> "$GITHUB_OUTPUT"
        "$PYTHON" -I "$GITHUB_ACTION_PATH/action/environment.py" name >> "$GITHUB_OUTPUT"

    - uses: actions/cache@27d5ce7f107fe9357f9df03efb73ab90386fccae # v5.0.5
      with:
        path: ${{ steps.place.outputs.folder }}
        key: ${{ steps.place.outputs.key }}

    - name: Install readu
      shell: bash
      env:
        PYTHON: ${{ steps.python.outputs.python-path }}
        READU_INPUT_PROVIDER: ${{ inputs.provider }}
        LD_LIBRARY_PATH: ${{ steps.place.outputs.libraries }}
      run: '"$PYTHON" -I "$GITHUB_ACTION_PATH/action/environment.py" install'

    # -I keeps the checked repository's files from being imported. The last step fails the job, after the upload.
    - id: check
      name: Check the docs
      shell: bash
      env:
        PYTHON: ${{ steps.place.outputs.python }}
        LD_LIBRARY_PATH: ${{ steps.place.outputs.libraries }}
        READU_INPUT_KEY: ${{ inputs.key }}
        READU_INPUT_PROVIDER: ${{ inputs.provider }}
        READU_INPUT_MODEL: ${{ inputs.model }}
        READU_INPUT_BASE_URL: ${{ inputs.base-url }}
        READU_INPUT_DEPTH: ${{ inputs.depth }}
        READU_INPUT_ONLINE: ${{ inputs.online }}
        READU_INPUT_FAIL_ON: ${{ inputs.fail-on }}
        READU_INPUT_UPLOAD_SARIF: ${{ inputs.upload-sarif }}
        READU_INPUT_CATEGORY: ${{ inputs.category }}
        READU_INPUT_COMMENT: ${{ inputs.comment }}
        READU_INPUT_SUGGESTIONS: ${{ inputs.suggestions }}
        READU_INPUT_WORKING_DIRECTORY: ${{ inputs.working-directory }}
        READU_INPUT_ARGS: ${{ inputs.args }}
        READU_INPUT_TOKEN: ${{ inputs.token }}
      run: |
        status=0
        "$PYTHON" -I -m readu_hook action || status=$?
        echo "status=$status" >> "$GITHUB_OUTPUT"

    - if: steps.check.outputs.category != ''
      uses: github/codeql-action/upload-sarif@8aad20d150bbac5944a9f9d289da16a4b0d87c1e # v4.36.2
      with:
        sarif_file: ${{ steps.check.outputs.sarif-file }}
        checkout_path: ${{ steps.check.outputs.checkout }}
        ref: ${{ steps.check.outputs.ref }}
        sha: ${{ steps.check.outputs.sha }}
        category: ${{ steps.check.outputs.category }}
        token: ${{ inputs.token }}

    - name: Give the verdict
      shell: bash
      env:
        STATUS: ${{ steps.check.outputs.status }}
      run: exit "$STATUS"
