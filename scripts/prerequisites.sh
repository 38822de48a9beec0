# shellcheck shell=bash
# Finds or installs what the tests need. Sourced by other scripts.

# Installs Debian packages, as root or through a sudo that asks for no password.
install_packages() {
  local as_root=()
  command -v apt-get >/dev/null || return 1
  if ((EUID != 0)); then
    sudo -n true 2>/dev/null || return 1
    as_root=(sudo -n)
  fi
  echo "Installing $*" >&2
  local apt=("${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get -qq -o DPkg::Lock::Timeout=300)
  { "${apt[@]}" update || true; } >&2
  "${apt[@]}" install -y --no-install-recommends "$@" >&2
}

# usage: require WHAT "CHECK COMMAND" PACKAGE...
# Fails if it is missing and cannot be installed, and under CI=true ends the script, because CI skips nothing.
require() {
  local what=$1 check=$2
  shift 2
  if eval "$check" &>/dev/null || { install_packages "$@" && eval "$check" &>/dev/null; }; then return; fi
  echo "$what is missing. On Debian or Ubuntu: sudo apt-get install $*" >&2
  if [[ ${CI:-} == true ]]; then exit 1; fi
  return 1
}

# Turns the output of a build into one short line for each project, and passes on anything unusual.
show_build_progress() {
  local line
  while IFS= read -r line; do
    case $line in
      *" -> "*.dll) echo "  built ${line%% -> *}" | tr -s ' ' ;;
      *"Determining projects to restore"*) echo " restoring packages" ;;
      *" warning NU1603: "*) ;; # The package feed has served a later version than a dependency names.
      *" error "* | *" warning "* | *"error:"*) echo "$line" ;;
    esac
  done
}

# Prints the folder that holds PostgreSQL's server programs. Debian keeps them off the PATH.
postgres_bin() {
  local initdb
  initdb=$(command -v initdb || printf '%s\n' /usr/lib/postgresql/*/bin/initdb | sort -V | tail -n 1)
  [[ -x $initdb ]] && dirname "$(readlink -f "$initdb")"
}

chromium_path() {
  command -v chromium || command -v chromium-browser || command -v google-chrome
}

# PostgreSQL refuses to run as root.
as_postgres() {
  if ((EUID == 0)); then (cd / && runuser -u nobody -- "$@"); else "$@"; fi
}

postgres_is_running() {
  [[ -d $1/data ]] && as_postgres "$(postgres_bin)/pg_ctl" status --pgdata "$1/data" &>/dev/null
}

# Prints the port on which the server in folder $1 last started, or nothing if it never has.
postgres_port() {
  if [[ -f $1/data/postmaster.opts ]]; then sed -E 's/.*"-p" "([0-9]+)".*/\1/' "$1/data/postmaster.opts"; fi
}

postgres_url() {
  echo "postgres://uncross:$(<"$1/password")@127.0.0.1:$(postgres_port "$1")/postgres"
}

# Starts the server in folder $1 on loopback, and prints its URL. In an empty folder it makes one first.
# The server keeps its last port if that is free, so that running nodes find it again.
start_postgres() {
  local folder=$1 bin port
  bin=$(postgres_bin)
  if [[ ! -d $folder/data ]]; then
    od -An -N16 -tx1 /dev/urandom | tr -d ' ' >"$folder/password"
    if ((EUID == 0)); then chown -R nobody "$folder"; fi
    as_postgres "$bin/initdb" --pgdata "$folder/data" --username uncross --pwfile "$folder/password" \
      --auth scram-sha-256 --encoding UTF8 --no-locale --no-sync >/dev/null || return 1
  fi

  port=$(postgres_port "$folder")
  for _ in {1..20}; do
    # Below the range that the system hands out, so that no client can take the port during a restart.
    port=${port:-$((20000 + RANDOM % 10000))}
    if as_postgres "$bin/pg_ctl" start --wait --silent --pgdata "$folder/data" --log "$folder/log" \
      -o "-p $port -c listen_addresses=127.0.0.1 -c unix_socket_directories='' -c max_connections=300" &>/dev/null; then
      postgres_url "$folder"
      return
    fi
    port=
  done
  cat "$folder/log" >&2
  return 1
}

# usage: stop_postgres FOLDER [fast]
stop_postgres() {
  if postgres_is_running "$1"; then
    as_postgres "$(postgres_bin)/pg_ctl" stop --wait --silent --mode "${2:-immediate}" --pgdata "$1/data"
  fi
}
