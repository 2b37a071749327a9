//! Reading and writing JSON, by topic. serde_json is the oracle wherever the two should agree.

#![cfg(feature = "std")]

mod generate;
mod routes;

mod agreement;
mod backend;
mod borrowed_readers;
mod budget;
mod buffered;
mod canonical;
mod causes;
mod errors;
mod faults;
mod files;
mod floats;
mod formatter;
mod masking;
mod options;
mod oracle;
mod positions;
mod quoted_numbers;
mod read_options;
mod readers;
mod recovery;
mod reformat;
mod streams;
mod transcode;
mod truncation;
mod width;
mod wire;
