//! Turns on the feature of phf that changes the layout of its maps.

use library::version::{TABLE, parts};

static OWN: phf::Map<u8, u8> = phf::phf_map! { 1_u8 => 2 };

fn main() {
    assert_eq!(OWN.get(&1), Some(&2));
    assert!(!TABLE.pilots.is_empty());
    assert!(TABLE.entries().all(|(cell, production)| TABLE.get(cell) == Some(production)));
    assert_eq!(parts().parse("1.20.3").unwrap(), [1, 20, 3]);
}
