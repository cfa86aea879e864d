/* SPDX-License-Identifier: GPL-2.0 */
/*
 * What the model and the tools' C need of the kernel's headers. A tool's build makes
 * those empty, and includes this file instead. It uses only the compiler's own
 * headers, so auo-check needs no development package of the host's C library.
 */
#ifndef AUO_HOST_KERNEL_H
#define AUO_HOST_KERNEL_H

#include <stdbool.h>
#include <stddef.h>

typedef __UINT8_TYPE__ u8;
typedef __UINT16_TYPE__ u16;
typedef __UINT32_TYPE__ u32;
typedef __UINT64_TYPE__ u64;
typedef __INT32_TYPE__ s32;
typedef __INT64_TYPE__ s64;

#define U16_MAX			__UINT16_MAX__
#define U32_MAX			__UINT32_MAX__
#define S64_MIN			(-__INT64_MAX__ - 1)

#define NSEC_PER_USEC		1000L
#define NSEC_PER_MSEC		1000000L
#define NSEC_PER_SEC		1000000000L

#define BIT(n)			(1UL << (n))
#define ARRAY_SIZE(array)	(sizeof(array) / sizeof((array)[0]))
#define EXPORT_SYMBOL_GPL(name)
#define __printf(string, first)	__attribute__((format(printf, string, first)))
#define __noreturn		__attribute__((noreturn))

#define max(a, b)		((a) > (b) ? (a) : (b))
#define min_t(type, a, b)	((type)(a) < (type)(b) ? (type)(a) : (type)(b))
#define div_u64(a, b)		((u64)(a) / (b))
#define memchr			__builtin_memchr
#define memcpy			__builtin_memcpy
#define memmove			__builtin_memmove
#define strcmp			__builtin_strcmp

#endif
