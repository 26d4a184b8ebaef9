/* SPDX-License-Identifier: GPL-2.0 */
/* Declarations that are private to the core library. */

#ifndef VIDCHIP_COMMON_CORE_H
#define VIDCHIP_COMMON_CORE_H

#include <vidchip/core/chip.h>

/* On a bus that loses one transfer in ten, eight in a row are lost once in 10^8 transfers. */
#define VIDCHIP_MAX_FAILURES	8

/* power.c */
int vidchip_power_on(struct vidchip *chip);

/* reload.c */
int vidchip_load_due_tables(struct vidchip *chip);

/* worker.c */
void vidchip_work(struct work_struct *work);

/* The rest are called with &vidchip.lock held. */
void vidchip_schedule(struct vidchip *chip);
void vidchip_hold_worker_off(struct vidchip *chip);

/* chip.c */
int vidchip_repair(struct vidchip *chip);

/* reload.c */
bool vidchip_tables_are_due(const struct vidchip *chip);
void vidchip_tables_lost(struct vidchip *chip);

/* reset-check.c */
void vidchip_arm_reset_check(struct vidchip *chip, int *err);
void vidchip_trust_writes(struct vidchip *chip);
bool vidchip_poll_registers(struct vidchip *chip, int *err);

/* table.c */
void vidchip_table_forget(struct vidchip_table *table);
void vidchip_table_finish(struct vidchip_regs *regs, struct vidchip_table *table);

/* transfer.c */
void vidchip_set_fault(struct vidchip *chip, int fault);

#endif
