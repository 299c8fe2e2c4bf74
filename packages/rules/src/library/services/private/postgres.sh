# postgres.sh create HOME USER DATABASE ARCHIVE [SETTING...] -- [SCRIPT...]   makes a cluster, as an archive
# postgres.sh serve HOME ARCHIVE                                              serves a copy of it on $PORT
# postgres.sh check                                                           succeeds once that takes connections
set -e
mode=$1
if [ "$mode" = check ]; then
  # The server keeps its state in the eighth line of this file, which is also what pg_ctl waits for.
  { for _ in 1 2 3 4 5 6 7 8; do read -r state; done; } <"$SERVICE_DIR/cluster/postmaster.pid"
  echo "its state is: $state"
  [ "$state" = ready ]
  exit
fi
bin=$(cd "$2/bin" && pwd)
shift 2
unset ${!PG@}

# PostgreSQL refuses to be root, which an action is outside the sandbox if RBS is. It must still reach root's files.
as_user=() owner=
if [ "$EUID" -eq 0 ]; then
  as_user=(unshare --user)
  if ! "${as_user[@]}" true 2>/dev/null; then
    owner=65534
    as_user=(setpriv --reuid=$owner --regid=$owner --clear-groups --securebits=+no_setuid_fixup
      --inh-caps=+dac_override --ambient-caps=+dac_override)
    "${as_user[@]}" true 2>/dev/null || {
      echo "PostgreSQL does not run as root, and neither unshare nor setpriv works here: use the sandbox, or another user" >&2
      exit 1
    }
  fi
fi

if [ "$mode" = serve ]; then
  cluster=$SERVICE_DIR/cluster
  mkdir -m 700 "$cluster"
  tar -xf "$1" -C "$cluster" --no-same-owner -m
  [ -z "$owner" ] || chown -R "$owner" "$cluster"
  ln -s "$bin/../share/zoneinfo" "$cluster"
  cd "$cluster"
  exec "${as_user[@]}" "$bin/postgres" -D "$cluster" -h 127.0.0.1 -p "$PORT" -k ""
fi

user=$1 database=$2 archive=$3
shift 3
# A socket's path must be short, and $TMPDIR may not be.
scratch=$(mktemp -d /tmp/postgres.XXXXXX)
cluster=$scratch/cluster server=
trap '[ -z "$server" ] || { kill -s QUIT "$server" 2>/dev/null && wait "$server"; }; rm -rf "$scratch"' EXIT
[ -z "$owner" ] || chown "$owner" "$scratch"
fail() { cat "$scratch/log" >&2 && exit 1; }

"${as_user[@]}" "$bin/initdb" -D "$cluster" --username="$user" --auth=trust --encoding=UTF8 --locale=C --no-sync \
  --wal-segsize=1 >"$scratch/log" 2>&1 || fail
while [ "$1" != -- ]; do
  printf '%s\n' "$1" >>"$cluster/postgresql.conf"
  shift
done
shift

ln -s "$bin/../share/zoneinfo" "$cluster"
(cd "$cluster" && exec "${as_user[@]}" "$bin/postgres" -D "$cluster" -h "" -p 5432 -k "$scratch") >"$scratch/log" 2>&1 &
server=$!
until grep -qs '^ready' "$cluster/postmaster.pid"; do
  kill -0 "$server" 2>/dev/null || fail
  sleep 0.02
done
psql() { "$bin/psql" -X -q -v ON_ERROR_STOP=1 -h "$scratch" -p 5432 -U "$user" -o /dev/null "$@"; }
[ "$database" = postgres ] || psql -d postgres -v name="$database" <<<'CREATE DATABASE :"name"'
for script; do psql -d "$database" -f "$script"; done
kill -s INT "$server"
wait "$server" || fail
server=
rm "$cluster/zoneinfo"
tar -cf "$archive" -C "$cluster" .
