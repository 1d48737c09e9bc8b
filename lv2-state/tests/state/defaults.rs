//! The key `default`, on types that have no `Default`.

use lv2_sdk::extend::Address;
use lv2_sdk::field;
use lv2_sdk::prelude::*;
use lv2_test::Instance;

#[derive(Ports)]
struct Bank<const N: usize> {
    #[state(default = || [7; 40])]
    fixed: State<[i32; 40]>,
    #[port]
    levels: [Control<f32>; N],
}

#[derive(Plugin)]
#[plugin(uri = "urn:example:map")]
struct Map {
    #[state(default = || [-1; 128])]
    controllers: State<[i32; 128]>,
    #[state(default = || 3)]
    channel: State<i32>,
    #[port]
    bank: Bank<2>,
}

impl Process for Map {
    fn run(&mut self, _: Io<Self>) {
        self.controllers.get_mut()[127] += *self.channel;
    }
}

/// A field whose type has a `Default` keeps the type of its address.
const _: Address<Map, State<i32>> = field!(Map.channel);

#[test]
fn the_key_gives_the_first_value_and_that_of_an_empty_state() {
    let last = |map: &mut Instance| map.save().get::<Vec<i32>>("controllers").unwrap()[127];
    let mut map = Instance::new::<Map>();
    assert_eq!(last(&mut map), -1);
    let mut saved = map.run(1).save();
    assert_eq!(saved.get("bank_fixed"), Some(vec![7; 40]));
    assert_eq!(last(Instance::new::<Map>().restore(&saved).run(1)), 5);
    assert_eq!(last(map.restore(saved.clear())), -1);
}
