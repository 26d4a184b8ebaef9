# SPDX-License-Identifier: GPL-2.0
"""make install for another architecture. tests/lab/test_install.py has the other variables."""

import shutil
import struct

from layers import modules_for
from test_ports import all_chips
from vidlab import host, modules
from vidlab.kernel import OLDEST

EM_AARCH64 = 183


def test_all_that_is_installed_is_for_the_target(tmp_path):
    tree, root = modules.copy_checkout(tmp_path / "tree"), tmp_path / "root"
    headers = shutil.copytree(all_chips("arm64", OLDEST, "GPIOLIB").headers(), tmp_path / "headers",
                              symlinks=True)
    # The kernel's own configuration asks for a library that this chip does not need.
    with open(headers / "include/config/auto.conf", "a") as config:
        config.write("CONFIG_VIDCHIP_SCALER=m\n")

    def make(target):
        return host.check(["make", "-s", f"-j{host.cores()}", target, "CHIPS=saa4977",
                           f"KDIR={headers}", "ARCH=arm64", "CROSS_COMPILE=aarch64-linux-gnu-",
                           f"DESTDIR={root}", "PREFIX=/usr"],
                          f"make {target}", cwd=tree, env=modules.build_env())

    output = make("install")
    heads = {file.name: file.read_bytes()[:20] for file in root.rglob("*") if file.is_file()}
    machines = {name: struct.unpack("<18xH", head)[0] for name, head in heads.items()
                if head.startswith(b"\x7fELF")}
    # The host has the target's C library, and need not have its other libraries.
    programs = [folder.name for folder in host.TOP.glob("tools/vidchip-*")
                if not ((folder / "requires").exists() and f"Skipping {folder.name}:" in output)]
    drivers = [f"{name}.ko" for name in modules_for("saa4977")]
    assert machines == dict.fromkeys([*drivers, *programs], EM_AARCH64)

    make("uninstall")
    assert [file for file in root.rglob("*") if file.is_file()] == []
