# SPDX-License-Identifier: GPL-2.0-only
from vm.build import DEFAULT_KERNEL


def pytest_addoption(parser):
    parser.addoption("--kernel", default=DEFAULT_KERNEL,
                     help="the guest's kernel: debug, or a stock one such as 6.1-armhf")


def pytest_unconfigure(config):
    reporter = config.pluginmanager.get_plugin("terminalreporter")
    passed, failed, errors, skipped = (len(reporter.stats.get(outcome, []))
                                       for outcome in ("passed", "failed", "error", "skipped"))
    reporter.write_line(f"{passed} passed, {failed + errors} failed"
                        + (f", {skipped} skipped" if skipped else ""))
