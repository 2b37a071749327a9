//! Loads a typed configuration from Hjson: the file named on the command line, or a built-in one.

use serde::{Deserialize, Serialize};
use std::net::IpAddr;
use std::process::ExitCode;
use usher_json::{ReadOptions, hjson};

const SAMPLE: &str = "\
# No braces, commas or quotes are needed.
name: photo service
version: 1.10 // a String, so the zero stays
log: warn

servers: [
  {
    address: 127.0.0.1
    port: 8080
  }
  { address: '::1', port: 8443, tls: true }
]

banner:
  '''
  Welcome.
    Uploads are kept for 30 days.
  '''
";

#[derive(Debug, Deserialize, Serialize)]
struct Config {
    name: String,
    version: String,
    log: Level,
    servers: Vec<Server>,
    banner: Option<String>,
}

#[derive(Debug, Deserialize, Serialize)]
#[serde(rename_all = "lowercase")]
enum Level {
    Debug,
    Warn,
    Error,
}

#[derive(Debug, Deserialize, Serialize)]
struct Server {
    address: IpAddr,
    port: u16,
    #[serde(default)]
    tls: bool,
}

fn main() -> Result<ExitCode, Box<dyn std::error::Error>> {
    let text = std::env::args_os().nth(1).map_or(Ok(SAMPLE.into()), std::fs::read_to_string)?;

    // In a file that people edit, a misspelled or repeated key should be an error.
    let config: Config = match hjson::from_str_with_options(&text, &ReadOptions::strict()) {
        Ok(config) => config,
        Err(error) => {
            eprintln!("{}", error.render(&text));
            return Ok(ExitCode::FAILURE);
        }
    };
    println!("{config:#?}\n");

    let options = hjson::Options::new().emit_root_braces(false).braces_same_line(true);
    println!("{}", hjson::to_string_with_options(&config, &options)?);
    Ok(ExitCode::SUCCESS)
}
