# shellcheck shell=bash disable=SC2034
# What the launcher and the scripts in ci/ share.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
java=${JAVA_HOME:+$JAVA_HOME/bin/}java

# is_stale FILE SOURCE...: whether FILE is missing, or older than anything under a SOURCE.
is_stale() {
  [ ! -e "$1" ] || [ -n "$(find "${@:2}" -newer "$1" -print -quit)" ]
}

# Runs Maven quietly, away from standard output. A failed build is exit 2, since 1 would read as a red gate.
maven() {
  command -v mvn >/dev/null || { echo "Maven 3.8.7 or newer is needed, and mvn is not on the PATH." >&2; exit 2; }
  MAVEN_OPTS="${MAVEN_OPTS:-} -Djansi.noreset=true" mvn --batch-mode --quiet -Dstyle.color=never "$@" >&2 </dev/null || { echo "The build failed; see above." >&2; exit 2; }
}
