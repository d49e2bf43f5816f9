# shellcheck shell=bash
# harness.sh, and what bash tests share on the bench. The first argument of most is a slot.
# shellcheck source=tests/harness/harness.sh
. "$(dirname "${BASH_SOURCE[0]}")/harness.sh"

order() { echo "${*:2}" >"/proc/bench/$1"; }
value() { sed -n "s/^$2=//p" "/proc/bench/$1"; }
renew() { order "$1" ideal; order "$1" plug; order "$1" clear; }
# hold SLOT KEY [SECONDS], and likewise tap.
hold() { order "$1" press "$2"; sleep "${3:-0.2}"; }
tap() { hold "$@"; order "$1" release "$2"; sleep 0.2; }
wires() { echo "cs=$1_cs,clk=$1_clk,dio=$1_dio"; }
no_violation() { grep -qx violations=0 "/proc/bench/$1" || { cat "/proc/bench/$1"; return 1; }; }
no_violation_anywhere() { exits 1 grep -E '^(violation=.|violations=[^0])' /proc/bench/*; }

as_nobody() { setpriv --reuid=65534 --regid=65534 --clear-groups "$@"; }
# The keyboard recorded in `events` has sent just these CODE:VALUE. 1 is down, 0 up and 2 a repeat.
sent() { same "$(od -An -v -tu2 -w24 events | awk '$9 == 1 { print $10 ":" $11 }' | xargs)" "$*"; }
