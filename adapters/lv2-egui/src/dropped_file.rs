//! A file that the user has dropped on the editor, in the form that egui takes.

use std::path::{Path, PathBuf};
use std::sync::Arc;

#[derive(Debug)]
pub(crate) struct DroppedPath(PathBuf);

impl DroppedPath {
    pub(crate) fn handle(path: &Path) -> Arc<dyn egui::DroppedFile + Send + Sync> {
        Arc::new(Self(path.into()))
    }
}

impl egui::DroppedFile for DroppedPath {
    fn path(&self) -> &Path {
        &self.0
    }

    fn bytes(&self) -> Result<Vec<u8>, String> {
        std::fs::read(&self.0).map_err(|error| error.to_string())
    }
}
