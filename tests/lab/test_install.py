# SPDX-License-Identifier: GPL-2.0
"""make install and make uninstall, on a tree with one small module and small programs."""

import shutil
import subprocess

import pytest

from vidlab import host, lab as api

PROGRAM = "#include <stdio.h>\nint main(void) { return puts(WORD) < 0; }\n"


@pytest.fixture
def tree(toy):
    shutil.copytree(host.TOP / "udev", toy.top / "udev")
    shutil.copytree(host.TOP / "include/uapi", toy.top / "include/uapi")
    toy.write("Kbuild", "obj-$(CONFIG_VIDCHIP_TOY) += drivers/toy/\n"
                        "obj-$(CONFIG_VIDCHIP_SIM) += drivers/sim/\n")
    toy.write("drivers/sim/Makefile", "obj-m += sim.o\n")
    shutil.copy(toy.top / "drivers/toy/toy.c", toy.top / "drivers/sim/sim.c")
    toy.write("tools/vidchip-toy/main.c", '#ifndef WORD\n#define WORD "one"\n#endif\n' + PROGRAM)
    toy.write("tools/vidchip-toy/vidchip-toy.1", "")
    return toy


@pytest.fixture
def kernel():
    return api.prepare_kernel(api.Options())


@pytest.fixture
def make(tree, kernel):
    def make(*args, status=0):
        run = subprocess.run(["make", f"KDIR={kernel.objects}", f"ARCH={kernel.arch}", *args],
                             cwd=tree.top, capture_output=True, text=True,
                             env=host.tool_env())
        assert run.returncode == status, run.stderr
        return run.stderr

    return make


def files(root):
    return sorted(str(file.relative_to(root)) for file in root.rglob("*") if file.is_file())


def test_a_staging_folder_gets_all_but_the_simulator_and_loses_it_again(tree, kernel, make):
    (release,) = (kernel.module_root / "lib/modules").iterdir()
    places = ["DESTDIR=a stage", "PREFIX=/opt/x"]
    make("SIM=1")
    assert make("install", *places) == ""
    assert files(tree.top / "a stage") == [
        f"lib/modules/{release.name}/updates/vidchip/drivers/toy/toy.ko",
        "opt/x/bin/vidchip-toy",
        "opt/x/include/linux/vidchip.h",
        "opt/x/lib/udev/rules.d/60-vidchip.rules",
        "opt/x/share/man/man1/vidchip-toy.1"]

    make("install", "SIM=1", *places)
    assert any(name.endswith("/sim.ko") for name in files(tree.top / "a stage"))

    make("install", *places)
    assert not any(name.endswith("/sim.ko") for name in files(tree.top / "a stage"))

    make("uninstall", "KDIR=/nonesuch", *places)
    assert files(tree.top / "a stage") == []


def test_a_system_keeps_its_own_modules_and_has_its_index_renewed(kernel, make, tmp_path):
    root = tmp_path / "root"
    shutil.copytree(kernel.module_root, root, symlinks=True)
    (index,) = root.glob("lib/modules/*/modules.dep")
    subprocess.run(["depmod", "-b", root, index.parent.name], check=True, env=host.tool_env())
    before = files(root), index.read_text()

    # An earlier version's copy, in another folder, could shadow the new one.
    stale = index.parent / "updates/vidchip/drivers/toy.ko"
    other_kernels = root / "lib/modules/other/updates/vidchip/toy.ko"
    for file in stale, other_kernels:
        file.parent.mkdir(parents=True)
        file.touch()

    make("install", f"DESTDIR={root}")
    assert other_kernels.exists() and not stale.exists()
    assert "/toy/toy.ko:" in index.read_text()
    assert (root / "usr/local/bin/vidchip-toy").exists()

    make("uninstall", f"DESTDIR={root}")
    assert (files(root), index.read_text()) == before


def test_a_program_without_its_library_is_skipped_by_name(tree, make):
    tree.write("tools/vidchip-other/main.c", "#include <nonesuch.h>\n")
    tree.write("tools/vidchip-other/requires", "nonesuch\n")
    assert make("tools") == "Skipping vidchip-other: no headers found for nonesuch.\n"
    assert files(tree.top / "build/tools/bin") == ["vidchip-toy"]
    make("tools", "STRICT=1", status=2)


def test_other_flags_rebuild_a_program(tree, make):
    for flags, word in ("", "one\n"), ('-DWORD=\\"two\\"', "two\n"):
        make("tools", f"CFLAGS={flags}")
        assert subprocess.check_output(tree.top / "build/tools/bin/vidchip-toy", text=True) == word


def test_the_guest_runs_a_program_as_it_is_now(tree):
    for word in "one", "three":
        tree.write("tools/vidchip-toy/main.c", f'#define WORD "{word}"\n{PROGRAM}')
        assert tree.sh("vidchip-toy").stdout == f"{word}\n"
