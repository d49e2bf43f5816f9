use crate::spec::privilege::are_harmless;

const NICE: u64 = 1 << 23;

/// The attribute as `setcap` writes it.
fn attribute(permitted: u64, inheritable: u64) -> Vec<u8> {
    let words = [
        0x0200_0001,
        permitted,
        inheritable,
        permitted >> 32,
        inheritable >> 32,
    ];
    words.map(|word| (word as u32).to_le_bytes()).concat()
}

#[test]
fn real_time_priority_is_harmless() {
    // This is what `setcap cap_sys_nice=ep` writes.
    let written = b"\x01\0\0\x02\0\0\x80\0\0\0\0\0\0\0\0\0\0\0\0\0";
    assert_eq!(attribute(NICE, 0), written);
    assert!(are_harmless(written));
}

#[test]
fn any_capability_off_the_list_is_privilege() {
    for number in 0..64 {
        let is_listed = [10, 13, 14, 23, 25].contains(&number);
        for bytes in [
            attribute(NICE | 1 << number, 0),
            attribute(NICE, 1 << number),
        ] {
            assert_eq!(are_harmless(&bytes), is_listed, "{number}");
        }
    }
}

#[test]
fn an_attribute_that_explains_nothing_is_privilege() {
    let mut later_revision = attribute(NICE, 0);
    later_revision[3] = 4;
    for bytes in [
        &[][..],
        &attribute(0, 0),
        &attribute(NICE, 0)[..19],
        &later_revision,
    ] {
        assert!(!are_harmless(bytes), "{bytes:?}");
    }
}
