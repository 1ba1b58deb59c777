# shellcheck shell=bash disable=SC2034 # The scripts that source this file use its variables.
# The one Clang build that serves the sanitized tests and the fuzzers. Source it from the
# repository's root.

export CC=clang
sanitized_dir=build-clang
sanitized_options=(
  -Dbuildtype=debugoptimized
  -Db_lundef=false
  '-Db_sanitize=address,undefined'
  "-Dc_args=['-fsanitize=float-cast-overflow,fuzzer-no-link', '-fno-sanitize-recover=all',
    '-fsanitize-coverage-ignorelist=$PWD/tests/fuzz/unguided.txt', '-gline-tables-only']"
)
