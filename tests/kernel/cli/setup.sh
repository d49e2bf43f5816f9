# shellcheck shell=bash
# Each script here takes the path of zlgctl, and sources this to run again on the bench.
[[ $# == 1 && -x $1 ]] || { echo "usage: $0 ZLGCTL" >&2; exit 2; }
export ZLGBENCH_TIMEOUT=${ZLGBENCH_TIMEOUT:-900}
[[ -d /proc/bench ]] || exec "$(dirname "$0")/../../bench/run" "$(realpath "$0")" "$(realpath "$1")"
# shellcheck source=tests/harness/bench.sh
. "$(dirname "$0")/../../harness/bench.sh"

# The default paths are safe to use, since /run is the guest's own.
unset ZLG_PANEL ZLG_SOCKET
export ZLG_CONFIG=/dev/null
# A copy, which a user who cannot enter the build's folder can run too.
cp "$1" /run/zlgctl
PATH=/run:$PATH
