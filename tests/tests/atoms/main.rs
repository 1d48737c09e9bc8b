//! Generated atoms, against LV2's C headers and sratom.

mod generate;
mod model;

use std::fs::{self, File};
use std::path::PathBuf;
use std::process::Command;
use std::sync::LazyLock;

use generate::Generator;
use lv2_atom::{Atom, AtomBuf, Types};
use lv2_urid::{Table, Urid, Urids};
use model::Model;

static PROGRAM: LazyLock<PathBuf> =
    LazyLock::new(|| support::c_program("tests/tests/atoms/atoms.c", &["sratom-0", "serd-0"]));

struct Sample {
    table: Table,
    types: Types,
    models: Vec<Model>,
}

impl Sample {
    fn new(for_turtle: bool) -> Self {
        let table = Table::new();
        let types = Types::map(table.as_map()).unwrap();
        let random = fastrand::Rng::with_seed(1);
        let mut generator = Generator {
            random,
            map: table.as_map(),
            types: &types,
            for_turtle,
        };
        let models = (0..2000).map(|_| generator.atom(3)).collect();
        Self {
            table,
            types,
            models,
        }
    }

    fn written(&self) -> Vec<u8> {
        let write =
            |model: &Model| AtomBuf::build(&self.types, |writer| model.write(writer)).unwrap();
        self.models
            .iter()
            .flat_map(|model| write(model).as_bytes().to_vec())
            .collect()
    }

    fn words(&self) -> String {
        self.models
            .iter()
            .map(|model| format!("{model}\n"))
            .collect()
    }

    fn assert_read_from(&self, mut bytes: &[u8]) {
        for model in &self.models {
            let atom = Atom::from_bytes(bytes, &self.types).unwrap();
            assert_eq!(&Model::read(atom), model);
            bytes = &bytes[8 + atom.body().len()..];
        }
        assert!(bytes.is_empty());
    }

    fn through_c(&self, mode: &str, input: &[u8]) -> Vec<u8> {
        let folder = tempfile::tempdir().unwrap();
        let (uris_file, input_file) = (folder.path().join("uris"), folder.path().join("input"));
        let uris = (1..).map_while(|number| self.table.as_unmap().unmap(Urid::new(number)?));
        fs::write(&uris_file, uris.collect::<Vec<_>>().join("\n")).unwrap();
        fs::write(&input_file, input).unwrap();
        let mut program = Command::new(&*PROGRAM);
        program
            .arg(mode)
            .arg(uris_file)
            .stdin(File::open(input_file).unwrap());
        let output = program.output().unwrap();
        assert!(
            output.status.success(),
            "{}",
            String::from_utf8_lossy(&output.stderr)
        );
        output.stdout
    }
}

#[test]
fn the_c_headers_read_what_we_write() {
    let sample = Sample::new(false);
    let printed = String::from_utf8(sample.through_c("print", &sample.written())).unwrap();
    assert_eq!(printed.lines().count(), sample.models.len());
    for (theirs, ours) in printed.lines().zip(sample.words().lines()) {
        assert_eq!(theirs, ours);
    }
}

#[test]
fn we_read_what_the_c_forge_writes_and_write_the_same_bytes() {
    let sample = Sample::new(false);
    let forged = sample.through_c("forge", sample.words().as_bytes());
    sample.assert_read_from(&forged);
    assert!(forged == sample.written());
}

#[test]
fn sratom_turns_our_atoms_into_turtle_and_back() {
    let sample = Sample::new(true);
    sample.assert_read_from(&sample.through_c("turtle", &sample.written()));
}
