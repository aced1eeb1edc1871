#!/usr/bin/env bash
# the commands, seen from outside with stock clients (arguments go to pytest)
source checks/tools.sh
need_java
need_python
need_promtool
need_debian chromium fonts-dejavu-core

./skua --version
pytest "$@"
