# SPDX-License-Identifier: GPL-2.0
"""The drivers inside a kernel's source tree, after tools/add-to-kernel."""

import re

import pytest

from layers import CHIPS, below, modules_for
from vidlab import host, intree, modules

# kunit.py starts from the defaults. These only shorten the build.
UNUSED = ["AIO", "BLOCK", "COMPACTION", "COREDUMP", "HWMON", "INPUT", "IO_URING", "MCONSOLE",
          "MEDIA_SUBDRV_AUTOSELECT", "NAMESPACES", "SERIO", "SUSPEND"]
OPTIONS = ["CONFIG_MODULES=y", "CONFIG_EXPERT=y", *(f"CONFIG_{name}=n" for name in UNUSED)]


@pytest.fixture(scope="module")
def linux():
    with intree.tree("in-tree") as source:
        yield source


def run(linux, *argv):
    return host.check(argv, str(argv[0]), cwd=linux, env=modules.build_env())


def make(linux, *args):
    return run(linux, "make", "-s", f"-j{host.cores()}", "ARCH=um", "O=../build", *args)


def kunit(linux, *args):
    return run(linux, "tools/testing/kunit/kunit.py", *args, "--kunitconfig=drivers/vidchip",
               "--build_dir=../build", *(f"--kconfig_add={option}" for option in OPTIONS))


@pytest.fixture(scope="module")
def without_us(linux):
    """The lines of a configuration that has all that the drivers need, and none of them."""
    kunit(linux, "config")
    lines = (linux.parent / "build/.config").read_text().splitlines(keepends=True)
    return "".join(line for line in lines if "VIDCHIP" not in line)


def our_warnings(output):
    # The name alone would match the kernel's own files too: their tree lies in the lab's cache.
    files = r"drivers/vidchip/|linux/vidchip\.h"
    return re.findall(rf".*(?:{files}).*warning:.*|inlined from .*(?:{files}).*|WARNING: modpost.*",
                      output)


def ours(config):
    return dict(re.findall(r"^CONFIG_VIDCHIP_(\w+)=(.)", config.read_text(), re.MULTILINE))


def test_kunit_py_finds_every_suite_and_they_pass_built_in(linux, tmp_path):
    text = "".join(file.read_text() for file in (host.TOP / "tests/kunit").glob("*.c"))
    suites = re.findall(r'struct kunit_suite \w+ = {\s*\.name = "([^"]+)"', text)
    assert len(suites) == text.count("struct kunit_suite ") > 0

    output = kunit(linux, "run", "--timeout=1800", f"--kernel_args=uml_dir={tmp_path}")
    assert our_warnings(output) == []
    assert [suite for suite in suites if f"[PASSED] {suite} =" not in output] == []


@pytest.mark.parametrize("how", ["y", "m"])
@pytest.mark.parametrize("chip", CHIPS)
def test_kconfig_offers_a_chip_alone(linux, without_us, tmp_path, chip, how):
    config = tmp_path / "config"
    config.write_text(f"{without_us}CONFIG_VIDCHIP_{chip.upper()}={how}\n")
    make(linux, f"KCONFIG_CONFIG={config}", "olddefconfig")
    assert ours(config) == {"COMMON" if part == "core" else part.upper(): how
                            for part in (chip, *below(chip))}


def test_one_chip_links_built_in_beside_another_as_a_module(linux, without_us):
    build = linux.parent / "build"
    (build / ".config").write_text(f"{without_us}CONFIG_VIDCHIP_VT1625=y\nCONFIG_VIDCHIP_VP77=m\n")
    try:
        make(linux, "olddefconfig")
        assert our_warnings(make(linux, "vmlinux", "modules")) == []
    finally:
        (build / ".config").unlink()

    def listed(name):
        return set(re.findall(r"drivers/vidchip/.*/(.*)\.k?o", (build / name).read_text()))

    assert listed("modules.builtin") == set(modules_for("vt1625"))
    assert listed("modules.order") == set(modules_for("vp77")) - set(modules_for("vt1625"))


def test_a_second_run_changes_nothing(linux):
    assert run(linux, host.TOP / "tools/add-to-kernel", ".").startswith("0 files written")
