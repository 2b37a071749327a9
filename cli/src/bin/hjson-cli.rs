//! Converts between Hjson and JSON, with the flags and the output of hjson-go's program.

fn main() -> std::process::ExitCode {
    usher_json_cli::hjson_cli::main()
}
