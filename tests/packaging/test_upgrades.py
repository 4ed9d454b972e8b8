# SPDX-License-Identifier: GPL-2.0-only
"""What the hooks do when a kernel comes. test_install.py has the same with the real DKMS."""

from support.installer import Mock
from support.systems import PI_OS_64, SYSTEMS

NEW = "7.9.0+rpt-rpi-2712"


def upgraded(root, *headers):
    mock = Mock(root, PI_OS_64)
    mock.run("build-modules")
    add(mock, "kernel/a.ko", *(f"build/{file}" for file in headers))
    return mock


def add(mock, *files, kernel=NEW):
    for file in files:
        path = mock.root / "lib/modules" / kernel / file
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(path.read_text() + "more" if path.exists() else "")


def test_a_new_kernel_gets_the_module_in_silence(tmp_path):
    mock = upgraded(tmp_path, "Makefile", "scripts/mod/modpost")
    assert "vtlcd:" not in mock.run("refresh", NEW)
    assert mock.list("built") == [PI_OS_64.running, NEW]
    assert mock.output == "", "debconf may be listening"


def test_a_build_that_fails_is_told_once_and_tried_once(tmp_path):
    mock = upgraded(tmp_path, "Makefile", "scripts/mod/modpost", "changed-api")
    assert f"/var/lib/vtlcd/{NEW}/make.log says why" in mock.run("refresh", NEW)
    assert (tmp_path / f"var/lib/vtlcd/{NEW}/make.log").read_text() == "error:\n"
    assert mock.run("refresh", NEW) == mock.run("refresh") == ""
    assert mock.list("tried").count(NEW) == 1

    mock.run("build-modules", fails=True)
    assert mock.list("tried").count(NEW) == 2

    (tmp_path / "lib/modules" / NEW / "build/changed-api").unlink()
    add(mock, "build/Makefile")
    mock.run("refresh")
    assert NEW in mock.list("built") and not list(tmp_path.glob("var/lib/vtlcd/*"))


def test_missing_headers_are_told_once_and_built_for_when_they_come(tmp_path):
    mock = upgraded(tmp_path)
    assert mock.run("refresh", NEW) == ""
    assert f"no headers for kernel {NEW}" in mock.run("refresh")
    assert mock.run("refresh") == ""
    add(mock, "build/Makefile", "build/scripts/mod/modpost")
    mock.run("refresh")
    assert NEW in mock.list("built")


def test_armbians_headers_are_left_alone_until_they_are_ready(tmp_path):
    mock, kernel = Mock(tmp_path, SYSTEMS["armbian"]), SYSTEMS["armbian"].running
    add(mock, "build/Makefile", kernel=kernel)
    (tmp_path / "dpkg/info/headers.list").write_text(f"/lib/modules/{kernel}/build\n")
    with (tmp_path / "dpkg/status").open("a") as status:
        status.write("Package: headers\nStatus: install ok unpacked\nVersion: 1\n"
                     "Architecture: all\nMaintainer: -\nDescription: -\n")
    assert mock.run("refresh", kernel) == "" and mock.list("tried") == []
    add(mock, "build/scripts/mod/modpost", kernel=kernel)
    mock.run("refresh")
    assert mock.list("built") == [kernel]


def test_overlays_come_back_when_ubuntu_stages_its_next_boot(tmp_path):
    mock = Mock(tmp_path, SYSTEMS["ubuntu-26.04"].but({"boot/firmware/new/overlays/README": ""}))
    mock.run("refresh", mock.running)
    assert "boot/firmware/new/overlays" in mock.overlay_folders()
