"""The parts of the bundle that can be tried without running PyInstaller."""

import configparser
import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from launcher import project
from launcher.bundle import contents, dependencies, desktop, licences, stage, trimming


def test_pip_and_the_bundle_ship_every_file_of_the_program():
    present = {
        path.relative_to(project.ROOT)
        for folder in project.FOLDERS
        for path in (project.ROOT / folder).rglob("[!.]*[!~]")
        if path.is_file() and "__pycache__" not in path.parts
    }
    assert set(stage.shipped_files()) == present


def test_the_staged_source_runs_without_the_checkout(tmp_path):
    stage.write_source(tmp_path)
    command = [sys.executable, "-E", "-m", "gridwright.cli", "--version"]
    said = subprocess.check_output(command, cwd=tmp_path, text=True)
    assert said == f"Gridwright {stage.version()} (engine interpreted)\n"


@pytest.mark.parametrize(
    "path", ["a/b.py", "a/b/__init__.py", "a/b.cpython-311-x86_64-linux-gnu.so", "a/b.cp311.pyd"]
)
def test_an_extension_has_the_name_of_its_source(path):
    assert stage.module_name(Path(path)) == "a.b"


def test_tools_are_left_out_and_dependencies_of_dependencies_are_not():
    unneeded = set(dependencies.unneeded_modules())
    assert {"pytest", "hypothesis"} <= unneeded
    assert unneeded.isdisjoint({"pandas", "google", "qtpy", "shiboken6", "cv2"})


def test_each_dependency_is_pinned_at_most_once():
    lines = (project.ROOT / "constraints.txt").read_text(encoding="utf-8").split()
    names = [line.partition("==")[0].lower() for line in lines]
    assert len(names) == len(set(names))


def test_licences_are_found_in_a_package_as_well_as_beside_it():
    part = licences.of_distribution("opencv", dependencies.needed()["opencv-python-headless"])
    assert "FFmpeg" in part.texts["LICENSE-3RD-PARTY.txt"].read_text(encoding="utf-8")
    assert "Apache" in part.description


def test_what_no_licence_covers_is_named(tmp_path):
    (tmp_path / "mit.LICENSE").write_text("---\nkey: mit\n---\n\nThe text.")
    names = ("libknown.so", "libnew.so", "new.ttf", "module.so", "libstray.so")
    sorts = ("BINARY", "BINARY", "DATA", "EXTENSION", "BINARY")
    carried = [(name, str(tmp_path / name), sort) for name, sort in zip(names, sorts, strict=True)]
    files = frozenset((tmp_path / name).resolve() for name in names[:-1])
    wheel = licences.Package("wheel", "2.10.1", "", {}, files, is_wheel=True)
    part = contents.Part("Known", ["libknown.*"], ["mit"], ["other/COPYING"], ["2020 Ann"])
    inside = {"wheel": contents.Contents(checked="2.1", parts=[part])}

    gaps = licences.gather(out := tmp_path / "out", [wheel], inside, carried, tmp_path)
    assert gaps == [
        "wheel comes with no licence text",
        "wheel is 2.10.1, but its contents are those of 2.1",
        "wheel refers to other/COPYING for Known, and there is no such file",
        "libnew.so, from wheel, has no entry",
        "libstray.so belongs to no known package",
        "new.ttf, from wheel, has no entry",
    ]
    assert (out / "README.txt").read_text().splitlines()[-len(gaps) :] == gaps
    assert "Copyright (c) 2020 Ann" in (out / "wheel" / "BUILT-IN.txt").read_text()
    assert (out / "common" / "mit.txt").read_text() == "The text.\n"


def test_the_contents_are_of_what_the_bundle_carries():
    assert contents.read().keys() <= {*dependencies.needed(), "gridwright", "python"}


@pytest.mark.parametrize(
    ("place", "used"),
    [
        ("babel/locale-data/de.dat", True),
        ("babel/locale-data/root.dat", True),
        ("babel/global.dat", True),
        ("babel/locale-data/ja.dat", False),
        ("PySide6/Qt/plugins/platforms/libqxcb.so", True),
        ("PySide6/Qt/plugins/platforms/libqoffscreen.so", True),
        ("PySide6/plugins/platforms/qwindows.dll", True),
        ("PySide6/plugins/platforms/qminimal.dll", False),
        ("PySide6/Qt/plugins/platformthemes/libqgtk3.so", False),
        ("qtawesome/fonts/materialdesignicons6-webfont-6.9.96.ttf", True),
        ("qtawesome/fonts/materialdesignicons6-webfont-charmap-6.9.96.json", True),
        ("qtawesome/fonts/phosphor-1.3.0.ttf", False),
    ],
)
def test_which_files_are_used(place, used):
    assert trimming.is_used((place, "", "DATA"), ["de"]) == used


def test_a_library_stays_only_if_something_that_stays_links_to_it():
    links = {
        "plugins/xcb.so": ["libxcb-image.so.0", "libfontconfig.so.1"],
        "libxcb-image.so.0": ["libxcb-util.so.1"],
        "libxcb-util.so.1": [],
        "libfontconfig.so.1": ["libexpat.so.1"],
        "libexpat.so.1": [],
        "libgtk-3.so.0": ["libxcb-util.so.1"],
        "libpython3.11.so.1.0": [],
    }
    kept = trimming.still_linked([(name, name, "BINARY") for name in links], links.__getitem__)
    assert {place for place, _, _ in kept} == {
        "plugins/xcb.so",
        "libxcb-image.so.0",
        "libxcb-util.so.1",
        "libpython3.11.so.1.0",
    }


def test_a_link_goes_with_its_target():
    whole = [("lib/a.so", "/a.so", "BINARY"), ("a.so", "lib/a.so", "SYMLINK")]
    assert trimming.without_broken_links([*whole, ("b.so", "lib/b.so", "SYMLINK")]) == whole


@pytest.mark.skipif(sys.platform != "linux", reason="the menus of Linux")
def test_the_menu_entry_names_this_folder_and_can_be_removed(tmp_path):
    folder, data = tmp_path / "my $5 100% folder", tmp_path / "data"
    folder.mkdir()
    desktop.add_linux_entry(folder)
    variables = {"PATH": os.environ["PATH"], "XDG_DATA_HOME": str(data)}
    subprocess.run([folder / "add-to-menu"], env=variables, check=True)

    entry = configparser.ConfigParser(interpolation=None)
    entry.read(data / "applications" / "gridwright.desktop")
    assert entry["Desktop Entry"]["Exec"] == rf'"{tmp_path}/my \\$5 100%% folder/gridwright" %F'
    declared = (data / "mime" / "packages" / "gridwright.xml").read_text(encoding="utf-8")
    opened = entry["Desktop Entry"]["MimeType"].rstrip(";").split(";")
    assert [each for each in opened if f'<mime-type type="{each}">' in declared] == opened
    assert len(opened) == len(desktop.file_types())
    if shutil.which("update-mime-database"):
        assert "application/x-gridwright:*.gridwright" in (data / "mime" / "globs").read_text()

    subprocess.run([folder / "add-to-menu", "--remove"], env=variables, check=True)
    assert not list(data.rglob("*gridwright*"))


def test_an_installed_copy_does_not_get_the_program_left_out(monkeypatch):
    owners = {"gridwright": ["gridwright"], "pytest": ["pytest"]}
    monkeypatch.setattr("importlib.metadata.packages_distributions", lambda: owners)
    assert dependencies.unneeded_modules() == ["pytest"]
