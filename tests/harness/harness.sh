# shellcheck shell=bash
# For tests written in bash. A script sources this, defines functions named test_*, and calls
# run_tests. Each test runs in an empty folder, and fails at its first command that fails.
set -euo pipefail
export LC_ALL=C

# shellcheck disable=SC2034 # The tests use it.
top=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd -P)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

# A script may redefine these. The second runs even after a failure, and can itself fail the test.
before_test() { :; }
after_test() { :; }

# The trace has a descriptor of its own, so that it cannot get into the output that a test checks.
run_test() (
  set -e
  cd "$scratch/$1"
  trap 'set +x; kill $(jobs -p) 2>/dev/null || true; wait' EXIT
  before_test
  exec {BASH_XTRACEFD}>&2
  set -x
  "$1"
)

# Runs the tests whose names contain $only, or all if that is not set.
run_tests() {
  local name status passed=0 failed=0
  for name in $(compgen -A function test_ | grep -F -- "${only:-}"); do
    mkdir "$scratch/$name"
    # Not under `if` or `||`, which would switch off -e inside the test.
    set +e
    run_test "$name" >"$scratch/log" 2>&1
    status=$?
    (set -e; cd "$scratch/$name"; after_test) >>"$scratch/log" 2>&1
    case $status,$? in
      0,0) echo "ok      $name"; passed=$((passed + 1)) ;;
      *) echo "FAILED  $name"; tail -n 40 "$scratch/log"; failed=$((failed + 1)) ;;
    esac
    set -e
  done
  echo "$passed passed, $failed failed"
  ((passed > 0 && failed == 0))
}

# same ACTUAL EXPECTED
same() { [[ $1 == "$2" ]] || { diff <(echo "$2") <(echo "$1"); return 1; }; }

# exits STATUS COMMAND... keeps the command's output, in which `has` then looks for a text.
exits() {
  local status=0
  "${@:2}" >output 2>&1 </dev/null || status=$?
  [[ $status == "$1" ]] || { cat output; return 1; }
}
has() { grep -qF -- "$1" output || { cat output; return 1; }; }

# fails_saying TEXT COMMAND...
fails_saying() {
  if "${@:2}" >failure 2>&1; then return 1; fi
  grep -F -- "$1" failure || { cat failure; return 1; }
}

# eventually COMMAND... tries for $patience seconds. Only the last status in a function counts here.
eventually() {
  for _ in $(seq $((${patience:-3} * 10))); do "$@" && return; sleep 0.1; done
  "$@"
}

# The functions that include/zlg.h declares, sorted.
declared_functions() {
  sed -n 's/^[a-z].*[ *]\(zlg_[a-z0-9_]*\)(.*/\1/p' "$top/include/zlg.h" | sort
}

version() {
  sed -n 's/^version = "\(.*\)"/\1/p' "$top/Cargo.toml"
}
