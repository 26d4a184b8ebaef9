/* SPDX-License-Identifier: GPL-2.0 */
/* What the files of the core need of each other. */

#ifndef VIDCHIP_COMMON_CORE_H
#define VIDCHIP_COMMON_CORE_H

#include <vidchip/core/chip.h>

/* These four are called with &vidchip.lock held. */
int vidchip_silence(struct vidchip *chip);
int vidchip_catch_up(struct vidchip *chip);
void vidchip_supervise_soon(struct vidchip *chip);
void vidchip_supervise_later(struct vidchip *chip);

void vidchip_supervise(struct work_struct *work);
void vidchip_update_again(struct work_struct *work);
int vidchip_test_reset_check(struct vidchip *chip);

#endif
