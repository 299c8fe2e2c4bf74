# Builds a formatter's rewrites of some targets, and copies them over the workspace's sources.
# Arguments: the aspect, what its output groups start with, the extensions of its files with `|` between them, and target patterns.
#
# Each target's folder of fixes has the changed files as they were in `before`, and as they should be in `after`. It has
# the tool's output in `failure` if the tool failed.
aspect=$1 group=$2 extensions=$3
shift 3
if [ -z "${BUILD_WORKSPACE_DIRECTORY:-}" ] || [ -z "${RBS_COMMAND:-}" ]; then
  echo 'error: this program calls RBS, so start it with `rbs run`' >&2
  exit 2
fi

# The strings in some JSON, one on each line.
strings() { grep -oE '"([^"\\]|\\.)*"' | sed -E 's/^"|"$//g; s/\\(.)/\1/g'; }

rbs=()
while IFS= read -r word; do rbs+=("$word"); done < <(strings <<<"$RBS_COMMAND")
eval "flags=(${RBS_FLAGS:-})"

cd "$BUILD_WORKING_DIRECTORY" || exit
if [ $# -eq 0 ]; then
  # `//...` leaves out `manual` targets. One that may not suit this platform stays out, since naming it is an error.
  manual="attr(srcs, '[.]($extensions)\\b', attr(tags, '\\bmanual\\b', //...)) except attr(target_compatible_with, '//', //...)"
  common=()
  for flag in "${flags[@]}"; do
    case $flag in --daemon=* | --offline=* | --locked=*) common+=("$flag") ;; esac
  done
  set -- //...
  # The build reports whatever is wrong with a package.
  while IFS= read -r label; do set -- "$@" "$label"; done < <("${rbs[@]}" query "${common[@]}" --keep-going "$manual" 2>/dev/null)
fi
# The flags hold what the rc files say for `run`. Read again, those files would add checks, which fail until this is done.
result=$("${rbs[@]}" build --ignore-all-rc-files "${flags[@]}" --json --keep-going "--aspects=$aspect" "--output-groups=${group}_fixes" "$@")
status=$?

cd "$BUILD_WORKSPACE_DIRECTORY" || exit
declare -i count=0
rewritten=$'\n'
while IFS= read -r folder; do
  if [ -e "$folder/failure" ]; then
    cat "$folder/failure" >&2
    status=1
  fi
  [ -d "$folder/after" ] || continue
  while IFS= read -r file; do
    file=${file#./}
    # A file may be in the `srcs` of several targets.
    case $rewritten in *$'\n'"$file"$'\n'*) continue ;; esac
    if ! cmp -s -- "$file" "$folder/before/$file"; then
      echo "error: $file was edited meanwhile, and is left as it is" >&2
      status=1
    elif cat "$folder/after/$file" >"$file"; then
      echo "rewrote $file"
      rewritten+=$file$'\n'
      count+=1
    else
      status=1
    fi
  done < <(cd "$folder/after" && find . -type f | LC_ALL=C sort)
done < <(strings <<<"$result" | grep -E "^\\.rbs/bin/.*/\\.$group/fixes\$")
[ "$count" -gt 0 ] || [ "$status" -ne 0 ] || echo "nothing to rewrite" >&2
exit "$status"
