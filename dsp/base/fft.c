// A real signal's even and odd samples are the two parts of a complex one of half the size, which
// goes through Stockham's radix-4 passes. Those sort as they go, between two buffers.
#include "dsp/base/fft.h"

#include "dsp/base/compiler.h"
#include "dsp/base/numbers.h"

#include <math.h>

// The tables for a complex length n start at float 4n. First come the cosines and sines of
// 2 pi m p / n for m = 1, 2, 3 and p < n / 4; then, from 6n, those of pi p / n for p < n.
void cg_fft_prepare(float* tables, size_t largest)
{
  for (size_t n = 4; n <= largest / 2; n *= 2) {
    const size_t quarter = n / 4;
    for (size_t m = 0; m < 3; ++m) {
      for (size_t p = 0; p < quarter; ++p) {
        const double angle = 2.0 * CG_PI * (double)((m + 1) * p) / (double)n;
        tables[4 * n + 2 * m * quarter + p] = (float)cos(angle);
        tables[4 * n + (2 * m + 1) * quarter + p] = (float)sin(angle);
      }
    }
    for (size_t p = 0; p < n; ++p) {
      tables[6 * n + p] = (float)cos(CG_PI * (double)p / (double)n);
      tables[7 * n + p] = (float)sin(CG_PI * (double)p / (double)n);
    }
  }
}

// Takes four values `gap` apart from `from`, and writes them `stride` apart from `to`.
CG_INLINE void butterfly(CgBins in, size_t from, size_t gap, CgBins out, size_t to, size_t stride,
                         const float* turn, size_t quarter)
{
  const float* x = in.real + from;
  const float* y = in.imaginary + from;
  const float even[2] = {x[0] + x[2 * gap], y[0] + y[2 * gap]};
  const float odd[2] = {x[gap] + x[3 * gap], y[gap] + y[3 * gap]};
  const float even_less[2] = {x[0] - x[2 * gap], y[0] - y[2 * gap]};
  const float odd_less[2] = {x[gap] - x[3 * gap], y[gap] - y[3 * gap]};
  const float sums[3][2] = {{even_less[0] - odd_less[1], even_less[1] + odd_less[0]},
                            {even[0] - odd[0], even[1] - odd[1]},
                            {even_less[0] + odd_less[1], even_less[1] - odd_less[0]}};
  out.real[to] = even[0] + odd[0];
  out.imaginary[to] = even[1] + odd[1];
  CG_UNROLL
  for (size_t m = 0; m < 3; ++m) {
    const float cosine = turn[2 * m * quarter];
    const float sine = turn[(2 * m + 1) * quarter];
    out.real[to + (m + 1) * stride] = sums[m][0] * cosine - sums[m][1] * sine;
    out.imaginary[to + (m + 1) * stride] = sums[m][0] * sine + sums[m][1] * cosine;
  }
}

// Splits each of `stride` interleaved transforms of length n into four.
CG_INLINE void split_in_four(const float* tables, size_t n, size_t stride, CgBins in, CgBins out)
{
  const size_t quarter = n / 4;
  for (size_t p = 0; p < quarter; ++p) {
    CG_INDEPENDENT
    for (size_t q = 0; q < stride; ++q) {
      butterfly(in, q + stride * p, stride * quarter, out, q + 4 * stride * p, stride,
                tables + 4 * n + p, quarter);
    }
  }
}

CG_INLINE void split_first(const float* tables, size_t n, CgBins in, CgBins out)
{
  CG_INDEPENDENT
  for (size_t p = 0; p < n / 4; ++p) {
    butterfly(in, p, n / 4, out, 4 * p, 1, tables + 4 * n + p, n / 4);
  }
}

CG_INLINE void split_last(size_t stride, CgBins in, CgBins out)
{
  CG_INDEPENDENT
  for (size_t q = 0; q < stride; ++q) {
    out.real[q] = in.real[q] + in.real[q + stride];
    out.imaginary[q] = in.imaginary[q] + in.imaginary[q + stride];
    out.real[q + stride] = in.real[q] - in.real[q + stride];
    out.imaginary[q + stride] = in.imaginary[q] - in.imaginary[q + stride];
  }
}

// z[m] = sum over i of z[i] exp(2 pi j i m / length), from the start of `work` to where it returns.
// NOLINTNEXTLINE(readability-non-const-parameter): it is written through `in` and `out`
CG_WIDEST static CgBins transform(const float* tables, float* work, size_t length)
{
  const size_t room = length + CG_FFT_GAP;
  CgBins in = {work, work + room};
  CgBins out = {work + 2 * room, work + 3 * room};
  split_first(tables, length, in, out);
  split_in_four(tables, length / 4, 4, out, in); // A constant stride lets it use short vectors
  for (size_t n = length / 16; n > 1; n /= 4) {
    const size_t stride = length / n / 16 * 16; // Tells the compiler that vectors divide it
    if (n == 2) {
      split_last(stride, in, out);
    } else {
      split_in_four(tables, n, stride, in, out);
    }
    const CgBins done = out;
    out = in;
    in = done;
  }
  return in;
}

CG_WIDEST void cg_fft_synthesise(const float* tables, float* work, size_t size, CgBins bins,
                                 float* samples)
{
  const size_t n = size / 32 * 16;
  const float* cosine = tables + 6 * n;
  const float* sine = tables + 7 * n;
  CG_INDEPENDENT
  for (size_t i = 0; i < n; ++i) {
    const float real_less = bins.real[i] - bins.real[n - i];
    const float imaginary_sum = bins.imaginary[i] + bins.imaginary[n - i];
    work[i] =
        0.5F * (bins.real[i] + bins.real[n - i] - real_less * sine[i] - imaginary_sum * cosine[i]);
    work[n + CG_FFT_GAP + i] = 0.5F * (bins.imaginary[i] - bins.imaginary[n - i] +
                                       real_less * cosine[i] - imaginary_sum * sine[i]);
  }
  work[0] = bins.real[0] + bins.real[n];
  work[n + CG_FFT_GAP] = bins.real[0] - bins.real[n];
  const CgBins z = transform(tables, work, n);
  CG_INDEPENDENT
  for (size_t m = 0; m < n; ++m) {
    samples[2 * m] = z.real[m];
    samples[2 * m + 1] = z.imaginary[m];
  }
}

// The forward transform is the backward one, with the signal conjugated before and after.
CG_WIDEST void cg_fft_analyse(const float* tables, float* work, size_t size, const float* samples,
                              CgBins bins)
{
  const size_t n = size / 2;
  const float* cosine = tables + 6 * n;
  const float* sine = tables + 7 * n;
  const float scale = 1.0F / (float)size;
  CG_INDEPENDENT
  for (size_t m = 0; m < n; ++m) {
    work[m] = scale * samples[2 * m];
    work[n + CG_FFT_GAP + m] = -scale * samples[2 * m + 1];
  }
  const CgBins z = transform(tables, work, n);
  CG_INDEPENDENT
  for (size_t i = 1; i < n; ++i) {
    const float real_less = z.real[i] - z.real[n - i];
    const float imaginary_sum = z.imaginary[i] + z.imaginary[n - i];
    bins.real[i] = z.real[i] + z.real[n - i] - real_less * sine[i] - imaginary_sum * cosine[i];
    bins.imaginary[i] =
        z.imaginary[n - i] - z.imaginary[i] - real_less * cosine[i] + imaginary_sum * sine[i];
  }
  bins.real[0] = z.real[0] - z.imaginary[0];
  bins.real[n] = z.real[0] + z.imaginary[0];
  bins.imaginary[0] = 0.0F;
  bins.imaginary[n] = 0.0F;
}
