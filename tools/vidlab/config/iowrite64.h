/* SPDX-License-Identifier: GPL-2.0 */
/* Included ahead of tilcdc's sources, which need an accessor that UML lacks. */

#include <linux/io.h>

#define iowrite64 writeq
