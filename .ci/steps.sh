# shellcheck shell=bash
# Sourced by the CI scripts: the settings of their builds, and `step`.

# Nothing is built twice or looked at in a debugger, and both settings cost a quarter of the time.
export CARGO_INCREMENTAL=0 CARGO_PROFILE_DEV_DEBUG=0

failed=()

# Clippy links nothing, so it is spared a build of libFuzzer.
lint() {
  CUSTOM_LIBFUZZER_PATH=/unused/libfuzzer.a cargo clippy --locked "$@" -- -D warnings
}

# step COMMAND...: runs it and says how long it took. A failure is noted, and the script goes on.
step() {
  local start=$SECONDS
  echo "== $*"
  "$@" || failed+=("$*")
  echo "== $((SECONDS - start)) s: $*"
}

# Ends a script, with a list of the steps that failed.
finish() {
  ((${#failed[@]} == 0)) && return
  printf 'FAILED: %s\n' "${failed[@]}" >&2
  return 1
}
