# shellcheck shell=bash
# The set-up that the project's scripts share. Source it from the repository's root.

# Debian and Ubuntu packages. Each set adds to an earlier one.
build_packages=(
  dpf-source
  fonts-ebgaramond
  fonts-lato
  gcc
  libc6-dev
  libcairo2-dev
  liblilv-dev
  libmpg123-dev
  libsamplerate0-dev
  libserd-dev
  libsndfile1-dev
  libx11-dev
  libxcursor-dev
  libxext-dev
  libxrandr-dev
  lv2-dev
  meson
  ninja-build
  pkg-config
)
live_packages=("${build_packages[@]}" jalv)
package_packages=("${build_packages[@]}" dpkg-dev)
test_packages=(
  "${package_packages[@]}"
  git
  libcmocka-dev
  lilv-utils
  locales
  sordi
  xdotool
  xvfb
)
fuzz_packages=("${test_packages[@]}" clang libclang-rt-dev llvm)
# Left to itself, libfluidsynth-dev would choose JACK 1's headers, which conflict with JACK 2.
peer_packages=(
  "${build_packages[@]}"
  faust
  g++
  libcmocka-dev
  libfluidsynth-dev
  libjack-jackd2-dev
  libstk-dev
)
bench_packages=("${peer_packages[@]}" fluid-soundfont-gm)
arm_packages=("${build_packages[@]}" gcc-aarch64-linux-gnu libc6-dev-arm64-cross qemu-user)
ci_packages=(
  "${fuzz_packages[@]}"
  "${peer_packages[@]}"
  ardour
  clang-format
  clang-tidy
  jackd2
  jalv
  libjack-jackd2-dev
  mypy
  python3-numpy
  shellcheck
)
voicing_packages=("${build_packages[@]}" python3-numpy)

build_dir=${CATGUT_BUILD_DIR:-build}

die() {
  printf '%s: %s\n' "${0##*/}" "$*" >&2
  exit 1
}

# Prints the names of the installed packages and of those they stand in for: Ubuntu, for one, has
# libsndfile1-dev only as another name of libsndfile-dev.
installed_packages() {
  dpkg-query --show --showformat '${db:Status-Status} ${Package} ${Provides}\n' |
    sed -n 's/([^)]*)//g; s/^installed //p' | tr -s ', ' '\n'
}

apt_install() {
  local as_root=(env DEBIAN_FRONTEND=noninteractive)
  if ((EUID != 0)); then
    command -v sudo >/dev/null || die "there is no sudo; as root, run: apt-get install $*"
    as_root=(sudo "${as_root[@]}")
  fi
  # One unreachable source fails the update, yet the others may have all that is needed.
  "${as_root[@]}" apt-get update -qq || echo "Could not update every package list; going on." >&2
  "${as_root[@]}" apt-get install -y -qq --no-remove --no-install-recommends "$@" ||
    die "could not install: $*"
}

# install_packages build|live|package|test|fuzz|bench|arm|ci|voicing
install_packages() {
  local wanted missing
  case $1 in
    build) wanted=("${build_packages[@]}") ;;
    live) wanted=("${live_packages[@]}") ;;
    package) wanted=("${package_packages[@]}") ;;
    test) wanted=("${test_packages[@]}") ;;
    fuzz) wanted=("${fuzz_packages[@]}") ;;
    bench) wanted=("${bench_packages[@]}") ;;
    arm) wanted=("${arm_packages[@]}") ;;
    ci) wanted=("${ci_packages[@]}") ;;
    voicing) wanted=("${voicing_packages[@]}") ;;
  esac
  if ! command -v apt-get >/dev/null || ! command -v dpkg-query >/dev/null; then
    echo "This is not Debian or Ubuntu, so no packages are installed for you."
    echo "You need your system's equivalents of: ${wanted[*]}"
    command -v meson >/dev/null || die "meson is missing; install the above and run this again"
    return
  fi
  mapfile -t missing < <(printf '%s\n' "${wanted[@]}" | awk '!seen[$0]++' |
    grep -Fxv -f <(installed_packages))
  if ((${#missing[@]} > 0)); then
    echo "Installing the missing packages: ${missing[*]}"
    apt_install "${missing[@]}"
  fi
}

# configure DIR [MESON_OPTION...]: an existing build is configured again, so that it sees packages
# installed since. Meson's report is shown only if it fails.
configure() {
  local report again=()
  if [[ -f $1/build.ninja ]]; then
    again=(--reconfigure)
  fi
  if ! report=$(meson setup "${again[@]}" "$@" 2>&1); then
    printf '%s\n' "$report" >&2
    die "could not configure $1"
  fi
}

# Builds the bundle, the renderer and the learner, without the tests.
build_product() {
  configure "$build_dir" -Dtools=enabled
  meson compile -C "$build_dir" product
}
