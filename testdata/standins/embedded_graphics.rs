//! Stands in for embedded-graphics 0.8, with the types that a generated MonoFont names.
#![no_std]

pub mod geometry {
    pub struct Size(pub u32, pub u32);
    impl Size {
        pub const fn new(width: u32, height: u32) -> Self { Self(width, height) }
    }
}

pub mod image {
    pub struct ImageRaw<'a>(pub &'a [u8], pub u32);
    impl<'a> ImageRaw<'a> {
        pub const fn new(data: &'a [u8], width: u32) -> Self { Self(data, width) }
    }
}

pub mod mono_font {
    pub use crate::geometry::Size as DecorationDimensions;

    pub mod mapping {
        pub struct StrGlyphMapping<'a>(pub &'a str, pub usize);
        impl<'a> StrGlyphMapping<'a> {
            pub const fn new(characters: &'a str, missing: usize) -> Self { Self(characters, missing) }
        }
    }

    pub struct MonoFont<'a> {
        pub image: crate::image::ImageRaw<'a>,
        pub character_size: crate::geometry::Size,
        pub character_spacing: u32,
        pub baseline: u32,
        pub underline: DecorationDimensions,
        pub strikethrough: DecorationDimensions,
        pub glyph_mapping: &'a mapping::StrGlyphMapping<'a>,
    }
}
