#!/usr/bin/env bash
# the Java tests (arguments go to Maven)
source checks/tools.sh
need_java

maven test "$@"
