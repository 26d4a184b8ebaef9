# SPDX-License-Identifier: GPL-2.0
"""What a configured kernel would export, read from its source instead of from a build.

make tells which files the configuration compiles, and cpp which of their exports are left. With
the result as Module.symvers, modpost finds a module's undefined symbols. Most exports that only a
macro spells out are missed, so a module that needs one fails although it would load.
A real Module.symvers would cost about 700 compiled files for each configuration that is checked.
"""

import re
import subprocess
from collections.abc import Iterator
from pathlib import Path

from . import host

_TOP_FOLDERS = ("arch/{arch}", "arch/{arch}/lib", "drivers", "fs", "init", "kernel", "lib", "mm")

_LIST_OBJECTS = """\
include {objects}/include/config/auto.conf
include $(firstword $(wildcard $(src)/Kbuild) $(src)/Makefile)
parts = $(1) $(foreach object,$(filter %.o,$(1)),$(foreach kind,$(2),$($(object:.o=-$(kind)))))
$(info OBJECTS $(call parts,$(obj-y) $(lib-y),objs y) $(call parts,$(obj-m),objs y m))
list-objects: ;
"""

_C_INCLUDE = re.compile(r'^#[ \t]*include "([\w./-]+\.c)"', re.MULTILINE)
_LOG_LEVEL = re.compile(r"^define_dev_printk_level\((\w+),.*", re.MULTILINE)
_NOISE = re.compile(r"/\*.*?\*/|//[^\n]*|\\\n|\"(?:\\.|[^\"\\\n])*\"", re.DOTALL)
_OF_INTEREST = re.compile(
    r"^[ \t]*#[ \t]*(?:if|el|endif).*|^[ \t]*EXPORT_\w*SYMBOL\w*[ \t]*\(.*", re.MULTILINE)
_EXPORT = re.compile(r"EXPORT_\w*SYMBOL(?:_NS)?(_GPL)?\s*\(\s*(\w+)\s*(?:,\s*\"?(\w+)\"?)?\s*\)")


def _sources(source: Path, objects: Path, arch: str, bits: int, folder: Path) -> Iterator[Path]:
    output = host.check(
        ["make", "-rs", "-f", objects / "list-objects.mk", f"srctree={source}", f"src={folder}",
         f"objtree={objects}", f"SRCARCH={arch}", f"BITS={bits}", "list-objects"],
        f"reading the makefile of {folder}", cwd=objects)
    for name in sorted(set(re.findall(r"^OBJECTS(.*)", output, re.MULTILINE)[0].split())):
        if name.endswith("/"):
            yield from _sources(source, objects, arch, bits, folder / name)
        else:
            yield from filter(Path.exists, ((folder / name).with_suffix(s) for s in (".c", ".S")))


def _read(file: Path) -> str:
    """A file with the C files that it includes, and with dev_err() and its kin spelt out."""
    def included(match: re.Match[str]) -> str:
        other = file.parent / match[1]
        return other.read_text(errors="replace") if other.exists() else ""

    text = _C_INCLUDE.sub(included, file.read_text(errors="replace"))
    return _LOG_LEVEL.sub(r"EXPORT_SYMBOL(\1)", text)


def _outline(file: Path) -> str:
    """A file's conditionals and exports."""
    text = _read(file)
    if "EXPORT_" not in text:
        return ""
    text = _NOISE.sub(lambda noise: noise[0] if noise[0].startswith('"') else " ", text)
    return "\n".join([*_OF_INTEREST.findall(text), ""])


def symvers(source: Path, objects: Path, arch: str, bits: int) -> str:
    """The text of Module.symvers for a kernel on which modules_prepare has run."""
    (objects / "list-objects.mk").write_text(_LIST_OBJECTS.format(objects=objects))
    outline = "".join(_outline(file) for top in _TOP_FOLDERS for file in _sources(
        source, objects, arch, bits, source / top.format(arch=arch)))

    # Without the files' headers some conditions are errors. cpp takes those as false, and goes on.
    left = subprocess.run(
        ["cpp", "-P", "-undef", f"-DBITS_PER_LONG={bits}", f"-I{objects}/include",
         "-imacros", source / "include/linux/kconfig.h"],
        input=outline, capture_output=True, text=True, env=host.tool_env()).stdout
    rows = {name: f"0x00000000\t{name}\tvmlinux\tEXPORT_SYMBOL{gpl}\t{namespace}\n"
            for gpl, name, namespace in _EXPORT.findall(left)}
    return "".join(rows.values())
