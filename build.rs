//! Sets the conditions that depend on the target and the optimization level.

use std::env;

fn main() {
    let target = |key: &str| env::var(format!("CARGO_CFG_TARGET_{key}")).unwrap_or_default();
    let has = |feature: &str| target("FEATURE").split(',').any(|name| name == feature);
    let supported = match target("ARCH").as_str() {
        "x86_64" => has("sse2"),
        "aarch64" => has("neon") && target("ENDIAN") == "little",
        _ => false,
    };
    println!("cargo::rerun-if-changed=build.rs");
    let level = env::var("OPT_LEVEL").unwrap_or_default();
    // Under the profile `dev`, often only dependencies are optimized. Generic code that is forced
    // inline into an unoptimized caller makes its stack frames large. A build that is optimized
    // for size forces nothing inline either.
    let is_optimized = matches!(&*level, "1" | "2" | "3")
        && env::var("PROFILE").is_ok_and(|name| name == "release");
    for (condition, holds) in [
        ("stands_in_for_serde_json", false),
        ("vector_kernels", supported && env::var_os("CARGO_FEATURE_FAST").is_some()),
        ("optimized", is_optimized),
        ("unoptimized", level == "0"),
    ] {
        println!("cargo::rustc-check-cfg=cfg({condition})");
        if holds {
            println!("cargo::rustc-cfg={condition}");
        }
    }
    println!("cargo::rustc-check-cfg=cfg(feature, values(\"arbitrary_precision\"))");
}
