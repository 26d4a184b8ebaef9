// SPDX-License-Identifier: GPL-2.0
/* Faults of the bus that last until a test ends them, and what each does to a transfer. */

#include <linux/cleanup.h>
#include <linux/debugfs.h>
#include <linux/hash.h>
#include <linux/prandom.h>
#include <linux/seq_file.h>
#include <linux/string.h>
#include <linux/uaccess.h>

#include "board.h"
#include "link.h"

#define VSIM_WHOLE_SHARE	1000
#define VSIM_DEFAULT_SEED	1
#define VSIM_OUTAGE_LEN		64

enum vsim_outage_kind {
	VSIM_OFF,
	VSIM_NACK,
	VSIM_TIMEOUT,
	VSIM_LOST_ACK,
	VSIM_READ_FF,
	VSIM_SDA_LOW,
	VSIM_BUSY,
	VSIM_LOST_ARBITRATION,
};

static const char *const vsim_outage_names[] = {
	[VSIM_OFF] = "off",
	[VSIM_NACK] = "nack",
	[VSIM_TIMEOUT] = "timeout",
	[VSIM_LOST_ACK] = "lost-ack",
	[VSIM_READ_FF] = "read-ff",
	[VSIM_SDA_LOW] = "sda-low",
	[VSIM_BUSY] = "busy",
	[VSIM_LOST_ARBITRATION] = "lost-arbitration",
};

/**
 * struct vsim_outage - what a test has written to the file
 * @kind: the fault
 * @share: how many transfers in a thousand it strikes
 * @seed: where @random started
 * @random: picks those transfers, and the byte at which each breaks off
 */
struct vsim_outage {
	enum vsim_outage_kind kind;
	u32 share;
	u32 seed;
	struct rnd_state random;
};

/* Under vsim_lock. */
static struct vsim_outage vsim_outage;

static unsigned int vsim_outage_draw(unsigned int below)
{
	return prandom_u32_state(&vsim_outage.random) % below;
}

/* The error codes are those of Documentation/i2c/fault-codes.rst in Linux. */
bool vsim_outage_strikes(unsigned int bytes, struct vsim_fate *fate)
{
	if (vsim_outage.kind == VSIM_OFF || vsim_outage_draw(VSIM_WHOLE_SHARE) >= vsim_outage.share)
		return false;

	switch (vsim_outage.kind) {
	case VSIM_OFF:
		break;
	case VSIM_NACK:
		*fate = (struct vsim_fate){ .error = -ENXIO, .unacknowledged = true };
		break;
	case VSIM_TIMEOUT:
		*fate = (struct vsim_fate){ .error = -ETIMEDOUT, .stalls = true };
		fate->reach = vsim_outage_draw(bytes + 1);
		break;
	case VSIM_LOST_ACK:
		/* The chip has taken the byte whose acknowledge the adapter misses. */
		*fate = (struct vsim_fate){ .error = -EIO, .unacknowledged = true };
		fate->reach = 1 + vsim_outage_draw(bytes);
		break;
	case VSIM_READ_FF:
		*fate = (struct vsim_fate){ .reach = bytes, .misreads = true, .read_as = U8_MAX };
		break;
	case VSIM_SDA_LOW:
		/* No chip sees a start condition, and the adapter takes the level for an ACK. */
		*fate = (struct vsim_fate){ .misreads = true };
		break;
	case VSIM_BUSY:
		*fate = (struct vsim_fate){ .error = -EBUSY, .stalls = true };
		break;
	case VSIM_LOST_ARBITRATION:
		/* Up to the byte in which they differ, the other master has sent the same. */
		*fate = (struct vsim_fate){ .error = -EAGAIN, .reach = vsim_outage_draw(bytes) };
		break;
	}

	return true;
}

bool vsim_bus_is_dead(void)
{
	return vsim_outage.kind != VSIM_OFF && vsim_outage.kind != VSIM_READ_FF &&
	       vsim_outage.share == VSIM_WHOLE_SHARE;
}

static int vsim_outage_show(struct seq_file *s, void *unused)
{
	guard(mutex)(&vsim_lock);

	seq_puts(s, vsim_outage_names[vsim_outage.kind]);
	if (vsim_outage.kind != VSIM_OFF)
		seq_printf(s, " %u %u", vsim_outage.share, vsim_outage.seed);
	seq_putc(s, '\n');

	return 0;
}

static int vsim_outage_refuse(const char *word, const char *why)
{
	pr_err("vidchip-sim: bus/outage: \"%s\" %s\n", word, why);

	return -EINVAL;
}

/* Returns NULL at the end of the text, which must have no white space at either end. */
static char *vsim_next_word(char **text)
{
	if (*text)
		*text = skip_spaces(*text);

	return strsep(text, " \t");
}

static int vsim_outage_parse(char *text, struct vsim_outage *outage)
{
	char *word = vsim_next_word(&text);
	int kind = match_string(vsim_outage_names, ARRAY_SIZE(vsim_outage_names), word);

	if (kind < 0)
		return vsim_outage_refuse(word,
					  "is none of nack, timeout, lost-ack, read-ff, sda-low, busy, lost-arbitration and off");

	outage->kind = kind;
	if (kind == VSIM_OFF && text)
		return vsim_outage_refuse(word, "takes no share");

	word = vsim_next_word(&text);
	if (word && (kstrtou32(word, 10, &outage->share) || outage->share > VSIM_WHOLE_SHARE))
		return vsim_outage_refuse(word, "is not a share from 0 to 1000");

	word = vsim_next_word(&text);
	if (word && kstrtou32(word, 10, &outage->seed))
		return vsim_outage_refuse(word, "is not a seed from 0 to 4294967295");

	word = vsim_next_word(&text);

	return word ? vsim_outage_refuse(word, "follows the seed") : 0;
}

static ssize_t vsim_outage_write(struct file *file, const char __user *buf, size_t len, loff_t *pos)
{
	struct vsim_outage outage = { .share = VSIM_WHOLE_SHARE, .seed = VSIM_DEFAULT_SEED };
	char text[VSIM_OUTAGE_LEN + 1] = "";
	int ret;

	if (copy_from_user(text, buf, min_t(size_t, len, VSIM_OUTAGE_LEN)))
		return -EFAULT;
	if (len > VSIM_OUTAGE_LEN)
		return vsim_outage_refuse(text, "starts a line that is too long");

	ret = vsim_outage_parse(strim(text), &outage);
	if (ret)
		return ret;

	/* The generator starts badly from a small number. */
	prandom_seed_state(&outage.random, (outage.seed + 1ULL) * GOLDEN_RATIO_64);

	guard(mutex)(&vsim_lock);
	vsim_outage = outage;
	vsim_board_changed();

	return len;
}
DEFINE_SHOW_STORE_ATTRIBUTE(vsim_outage);

void vsim_outage_debugfs_init(struct dentry *dir)
{
	debugfs_create_file("outage", 0644, dir, NULL, &vsim_outage_fops);
}
