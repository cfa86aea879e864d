# SPDX-License-Identifier: GPL-2.0
#
# The tools of the make targets, for a host without apt. At the top of the checkout:
#
#   podman build -t auo-panels -f Containerfile .
#   podman run --rm -v "$PWD:/src:z" -v auo-cache:/root/.cache auo-panels make demo
#
# docker takes the same options. The volume auo-cache keeps the kernels between runs.

FROM debian:13

COPY scripts/need scripts/packages /usr/local/share/auo-panels/
RUN sh /usr/local/share/auo-panels/need --usual && apt-get clean

WORKDIR /src
CMD ["make", "demo"]
