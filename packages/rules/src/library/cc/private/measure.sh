# Runs an instrumented test, then writes what it and its child processes counted as LCOV.
[ -n "$COVERAGE_DIR" ] || exec "$RUNFILES_DIR/_test" "$@"
work=$(mktemp -d) || exit
trap 'rm -rf "$work"' EXIT

# The counts are written under /proc/self/cwd, unless those three parts are replaced.
GCOV_PREFIX=$work GCOV_PREFIX_STRIP=3 "$RUNFILES_DIR/_test" "$@"
status=$?

# A program in `data` has runfiles of its own.
find "$RUNFILES_DIR/" -type d -name _gcov -prune -exec sh -c 'cp -RLf "$1/." "$0"' "$work" {} \;
report=$(cd "$COVERAGE_DIR" && pwd)/gcov.dat
cd "$work" || exit
find . -name '*.gcno' -exec "$RUNFILES_DIR/_cc/bin/gcov" --stdout {} \; 2>/dev/null | awk -F: '
  $2 + 0 == 0 && $3 == "Source" {
    if (wanted) print "end_of_record"
    path = substr($0, index($0, ":Source:") + 8)
    sub(/^(\.\/)+/, "", path)
    # Only the sources that a target put here are reported.
    wanted = path !~ /^\// && (getline first < path) > 0
    close(path)
    if (wanted) print "SF:" path
    last = 0
  }
  # The instances of a template repeat its lines, after their sum.
  wanted && $1 ~ /^ *([0-9]+\*?|#####|=====|-)$/ && $2 + 0 > last {
    last = $2 + 0
    if ($1 !~ /-/) printf "DA:%d,%.0f\n", last, $1 + 0
  }
  END { if (wanted) print "end_of_record" }
' > "$report"
exit $status
