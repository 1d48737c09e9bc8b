//! Values that no standard atom can hold.

use std::path::PathBuf;
use std::sync::Arc;

use lv2_sdk::prelude::*;
use lv2_test::TestHost;

/// Each case gives a plugin the value, and looks for it in another that restores what the first saved.
macro_rules! cases {
    ($($name:ident: $ty:ty = $value:expr;)*) => {$(
        #[test]
        fn $name() {
            struct Wanted(Arc<$ty>);

            impl Default for Wanted {
                fn default() -> Self {
                    Self(Arc::new($value))
                }
            }

            #[derive(Plugin)]
            #[plugin(uri = "urn:test:values")]
            struct Holder {
                #[port]
                set: Control<bool>,
                #[port]
                has_it: ControlOut<bool>,
                #[state]
                value: State<$ty>,
                wanted: Wanted,
            }

            impl Process for Holder {
                fn run(&mut self, _: Io<Self>) {
                    self.has_it.set(*self.value == *self.wanted.0);
                    if self.set.get() {
                        self.value.replace(self.wanted.0.clone()).unwrap();
                    }
                }
            }

            let start = || TestHost::new().raw_state().instantiate::<Holder>().unwrap();
            let (mut first, mut second) = (start(), start());
            let saved = first.set("set", true).run(1).save();
            assert_eq!(second.run(1).get("has_it"), 0.0);
            assert_eq!(second.restore(&saved).run(1).get("has_it"), 1.0);
            assert_eq!([first.log(), second.log()].concat(), [""; 0]);
        }
    )*};
}

#[derive(AtomObject, Default, PartialEq)]
#[atom(uri = "urn:test:Choices")]
struct Choices(
    Option<Option<Option<u8>>>,
    Option<Option<Option<u8>>>,
    Option<Option<u8>>,
);

cases! {
    a_large_unsigned_number: u64 = 0x9E37_79B9_7F4A_7C15;
    one_in_a_list: Vec<u64> = vec![1, u64::MAX];
    the_largest_size: usize = usize::MAX;
    text_with_a_nul: String = "a\0b\0".into();
    a_path_with_a_nul: PathBuf = "a\0b".into();
    some_none: Option<Option<i32>> = Some(None);
    each_level_of_none_in_an_object: Choices = Choices(Some(Some(None)), Some(None), None);
    empty_lists: Vec<Vec<f32>> = vec![vec![], vec![]];
    a_list_with_none: Vec<Option<i32>> = vec![None, Some(1)];
    some_empty_list: Option<Vec<String>> = Some(vec![]);
    long_text_through_serde: Serde<String> = Serde("x".repeat(10_000));
    a_long_path_through_serde: Serde<PathBuf> = Serde("x".repeat(10_000).into());
    a_large_number_through_serde: Serde<u64> = Serde(u64::MAX);
}
