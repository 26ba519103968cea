#!/bin/sh
# Builds this checkout and installs the result, with only its run-time packages, in the folder given.
set -eu
target=$1
mkdir -p "$target"
npm run build
npm run package -- --pack-destination "$target"
cd "$target"
echo '{"private": true}' >package.json
# The optional packages are Node and embedded PostgreSQL. The image has the one and uses a server for the other.
npm install --omit=optional --ignore-scripts --no-audit --no-fund ./prodrome-*.tgz
rm prodrome-*.tgz
