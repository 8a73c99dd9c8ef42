//! Points and cubic curves.

use std::ops::{Add, Mul, Sub};

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Point(pub(super) f64, pub(super) f64);

impl Point {
    /// The point of the unit circle at this angle, anticlockwise as seen on the page.
    pub(super) fn at_angle(angle: f64) -> Self {
        Self(angle.cos(), -angle.sin())
    }

    pub(super) fn length(self) -> f64 {
        (self.0 * self.0 + self.1 * self.1).sqrt()
    }

    pub(super) fn unit(self) -> Self {
        if self.length() > 1e-9 { self * (1.0 / self.length()) } else { Self(1.0, 0.0) }
    }

    /// A quarter turn, which takes right to down.
    pub(super) fn turned(self) -> Self {
        Self(-self.1, self.0)
    }
}

impl Add for Point {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self(self.0 + other.0, self.1 + other.1)
    }
}

impl Sub for Point {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        Self(self.0 - other.0, self.1 - other.1)
    }
}

impl Mul<f64> for Point {
    type Output = Self;

    fn mul(self, factor: f64) -> Self {
        Self(self.0 * factor, self.1 * factor)
    }
}

/// A cubic Bézier curve.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Curve(pub(super) [Point; 4]);

impl Curve {
    /// The curve whose middle lies `bulge` to the right of the straight way.
    pub(super) fn bent(from: Point, to: Point, bulge: f64) -> Self {
        let along = to - from;
        let aside = along.unit().turned() * (bulge * 4.0 / 3.0);
        // Deeper arcs leave more steeply, so that they nest.
        let inset = (0.3 - 0.45 * bulge.abs() / along.length().max(1.0)).max(-0.12);
        Self([from, from + along * inset + aside, to - along * inset + aside, to])
    }

    fn blend(&self, [s, t, u]: [f64; 3]) -> Point {
        let mix = |a: Point, b: Point, t: f64| a + (b - a) * t;
        let [a, b, c] = [0, 1, 2].map(|i| mix(self.0[i], self.0[i + 1], s));
        mix(mix(a, b, t), mix(b, c, t), u)
    }

    pub(super) fn at(&self, t: f64) -> Point {
        self.blend([t; 3])
    }

    /// The piece between two parameters.
    pub(super) fn piece(&self, a: f64, b: f64) -> Self {
        Self([[a, a, a], [a, a, b], [a, b, b], [b, b, b]].map(|parameters| self.blend(parameters)))
    }

    /// The parameter between `inside` and the middle at which the curve leaves a region.
    pub(super) fn exit(&self, mut inside: f64, contains: impl Fn(Point) -> bool) -> f64 {
        let mut outside = 0.5;
        for _ in 0..20 {
            let middle = (inside + outside) / 2.0;
            *(if contains(self.at(middle)) { &mut inside } else { &mut outside }) = middle;
        }
        outside
    }
}
