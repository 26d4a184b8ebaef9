// SPDX-License-Identifier: GPL-2.0
/* The one file of this folder that a user-space build leaves out. */

#include <linux/module.h>

MODULE_DESCRIPTION("Pixel stages of the vidchip simulator");
MODULE_LICENSE("GPL");
