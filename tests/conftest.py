# SPDX-License-Identifier: GPL-2.0-only
import random
import subprocess
from collections import defaultdict

import pytest

from vm.build import DEFAULT_KERNEL, TOP

LONG_FOLDERS = ("packaging", "system")


def commit():
    """An unpacked archive has none, and its machine may have no git."""
    return subprocess.run("git rev-parse --short=8 HEAD", shell=True, cwd=TOP, text=True,
                          capture_output=True).stdout.strip() or "0"


def pytest_addoption(parser):
    parser.addoption("--kernel", default=DEFAULT_KERNEL,
                     help="the guest's kernel: debug, or a stock one such as 6.12-armhf")
    parser.addoption("--most", type=int, metavar="N",
                     help="run each test with at most N of its parameter sets, "
                          "and an endurance test for at most 10 N rounds")
    parser.addoption("--seed", help="chooses the parameter sets for --most; default: the commit")


def pytest_configure(config):
    """Every process must choose alike, even if a commit is made while they start."""
    config.option.seed = config.option.seed or commit()


@pytest.fixture
def rounds(request):
    """Gives the length of an endurance test from its full one."""
    most = request.config.getoption("--most")
    return lambda full: min(full, 10 * most) if most else full


def sample(items, most, seed):
    """`most` gives the number of a test's variants to keep, from one of them."""
    variants = defaultdict(list)
    for item in items:
        variants[item.path, item.originalname].append(item)
    return {item for (_, name), group in variants.items() for item in
            random.Random(seed + name).sample(group, min(most(group[0]), len(group)))}


def leave_variants_to_test_slow(items):
    """Always the same ones. Other kernels, which have no slow run, choose from all."""
    marked = [item for item in items
              if item.get_closest_marker("few") and not item.get_closest_marker("slow")]
    for item in set(marked) - sample(marked, lambda one: one.get_closest_marker("few").args[0], ""):
        item.add_marker(pytest.mark.slow)


def is_long(item):
    return bool(item.get_closest_marker("abuse")) or item.path.parent.name in LONG_FOLDERS


@pytest.hookimpl(hookwrapper=True)
def pytest_collection_modifyitems(config, items):
    if config.getoption("--kernel") != "debug":
        items[:] = [item for item in items if not item.get_closest_marker("debug_kernel")]
    if config.getoption("--kernel") == DEFAULT_KERNEL:
        leave_variants_to_test_slow(items)

    # What takes minutes starts first, and the guest's short files come last, or one process
    # would end the run alone.
    items.sort(key=lambda item: (not is_long(item), item.path.parent.name == "guest"))

    # The tests of a folder share what they build, so one process runs them all. The
    # guest's are too many for that, and each process has a guest of its own: those go by
    # the file, and the abuse tests one by one.
    for item in items:
        if item.get_closest_marker("abuse"):
            continue
        folder = item.path.parent.name
        item.add_marker(pytest.mark.xdist_group(item.path.stem if folder == "guest" else folder))

    # -m and -k choose here, and the sample is of what they leave.
    yield
    if config.getoption("--most"):
        chosen = sample(items, lambda _: config.getoption("--most"), config.option.seed)
        items[:] = [item for item in items if item in chosen]


def pytest_unconfigure(config):
    reporter = config.pluginmanager.get_plugin("terminalreporter")
    passed, failed, errors, skipped = (len(reporter.stats.get(outcome, []))
                                       for outcome in ("passed", "failed", "error", "skipped"))
    if config.getoption("--most"):
        reporter.write_line(f"The variants were those of --most {config.option.most} "
                            f"--seed {config.option.seed}")
    reporter.write_line(f"{passed} passed, {failed + errors} failed"
                        + (f", {skipped} skipped" if skipped else ""))
