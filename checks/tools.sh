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
    "${sudo[@]}" apt-get -qq update
    "${sudo[@]}" env DEBIAN_FRONTEND=noninteractive apt-get -qq install --no-install-recommends "${missing[@]}"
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

maven() {
    mvn --batch-mode --no-transfer-progress "$@"
}
