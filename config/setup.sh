#!/bin/sh
# Prepares a server for a room of dispatchers: makes their group, the folder for their calls, and
# a settings file that names that folder. Run it as root. Running it again repairs the folders'
# permissions, and keeps every setting and call.
#
# usage: setup.sh [GROUP [STATE_DIR [SETTINGS_DIR]]]
set -eu

group=${1:-grille}
state=${2:-/var/lib/grille}
settings=${3:-/etc/grille}

fail() {
    echo "setup.sh: $1" >&2
    exit 2
}

case $group in -*) fail "usage: setup.sh [GROUP [STATE_DIR [SETTINGS_DIR]]]" ;; esac
case $state in [!/]* | *\'*) fail "$state: give an absolute path, with no apostrophe" ;; esac
[ "$(id -u)" = 0 ] || fail "run it as root"

getent group "$group" >/dev/null || groupadd --system "$group"

# The folder is setgid, so that every file made in it belongs to the group. Others have no access.
install -d -o root -g "$group" -m 2770 "$state"

install -d -o root -g root -m 755 "$settings"
if [ ! -e "$settings/grille.toml" ]; then
    (umask 022 && printf "state_dir = '%s'\n" "$state" >"$settings/grille.toml")
fi

# An existing settings file is never rewritten, so check that its state_dir is this folder.
grep -a '^[^#]*state_dir' "$settings/grille.toml" | grep -aF "$state" ||
    fail "put this line at the top of $settings/grille.toml: state_dir = '$state'"
