//! Stands in for the u8g2-fonts crate.
#![no_std]

pub trait Font {
    const DATA: &'static [u8];
}

pub struct FontRenderer(pub &'static [u8]);
impl FontRenderer {
    pub const fn new<F: Font>() -> Self { Self(F::DATA) }
}
