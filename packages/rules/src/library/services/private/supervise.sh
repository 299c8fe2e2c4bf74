# Starts a service, waits until it is ready, runs the arguments as a command, and stops the service.
# Without arguments it keeps the service up until it is interrupted.
#
# The launcher that sources this has set rbs_runfiles, rbs_label, rbs_port, rbs_timeout, rbs_grace, rbs_signal and
# rbs_path, and the arrays rbs_command, rbs_env, rbs_check and rbs_exports. The prefix keeps the caller's variables whole.

# `rbs run` starts a service in its own runfiles, but the user's command means paths from where it was typed.
if [ -n "${BUILD_WORKING_DIRECTORY-}" ] && [ . -ef "$rbs_runfiles/_main" ]; then cd "$BUILD_WORKING_DIRECTORY" || exit; fi

# Two services may need the same one.
case " ${RBS_SERVICES-} " in *" $rbs_label "*) exec "$@" ;; esac

rbs_dir=$(mktemp -d "${TMPDIR:-/tmp}/service.XXXXXX") || exit
mkdir "$rbs_dir/data"
rbs_log=$rbs_dir/log
if [ -n "${TEST_UNDECLARED_OUTPUTS_DIR-}" ]; then
  rbs_log=${rbs_label##*//}
  rbs_log=${rbs_log#:}
  rbs_log=$TEST_UNDECLARED_OUTPUTS_DIR/services/${rbs_log/://}.log
  mkdir -p "${rbs_log%/*}"
fi
: >"$rbs_log"
rbs_keeper= rbs_child= rbs_ending=

rbs_is_up() { [ ! -e "$rbs_dir/status" ]; }

# Linux shows those that left the keeper's group by the variable that only this service was given. Fails if there are none.
rbs_signal_strays() {
  local path found=1
  for path in $(grep -lszxF "SERVICE_DIR=$rbs_dir/data" /proc/[0-9]*/environ); do
    kill -s "$1" "${path//[!0-9]/}" 2>/dev/null && found=0
  done
  return "$found"
}

rbs_stop() {
  trap '' USR1 INT TERM HUP
  if [ -n "$rbs_keeper" ]; then
    kill -s "$rbs_signal" -- "-$rbs_keeper" 2>/dev/null
    local deadline=$((SECONDS + rbs_grace))
    while rbs_is_up && [ "$SECONDS" -le "$deadline" ] && kill -0 "$rbs_keeper" 2>/dev/null; do sleep 0.005; done
    kill -s KILL -- "-$rbs_keeper" 2>/dev/null
    if rbs_signal_strays "$rbs_signal"; then
      while [ "$SECONDS" -le "$deadline" ] && rbs_signal_strays 0; do sleep 0.01; done
      rbs_signal_strays KILL
    fi
  fi
  rm -rf "$rbs_dir"
}

rbs_fail() {
  {
    printf '\nerror: the service %s %s\n' "$rbs_label" "$1"
    if [ -s "$rbs_dir/check" ]; then echo "---- its last health check" && tail -n 20 "$rbs_dir/check"; fi
    if [ -s "$rbs_log" ]; then echo "---- the end of its log" && tail -n 100 "$rbs_log" | tail -c 16000; fi
  } >&2
  exit 1
}

rbs_pass_on() {
  [ "$rbs_ending" = told ] || rbs_ending=$1
  [ -z "$rbs_child" ] || kill -s TERM "$rbs_child" 2>/dev/null
}

trap rbs_stop EXIT
trap 'rbs_pass_on died' USR1
trap 'rbs_pass_on told' TERM HUP
# A terminal sends it to the user's command too, which decides what it means.
rbs_count=$#
trap '[ -n "$rbs_child" ] && [ "$rbs_count" -gt 0 ] && [ -t 0 ] || rbs_pass_on told' INT

rbs_connects() { (exec 3<>"/dev/tcp/127.0.0.1/$rbs_port") 2>/dev/null; }

rbs_is_taken() {
  [ -r /proc/net/tcp ] || { rbs_connects; return; }
  local hex
  printf -v hex %04X "$rbs_port"
  grep -qsE "^ *[0-9]+: [0-9A-F]+:$hex [0-9A-F:]+ $1" /proc/net/tcp /proc/net/tcp6
}

if [ "$rbs_port" != 0 ]; then
  ! rbs_is_taken 0A || rbs_fail "needs port $rbs_port, which is in use; without \`port\` it gets a free one"
else
  # Below the range from which the kernel gives ports to clients.
  while rbs_port=$((10000 + RANDOM % 22000)) && rbs_is_taken ""; do :; done
fi

# Fills the array rbs_words with the arguments, with their placeholders replaced.
rbs_fill() {
  local word
  rbs_words=()
  for word; do
    word=${word//'{port}'/$rbs_port}
    # Within double quotes, bash 3.2 would keep the inner ones.
    word=${word//'{dir}'/"$rbs_dir/data"}
    rbs_words+=("$word")
  done
}

# Replaces a subshell with a program of the service, which is no part of the test's reports.
rbs_become() {
  cd "$rbs_runfiles/_main" || exit
  unset XML_OUTPUT_FILE TEST_PREMATURE_EXIT_FILE TEST_SHARD_STATUS_FILE TEST_TOTAL_SHARDS TEST_SHARD_INDEX \
    TESTBRIDGE_TEST_ONLY COVERAGE COVERAGE_DIR COVERAGE_OUTPUT_FILE TEST_UPDATE TEST_UPDATE_DIR
  rbs_fill "${rbs_env[@]}"
  export RUNFILES_DIR="$rbs_runfiles" PORT="$rbs_port" SERVICE_DIR="$rbs_dir/data" "${rbs_words[@]}"
  rbs_fill "$@"
  exec "${rbs_words[@]}"
}

rbs_answers() (
  exec 3<>"/dev/tcp/127.0.0.1/$rbs_port" || exit
  printf 'GET %s HTTP/1.1\r\nHost: 127.0.0.1:%s\r\nConnection: close\r\n\r\n' "$rbs_path" "$rbs_port" >&3
  read -r -t "$((rbs_timeout < 5 ? rbs_timeout : 5))" _ status _ <&3
  echo "GET $rbs_path gave ${status:-no answer}"
  [[ $status == [23]* ]]
)

rbs_is_ready() {
  if [ "${#rbs_check[@]}" -gt 0 ]; then
    local limit=()
    ! command -v timeout >/dev/null || limit=(timeout -s KILL "$((rbs_deadline - SECONDS + 1))")
    (rbs_become "${limit[@]}" "${rbs_check[@]}")
  elif [ -n "$rbs_path" ]; then
    rbs_answers
  else
    rbs_connects || ! echo "nothing listens on 127.0.0.1:$rbs_port"
  fi
}

# The keeper leads a process group, so that one signal reaches all that the service starts. It outlives that signal.
set -m
(
  set +m
  trap : INT QUIT TERM HUP USR1 USR2
  (rbs_become "${rbs_command[@]}") 2>&1
  echo $? >"$rbs_dir/status"
  kill -s USR1 $$ 2>/dev/null
) </dev/null >>"$rbs_log" 2>/dev/null &
rbs_keeper=$!
set +m
disown

rbs_deadline=$((SECONDS + rbs_timeout)) rbs_tries=0
until rbs_is_ready </dev/null >"$rbs_dir/check" 2>&1; do
  [ "$rbs_ending" != told ] || rbs_fail "was not ready yet when it was told to end"
  rbs_is_up || { rm "$rbs_dir/check" && rbs_fail "exited with status $(cat "$rbs_dir/status") before it was ready"; }
  [ "$SECONDS" -le "$rbs_deadline" ] || rbs_fail "was not ready after $rbs_timeout s, its \`ready_timeout\`"
  if ((++rbs_tries < 50)); then sleep 0.01; else sleep 0.05; fi
done
rm "$rbs_dir/check"

rbs_fill "${rbs_exports[@]}"
export RBS_SERVICES="${RBS_SERVICES-} $rbs_label" "${rbs_words[@]}"
if [ $# -eq 0 ]; then
  echo "$rbs_label is ready on port $rbs_port" >&2
  [ "${#rbs_words[@]}" -eq 0 ] || printf '%s\n' "${rbs_words[@]}"
  set -- sh -c 'exec tail -n +1 -f "$0" >&2' "$rbs_log"
fi

# In the background, because a shell runs no trap while it waits for a command in the foreground.
(trap - INT QUIT && exec "$@") <&0 &
rbs_child=$!
[ -z "$rbs_ending" ] || rbs_pass_on "$rbs_ending"
while wait "$rbs_child"; rbs_status=$?; kill -0 "$rbs_child" 2>/dev/null; do :; done
# A signal may have cut the last wait short.
[ "$rbs_status" -le 128 ] || { wait "$rbs_child" 2>/dev/null; rbs_status=$(($? == 127 ? rbs_status : $?)); }

# A command that failed for want of the service may be quicker to end than the keeper is to tell.
[ "$rbs_status" -eq 0 ] || sleep 0.05
rbs_is_up || [ "$rbs_ending" = told ] || rbs_fail "exited with status $(cat "$rbs_dir/status") while it was in use"
if [ "$rbs_status" -ne 0 ] && [ -n "${TEST_UNDECLARED_OUTPUTS_DIR-}" ] && [ -z "${TEST_INTERACTIVE-}" ]; then
  echo "The log of $rbs_label is test.outputs${rbs_log#"$TEST_UNDECLARED_OUTPUTS_DIR"}" >&2
fi
exit "$rbs_status"
