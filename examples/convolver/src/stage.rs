//! Convolution with one stretch of a response, by FFTs of one size (partitioned overlap-save).

use realfft::{ComplexToReal, RealFftPlanner, RealToComplex, num_complex::Complex32};
use std::sync::Arc;

/// The frames of one block, which are also the plugin's latency.
pub const BLOCK: usize = 64;

/// A stage collects `size` frames, and spreads the work on them evenly over the blocks in which it
/// collects the next. Its output is therefore late, so its stretch starts at `2 * (size - BLOCK)`.
pub struct Stage {
    ffts: (Arc<dyn RealToComplex<f32>>, Arc<dyn ComplexToReal<f32>>),
    /// The spectrum of each `size` frames of the response, and of as many past inputs, newest first.
    partitions: Vec<Vec<Complex32>>,
    history: Vec<Vec<Complex32>>,
    sum: Vec<Complex32>,
    scratch: Vec<Complex32>,
    /// The last `2 * size` frames of input, a copy of them for the FFT to destroy, and the output.
    signals: [Vec<f32>; 3],
    step: usize,
}

impl Stage {
    pub fn new(planner: &mut RealFftPlanner<f32>, size: usize, response: &[f32]) -> Self {
        let forward = planner.plan_fft_forward(2 * size);
        let inverse = planner.plan_fft_inverse(2 * size);
        let transform = |part: &[f32]| {
            let mut padded = Vec::from_iter(part.iter().map(|it| it / (2 * size) as f32));
            padded.resize(2 * size, 0.0);
            let mut spectrum = forward.make_output_vec();
            let _ = forward.process(&mut padded, &mut spectrum);
            spectrum
        };
        let partitions: Vec<_> = response.chunks(size).map(transform).collect();
        let scratch = forward.get_scratch_len().max(inverse.get_scratch_len());
        Self {
            history: vec![forward.make_output_vec(); partitions.len()],
            sum: forward.make_output_vec(),
            scratch: vec![Complex32::ZERO; scratch],
            signals: [(); 3].map(|()| forward.make_input_vec()),
            step: 0,
            ffts: (forward, inverse),
            partitions,
        }
    }

    pub fn clear(&mut self) {
        let spectra = self.history.iter_mut().chain([&mut self.sum]);
        spectra.for_each(|it| it.fill(Complex32::ZERO));
        self.signals.iter_mut().for_each(|it| it.fill(0.0));
        self.step = 0;
    }

    /// Takes a block of input, and adds this stage's share of the output to `wet`.
    pub fn process(&mut self, block: &[f32; BLOCK], wet: &mut [f32; BLOCK]) {
        let ([input, copy, output], scratch) = (&mut self.signals, &mut self.scratch);
        let (size, steps) = (input.len() / 2, input.len() / 2 / BLOCK);
        input[size + self.step * BLOCK..][..BLOCK].copy_from_slice(block);
        self.step = (self.step + 1) % steps;
        if self.step == 0 {
            copy.copy_from_slice(input);
            input.copy_within(size.., 0);
            self.history.rotate_right(1);
            let _ = (self.ffts.0).process_with_scratch(copy, &mut self.history[0], scratch);
            self.sum.fill(Complex32::ZERO);
        }
        let due = |step| step * self.partitions.len() / steps;
        for part in due(self.step)..due(self.step + 1) {
            let pairs = self.partitions[part].iter().zip(&self.history[part]);
            (self.sum.iter_mut().zip(pairs)).for_each(|(sum, (a, b))| *sum += a * b);
        }
        if self.step == steps - 1 {
            let _ = (self.ffts.1).process_with_scratch(&mut self.sum, output, scratch);
        }
        let output = &output[size + (self.step + 1) % steps * BLOCK..];
        wet.iter_mut().zip(output).for_each(|(wet, it)| *wet += it);
    }
}
