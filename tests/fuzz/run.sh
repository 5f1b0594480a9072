#!/bin/sh
# Fuzzes one target with libFuzzer: tests/fuzz/run.sh durations|days|request|pbf|map|addresses [seconds]
set -eu
target=${1:?name a target: durations, days, request, pbf, map or addresses}
cd "$(dirname "$0")"
host=$(rustc --print host-tuple)
work=$(cd ../.. && pwd)/target/fuzz
corpus=$work/corpus/$target

coverage="-Cpasses=sancov-module"
for option in level=4 inline-8bit-counters pc-table trace-compares; do
  coverage="$coverage -Cllvm-args=-sanitizer-coverage-$option"
done
# Naming the target keeps those flags away from build scripts.
RUSTFLAGS=$coverage cargo build --release --target "$host" --target-dir "$work" --bin "$target"

mkdir -p "$corpus"
case $target in
  durations) printf '123:45:06.5' >"$corpus/seed" ;;
  days) printf '1, 3=>5; 14/05/2030-2030-05-18T00:00:00.000+01:00' >"$corpus/seed" ;;
  request) cp ../input/full.json ../input/full.xml "$corpus" && printf 'edits' >"$corpus/seed" ;;
  pbf | map) node seeds.mjs "$target" "$corpus" ;;
  addresses) node address-seeds.mjs "$corpus" ;;
esac
exec "$work/$host/release/$target" "$corpus" -max_total_time="${2:-600}" -timeout=25 -artifact_prefix="$work/"
