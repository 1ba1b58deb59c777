#include "dsp/kernel/kernel.h"

extern const CgKernel cg_kernel_portable;
extern const CgKernel cg_kernel_sse2;
extern const CgKernel cg_kernel_avx2;
extern const CgKernel cg_kernel_avx512;
extern const CgKernel cg_kernel_neon;

size_t cg_list_kernels(const CgKernel* kernels[CG_MAX_KERNELS])
{
  size_t count = 0;
  kernels[count++] = &cg_kernel_portable;
#if defined(__x86_64__)
  kernels[count++] = &cg_kernel_sse2;
  if (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma")) {
    kernels[count++] = &cg_kernel_avx2;
    if (__builtin_cpu_supports("avx512f") && __builtin_cpu_supports("avx512dq")) {
      kernels[count++] = &cg_kernel_avx512;
    }
  }
#elif defined(__aarch64__)
  kernels[count++] = &cg_kernel_neon;
#endif
  return count;
}

const CgKernel* cg_fastest_kernel(void)
{
  const CgKernel* kernels[CG_MAX_KERNELS];
  return kernels[cg_list_kernels(kernels) - 1];
}
