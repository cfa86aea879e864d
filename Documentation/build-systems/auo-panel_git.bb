# SPDX-License-Identifier: GPL-2.0

SUMMARY = "Diagnosis and test pictures for five AUO panels"
LICENSE = "GPL-2.0-only"
LIC_FILES_CHKSUM = "file://COPYING;md5=b234ee4d69f5fce4486a80fdaf4a4263"

# Change this line: where your clone of the drivers is.
AUO_PANELS_GIT = "git:///path/to/auo-panels;protocol=file;branch=main"

SRC_URI = "${AUO_PANELS_GIT};destsuffix=${BP}"
SRCREV = "${AUTOREV}"
PV = "0+git"

do_compile() {
	oe_runmake tools
}

do_install() {
	install -D -m 0755 build/tools/auo-panel ${D}${bindir}/auo-panel
}
