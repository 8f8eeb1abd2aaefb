#!/usr/bin/env bash
# Holds the help, the man page and the completion to each other. Argument: the command.
set -euo pipefail
hashcheck=$1

fail() {
  echo "$1" >&2
  exit 1
}

# completed WORD...: what bash offers for the last word.
completed() {
  COMP_WORDS=(hashcheck "$@")
  COMP_CWORD=$#
  _hashcheck
  echo "${COMPREPLY[*]}"
}

# shellcheck source=/dev/null
source <("$hashcheck" manual --completion)
warnings=$("$hashcheck" manual | groff -k -man -Tutf8 -ww -z 2>&1)
[[ -z $warnings ]] || fail "$warnings"
page=$("$hashcheck" manual | groff -k -man -Tascii -P-cbou -rHY=0 -rLL=200n 2>/dev/null)

commands=$("$hashcheck" --help | sed -n 's/^  \([a-z]*\)  .*/\1/p')
[[ $commands == *verify* ]] || fail "the help lists no commands"
for command in $commands; do
  help=$("$hashcheck" "$command" --help)
  [[ $help == *Example*"hashcheck $command"* ]] || fail "the help of $command has no example"
  [[ " $(completed '') " == *" $command "* ]] || fail "$command is not completed"
  section=$(awk -v name="$command" '/^   hashcheck / { inside = $2 == name } inside' <<<"$page")
  while read -r option; do
    [[ " $(completed "$command" --) " == *" $option "* ]] || fail "$command $option is not completed"
    [[ $option == --json || $section == *"$option"* ]] || fail "the man page lacks $command $option"
  done < <(sed -n 's/^  \([^ ]*, \)\?\(--[a-z-]*\).*/\2/p' <<<"$help")
done

[[ $(completed verify --engine e) == enumerate ]] || fail "the choices of an option are not completed"
[[ $(completed verify carter-) == carter-wegman* ]] || fail "built-in families are not completed"
cd "$(dirname "${BASH_SOURCE[0]}")"
[[ $(completed verify m) == *multiply-shift*manual.sh ]] || fail "built-in families hide the names of files"
[[ -z $(completed fuzz '') ]] || fail "file names are not left to the shell"
