//! Generates the C header into the build directory, and names the shared library.
//!
//! `make header` copies the header to `include/`, and a test fails when that copy is stale.

use std::env;
use std::path::PathBuf;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    println!("cargo::rerun-if-changed=src/ffi");
    println!("cargo::rerun-if-changed=cbindgen.toml");
    let mut config = cbindgen::Config::from_file("cbindgen.toml")?;
    let mut version =
        String::from("\n/* The version of this header. `syz_version` gives that of the loaded library. */");
    for part in ["MAJOR", "MINOR", "PATCH"] {
        version += &format!("\n#define SYZ_VERSION_{part} {}", env::var(format!("CARGO_PKG_VERSION_{part}"))?);
    }
    config.after_includes = Some(format!("{version}\n#define SYZ_VERSION \"{}\"", env::var("CARGO_PKG_VERSION")?));
    let header = PathBuf::from(env::var("OUT_DIR")?).join("syzygy.h");
    cbindgen::Builder::new().with_config(config).with_src("src/ffi/mod.rs").generate()?.write_to_file(header);
    // The number in the library's name changes only if the interface breaks, which it must not.
    let system = env::var("CARGO_CFG_TARGET_OS")?;
    if system == "macos" {
        // There a library with thread-local variables is never unloaded, and the system has one unwinder.
        println!("cargo::rustc-link-arg-cdylib=-Wl,-install_name,@rpath/libsyzygy.1.dylib");
    } else if system == "linux" {
        println!("cargo::rustc-link-arg=-Wl,-soname,libsyzygy.so.1");
        // The runtime leaves destructors with the host's threads, so the code must outlive dlclose.
        println!("cargo::rustc-link-arg=-Wl,-z,nodelete");
        if env::var("CARGO_CFG_TARGET_ENV")? == "gnu" {
            // A private unwinder. A host such as Julia exports part of another, and the mixture aborts.
            // On aarch64 it takes its atomic operations from libgcc.
            println!("cargo::rustc-link-arg-cdylib=-Wl,--whole-archive,-l:libgcc_eh.a,--no-whole-archive,-lgcc");
        }
    }
    Ok(())
}
