//! Sets the conditions that the engine's sources test. It cannot share usher-json's build script,
//! because `cargo vendor` copies only this folder.

use std::env;
use std::path::Path;

fn main() {
    let target = |key: &str| env::var(format!("CARGO_CFG_TARGET_{key}")).unwrap_or_default();
    let has = |feature: &str| target("FEATURE").split(',').any(|name| name == feature);
    let has_vectors = match target("ARCH").as_str() {
        "x86_64" => has("sse2"),
        "aarch64" => has("neon") && target("ENDIAN") == "little",
        _ => false,
    };
    let level = env::var("OPT_LEVEL").unwrap_or_default();
    let is_optimized = matches!(&*level, "1" | "2" | "3")
        && env::var("PROFILE").is_ok_and(|name| name == "release");
    println!("cargo::rerun-if-changed=build.rs");
    for (condition, holds) in [
        ("stands_in_for_serde_json", true),
        ("has_link", Path::new("shared").is_dir()),
        ("vector_kernels", has_vectors),
        ("optimized", is_optimized),
        ("unoptimized", level == "0"),
    ] {
        println!("cargo::rustc-check-cfg=cfg({condition})");
        if holds {
            println!("cargo::rustc-cfg={condition}");
        }
    }
    // `fast` is always on. It is not in the manifest, because serde_json has no such feature.
    println!(
        "cargo::rustc-check-cfg=cfg(feature, values(\"config\", \"fast\", \"macros\", \"schemars\"))"
    );
    println!("cargo::rustc-cfg=feature=\"fast\"");
}
