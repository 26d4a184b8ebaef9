# SPDX-License-Identifier: GPL-2.0
"""Tests of the lab itself. They run on the host, and use tools/lab as a user would."""

import shutil
import subprocess
import sys
from pathlib import Path

import pytest

TOP = Path(__file__).resolve().parents[2]
sys.path.insert(0, str(TOP / "tools"))

MODULE = """\
// SPDX-License-Identifier: GPL-2.0
#include <linux/module.h>

static char *action = "";
module_param(action, charp, 0);

static int __init toy_init(void)
{
    if (!strcmp(action, "error"))
        pr_err("toy 0-0078: error -EIO: WARNING: this is no splat\\n");
    if (!strcmp(action, "panic"))
        panic("toy");
    WARN_ON(!strcmp(action, "warn"));

    return 0;
}
module_init(toy_init);

MODULE_VERSION("1");
MODULE_DESCRIPTION("Misbehaves on request");
MODULE_LICENSE("GPL");
""".replace("    ", "\t")


class Tree:
    """A checkout whose tools/lab can be run."""

    def __init__(self, top):
        self.top = top
        self.tool = top / "tools/lab"

    def __call__(self, *args, **popen):
        if "input" not in popen:
            popen["stdin"] = subprocess.DEVNULL
        popen.setdefault("text", True)
        return subprocess.run([self.tool, *args], capture_output=True, **popen)

    def sh(self, script, *options, **popen):
        return self("run", "--board", "none", *options, "--", "sh", "-ec", script, **popen)

    def write(self, name, text):
        file = self.top / name
        file.parent.mkdir(parents=True, exist_ok=True)
        file.write_text(text)
        return file


@pytest.fixture(scope="session")
def lab():
    """The project's own tree."""
    return Tree(TOP)


@pytest.fixture
def bare_tree(tmp_path):
    """A second clone, at an awkward path, with the lab and no module."""
    tree = Tree(tmp_path / "it's a clone")
    shutil.copytree(TOP / "tools/vidlab", tree.top / "tools/vidlab")
    for name in ("tools/lab", "tools/Makefile", "Makefile", "VERSION", "setup.cfg",
                 ".checkpatch.conf", "Kconfig"):
        shutil.copy(TOP / name, tree.top / name)
    tree.write("Kbuild", "obj-$(CONFIG_VIDCHIP_TOY) += drivers/toy/\n"
                         "obj-$(CONFIG_VIDCHIP_KUNIT_TEST) += tests/kunit/\n")
    tree.write("drivers/toy/Makefile", "")
    tree.write("tests/kunit/Makefile", "")
    return tree


@pytest.fixture
def toy(bare_tree):
    """The same with one small module."""
    bare_tree.write("drivers/toy/Makefile", "obj-m += toy.o\n")
    bare_tree.write("drivers/toy/toy.c", MODULE)
    return bare_tree
