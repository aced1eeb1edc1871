#!/usr/bin/env bash
# 10^9 cells in a 96 MB heap, with flat memory; not part of a plain ./check (arguments go to tests/soak.py)
source checks/tools.sh
need_java
need_python

./skua --version
python tests/soak.py "$@"
