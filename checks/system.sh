#!/usr/bin/env bash
# the commands, seen from outside with stock clients (arguments go to pytest)
source checks/tools.sh
need_java
need_python
need_promtool
need_debian chromium fonts-dejavu-core

./skua --version
# Many of these tests mostly wait, so two files run at a time. -n 0 runs them one by one.
pytest --numprocesses 2 --dist loadfile "$@"
