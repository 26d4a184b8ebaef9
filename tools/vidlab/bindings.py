# SPDX-License-Identifier: GPL-2.0
"""Checks the device-tree bindings, and their examples against them.

The kernel's dt_binding_check refuses Debian 12's dt-schema, which cannot read all of mainline's
bindings. These are the same steps, on ours and on the few of mainline's that ours refer to.
"""

import os
import re
import shutil
import tempfile
from pathlib import Path

from . import boards, host

_FOLDER = "Documentation/devicetree/bindings"
_REFERENCE = re.compile(r"\$ref:\s*[\"']?([\w/.,+-]+\.yaml)")


def _add_references(name: Path, schemas: Path, mainline: Path) -> None:
    for target in _REFERENCE.findall((schemas / name).read_text()):
        other = Path(os.path.normpath(target.removeprefix("/schemas/") if target.startswith("/")
                                      else name.parent / target))
        # What mainline lacks is one of dt-schema's own, or an error that it will report.
        if (mainline / other).is_file() and not (schemas / other).exists():
            (schemas / other).parent.mkdir(parents=True, exist_ok=True)
            shutil.copyfile(mainline / other, schemas / other)
            _add_references(other, schemas, mainline)


def _complaints(*argv: str | Path) -> str:
    """These tools report some faults by their output alone."""
    return host.complaints(argv[0], *host.capture(argv))


def _check_examples(binding: Path, processed: Path, kernel_source: Path) -> str:
    source, blob = binding.with_suffix(".example.dts"), binding.with_suffix(".example.dtb")
    source.write_text(host.check(["dt-extract-example", binding], f"reading {binding.name}"))
    boards.compile_to(source, blob, kernel_source)
    return _complaints("dt-validate", "-s", processed, blob)


def check(kernel_source: Path) -> str:
    """Return the complaints."""
    ours, mainline = host.TOP / _FOLDER, kernel_source / _FOLDER
    names = sorted(file.relative_to(ours) for file in ours.rglob("*.yaml"))
    if not names:
        return ""

    with tempfile.TemporaryDirectory() as scratch:
        schemas, processed = Path(scratch, "bindings"), Path(scratch, "processed.json")
        shutil.copytree(ours, schemas)
        for name in names:
            _add_references(name, schemas, mainline)
        files = [schemas / name for name in names]

        found = _complaints("yamllint", "-f", "parsable", "-c", mainline / ".yamllint", *files)
        found += _complaints("dt-doc-validate", "-u", schemas, *files)
        found = found or _complaints("dt-mk-schema", "-j", "-o", processed, schemas)
        found = found or "".join(_check_examples(file, processed, kernel_source) for file in files)
        return found.replace(str(schemas), _FOLDER)
