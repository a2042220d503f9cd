# always_run: a commit that only deletes files passes none to a hook, and it breaks the most links.
# verbose: pre-commit hides what a passing hook prints, warnings included. A clean run prints nothing.
- id: readu
  name: readu
  description: Stop a commit that makes documentation wrong.
  entry: readu check --depth filter
  language: python
  always_run: true
  pass_filenames: false
  verbose: true
  stages: [pre-commit, pre-merge-commit, pre-push, manual]
  minimum_pre_commit_version: "3.2.0"

- id: readu-fix
  name: readu fix
  description: Repair the documentation that a commit makes wrong, and report what is left.
  entry: readu fix --depth filter
  language: python
  always_run: true
  pass_filenames: false
  verbose: true
  stages: [pre-commit, pre-merge-commit, manual]
  minimum_pre_commit_version: "3.2.0"

- id: readu-full
  name: readu full
  description: Before a push, have a model check the documentation too.
  entry: readu check --depth full
  language: python
  always_run: true
  pass_filenames: false
  verbose: true
  stages: [pre-push, manual]
  minimum_pre_commit_version: "3.2.0"
