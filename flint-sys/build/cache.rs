//! Built archives, kept for the user's other checkouts and profiles. A cache that fails is no error.

use std::env::var_os;
use std::fs;
use std::path::{Path, PathBuf};

pub struct Entry(PathBuf);

impl Entry {
    /// The place for the archive with this fingerprint. An empty `SYZYGY_CACHE` means none.
    pub fn new(fingerprint: u64) -> Option<Self> {
        let user = var_os("XDG_CACHE_HOME").map(PathBuf::from).filter(|path| path.is_absolute());
        let user = user.or_else(|| var_os("HOME").map(|home| Path::new(&home).join(".cache")));
        let folder = var_os("SYZYGY_CACHE").map(PathBuf::from).or_else(|| user.map(|user| user.join("syzygy")))?;
        folder.is_absolute().then(|| Self(folder.join(format!("flint-{fingerprint:016x}.a"))))
    }

    pub fn fetch(&self, archive: &Path) -> bool {
        fs::copy(&self.0, archive).is_ok()
    }

    /// The entry appears whole or not at all, also when two builds store it at once.
    pub fn store(&self, archive: &Path) {
        let draft = self.0.with_extension(format!("{}.draft", std::process::id()));
        let stored = fs::create_dir_all(self.0.parent().unwrap_or(&self.0))
            .and_then(|()| fs::copy(archive, &draft))
            .and_then(|_| fs::File::open(&draft)?.sync_all())
            .and_then(|()| fs::rename(&draft, &self.0));
        if stored.is_err() {
            let _ = fs::remove_file(draft);
        }
    }
}
