# What the scripts share. Each lists the Debian packages that it needs in `packages`.

step() {
    printf '\n== %s\n' "$*"
    "$@"
}

install_missing_packages() {
    if ! command -v dpkg-query >/dev/null; then
        echo "This is not Debian, so install the like of these yourself: ${packages[*]}" >&2
        return
    fi
    local package missing=()
    for package in "${packages[@]}"; do
        if [[ $(dpkg-query -W -f '${Status}' "$package" 2>/dev/null) != *"ok installed"* ]]; then
            missing+=("$package")
        fi
    done
    ((${#missing[@]})) || return 0

    local apt=(env DEBIAN_FRONTEND=noninteractive apt-get -q -o DPkg::Lock::Timeout=300)
    ((EUID == 0)) || apt=(sudo "${apt[@]}")
    step "${apt[@]}" update
    step "${apt[@]}" install -y --no-install-recommends "${missing[@]}"
}
