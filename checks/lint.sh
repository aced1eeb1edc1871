#!/usr/bin/env bash
# formatters, linters and type checkers
source checks/tools.sh
need_java
need_python
need_debian git shellcheck

files() {
    git ls-files --cached --others --exclude-standard "$@"
}

python fpga-bitstream/generate_contract.py --check
maven -P lint spotless:check test-compile
ruff format --check --quiet .
ruff check --quiet .
files '*.py' ':!:tests/*' ':!:*/tests/*' | xargs --no-run-if-empty mypy
files '*.sh' skua check .ci/run benchmarks/run | xargs shellcheck --external-sources
