#!/bin/sh
# The `tusk` command of the npm package: replaces itself with deno running the bundle.
# Agents call it all the time, so in npm's usual layouts it starts no other process, least of all Node.
# Its variables are prefixed so as not to overwrite one that the caller exported.
# shellcheck disable=SC3013 # test -ef is in POSIX since 2024, and was in every sh long before.

fail() {
  printf 'error: %s\nhint: %s\n' "$1" "$2" >&2
  exit 2
}

# Sets tusk_package to the package's folder.
find_package() {
  # Called through a global install's bin, through a project's node_modules/.bin, or directly.
  for tusk_package in "${0%/*/*}/lib/node_modules/tusk-tracker" "${0%/*/*}/tusk-tracker" "${0%/*/*}"; do
    [ "$tusk_package/scripts/launcher.sh" -ef "$0" ] && return
  done
  tusk_link=$0
  while [ -L "$tusk_link" ]; do
    tusk_target=$(readlink "$tusk_link")
    case $tusk_target in
      /*) tusk_link=$tusk_target ;;
      *) tusk_link=$(dirname "$tusk_link")/$tusk_target ;;
    esac
  done
  tusk_package=$(CDPATH='' cd -P "$(dirname "$tusk_link")/.." && pwd)
}

# Sets tusk_deno, looking upwards as Node would. npm installs only the @deno package that fits this machine.
find_deno() {
  tusk_folder=$tusk_package
  while :; do
    for tusk_deno in "$tusk_folder"/node_modules/@deno/*/deno; do
      [ -x "$tusk_deno" ] && return
    done
    if [ ! -d "$tusk_folder/.." ] || [ "$tusk_folder/.." -ef "$tusk_folder" ]; then return 1; fi
    tusk_folder=$tusk_folder/..
  done
}

find_package
[ -f "$tusk_package/dist/runtime-flags" ] ||
  fail "This copy of tusk has not been built." "Install it from the tarball that npm pack makes."
find_deno ||
  fail "The deno that tusk runs on is not installed." \
    "Install tusk again with optional dependencies. It needs macOS or Linux with glibc, on x64 or arm64."

set -- "$tusk_package/dist/main.js" "$@"
# Deno would load any --require or --import in NODE_OPTIONS, which is meant for the user's own programs.
if [ -n "${NODE_OPTIONS-}" ]; then
  export TUSK_NODE_OPTIONS="$NODE_OPTIONS"
  unset NODE_OPTIONS
  set -- --preload "$tusk_package/scripts/restore-node-options.js" "$@"
fi

read -r tusk_flags <"$tusk_package/dist/runtime-flags"
set -f
# shellcheck disable=SC2086 # The flags are split into words on purpose.
DENO_NO_UPDATE_CHECK=1 exec "$tusk_deno" run --quiet --no-config --no-lock --no-npm --no-remote $tusk_flags "$@"
