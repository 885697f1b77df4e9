//! Builds the bundled FLINT against the private GMP and MPFR, unless the cache has it.

use crate::{Result, cache, folder};
use std::fs;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::Path;
use std::process::Command;

pub const ARCHIVE: &str = "flint.tar.gz";
const LIBRARY: &str = "syzygy_flint";

fn output(command: &mut Command) -> Result<Vec<u8>> {
    let result = command.output().map_err(|cause| format!("{command:?} did not start: {cause}"))?;
    if !result.status.success() {
        return Err(format!("{command:?} failed: {}", String::from_utf8_lossy(&result.stderr)).into());
    }
    Ok(result.stdout)
}

/// The same settings for every profile, so that all share one archive.
fn compiler() -> cc::Build {
    let mut build = cc::Build::new();
    build.opt_level(2).debug(false).force_frame_pointer(false).inherit_rustflags(false).pic(true).warnings(false);
    build.cargo_metadata(false).define("BUILDING_FLINT", None);
    build.flags(["-w", "-pipe", "-std=gnu11", "-fvisibility=hidden", "-include", "prelude.h"]);
    build
}

/// Covers all that the archive depends on.
fn fingerprint(gmp: &Path) -> Result<u64> {
    let (mut hasher, tool) = (DefaultHasher::new(), compiler().try_get_compiler()?);
    (std::env::var("TARGET")?, tool.args(), output(tool.to_command().arg("--version"))?).hash(&mut hasher);
    include_str!("bundled.rs").hash(&mut hasher);
    let own = [ARCHIVE, "c/config.h", "c/prelude.h", "c/glue.c", "c/layout.c"].map(Into::into);
    for file in own.into_iter().chain([gmp.join("gmp.h"), gmp.join("mpfr.h")]) {
        fs::read(file)?.hash(&mut hasher);
    }
    Ok(hasher.finish())
}

fn compile(root: &Path, gmp: &Path) -> Result<()> {
    fs::create_dir_all(root)?;
    output(Command::new("tar").args(["-xzmf", ARCHIVE, "-C"]).arg(root))?;
    // `layout.c` names the headers as a system has them.
    std::os::unix::fs::symlink("src", root.join("flint"))?;
    let mut base = compiler();
    base.includes([Path::new("c"), &root.join("src"), root, gmp]).out_dir(root);
    let mut objects = Vec::new();
    for level in 0..=2 {
        let units = fs::read_dir(root.join(format!("units/{level}")))?.map(|entry| entry.map(|entry| entry.path()));
        let mut units = units.collect::<std::io::Result<Vec<_>>>()?;
        units.sort();
        objects.extend(base.clone().opt_level(level).files(units).try_compile_intermediates()?);
    }
    base.files(["c/glue.c", "c/layout.c"]).objects(objects).try_compile(LIBRARY)?;
    Ok(())
}

pub fn link() -> Result<()> {
    let (out, gmp) = (folder("OUT_DIR")?, folder("DEP_GMP_INCLUDE_DIR")?);
    fs::write(out.join("state-size"), output(Command::new("tar").args(["-xzOf", ARCHIVE, "state-size"]))?)?;

    let name = format!("lib{LIBRARY}.a");
    let (archive, entry) = (out.join(&name), cache::Entry::new(fingerprint(&gmp)?));
    if !entry.as_ref().is_some_and(|entry| entry.fetch(&archive)) {
        let root = out.join("work");
        let _ = fs::remove_dir_all(&root);
        compile(&root, &gmp)?;
        fs::rename(root.join(&name), &archive)?;
        fs::remove_dir_all(root)?;
        entry.inspect(|entry| entry.store(&archive));
    }
    for variable in ["CC", "CFLAGS"] {
        println!("cargo::rerun-if-env-changed={variable}");
    }
    println!("cargo::rustc-link-search=native={}", out.display());
    println!("cargo::rustc-link-lib=static={LIBRARY}");
    println!("cargo::rustc-link-lib=m");
    Ok(())
}
