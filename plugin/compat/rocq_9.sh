#!/bin/sh
# Prints Version for the Rocq on PATH: for each release that changed a call, the file for that side of it.
set -e
ours=$(rocq --print-version | cut -c3)
for release in 1 2 3; do
  if [ "$ours" -lt $release ]; then cat before_9_$release.ml; else cat since_9_$release.ml; fi
done
cat compat_9.ml
