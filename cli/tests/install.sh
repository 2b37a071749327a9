#!/bin/sh
# Installs the programs outside the checkout, from a path and from a local git URL (so, the last
# commit). Each installation must convert the corpus documents to Hjson and back to equal JSON.
set -eu

documents="${USHER_CORPUS:?must name the folder that holds corpus/}/corpus/documents"
documents=$(cd "$documents" && pwd)
checkout=$(cd "$(dirname "$0")/../.." && pwd)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"

# A debug build in the checkout's target folder, where the tests have built the dependencies.
install() {
    root=$1
    shift
    cargo install --quiet --locked --debug --target-dir "$checkout/target" --root "$scratch/$root" "$@"
}
install from-path --path "$checkout/cli"
install from-git --git "file://$checkout" --rev "$(git -C "$checkout" rev-parse HEAD)" usher-json-cli

for root in from-path from-git; do
    usher="$root/bin/usher"
    hjson_cli="$root/bin/hjson-cli"
    for name in twitter citm_catalog canada; do
        original="$documents/$name.json"

        # Sorting also gives every string one spelling; each number keeps its text.
        "$usher" fmt --sort-keys "$original" > expected.json
        "$usher" convert --to hjson "$original" > converted.hjson
        "$usher" convert --to json --sort-keys converted.hjson > back.json
        cmp expected.json back.json

        "$hjson_cli" -c "$original" > expected.json
        "$hjson_cli" -allowMinusZero "$original" > converted.hjson
        "$hjson_cli" -c converted.hjson > back.json
        cmp expected.json back.json

        echo "$root: $name comes back equal"
    done
done
