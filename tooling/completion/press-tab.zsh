# press-tab.zsh SHELL LINE...: types each line and a Tab into an interactive shell on a terminal, then Enter.
# The shell starts by reading $SETUP, which makes it print @ready@ once after each command.
zmodload zsh/zpty
shell=$1
shift
case $shell:t in
  bash) zpty typed $shell --norc --noprofile -i ;;
  zsh) zpty typed $shell -f -i ;;
  fish) zpty typed $shell --no-config -i ;;
esac
enter() {
  zpty -w -n typed "$1"$'\r'
  zpty -r typed screen '*@ready@*' || exit 1
  print -r -- $screen
}
enter "source $SETUP"
for line; do enter $line$'\t'; done
zpty -d
