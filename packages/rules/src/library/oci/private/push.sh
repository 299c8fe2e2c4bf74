# Hands its arguments to `rbs push`.
rbs=()
while IFS= read -r word; do rbs+=("$word"); done < <(grep -oE '"([^"\\]|\\.)*"' <<<"${RBS_COMMAND:-}" | sed -E 's/^"|"$//g; s/\\(.)/\1/g')
if [ ${#rbs[@]} -eq 0 ]; then
  echo 'error: this program calls RBS, so start it with `rbs run`' >&2
  exit 2
fi
cd "${BUILD_WORKING_DIRECTORY:-.}" && exec "${rbs[@]}" push "$@"
