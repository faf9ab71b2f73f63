#!/usr/bin/env bash
# Builds the course, and installs the kernel, popdyn and Jupyter's settings under PREFIX. After it, nothing needs the network.
# It needs only the .NET SDK, and no root. Jupyter finds its work through
#   JUPYTER_PATH=PREFIX/share/jupyter  JUPYTER_CONFIG_PATH=PREFIX/etc/jupyter
set -euo pipefail

prefix=$(realpath --canonicalize-missing "${1:?usage: install.sh PREFIX}")
cd "$(dirname "$0")/.."
export DOTNET_CLI_TELEMETRY_OPTOUT=1 DOTNET_NOLOGO=1

dotnet pack src/PopDyn.Cli --disable-build-servers
dotnet tool install PopDyn.Cli --tool-path "$prefix/bin" --source artifacts/packages
JUPYTER_DATA_DIR="$prefix/share/jupyter" JUPYTER_PATH="" "$prefix/bin/popdyn" lab --setup-only

install -D --mode=644 binder/jupyter_config.json "$prefix/etc/jupyter/jupyter_config.json"
install -D --mode=644 --target-directory="$prefix/etc/jupyter/labconfig" binder/labconfig/*
install --mode=755 binder/hub/popdyn-singleuser "$prefix/bin/popdyn-singleuser"
