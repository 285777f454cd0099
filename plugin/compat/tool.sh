#!/bin/sh
# `tool.sh c|dep|pp-mlg ARGS...` runs a tool of the first Coq on PATH. Rocq 9 may be installed with no program but `rocq`.
tool=$1
shift
program=coq${tool%-mlg}
is_coq=
IFS=:
for directory in $PATH; do
  if [ -z "$is_coq" ] && [ -x "$directory/rocq" ]; then exec "$directory/rocq" "$tool" "$@"; fi
  # coqc may be a wrapper with no tool beside it. dune puts this script itself on PATH, as coqpp.
  if [ -x "$directory/coqc" ]; then is_coq=yes; fi
  if [ -x "$directory/$program" ] && ! [ "$directory/$program" -ef "$0" ]; then exec "$directory/$program" "$@"; fi
done
echo "Neither rocq nor $program is on PATH." >&2
exit 1
