# sync.sh write|check LABEL [GENERATED SOURCE]...
#
# Makes each source, a path from the workspace root, the same as a generated file or folder, or checks that it is.
mode=$1 label=$2
shift 2
if [ "$mode" = write ] && [ -z "${BUILD_WORKSPACE_DIRECTORY:-}" ]; then
  echo "error: this program writes into the workspace, so start it with \`rbs run $label\`" >&2
  exit 2
fi

is_same() { [ -e "$2" ] && diff -rq -- "$1" "$2" >/dev/null 2>&1; }

# Copies without the read-only mode of an output.
copy() {
  mkdir -p -- "$(dirname -- "$2")" && rm -rf -- "$2" && cp -RL -- "$1" "$2" && chmod -R -- u+w "$2"
}

# Why the source at $2 may not be replaced by $1, if there is a reason.
obstacle() {
  local above=${2%/*} root
  while [ ! -d "$above" ]; do above=${above%/*}; done
  root=$(cd -P "$BUILD_WORKSPACE_DIRECTORY" && pwd)
  case $(cd -P "$above" && pwd)/ in "$root"/*) ;; *) echo "a link leads out of the workspace" && return ;; esac
  [ -d "$2" ] || return 0
  [ -d "$1" ] || { echo "it is a folder, and what is generated is a file" && return; }
  (cd "$2" && find . -name .git -o -name BUILD -o -name BUILD.rbs -o -name BUILD.bazel) | while IFS= read -r file; do
    [ -e "$1/$file" ] || echo "it holds ${file#./}, which is not generated"
  done
}

status=0
while [ $# -gt 0 ]; do
  generated=$1 path=$2
  shift 2
  if [ "$mode" = write ]; then
    source=$BUILD_WORKSPACE_DIRECTORY/$path
    is_same "$generated" "$source" && continue
    reason=$(obstacle "$generated" "$source")
    if [ -n "$reason" ]; then
      echo "error: $path is left as it is, because $reason" >&2
      status=1
    elif copy "$generated" "$source"; then
      echo "wrote $path"
    else
      status=1
    fi
    continue
  fi

  cd "$RUNFILES_DIR/_main" || exit
  is_same "$generated" "./$path" && continue
  # `rbs test --update` adds and changes files, but does not remove these.
  if [ -n "${TEST_UPDATE_DIR:-}" ] && copy "$generated" "$TEST_UPDATE_DIR/$path"; then
    diff -rq -- "./$path" "$generated" 2>/dev/null | grep -q '^Only in \./' || continue
  fi
  if [ -e "./$path" ]; then
    diff -ru -- "$path" "$generated" | head -n 200
    echo "error: $path is stale. To write it again, run: rbs run $label"
  else
    echo "error: $path is missing. To write it, run: rbs run $label"
  fi
  status=1
done
exit $status
