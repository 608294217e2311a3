"""A private X server, and a window on it worked with xdotool."""

import contextlib
import os
import subprocess
import time

from PIL import ImageGrab

from support import BUILD
from support.live import wait_for


@contextlib.contextmanager
def x_server(size="1400x900"):
    """Gives the environment for its clients."""
    server = subprocess.Popen(["Xvfb", "-displayfd", "1", "-screen", "0", f"{size}x24", "-nolisten",
                               "tcp", "-noreset"], stdout=subprocess.PIPE, stderr=subprocess.DEVNULL)
    try:
        yield {"DISPLAY": f":{int(server.stdout.readline())}", "SDL_VIDEODRIVER": "x11"}
    finally:
        server.terminate()
        server.wait(20)


def where(name, preset="", program="app"):
    """Left, top, width and height."""
    return [int(number) for number in
            subprocess.check_output([BUILD / "tests/window/window_where", program, preset, name]).split()]


class Window:
    def __init__(self, display, *search):
        self.env = os.environ | display
        self.id = wait_for(lambda: self.tool("search", "--onlyvisible", *search, check=False).split())[-1]
        wait_for(lambda: len(self.picture().getcolors(1 << 20)) > 500)

    def tool(self, *arguments, check=True):
        return subprocess.run(["xdotool", *map(str, arguments)], env=self.env, capture_output=True,
                              text=True, check=check).stdout

    def picture(self):
        about = dict(line.split(":", 1) for line in subprocess.check_output(
            ["xwininfo", "-id", self.id], env=self.env, text=True).replace(" ", "").split() if ":" in line)
        x, y, width, height = (int(about[key]) for key in (
            "Absoluteupper-leftX", "Absoluteupper-leftY", "Width", "Height"))
        return ImageGrab.grab((x, y, x + width, y + height), xdisplay=self.env["DISPLAY"])

    def point(self, area, share=0.5):
        x, y, width, height = area
        self.tool("mousemove", "--window", self.id, round(x + share * width), y + height // 2)
        time.sleep(0.1)

    def click(self, area, key=None):
        self.point(area)
        self.tool(*(["keydown", key, "click", 1, "keyup", key] if key else ["click", 1]))
        time.sleep(0.1)

    def drag(self, area, start, end):
        self.point(area, start)
        self.tool("mousedown", 1)
        for share in (start + end) / 2, end:
            self.point(area, share)
        self.tool("mouseup", 1)

    def keys(self, *keys):
        self.tool("key", "--delay", 80, *keys)

    def enter(self, text):
        self.tool("type", text)
        self.keys("Return")
