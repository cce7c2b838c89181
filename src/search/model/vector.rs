//! The arithmetic that search and the trainer share.

/// How many numbers stand for a feature, a query or an entry.
pub const DIMENSIONS: usize = 64;

pub type Vector = [f32; DIMENSIONS];

pub const ZERO: Vector = [0.0; DIMENSIONS];

/// Four running sums let the compiler add side by side. They are spelt out, since an inner loop
/// would be a quarter of a search in an unoptimised build.
pub fn dot(a: &Vector, b: &Vector) -> f32 {
    let (mut a, mut b, mut sums) = (&a[..], &b[..], [0.0; 4]);
    while let ([a0, a1, a2, a3, a_rest @ ..], [b0, b1, b2, b3, b_rest @ ..]) = (a, b) {
        sums[0] += *a0 * *b0;
        sums[1] += *a1 * *b1;
        sums[2] += *a2 * *b2;
        sums[3] += *a3 * *b3;
        (a, b) = (a_rest, b_rest);
    }
    (sums[0] + sums[2]) + (sums[1] + sums[3])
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
