/* SPDX-License-Identifier: GPL-2.0 */
/* The ZURAC's gamma curves. */

#ifndef ZURAC_GAMMA_H
#define ZURAC_GAMMA_H

#include <linux/types.h>

/* V4L2_CID_GAMMA counts in hundredths. */
#define ZURAC_GAMMA_LINEAR 100

/* The table entry that leaves input level @index as it is. */
u16 zurac_gamma_identity(unsigned int index);

/* Raises a 10-bit @level, as a fraction of white, to the power of 1 / gamma. */
u16 zurac_gamma_correct(u16 level, u32 gamma);

#endif
