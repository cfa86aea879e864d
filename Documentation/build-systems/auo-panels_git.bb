# SPDX-License-Identifier: GPL-2.0

SUMMARY = "DRM panel drivers for five AUO panels"
DESCRIPTION = "Kernel modules for the AUO A070VW04, A080SN01, A104SN03, \
A050FW02 and M215HW03 panels."
LICENSE = "GPL-2.0-only"
LIC_FILES_CHKSUM = "file://COPYING;md5=b234ee4d69f5fce4486a80fdaf4a4263"

# Change this line: where your clone of the drivers is.
AUO_PANELS_GIT = "git:///path/to/auo-panels;protocol=file;branch=main"

# With this destsuffix the default S is right, with or without UNPACKDIR.
SRC_URI = "${AUO_PANELS_GIT};destsuffix=${BP}"
SRCREV = "${AUTOREV}"

# The commit is the version. The epoch sorts it after packages that had a number.
PE = "1"
PV = "0+git"

inherit module

MODULES_MODULE_SYMVERS_LOCATION = "build/modules"
