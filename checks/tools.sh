# shellcheck shell=bash
# Sourced by every part: installs what a part asks for, once.
set -euo pipefail

cache=${XDG_CACHE_HOME:-$HOME/.cache}/skua

# need_debian PACKAGE...
need_debian() {
    local missing=() package sudo=()
    for package; do
        [[ $(dpkg-query -W -f '${db:Status-Status}' "$package" 2>/dev/null) == installed ]] || missing+=("$package")
    done
    [[ ${#missing[@]} -gt 0 ]] || return 0
    if ! command -v apt-get >/dev/null; then
        echo "check: no apt-get here; going on in the hope that you have installed: ${missing[*]}" >&2
        return 0
    fi
    [[ $EUID -eq 0 ]] || sudo=(sudo)
    mkdir -p "$cache"
    (
        # Parts run side by side, and apt refuses a second caller.
        flock 9
        "${sudo[@]}" apt-get -qq update 9>&-
        "${sudo[@]}" env DEBIAN_FRONTEND=noninteractive apt-get -qq install --no-install-recommends "${missing[@]}" 9>&-
    ) 9>"$cache/apt.lock"
}

need_java() {
    command -v javac >/dev/null || need_debian default-jdk-headless
    command -v mvn >/dev/null || need_debian maven
}

# Prints the Python to use: 3.12 where there is one, since sigpyproc needs it, else the system's.
find_python() {
    local candidate
    for candidate in python3.12 "${PYENV_ROOT:-$HOME/.pyenv}"/versions/3.12*/bin/python3 python3; do
        if "$candidate" -c 'import ensurepip' 2>/dev/null; then
            echo "$candidate"
            return
        fi
    done
    need_debian python3 python3-venv python3-dev >&2
    echo python3
}

# Puts an environment with the packages of requirements.txt first on the PATH.
need_python() {
    local venv
    venv=$cache/venv-$(sha256sum <checks/requirements.txt | cut -c1-12)
    mkdir -p "$cache"
    (
        flock 9
        if [[ ! -f $venv/complete ]]; then
            "$(find_python)" -m venv --clear "$venv"
            "$venv/bin/pip" install --quiet --no-deps --requirement checks/requirements.txt
            touch "$venv/complete"
        fi
    ) 9>"$venv.lock"
    export VIRTUAL_ENV=$venv PATH=$venv/bin:$PATH
}

# cached NAME KEY COMMAND...: prints the path of a folder, which COMMAND fills the first time that it meets this KEY.
# COMMAND is given the folder as its last argument.
cached() {
    local folder
    folder=$cache/$1-$(sha256sum <<<"$2" | cut -c1-12)
    mkdir -p "$cache"
    (
        # Bash turns this off inside $(...).
        set -e
        flock 9
        if [[ ! -f $folder.complete ]]; then
            echo "check: making $folder, which is done once" >&2
            rm -rf "$folder"
            mkdir "$folder"
            "${@:3}" "$folder" >&2
            touch "$folder.complete"
        fi
        echo "$folder"
    ) 9>"$folder.lock"
}

# unpack_armhf "PACKAGE..." FOLDER: unpacks this Debian's packages for armhf, with all that they depend on, and lists
# them in the folder's dpkg database. None of their scripts is run, and apt keeps to a scratch folder.
unpack_armhf() {
    local root=$2 state package packages
    read -ra packages <<<"$1"
    state=$(mktemp -d)
    mkdir -p "$state"/{lists,archives}/partial "$root"/var/lib/dpkg/{info,updates}
    touch "$state/status"
    cat >"$state/apt.conf" <<EOF
#clear APT::Update;
#clear APT::Architectures;
APT { Architecture "armhf"; Architectures { "armhf"; }; Install-Recommends "false"; Sandbox::User "$(id -un)"; };
Dir { State "$state"; State::status "$state/status"; Cache "$state"; Log "$state"; };
EOF
    apt-get -qq --config-file "$state/apt.conf" update
    apt-get -qq --config-file "$state/apt.conf" --download-only install "${packages[@]}"
    for package in "$state"/archives/*.deb; do
        dpkg-deb --extract "$package" "$root"
        printf '%s\nStatus: install ok installed\n\n' "$(dpkg-deb --field "$package")" >>"$root/var/lib/dpkg/status"
        touch "$root/var/lib/dpkg/info/$(dpkg-deb --field "$package" Package).list"
    done
    rm -rf "$state"
}

# Puts Prometheus's promtool on the PATH. Debian's package is only unpacked, since installing it would start a server.
need_promtool() {
    if ! command -v promtool >/dev/null && command -v apt-get >/dev/null; then
        PATH=$(cached promtool "$(dpkg --print-architecture)" unpack_promtool):$PATH
    fi
}

# unpack_promtool FOLDER. apt keeps its lists in a scratch folder, so that this needs no root.
unpack_promtool() {
    local state
    state=$(mktemp -d)
    mkdir -p "$state/lists/partial"
    local apt=(apt-get -qq -o "Dir::State::lists=$state/lists" -o "Dir::Cache=$state" -o "APT::Sandbox::User=$(id -un)")
    "${apt[@]}" update
    (cd "$state" && "${apt[@]}" download prometheus)
    dpkg-deb --extract "$state"/prometheus_*.deb "$state/root"
    mv "$state/root/usr/bin/promtool" "$1"
    rm -rf "$state"
}

maven() {
    mvn --batch-mode --no-transfer-progress "$@"
}
