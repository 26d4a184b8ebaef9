# SPDX-License-Identifier: GPL-2.0
"""Building modules, and judging what they do to the kernel."""

import subprocess
from xml.etree import ElementTree

from vidlab import lab as api

SUITES = """\
#include <kunit/test.h>
#include <linux/module.h>

static void holds(struct kunit *test) { KUNIT_EXPECT_EQ(test, 1, 1); }
static void breaks(struct kunit *test) { KUNIT_EXPECT_EQ(test, 1, 2); }
static void warns(struct kunit *test) { WARN_ON(1); }

static struct kunit_case good[] = { KUNIT_CASE(holds), {} };
static struct kunit_case bad[] = { KUNIT_CASE(holds), KUNIT_CASE(breaks), {} };
static struct kunit_case noisy[] = { KUNIT_CASE(warns), {} };
static struct kunit_suite a = { .name = "toy-good", .test_cases = good };
static struct kunit_suite b = { .name = "toy-bad", .test_cases = bad };
static struct kunit_suite c = { .name = "toy-noisy", .test_cases = noisy };
kunit_test_suites(&a, &b, &c);

MODULE_DESCRIPTION("Suites of every outcome");
MODULE_LICENSE("GPL");
"""


def files(top):
    return {file for file in top.rglob("*") if file.relative_to(top).parts[0] != "build"}


def test_only_what_is_stale_is_built_and_only_under_build(toy):
    before = files(toy.top)
    version = "modprobe toy; cat /sys/module/toy/version"
    first = toy.sh(version)
    assert first.stdout == "1\n", first.stderr
    assert "building the modules" in first.stderr
    assert "happens once" not in first.stderr
    assert "building" not in toy.sh("true").stderr

    source = toy.top / "drivers/toy/toy.c"
    source.write_text(source.read_text().replace('VERSION("1")', 'VERSION("2")'))
    assert toy.sh(version).stdout == "2\n"
    assert files(toy.top) == before

    toy.write("drivers/toy/Makefile", "")
    assert "toy not found" in toy.sh(version).stderr


def test_a_compile_error_names_the_source_and_stops_every_run(toy):
    toy.write("drivers/toy/toy.c", "#error broken\n")
    for _ in range(2):
        run = toy.sh("echo ran")
        assert (run.returncode, run.stdout) == (125, "")
        assert "\ndrivers/toy/toy.c:1:2: error" in run.stderr


def test_a_splat_fails_the_run_and_an_error_message_does_not(toy):
    assert toy.sh("modprobe toy action=error").returncode == 0

    warned = toy.sh("modprobe toy action=warn")
    assert warned.returncode == 123
    assert "WARNING: CPU" in warned.stderr and "toy_init" in warned.stderr

    crashed = toy.sh("modprobe toy action=panic")
    assert crashed.returncode == 125
    assert "Kernel panic - not syncing: toy" in crashed.stderr


def test_kunit_prints_ktap_and_fails_on_a_failure_a_warning_or_no_test(bare_tree):
    bare_tree.write("tests/kunit/Makefile", "obj-m += toy-test.o\n")
    bare_tree.write("tests/kunit/toy-test.c", SUITES)

    good = bare_tree("kunit", "good")
    assert good.returncode == 0, good.stderr
    assert good.stdout.startswith("KTAP version 1\n1..1\n")
    assert good.stdout.endswith("\nok 1 toy-good\n")

    report = bare_tree.top / "report.xml"
    for pattern, message, detail in [
            ("toy-bad.br*", "failed: toy-bad.breaks\nlab: 0 passed, 1 failed", "Expected 1 == 2"),
            ("noisy", "the kernel warned", "WARNING: CPU"),
            ("nonesuch", "no KUnit test matches", "nonesuch")]:
        run = bare_tree("kunit", "--junit", report, pattern)
        assert run.returncode == 1
        assert message in run.stderr
        assert "\nnot ok " in run.stdout
        (failure,) = ElementTree.parse(report).iter("failure")
        assert detail in failure.text


def test_plain_make_builds_the_drivers_alone(toy):
    toy.write("tests/kunit/Makefile", "$(error the tests were built)\n")
    kernel = api.prepare_kernel(api.Options())
    subprocess.run(["make", f"KDIR={kernel.objects}", f"ARCH={kernel.arch}"], cwd=toy.top,
                   check=True)
    assert (toy.top / "drivers/toy/toy.ko").exists()


def test_make_demo_hands_over_its_arguments_unexpanded(bare_tree):
    bare_tree.write("tools/demo", '#!/bin/sh\nprintf "%s|%s" "$IMAGE" "$BOARD"\n').chmod(0o755)
    image = "a 'b' \"c\" $HOME $(error expanded) `d` #e;\\.png"
    run = subprocess.run(["make", "-s", "demo", f"IMAGE={image}", "BOARD=b$x"], cwd=bare_tree.top,
                         capture_output=True, text=True)
    assert run.stdout == f"{image}|b$x", run.stderr
