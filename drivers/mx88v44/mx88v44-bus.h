/* SPDX-License-Identifier: GPL-2.0 */
/* Runs of bytes into the MX88V44's data ports. */

#ifndef MX88V44_BUS_H
#define MX88V44_BUS_H

#include <vidchip/chip.h>

void mx88v44_send_run(struct vidchip *chip, u8 port, const u8 *data, size_t len, int *err);

#endif
