//! Clocks and the statistics taken from them. All times are in seconds.

use std::time::Instant;

use anyhow::Result;

/// A measurement that has used this long is not repeated: so long a sample averages out noise.
pub const PATIENCE: f64 = 6.0;

pub fn timed<T>(work: impl FnOnce() -> Result<T>) -> Result<(T, f64)> {
    let start = Instant::now();
    let value = work()?;
    Ok((value, start.elapsed().as_secs_f64()))
}

pub fn mean(samples: &[f64]) -> f64 {
    samples.iter().sum::<f64>() / samples.len() as f64
}

pub fn median(samples: &[f64]) -> f64 {
    percentile(samples, 50)
}

/// By nearest rank.
pub fn percentile(samples: &[f64], percent: usize) -> f64 {
    let mut sorted = samples.to_vec();
    sorted.sort_by(f64::total_cmp);
    let rank = (sorted.len() * percent).div_ceil(100);
    sorted
        .get(rank.saturating_sub(1))
        .copied()
        .unwrap_or(f64::NAN)
}

/// Runs `round` up to `rounds` times, and gives the median of each of the times that it returns.
pub fn medians<const N: usize>(
    rounds: u32,
    mut round: impl FnMut(u32) -> Result<[f64; N]>,
) -> Result<[f64; N]> {
    let mut samples = Vec::new();
    for number in 0..rounds {
        samples.push(round(number)?);
        if samples.iter().flatten().sum::<f64>() > PATIENCE {
            break;
        }
    }
    let column = |i: usize| samples.iter().map(|sample| sample[i]).collect::<Vec<_>>();
    Ok(std::array::from_fn(|i| median(&column(i))))
}
