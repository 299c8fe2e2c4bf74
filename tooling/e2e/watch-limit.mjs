/** What goes before a command to give it a limit on file watches, in a user namespace that is its own. */
export function withWatchLimit(watches) {
  const script = 'echo "$0" > /proc/sys/user/max_inotify_watches && exec setpriv --inh-caps=-all "$@"';
  return ["unshare", "--user", "--map-current-user", "--keep-caps", "sh", "-c", script, String(watches)];
}
