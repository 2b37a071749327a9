//! Formats, checks, queries, edits, converts and merges JSON, JSONC, NDJSON and Hjson.

fn main() -> std::process::ExitCode {
    usher_json_cli::usher::main()
}
