#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# Usage: sudo sh install.sh [uninstall]
# The same as "make install" and "make uninstall", for a system that has no make yet.

exec bash "$(dirname "$0")/scripts/install.sh" "$@"
