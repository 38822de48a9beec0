# shellcheck shell=bash
# Gives a server from start_postgres a synchronous standby, as docs/standby.md does by hand.
# Sourced after prerequisites.sh. Each argument is a server's folder.

# usage: postgres_client FOLDER PROGRAM [OPTION...]
postgres_client() {
  PGPASSWORD=$(<"$1/password") as_postgres "$(postgres_bin)/$2" \
    --host 127.0.0.1 --port "$(postgres_port "$1")" --username uncross "${@:3}"
}

# Runs the statements on standard input.
postgres_sql() {
  postgres_client "$1" psql --no-psqlrc --quiet --tuples-only --no-align --set ON_ERROR_STOP=1 --dbname postgres
}

# Prints a URL that finds whichever of the two servers is the primary.
pair_url() {
  local hosts
  hosts=127.0.0.1:$(postgres_port "$1"),127.0.0.1:$(postgres_port "$2")
  echo "postgres://uncross:$(<"$1/password")@$hosts/postgres?target_session_attrs=read-write"
}

is_standby() { [[ -f $1/data/standby.signal ]]; }

# usage: follows PRIMARY STANDBY
follows() {
  is_standby "$2" &&
    grep '^primary_conninfo' "$2/data/postgresql.auto.conf" | tail -n 1 | grep -qw "port=$(postgres_port "$1")"
}

has_synchronous_standby() {
  local query="SELECT count(*) FROM pg_stat_replication WHERE sync_state = 'sync' AND state = 'streaming'"
  [[ $(postgres_sql "$1" <<<"$query" 2>/dev/null) == 1 ]]
}

# A copy inherits these settings, so either server can be the primary. A standby connects under its cluster_name.
# With '*' for the name, pg_basebackup would count as the standby while it copies.
require_standby() {
  postgres_sql "$1" >/dev/null <<'SQL'
ALTER SYSTEM SET cluster_name = 'uncross_standby';
ALTER SYSTEM SET synchronous_standby_names = 'uncross_standby';
ALTER SYSTEM SET wal_keep_size = '1GB';
SELECT pg_reload_conf();
SQL
}

# usage: copy_primary PRIMARY STANDBY
# What the standby's folder held is deleted only once the copy is whole.
copy_primary() {
  local standby=$2
  stop_postgres "$standby" || return 1
  mkdir -p "$standby"
  chmod 700 "$standby"
  if ((EUID == 0)); then chown nobody "$standby"; fi
  cp -p "$1/password" "$standby/password"
  rm -rf "$standby/copy"
  postgres_client "$1" pg_basebackup --pgdata "$standby/copy" --write-recovery-conf --checkpoint fast || return 1

  # This file remembers the port, which the nodes' URL names.
  if [[ -f $standby/data/postmaster.opts ]]; then cp -p "$standby/data/postmaster.opts" "$standby/copy/"; fi
  rm -rf "$standby/data"
  mv "$standby/copy" "$standby/data"
}

# usage: attach_standby PRIMARY STANDBY
# Starts the standby, from a new copy unless it follows this primary already, and waits until it is synchronous.
attach_standby() {
  if ! follows "$1" "$2"; then
    require_standby "$1" || return 1
    copy_primary "$1" "$2" || return 1
  fi
  postgres_is_running "$2" || start_postgres "$2" >/dev/null || return 1

  local deadline=$((SECONDS + 120))
  until has_synchronous_standby "$1"; do
    if ((SECONDS > deadline)); then
      echo "The standby did not catch up. The end of $2/log:" >&2
      tail -n 5 "$2/log" >&2
      return 1
    fi
    sleep 0.1
  done
}

# The old primary must be stopped first. Commits then wait until a new standby is attached.
promote_standby() {
  as_postgres "$(postgres_bin)/pg_ctl" promote --wait --silent --pgdata "$1/data"
}
