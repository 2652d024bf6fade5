//! Stands in for embedded-graphics 0.8, with the items that generated fonts and draw calls name.
//! Code that uses it is type-checked and never run.
#![no_std]

use draw_target::DrawTarget;

pub trait Drawable {
    type Color;
    fn draw<D: DrawTarget<Color = Self::Color>>(&self, _target: &mut D) -> Result<(), D::Error> { Ok(()) }
}

pub struct Pixel<C>(pub geometry::Point, pub C);

pub mod prelude {
    pub use crate::{draw_target::DrawTarget, geometry::Point, Drawable, Pixel};
}

pub mod draw_target {
    pub trait DrawTarget {
        type Color;
        type Error;
        fn draw_iter<I>(&mut self, _pixels: I) -> Result<(), Self::Error>
        where
            I: IntoIterator<Item = crate::Pixel<Self::Color>>,
        {
            Ok(())
        }
    }
}

pub mod mock_display {
    pub struct MockDisplay<C>(pub C);
    impl<C> crate::DrawTarget for MockDisplay<C> {
        type Color = C;
        type Error = core::convert::Infallible;
    }
}

pub mod pixelcolor {
    #[derive(Clone, Copy)]
    pub struct BinaryColor;
    pub struct Gray2;
    pub struct Gray4;
    pub struct Gray8;
    pub struct Rgb565;
    pub struct Rgb888;
}

pub mod geometry {
    pub struct Size(pub u32, pub u32);
    impl Size {
        pub const fn new(width: u32, height: u32) -> Self { Self(width, height) }
    }

    #[derive(Clone, Copy)]
    pub struct Point(pub i32, pub i32);
    impl From<(i32, i32)> for Point {
        fn from((x, y): (i32, i32)) -> Self { Self(x, y) }
    }
    impl core::ops::Add for Point {
        type Output = Self;
        fn add(self, other: Self) -> Self { Self(self.0 + other.0, self.1 + other.1) }
    }
}

pub mod image {
    use crate::geometry::Point;
    use core::marker::PhantomData;

    pub struct BigEndian;
    pub struct LittleEndian;

    pub struct ImageRaw<'a, C, Order = BigEndian>(pub &'a [u8], pub u32, PhantomData<(C, Order)>);
    pub type ImageRawLE<'a, C> = ImageRaw<'a, C, LittleEndian>;
    impl<'a, C, Order> ImageRaw<'a, C, Order> {
        pub const fn new(data: &'a [u8], width: u32) -> Self { Self(data, width, PhantomData) }
    }

    pub struct Image<'a, T>(pub &'a T, pub Point);
    impl<'a, T> Image<'a, T> {
        pub const fn new(pixels: &'a T, top_left: Point) -> Self { Self(pixels, top_left) }
    }
    impl<C, Order> crate::Drawable for Image<'_, ImageRaw<'_, C, Order>> {
        type Color = C;
    }
}

pub mod text {
    use crate::{geometry::Point, mono_font::MonoTextStyle};

    pub struct Text<'a, S>(pub &'a str, pub Point, pub S);
    impl<'a, S> Text<'a, S> {
        pub const fn new(text: &'a str, position: Point, style: S) -> Self { Self(text, position, style) }
    }
    impl<C> crate::Drawable for Text<'_, MonoTextStyle<'_, C>> {
        type Color = C;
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
        pub image: crate::image::ImageRaw<'a, crate::pixelcolor::BinaryColor>,
        pub character_size: crate::geometry::Size,
        pub character_spacing: u32,
        pub baseline: u32,
        pub underline: DecorationDimensions,
        pub strikethrough: DecorationDimensions,
        pub glyph_mapping: &'a mapping::StrGlyphMapping<'a>,
    }

    pub struct MonoTextStyle<'a, C>(pub &'a MonoFont<'a>, pub C);
    impl<'a, C> MonoTextStyle<'a, C> {
        pub const fn new(font: &'a MonoFont<'a>, color: C) -> Self { Self(font, color) }
    }
}
