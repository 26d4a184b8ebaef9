/* SPDX-License-Identifier: GPL-2.0 */
/* What every chip's driver has: locks, registers, power, and the state of the picture. */

#ifndef VIDCHIP_CHIP_H
#define VIDCHIP_CHIP_H

#include <linux/atomic.h>
#include <linux/mutex.h>
#include <linux/pm_runtime.h>
#include <linux/workqueue.h>

#include <vidchip/core/regs.h>
#include <vidchip/core/transfer.h>

struct clk;
struct dentry;
struct gpio_desc;
struct regulator_bulk_data;
struct vidchip;

/**
 * enum vidchip_picture - how far the chip has got in showing a picture
 * @VIDCHIP_PICTURE_OFF: the outputs are off, and the picture does not keep the chip powered
 * @VIDCHIP_PICTURE_READY: the chip has power and its settings, and its outputs are still off
 * @VIDCHIP_PICTURE_ON: the chip drives its screen
 */
enum vidchip_picture {
	VIDCHIP_PICTURE_OFF,
	VIDCHIP_PICTURE_READY,
	VIDCHIP_PICTURE_ON,
};

/**
 * enum vidchip_tables - when the RAMs of gamma and the OSD are loaded
 * @VIDCHIP_TABLES_IN_SYNC: each sync sends all that they lack
 * @VIDCHIP_TABLES_HELD: not now, because the panel is off or is being switched
 * @VIDCHIP_TABLES_DUE: in steps, while the picture is on. Other syncs leave them alone
 * @VIDCHIP_TABLES_STEP: the present sync is such a step. That ends with the next check of the
 *	reset-detection register, which a load makes after about 64 writes
 */
enum vidchip_tables {
	VIDCHIP_TABLES_IN_SYNC,
	VIDCHIP_TABLES_HELD,
	VIDCHIP_TABLES_DUE,
	VIDCHIP_TABLES_STEP,
};

/**
 * struct vidchip_supply - one of a chip's supplies
 * @name: its property's name, without "-supply"
 * @min_mv: the lowest voltage at which the chip works
 * @nominal_mv: the voltage that an adjustable regulator is set to if it is outside the limits
 * @max_mv: the highest voltage that the chip bears
 */
struct vidchip_supply {
	const char *name;
	int min_mv;
	int nominal_mv;
	int max_mv;
};

/**
 * struct vidchip_desc - the description of a chip type
 * @reset_check_reg: the reset-detection register: a readable register that the driver keeps at
 *	a value other than its reset value. A driver that has none must detect brown-outs itself
 * @id_reg: a register that is certain to be readable, if there is a @reset_check_reg
 * @id: its value, which is neither 0 nor 0xff
 * @id_is_written: the chip has no ID, so @id must first be written to @id_reg
 * @supplies: the chip's supplies
 * @num_supplies: the number of @supplies
 * @last_supply_optional: a board may leave out the last of @supplies
 * @xtal_hz: the rate of the crystal, which is assumed where the firmware describes none
 * @xtal_ppm: the crystal's tolerance; 0 stands for 1%
 * @second_clock: the name of an optional clock after the crystal, or NULL
 * @reset_us: how long reset is held once the supplies and the crystal are on
 * @wake_us: the wait from the end of reset to the first transfer
 * @guesses: the names of the guesses that can be switched to their other reading in debugfs
 * @num_guesses: the number of @guesses
 * @powered: optional; reports that the chip has been switched on or reset. It does no I/O
 * @changed: reports that a signal, the source, &vidchip.reached or the state of the bus has
 *	changed. The driver stages whatever depends on that, with no I/O
 * @silence: for a chip with a panel; switches off the panel's pins, from any state, while
 *	the chip has power and is not running, or as its picture steps down to ready
 * @sync: sends all pending changes, in the order that the chip needs
 * @update: brings the chip in line with the wanted state; see vidchip_update()
 * @restart: reports that one of @guesses has been switched. The driver starts the picture afresh
 *
 * @update and @restart are called with &vidchip.update_lock held, and the others with
 * &vidchip.lock.
 */
struct vidchip_desc {
	u8 reset_check_reg;
	u8 id_reg;
	u8 id;
	bool id_is_written;
	const struct vidchip_supply *supplies;
	unsigned int num_supplies;
	bool last_supply_optional;
	unsigned long xtal_hz;
	unsigned int xtal_ppm;
	const char *second_clock;
	unsigned int reset_us;
	unsigned int wake_us;
	const char *const *guesses;
	unsigned int num_guesses;
	void (*powered)(struct vidchip *chip);
	int (*changed)(struct vidchip *chip);
	int (*silence)(struct vidchip *chip);
	int (*sync)(struct vidchip *chip);
	int (*update)(struct vidchip *chip);
	void (*restart)(struct vidchip *chip);
};

/**
 * struct vidchip - one chip, as a member of its driver's structure
 * @desc: the kind of chip
 * @client: the chip's I2C client
 * @dev: the device of @client
 * @update_lock: serialises vidchip_update(), and guards what that reads. It is held around
 *	calls of runtime PM, panels and other subdevices, and is taken before @lock
 * @lock: guards the registers, the controls and the driver's own state. A backlight on the
 *	chip's PWM takes it, so it is never held around runtime PM, clock or panel calls
 * @wanted: the picture that is asked for; guarded by @update_lock
 * @reached: the step that the picture has reached; it is changed only with both locks held
 * @other_readings: a bit for each of &vidchip_desc.guesses that has been switched; likewise
 * @refused_mode: the last mode that could not be shown and the reason, or an empty text
 * @update_due: the worker must call vidchip_update(). This and the rest are guarded by @lock
 * @guesses_in_use: a bit for each guess that bears on the picture. The driver sets this
 * @tables: when gamma and the OSD are loaded
 * @link: the state of the bus
 * @regs: the chip's registers
 * @banks: @regs and any further banks, which all lose their content with the power
 * @supplies: the chip's supplies
 * @num_supplies: the number of @supplies
 * @low_supply: names a supply whose voltage is too low, or is NULL
 * @xtal: the crystal, or NULL
 * @xtal_hz: the crystal's rate
 * @reset: the reset pin, or NULL
 * @powerdown: the power-down pin, or NULL
 * @slow_us: how much longer than described the chip needs in reset, and again after it
 * @worker: checks the chip for a brown-out, and repeats whatever has failed
 * @due: the time of the worker's next run, in jiffies
 * @backoff_ms: the delay before its next retry, or 0 if its last run has left nothing undone
 * @users: the number of vidchip_hold() calls that have not been released
 * @resets: counts the times that the chip was found to have lost its registers
 * @priority: the number of callers that go ahead of table loads; it needs no lock
 * @priority_until: the time, in jiffies, until which another such caller is expected; likewise
 * @unpowered_tries: counts the worker's tries of a bus that times out; only the worker uses it
 * @as_found: firmware may have set the chip up, so the library writes no register and asserts no
 *	pin until vidchip_take_over(). A driver sets this before it gets the chip's resources, holds
 *	the chip meanwhile, and sends nothing in &vidchip_desc.sync
 * @supplied: the driver has enabled @supplies; guarded by runtime PM
 * @powered: the supplies are on, and the chip is out of reset
 * @supervised: the chip has been identified, so the worker may run
 * @registered: the driver is set up, so the worker may report changes and run updates
 * @incomplete: the chip may lack settings, or drive its panel when it should not
 * @reported_fault: the driver was last told that the chip is out of reach
 * @reset_check_works: the reset-detection register has read back at least once
 * @distrusted: that register reads wrongly, so the chip must be reloaded once it reads back
 * @reset_wanted: vidchip_reset() has cycled the supplies, and no reset has been seen since
 * @suspending: the picture is being stopped for system sleep
 * @gone: the driver is unbound, or the system shuts down
 */
struct vidchip {
	const struct vidchip_desc *desc;
	struct i2c_client *client;
	struct device *dev;
	struct mutex update_lock; /* see above */
	struct mutex lock; /* see above */
	enum vidchip_picture wanted;
	enum vidchip_picture reached;
	unsigned long other_readings;
	char refused_mode[176];
	bool update_due;
	unsigned long guesses_in_use;
	enum vidchip_tables tables;
	struct vidchip_link link;
	struct vidchip_regs regs;
	struct list_head banks;
	struct regulator_bulk_data *supplies;
	unsigned int num_supplies;
	const char *low_supply;
	struct clk *xtal;
	unsigned long xtal_hz;
	struct gpio_desc *reset;
	struct gpio_desc *powerdown;
	unsigned int slow_us;
	struct delayed_work worker;
	unsigned long due;
	unsigned int backoff_ms;
	unsigned int users;
	unsigned int resets;
	atomic_t priority;
	atomic64_t priority_until;
	unsigned int unpowered_tries;
	bool as_found;
	bool supplied;
	bool powered;
	bool supervised;
	bool registered;
	bool incomplete;
	bool reported_fault;
	bool reset_check_works;
	bool distrusted;
	bool reset_wanted;
	bool suspending;
	bool gone;
};

void __vidchip_init(struct vidchip *chip, struct i2c_client *client,
		    const struct vidchip_desc *desc);

/* One chip's update may start another chip upstream, so each driver has its own lock class. */
static inline void vidchip_init(struct vidchip *chip, struct i2c_client *client,
				const struct vidchip_desc *desc)
{
	mutex_init(&chip->update_lock);
	__vidchip_init(chip, client, desc);
}

/*
 * A probe calls these three in order: it powers the chip, identifies it, and hands it over to
 * runtime PM. The chip is then switched off again unless something uses it.
 */
int devm_vidchip_power_on(struct vidchip *chip);
int vidchip_check_id(struct vidchip *chip);
void vidchip_enable_pm(struct vidchip *chip);

/*
 * No datasheet says how long its chip takes to start. If the probe's first transfers have left
 * *@err because nothing answered, this resets the chip more slowly, clears *@err and returns true,
 * up to a limit. The chip keeps the longer times. Hold the lock.
 */
bool vidchip_wait_longer(struct vidchip *chip, int *err);

void vidchip_add_guesses_file(struct vidchip *chip, struct dentry *dir);

/* @guess is an index into &vidchip_desc.guesses. */
static inline bool vidchip_other_reading(const struct vidchip *chip, unsigned int guess)
{
	return chip->other_readings & BIT(guess);
}

/* Ends &vidchip.as_found, unless the chip is out of reach. Call it with &vidchip.lock held. */
int vidchip_take_over(struct vidchip *chip);

/* Callbacks for the driver's tables. For system suspend, use pm_runtime_force_suspend(). */
int vidchip_resume(struct device *dev);
int vidchip_runtime_suspend(struct device *dev);
int vidchip_runtime_resume(struct device *dev);
void vidchip_shutdown(struct i2c_client *client);

/* Take and drop a reference that keeps the chip powered. Call them without &vidchip.lock. */
int vidchip_power_get(struct vidchip *chip);
void vidchip_power_put(struct vidchip *chip);

/*
 * Take and drop a reference that keeps the chip running. Unlike vidchip_power_get(), this does
 * not fail because of the bus. Call them without &vidchip.lock.
 */
int vidchip_hold(struct vidchip *chip);
void vidchip_release(struct vidchip *chip);

/* A running chip gets each change at once, and is checked for brown-outs. */
static inline bool vidchip_is_running(const struct vidchip *chip)
{
	return chip->users && !chip->gone;
}

/* Such a chip's status is unknown, and its driver's polls and interrupt must rest. */
static inline bool vidchip_is_out_of_reach(const struct vidchip *chip)
{
	return chip->link.fault;
}

/* A user's call that starts with this tries the bus once, even after a time-out. Hold the lock. */
static inline void vidchip_allow_try(struct vidchip *chip)
{
	if (chip->link.timeouts)
		chip->link.timed_out = false;
}

static inline bool vidchip_in_worker(const struct vidchip *chip)
{
	return current_work() == &chip->worker.work;
}

/*
 * Brings the chip in line with the wanted state. Call it with &vidchip.update_lock held, after
 * any change to that state. After a failure, the worker repeats the update until it succeeds. A
 * caller that can return the error should therefore undo its change and call this again.
 */
int vidchip_update(struct vidchip *chip);

/* Has the worker call vidchip_update(). Call it with &vidchip.lock held. */
void vidchip_update_later(struct vidchip *chip);

/*
 * For &vidchip_desc.update, while the chip is held and its picture is off: resets the chip by
 * its pin, or else by cycling its supplies. The second way has no effect if they are shared.
 */
int vidchip_reset(struct vidchip *chip);

/*
 * For &vidchip_desc.update: takes the picture to @step, and sends what that changes. If a
 * step up fails, the picture stays where it was. A step down is always taken. A chip with a panel
 * that steps down to ready is only silenced, and gets the rest with the next step.
 */
int vidchip_reach(struct vidchip *chip, enum vidchip_picture step);

/* For a chip with no host or stream to start it: the picture is on until the driver is unbound. */
int devm_vidchip_run(struct vidchip *chip);

/* Sends what has been staged, if the chip is running. This and the next five need the lock. */
int vidchip_sync(struct vidchip *chip);

/* Reports a change to the driver, and sends what the driver has staged for it. */
int vidchip_apply(struct vidchip *chip);

/* Returns whether a brown-out has reset the chip. The next sync then restores it. */
bool vidchip_check_registers(struct vidchip *chip, int *err);

/*
 * If at least @writes have been sent since the last check, makes sure that the chip still has
 * them, and sets *@err if it may not. Call it in a long load, and before its result is shown.
 */
void vidchip_verify(struct vidchip *chip, unsigned int writes, int *err);

/*
 * Runs @step, a series of transfers, and repeats it after a bus error or a brown-out for as long
 * as that gets it further. After a failure, the worker brings the chip back to the wanted state.
 */
int vidchip_attempt(struct vidchip *chip, int (*step)(struct vidchip *chip));

/*
 * Inverts the bit @field, such as an output enable, from its value @normal. Then it calls
 * @flush, checks that the writes have arrived, waits for @wait_us and restores the bit.
 */
int vidchip_flush_with_bit_inverted(struct vidchip *chip, struct vidchip_regs *regs, u64 field,
				    bool normal, unsigned int wait_us,
				    int (*flush)(struct vidchip *chip));

/* vidchip_attempt(), for a caller that does not hold the lock. */
int vidchip_lock_and_attempt(struct vidchip *chip, int (*step)(struct vidchip *chip));

/*
 * For a chip with a panel; call them without &vidchip.lock. Gamma and the OSD are held from before
 * the picture stops or starts until the backlight is on. The worker then loads them, or with @wait
 * the caller does.
 */
void vidchip_hold_tables(struct vidchip *chip);
int vidchip_release_tables(struct vidchip *chip, bool wait);

/* A sync that leaves a RAM out of date must switch gamma or the OSD off. */
static inline bool vidchip_may_load_tables(const struct vidchip *chip)
{
	return chip->tables == VIDCHIP_TABLES_IN_SYNC || chip->tables == VIDCHIP_TABLES_STEP;
}

/* Has the next sync load all that is due, for a caller that must report the result. */
static inline void vidchip_hurry_tables(struct vidchip *chip)
{
	if (chip->tables == VIDCHIP_TABLES_DUE && chip->reached == VIDCHIP_PICTURE_ON)
		chip->tables = VIDCHIP_TABLES_IN_SYNC;
}

/*
 * A caller between these two goes ahead of table loads. They take no lock. With @more_follows,
 * the priority lasts a little longer, until the next call of the same mode set.
 */
void vidchip_priority_begin(struct vidchip *chip);
void vidchip_priority_end(struct vidchip *chip, bool more_follows);

/*
 * For a chip with a panel; call it before a table may be loaded. It drops &vidchip.lock while
 * another caller has priority, and while the panel is being switched on or off.
 */
void vidchip_give_way(struct vidchip *chip);

#endif
