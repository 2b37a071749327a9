//! Formats, checks, converts, peeks at and merges JSON, NDJSON and Hjson.

fn main() -> std::process::ExitCode {
    usher_json_cli::usher::main()
}
