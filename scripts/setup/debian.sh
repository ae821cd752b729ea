# shellcheck shell=bash
# Getting Debian's or Ubuntu's packages, with or without root. To be sourced.

say() { printf '==> %s\n' "$*" >&2; }

die() {
    say "$*"
    exit 1
}

# Asks for a password only on a terminal, and only of a user whom sudo is likely to accept.
can_be_root() {
    [[ $EUID -eq 0 ]] && return
    [[ ${SUDO:-yes} != no ]] && command -v sudo >/dev/null || return
    sudo -n true 2>/dev/null && return
    [[ -t 0 && " $(id -nG) " =~ \ (sudo|admin|wheel)\  ]] && sudo -v
}

as_root() {
    if [[ $EUID -eq 0 ]]; then "$@"; else sudo "$@"; fi
}

installed() {
    local package
    for package; do
        [[ $(dpkg-query -W -f '${db:Status-Status}' "$package" 2>/dev/null) == installed* ]] || return
    done
}

install_packages() {
    # One unreachable third-party source fails the update, yet leaves the lists we need.
    as_root apt-get update -qq || true
    as_root env DEBIAN_FRONTEND=noninteractive \
        apt-get install -y -qq --no-install-recommends -o DPkg::Lock::Timeout=120 "$@" >/dev/null
}

# unpack_packages ROOT PACKAGE...: lays the packages, and those of their dependencies that the
# machine lacks, under ROOT. It needs no privilege, runs no package's scripts and starts no daemon.
unpack_packages() {
    local root=$1 apt=$1/apt archive
    shift
    mkdir -p "$apt/lists/partial" "$apt/archives/partial"
    local options=(
        -qq -o "Dir::State::Lists=$apt/lists" -o "Dir::Cache=$apt"
        -o "Dir::State::extended_states=$apt/states" -o "Dir::Log=$apt"
        -o Debug::NoLocking=1 -o "APT::Sandbox::User=$(id -un)"
    )
    # The machine's hooks are written for its own lists, and for root.
    printf '#clear APT::Update::%s;\n' Pre-Invoke Post-Invoke Post-Invoke-Success >"$apt/conf"
    apt-get -c "$apt/conf" "${options[@]}" update || true
    apt-get -c "$apt/conf" "${options[@]}" install -y --download-only --no-install-recommends "$@" ||
        return
    for archive in "$apt"/archives/*.deb; do
        [[ ! -f $archive ]] || dpkg-deb --extract "$archive" "$root" || return
    done
    rm -r "$apt"
}

# The LD_LIBRARY_PATH of an unpacked tree. OpenBLAS comes first: it stands in for the reference BLAS.
library_path() {
    find "$1" -name 'lib*.so.*' -not -path '*/share/*' -printf '%h\n' | sort -u |
        awk '/openblas/ {print; next} {rest = rest $0 "\n"} END {printf "%s", rest}' | paste -sd:
}
