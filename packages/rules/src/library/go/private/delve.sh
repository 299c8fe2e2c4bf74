# Runs a program under Delve, and ends with the program's status. Delve itself gives 0, so that is read from its log.
#
#   sh delve.sh PORT PROGRAM [ARGUMENT...]
port=$1 program=$2
shift 2
scratch=$(mktemp -d) || exit
relay=
trap '[ -z "$relay" ] || kill "$relay" 2>/dev/null; rm -rf "$scratch"' EXIT

exec 3<&0
if [ -t 0 ]; then
  # Given a terminal, Delve would hand it to the stopped program, and Ctrl-C would reach nobody.
  mkfifo "$scratch/input"
  cat <&3 >"$scratch/input" &
  relay=$!
  exec 3<"$scratch/input"
fi

"${0%/*}/delve/bin/dlv" exec --headless --listen="127.0.0.1:$port" --api-version=2 --check-go-version=false \
  --log --log-output=dap,rpc --log-dest="$scratch/log" "$program" -- "$@" <&3 3<&- &
delve=$!

# On macOS, which has no /proc, the program is a child of the debug server that Delve starts.
end_children() {
  if [ -d /proc/self ]; then
    for child in $(grep -ls "^PPid:[[:space:]]*$1\$" /proc/[0-9]*/status | cut -d / -f 3); do kill -KILL "$child"; done
  else
    for child in $(pgrep -P "$1"); do (end_children "$child"); kill -KILL "$child"; done
  fi
}

# Delve listens before it handles signals. If one killed it then, the program would be let go, and would run.
stop() {
  stopped=$1
  kill -STOP "$delve"
  end_children "$delve"
  kill "$delve"
  kill -CONT "$delve"
} 2>/dev/null
stopped=
trap 'stop 130' INT
trap 'stop 143' TERM HUP
wait "$delve"
failure=$?
[ -z "$stopped" ] || { wait "$delve"; exit "$stopped"; }

status=$(sed -n -e 's/.*Process [0-9]* has exited with status \(-\{0,1\}[0-9][0-9]*\).*/\1/p' \
  -e 's/.*"exited":true,"exitStatus":\(-\{0,1\}[0-9][0-9]*\).*/\1/p' "$scratch/log" | tail -n 1)
case $status in
-*) exit $((128 - status)) ;;
?*) exit "$status" ;;
esac
[ "$failure" != 0 ] || echo "the debugger's client left before the program had ended" >&2
exit 1
