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
    println!("cargo::rustc-check-cfg=cfg(vector_kernels, stands_in_for_serde_json, unoptimized)");
    println!("cargo::rustc-check-cfg=cfg(feature, values(\"arbitrary_precision\"))");
    if env::var("OPT_LEVEL").is_ok_and(|level| level == "0") {
        println!("cargo::rustc-cfg=unoptimized");
    }
    if supported && env::var_os("CARGO_FEATURE_FAST").is_some() {
        println!("cargo::rustc-cfg=vector_kernels");
    }
}
