//! The arithmetic that search and the trainer share.

/// How many numbers stand for a feature, a query or an entry.
pub const DIMENSIONS: usize = 64;

pub type Vector = [f32; DIMENSIONS];

pub const ZERO: Vector = [0.0; DIMENSIONS];

/// How many running sums a dot product keeps, so that the compiler may add them side by side.
const LANES: usize = 16;

pub fn dot(a: &Vector, b: &Vector) -> f32 {
    let mut sums = [0.0; LANES];
    for (a, b) in a
        .as_chunks::<LANES>()
        .0
        .iter()
        .zip(b.as_chunks::<LANES>().0)
    {
        for lane in 0..LANES {
            sums[lane] += a[lane] * b[lane];
        }
    }
    sums.iter().sum()
}

pub fn add_scaled(sum: &mut Vector, factor: f32, vector: &Vector) {
    for at in 0..DIMENSIONS {
        sum[at] += factor * vector[at];
    }
}

/// Turns scores into probabilities that add up to 1.
pub fn softmax(scores: &mut [f32]) {
    let best = scores.iter().copied().fold(f32::MIN, f32::max);
    scores.iter_mut().for_each(|it| *it = (*it - best).exp());
    let total: f32 = scores.iter().sum();
    scores.iter_mut().for_each(|it| *it /= total);
}
