/* SPDX-License-Identifier: GPL-2.0 */
/* Declarations that are private to the core library. */

#ifndef VIDCHIP_COMMON_CORE_H
#define VIDCHIP_COMMON_CORE_H

#include <vidchip/core/chip.h>

/* These four are called with &vidchip.lock held. */
int vidchip_silence(struct vidchip *chip);
int vidchip_repair_if_incomplete(struct vidchip *chip);
void vidchip_supervise_soon(struct vidchip *chip);
void vidchip_supervise_later(struct vidchip *chip);

void vidchip_supervise(struct work_struct *work);
void vidchip_update_work(struct work_struct *work);
int vidchip_test_reset_check(struct vidchip *chip);

#endif
