//! Tells the shared sources which package they are being built as.

#[path = "../build.rs"]
#[expect(dead_code, reason = "its `main` is usher-json's")]
mod shared;

fn main() {
    shared::name_conditions(true);
    println!("cargo::rustc-cfg=stands_in_for_serde_json");
    // The tuned path is always on. It is no feature of the manifest, as serde_json has none such.
    println!("cargo::rustc-check-cfg=cfg(feature, values(\"fast\"))");
    println!("cargo::rustc-cfg=feature=\"fast\"");
    if std::env::var_os("CARGO_FEATURE_PRESERVE_ORDER").is_none() {
        println!("cargo::rustc-cfg=sorted_maps");
    }
}
