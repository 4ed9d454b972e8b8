# SPDX-License-Identifier: GPL-2.0-only
from support.host import c_tests

test_model = c_tests("tests/model/proof/proof.c", "tests/model/*.c")
