"""The zip, and the installer under Wine: what it installs, and that removal leaves nothing."""

import os
import re
import shutil
import subprocess
import zipfile

import pytest

from pins.digests import RELEASED, pin_of_state, pins_in
from support import SOURCE, run
from support.live import wait_for
from window.screen import Window
from windows.remote import BINARIES, Remote, WindowsHost
from windows.wine import WINDOWS, windows_path

VERSION = run("--version").stdout.split()[1]
NAME = f"aiswalk-{VERSION}-windows-x64"
SETUP = WINDOWS / f"{NAME}-setup.exe"

PROGRAM = r"C:\Program Files\aiswalk"
CLASSES = r"HKLM\Software\Classes"
ENVIRONMENT = r"HKLM\System\CurrentControlSet\Control\Session Manager\Environment"
UNINSTALL = r"HKLM\Software\Microsoft\Windows\CurrentVersion\Uninstall"
SHORTCUT = "ProgramData/Microsoft/Windows/Start Menu/Programs/aiswalk.lnk"
PLUGINS = {kind: f"Program Files/Common Files/{kind.upper()}" for kind in BINARIES}


class Machine:
    """What an installer may change."""

    def __init__(self, wine, folder):
        self.wine, self.drive, self.export = wine, wine.drive_c, folder / "export.reg"

    def call(self, *arguments):
        return subprocess.run(["wine", *arguments], env=self.wine.env, stdin=subprocess.DEVNULL,
                              stdout=subprocess.DEVNULL, timeout=120).returncode

    def install(self, folder=None):
        """NSIS takes the rest of the line for the folder, so that cannot be in quotes."""
        return self.call(SETUP, "/S", *(f"/D={folder}".split(" ") if folder else []))

    def uninstall(self):
        """As Apps & features does. The uninstaller goes on as a copy of itself, and ends with the entry."""
        command = self.registry(UNINSTALL)[r"\aiswalk", "QuietUninstallString"]
        assert self.call(*re.fullmatch('"(.*)" (.*)', command).groups()) == 0
        wait_for(lambda: (r"\aiswalk", None) not in self.registry(UNINSTALL))

    def set(self, key, name, value, kind="REG_SZ"):
        assert self.call("reg", "add", key, *(["/v", name] if name else ["/ve"]), "/t", kind, "/d", value, "/f") == 0

    def registry(self, key):
        """Each value by its subkey and name, and each subkey with a name of None."""
        assert self.call("reg", "export", key, windows_path(self.export), "/y") == 0
        values, subkey = {}, ""
        for line in self.export.read_text("utf-16").replace("\\\n  ", "").splitlines()[1:]:
            if line.startswith("["):
                subkey = line[len(key.replace("HKLM", "[HKEY_LOCAL_MACHINE")):-1]
                values[subkey, None] = None
            elif "=" in line:
                name, value = line.split("=", 1)
                if value.startswith("hex(2):"):
                    value = "expands:" + bytes.fromhex(value[7:].replace(",", "")).decode("utf-16-le")[:-1]
                elif value.startswith('"'):
                    value = re.sub(r"\\(.)", r"\1", value[1:-1])
                values[subkey, name.strip('"')] = value
        return values

    def files(self):
        return {str(path.relative_to(self.drive)) for folder in ("Program Files", "ProgramData")
                for path in (self.drive / folder).rglob("*")}

    def state(self):
        return self.files(), *map(self.registry, (CLASSES, ENVIRONMENT, UNINSTALL))


@pytest.fixture
def machine(wine, tmp_path):
    """Every test must leave it as it found it."""
    this = Machine(wine, tmp_path)
    before = this.state()
    yield this
    if (r"\aiswalk", None) in this.registry(UNINSTALL):
        this.uninstall()
    assert this.state() == before


@pytest.fixture(scope="module")
def zipped():
    with zipfile.ZipFile(WINDOWS / f"{NAME}.zip") as archive:
        return {name.removeprefix(f"{NAME}/"): archive.read(name) for name in archive.namelist() if name[-1] != "/"}


def test_the_zip_holds_the_programs_plugins_presets_manual_and_notices(zipped):
    for path in *SOURCE.glob("presets/*"), *SOURCE.glob("docs/*"), SOURCE / "README.md":
        assert zipped[str(path.relative_to(SOURCE))] == path.read_bytes()
    for name in "aiswalk.exe", "aiswalk-window.exe", *(f"plugins/{binary}" for binary in BINARIES.values()):
        assert zipped[name].startswith(b"MZ") and b".debug_info" not in zipped[name]
    for library in ("cairo pixman libpng1.6 libz-mingw-w64 libsdl2 portaudio19 portmidi libsndfile flac libogg "
                    "libvorbis opus lame mpg123 dpf-plugins mingw-w64 gcc-mingw-w64 nsis").split():
        assert b"copyright" in zipped[f"licenses/{library}.txt"].lower()
        assert re.search(rf"^  {library} +\d", zipped["licenses/README.txt"].decode(), re.M)


def test_a_binary_that_needs_another_dll_stops_the_packaging(tmp_path):
    shutil.copy(WINDOWS / "aiswalk/CMakeCache.txt", tmp_path)
    subprocess.run(["x86_64-w64-mingw32-gcc-posix", "-xc", "-", "-lz", "-o", tmp_path / "aiswalk.exe"], check=True,
                   input=b"#include <zlib.h>\nint main(void) { return !zlibVersion(); }")
    done = subprocess.run([SOURCE / "src/package/windows/package", tmp_path, tmp_path, tmp_path / "out"],
                          capture_output=True, text=True)
    assert done.returncode == 1 and "aiswalk.exe needs zlib1.dll" in done.stderr
    assert not list((tmp_path / "out").iterdir())


def test_it_installs_what_the_zip_holds_and_the_plugins_play(machine, zipped):
    before = machine.files()
    assert machine.install() == 0
    expected = {f"Program Files/aiswalk/{name}": data for name, data in zipped.items() if not name.startswith("plugins/")}
    expected |= {f"{PLUGINS[kind]}/{binary}": zipped[f"plugins/{binary}"] for kind, binary in BINARIES.items()}
    added = {name for name in machine.files() - before if (machine.drive / name).is_file()}
    assert added == {*expected, SHORTCUT, "Program Files/aiswalk/uninstall-aiswalk.exe"}
    assert all((machine.drive / name).read_bytes() == data for name, data in expected.items())

    entry = machine.registry(UNINSTALL)
    assert [entry[r"\aiswalk", name] for name in ("DisplayName", "DisplayVersion", "InstallLocation")] == [
        "aiswalk", VERSION, PROGRAM]
    with Remote(machine.wine) as remote:
        for kind, folder in PLUGINS.items():
            with WindowsHost(remote, kind, bundles=machine.drive / folder) as host:
                name = f"state1.{kind}"
                assert pin_of_state(host, (RELEASED / name).read_bytes()) == pins_in("state-pins.txt")[name]


def test_the_shortcut_and_the_files_open_the_window_with_no_console(machine, tmp_path):
    assert machine.install() == 0
    assert machine.registry(CLASSES)[r"\aiswalk.preset\DefaultIcon", "@"] == rf"{PROGRAM}\aiswalk-window.exe,0"
    (tmp_path / "Моя пьеса.ais").write_text("title = By a double click\n")

    def opened_by(path):
        """The piece that the window shows, as it saves it."""
        saved = machine.drive / "saved.ais"
        assert machine.call("start", path) == 0
        try:
            window = Window(machine.wine.env, "--class", "aiswalk-window.exe")
            assert not window.tool("search", "--onlyvisible", "--class", "conhost", check=False)
            window.tool("windowfocus", window.id)
            window.click([20, 20, 2, 2])
            window.keys("ctrl+s", "ctrl+a")
            window.enter(r"C:\saved")
            wait_for(saved.exists)
            return saved.read_text()
        finally:
            machine.call("taskkill", "/f", "/im", "aiswalk-window.exe")
            saved.unlink(missing_ok=True)

    assert "title = By a double click" in opened_by(windows_path(tmp_path / "Моя пьеса.ais"))
    demo = re.search("^title = .*", (SOURCE / "presets/demo.ais").read_text(), re.M)[0]
    assert demo in opened_by("C:\\" + SHORTCUT.replace("/", "\\"))
    take = re.sub("title = .*", "title = A take", (RELEASED / "take0.take").read_text())
    (tmp_path / "concert.take").write_text(take)
    assert "title = A take" in opened_by(windows_path(tmp_path / "concert.take"))


@pytest.mark.parametrize("more", [r";%SystemRoot%\Инструменты" * 300, ";", f";{PROGRAM.upper()};C:\\mine"],
                         ids=["long", "ends with a semicolon", "has it already"])
def test_a_prompt_finds_the_command_and_the_rest_of_path_stays(machine, more):
    def path():
        return machine.registry(ENVIRONMENT)["", "PATH"].removeprefix("expands:")

    first = path()
    machine.set(ENVIRONMENT, "PATH", first + more, "REG_EXPAND_SZ")
    before = machine.registry(ENVIRONMENT)
    try:
        assert machine.install() == 0
        assert path() == first + more + ("" if "mine" in more else f";{PROGRAM}")
        if len(more) < 500:  # Wine gives programs no longer PATH.
            assert machine.call("cmd", "/c", "aiswalk --version") == 0
        machine.uninstall()
        assert machine.registry(ENVIRONMENT) == before
    finally:
        machine.set(ENVIRONMENT, "PATH", first, "REG_EXPAND_SZ")


def test_installing_again_replaces_the_first_and_removal_leaves_what_is_the_users(machine):
    machine.set(rf"{CLASSES}\.ais", "", "Another.Program")
    chosen = r"C:\Program Files\Музыка и звук\aiswalk"
    assert machine.install() == 0 and machine.install(chosen) == 0 and machine.install() == 0
    assert not (machine.drive / "Program Files/aiswalk").exists()
    assert machine.registry(ENVIRONMENT)["", "PATH"].count("aiswalk") == 1
    assert machine.registry(CLASSES)[r"\.ais", "@"] == "aiswalk.preset"

    own = [machine.drive / "Program Files/Музыка и звук/aiswalk/presets/mine.ais",
           machine.drive / PLUGINS["vst3"] / "other.vst3"]
    for path in own:
        path.write_text("mine")
    machine.uninstall()
    assert machine.registry(CLASSES)[r"\.ais", "@"] == "Another.Program"
    machine.call("reg", "delete", rf"{CLASSES}\.ais", "/f")
    for path in own:
        path.unlink()
    os.removedirs(own[0].parent)
    own[1].parent.rmdir()


@pytest.mark.parametrize("kind", BINARIES)
def test_while_a_daw_has_a_plugin_open_nothing_is_changed(machine, kind):
    assert machine.install() == 0
    installed = machine.state()
    with Remote(machine.wine) as remote, WindowsHost(remote, kind, bundles=machine.drive / PLUGINS[kind]):
        assert machine.install() == 2
        assert machine.call(rf"{PROGRAM}\uninstall-aiswalk.exe", "/S", *f"_?={PROGRAM}".split(" ")) == 2
    assert machine.state() == installed
