# shellcheck shell=bash
# Installing Debian packages. Sourced by the other scripts.

declare package_lists_are_fresh=false

apt_get() {
    local -a as_root=()
    ((EUID == 0)) || as_root=(sudo)
    "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get -qq "$@"
}

refresh_package_lists() {
    $package_lists_are_fresh || apt_get update
    package_lists_are_fresh=true
}

# install_packages NAME...
install_packages() {
    local name
    for name; do
        if [[ "$(dpkg-query -Wf '${db:Status-Status}' "$name" 2>/dev/null)" != installed ]]; then
            refresh_package_lists
            apt_get install -y --no-install-recommends "$@" >/dev/null
            return
        fi
    done
}
