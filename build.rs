//! Names the conditions that the sources test. The build script of `patch/` calls it too.

use std::env;

fn main() {
    name_conditions(env::var_os("CARGO_FEATURE_FAST").is_some());
}

/// Declares every condition, and sets those that depend on the target and the profile.
pub fn name_conditions(is_fast: bool) {
    let target = |key: &str| env::var(format!("CARGO_CFG_TARGET_{key}")).unwrap_or_default();
    let has = |feature: &str| target("FEATURE").split(',').any(|name| name == feature);
    let supported = match target("ARCH").as_str() {
        "x86_64" => has("sse2"),
        "aarch64" => has("neon") && target("ENDIAN") == "little",
        _ => false,
    };
    println!("cargo::rerun-if-changed=build.rs");
    println!(
        "cargo::rustc-check-cfg=cfg(vector_kernels, stands_in_for_serde_json, sorted_maps, unoptimized)"
    );
    println!("cargo::rustc-check-cfg=cfg(feature, values(\"arbitrary_precision\", \"macros\"))");
    if env::var("OPT_LEVEL").is_ok_and(|level| level == "0") {
        println!("cargo::rustc-cfg=unoptimized");
    }
    if supported && is_fast {
        println!("cargo::rustc-cfg=vector_kernels");
    }
}
