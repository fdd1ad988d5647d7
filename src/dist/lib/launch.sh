# shellcheck shell=sh disable=SC2154,SC3013
# Starts the JVM, for both ./chifit and the zip's bin/chifit. The caller sets home (which holds
# examples/), lib (the jars), scripts (this file's folder) and cache (for class archives), then calls
# launch. An ordinary start runs only shell built-ins. SC3013: every current sh has test's -nt and -ot.

fail() {
  echo "chifit: $1" >&2
  exit 1
}

find_java() {
  if [ -n "${JAVA_HOME-}" ]; then
    java=$JAVA_HOME/bin/java
    [ -x "$java" ] || fail "JAVA_HOME is $JAVA_HOME, which has no bin/java; correct or unset it"
    return
  fi
  rest=$PATH:
  while [ -n "$rest" ]; do
    java=${rest%%:*}/java
    [ -f "$java" ] && [ -x "$java" ] && return
    rest=${rest#*:}
  done
  fail "Java was not found; install Java 17 or newer, and put it on the PATH or set JAVA_HOME"
}

require_java_17() {
  version=$("$java" -version 2>&1 | sed -n 's/.* version "\([0-9][0-9]*\).*/\1/p')
  [ "${version:-17}" -ge 17 ] || fail "$java is older than Java 17; set JAVA_HOME to a newer one"
}

# The JVM decodes arguments and file names by the locale, and falls back to ASCII where that is C
# or is not installed. A locale that names another encoding is left alone.
choose_locale() {
  case ${LC_ALL:-${LC_CTYPE:-${LANG:-C}}} in
    C | POSIX | *[Uu][Tt][Ff]*)
      if [ -d /usr/lib/locale/C.utf8 ] || [ -d /usr/lib/locale/C.UTF-8 ]; then
        export LC_ALL=C.UTF-8
      fi
      ;;
  esac
}

choose_options() {
  options="-XX:MaxRAMPercentage=80 -XX:-UsePerfData -Djava.awt.headless=true -Dfile.encoding=UTF-8"
  options="$options -Dstdout.encoding=UTF-8 -Dstderr.encoding=UTF-8"
  options="$options -Dsun.stdout.encoding=UTF-8 -Dsun.stderr.encoding=UTF-8"
  # JVM warnings go to standard output by default, where they would corrupt --json. A class archive
  # that does not suit the user's options only costs time, so it is not worth a warning.
  options="$options -Xlog:disable -Xlog:all=warning,cds*=off:stderr"
  case "${JAVA_OPTS-} ${JDK_JAVA_OPTIONS-} ${JAVA_TOOL_OPTIONS-}" in
    *-XX:+Use*GC*) collector= ;;
    *) collector=-XX:+UseSerialGC ;;
  esac
}

# The archive's stamp bears the date of the java that made it; an upgrade can move that either way.
archive_is_current() {
  [ "$archive.stamp" -nt "$java" ] && return 1
  [ "$archive.stamp" -ot "$java" ] && return 1
  [ -f "$archive.stamp" ] && [ "$archive" -nt "$lib/chifit-cli.jar" ]
}

# Prints the classes that a fit of an example loads. Their numbers hold for one run only.
# shellcheck disable=SC2086 # the options are separate words
classes_of() {
  "$java" $options $collector -XX:DumpLoadedClassList="$draft" -jar "$lib/chifit-cli.jar" fit "$@" >&2
  sed 's/ id: [0-9]*$//' "$draft"
}

# Fits peaks and counts, and archives the classes that they loaded (AppCDS). The archive is renamed
# into place, so concurrent starts are safe. An empty one records that this JVM cannot make any.
make_archive() (
  draft=$archive.$$
  trap 'rm -f "$draft" "$draft.classes"' EXIT
  trap 'exit 130' HUP INT TERM
  set -f
  # shellcheck disable=SC2086 # the options are separate words
  {
    {
      classes_of "$home/examples/cnot-nmr-44.csv" --target cnot --method cs --noise 0.02
      classes_of "$home/examples/t-counts.csv" --target t --json
    } >"$draft.classes"
    "$java" $options $collector -Xshare:dump -XX:SharedClassListFile="$draft.classes" \
      -XX:SharedArchiveFile="$draft" -cp "$lib/chifit-cli.jar" || { rm -f "$draft" && : >"$draft"; }
  } </dev/null >/dev/null 2>&1
  mv -f "$draft" "$archive" && touch -r "$java" "$archive.stamp"
)

prepare_archive() {
  archive_is_current && return
  if mkdir -p "$cache" 2>/dev/null && [ -w "$cache" ]; then
    require_java_17
    make_archive
  fi
}

launch() {
  prepare_archive
  set -- -jar "$lib/chifit-cli.jar" "$@"
  if [ -s "$archive" ] && archive_is_current; then
    set -- -XX:SharedArchiveFile="$archive" "$@"
  fi
  set -f
  # shellcheck disable=SC2086 # the options are separate words
  exec "$java" "@$scripts/compiler.options" $options $collector ${JAVA_OPTS-} "$@"
}

find_java
choose_locale
choose_options
jdk=${JAVA_HOME:-default}
jdk=${jdk%/}
archive=$cache/${jdk##*/}.jsa
