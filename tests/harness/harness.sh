# shellcheck shell=bash
# For tests written in bash. A script sources this, defines functions named test_*, and calls
# run_tests. Each test runs in an empty folder, and fails at its first command that fails.
set -euo pipefail
export LC_ALL=C

# shellcheck disable=SC2034 # The tests use it.
top=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd -P)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

run_tests() {
  local name passed=0 failed=0
  for name in $(compgen -A function test_); do
    mkdir "$scratch/$name"
    # Not under `if`, which would switch off -e inside the test.
    set +e
    (set -ex; cd "$scratch/$name"; "$name") >"$scratch/log" 2>&1
    case $? in
      0) echo "ok      $name"; passed=$((passed + 1)) ;;
      *) echo "FAILED  $name"; tail -n 40 "$scratch/log"; failed=$((failed + 1)) ;;
    esac
    set -e
  done
  echo "$passed passed, $failed failed"
  ((passed > 0 && failed == 0))
}

# same ACTUAL EXPECTED
same() {
  diff <(echo "$2") <(echo "$1")
}

# fails_saying TEXT COMMAND...
fails_saying() {
  if "${@:2}" >failure 2>&1; then return 1; fi
  grep -F -- "$1" failure || { cat failure; return 1; }
}

# The functions that include/zlg.h declares, sorted.
declared_functions() {
  sed -n 's/^[a-z].*[ *]\(zlg_[a-z0-9_]*\)(.*/\1/p' "$top/include/zlg.h" | sort
}

version() {
  sed -n 's/^version = "\(.*\)"/\1/p' "$top/Cargo.toml"
}
