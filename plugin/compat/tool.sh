#!/bin/sh
# `tool.sh c|dep|pp-mlg ARGS...` runs a tool of the first Coq on PATH. Rocq 9 may be installed with no program but `rocq`.
tool=$1
shift
IFS=:
for directory in $PATH; do
  if [ -x "$directory/rocq" ]; then exec "$directory/rocq" "$tool" "$@"; fi
  if [ -x "$directory/coqc" ]; then exec "$directory/coq${tool%-mlg}" "$@"; fi
done
echo "Neither rocq nor coqc is on PATH." >&2
exit 1
