# For the pre-commit framework. `gamut` must be on the PATH. It finds the staged files itself,
# because a changed header affects generators in files that did not change. Outside a commit
# it checks the range of `--from-ref`, or else every tracked file.
- id: gamut
  name: gamut
  description: Prove that property-test generators can produce every value their specs name.
  entry: gamut check --staged
  language: system
  pass_filenames: false
  require_serial: true
  always_run: true
