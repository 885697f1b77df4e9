//! Links FLINT: the bundled part of it, or the system's.

mod bundled;
mod cache;

use std::path::PathBuf;

type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;

fn folder(variable: &str) -> Result<PathBuf> {
    std::env::var_os(variable).map(PathBuf::from).ok_or_else(|| format!("{variable} is not set").into())
}

fn main() -> Result<()> {
    println!("cargo::rerun-if-changed=c");
    println!("cargo::rerun-if-changed={}", bundled::ARCHIVE);
    if !cfg!(feature = "system-libs") {
        return bundled::link();
    }
    cc::Build::new()
        .file("c/layout.c")
        .warnings(false)
        .try_compile_intermediates()
        .map_err(|cause| format!("the system's FLINT is missing, or is not a suitable version 3: {cause}"))?;
    println!("cargo::rustc-link-lib=flint");
    Ok(())
}
