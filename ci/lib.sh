# shellcheck shell=bash disable=SC2034
# What the launcher and the scripts in ci/ share.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
java=${JAVA_HOME:+$JAVA_HOME/bin/}java
jar=$root/conformance-tests/cli/target/dispatchkit.jar
quick_jvm=(-XX:+UseSerialGC -XX:TieredStopAtLevel=1 -XX:MetaspaceSize=128m)

# Stops with exit 2, since 1 would read as a red gate.
die() {
  echo "$1" >&2
  exit 2
}

command -v "$java" >/dev/null || die "Java 17 or newer is needed, and $java was not found."

# is_stale FILE SOURCE...: whether FILE is missing, or older than anything under a SOURCE.
is_stale() {
  [ ! -e "$1" ] || [ -n "$(find "${@:2}" -newer "$1" -print -quit)" ]
}

# Runs Maven quietly, away from standard output.
maven() {
  command -v mvn >/dev/null || die "Maven 3.8.7 or newer is needed, and mvn is not on the PATH."
  (cd "$root" && MAVEN_OPTS="${MAVEN_OPTS:-} -Djansi.noreset=true" mvn --batch-mode --quiet -Dstyle.color=never "$@" >&2 </dev/null) ||
    die "The build failed; see above."
}

# locked NAME COMMAND...: one at a time where flock exists, so that commands started together share one build.
locked() {
  mkdir -p "$root/target"
  (if command -v flock >/dev/null; then flock 9; fi && "${@:2}" 9>&-) 9>"$root/target/$1.lock"
}

jar_is_stale() {
  is_stale "$jar" "$root/docs/contract.json" "$root"/{,archetype/runtime/,conformance-tests/{suite,inspector,cli}/,fixtures/{common,spring,reference,stacks/{spring-javax,host}}/}pom.xml \
    "$root"/{archetype/runtime,conformance-tests/{suite,inspector,cli},fixtures/{common,spring,reference}}/src/main "$root/conformance-tests/cli/src/build"
}

package_jar() {
  jar_is_stale || return 0
  echo "Building dispatchkit.jar" >&2
  maven -Dquick --projects conformance-tests/cli --also-make package
}

build_jar() {
  if jar_is_stale; then locked reactor package_jar; fi
}

# fixture_folder NAME: the folder of a stack of ci/stack, relative to the root.
fixture_folder() {
  local folder
  for folder in fixtures/{,ports/,stacks/}"$1"; do
    if [ -e "$root/$folder/stack/build.sh" ]; then echo "$folder"; fi
  done
}

# copy_libraries MODULE FOLDER: builds the module, and copies the jars that it runs on.
copy_libraries() {
  rm -rf "${root:?}/$1/target/dependency"
  locked reactor maven -Dquick --projects "$1" --also-make package dependency:copy-dependencies -DincludeScope=runtime
  mkdir -p "$2" && cp "$root/$1"/target/dependency/*.jar "$2"
}

# The port is below the range of outgoing connections, one of which could otherwise take it while a server starts.
free_port() {
  perl -MIO::Socket::INET -e 'for (1 .. 50) {
    my $socket = IO::Socket::INET->new(Listen => 1, LocalAddr => "127.0.0.1", LocalPort => 20000 + int rand 12768) or next;
    print $socket->sockport;
    exit;
  }
  die "No free port was found.\n"'
}

# Builds ci/tools, and sets $tools to its jar and $tools_path to its class path.
build_tools() {
  locked reactor maven -Dquick --projects ci/tools,conformance-tests/cli --also-make package
  tools=$(echo "$root"/ci/tools/target/dispatchkit-ci-*[0-9].jar)
  tools_path="$tools:$root/ci/tools/target/dependency/*"
}

# check_boot BOOT:SPRING:CONTAINER:WITH:SETTINGS OPTION...: starts that stack of ci/stack, and checks it.
# Fields at the end may be left out, and a CONTAINER that is a number is that release of Tomcat.
check_boot() {
  local boot spring container with settings port path='' kind=container
  IFS=: read -r boot spring container with settings <<<"$1"
  [[ $container != [0-9]* ]] || kind=tomcat
  [[ $settings != *context-path* ]] || path=/shop
  [[ $settings != *servlet-path* ]] || path+=/app
  local words=(spring --boot "$boot" ${spring:+--spring "$spring"} ${container:+"--$kind" "$container"} ${with:+--with "$with"}
    ${settings:+--settings "$settings"})
  ci/stack "${words[@]}" --build-only >/dev/null || exit
  port=$(free_port)
  ./dispatchkit check "127.0.0.1:$port$path" --start "${before_start:-} ci/stack ${words[*]} --port $port" "${@:2}" </dev/null
}
