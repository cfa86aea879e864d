/* SPDX-License-Identifier: GPL-2.0 */
#ifndef AUO_ANNOUNCE_H
#define AUO_ANNOUNCE_H

#include <kunit/test.h>

/* Every suite has this as its init(). */
int auo_announce_case(struct kunit *test);

#endif
