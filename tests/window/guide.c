// A view with no window that takes the same steps as a real one, and so can say where things lie.
// The music is stopped at the top. It reads steps from standard input, one to a line:
//   find NAME              prints its left, top, width and height
//   down|up|move X Y       the left button, or the pointer
//   menu X Y               a right click
//   key CONTROL CODE       with CONTROL 1 or 0
//   text TEXT              types it, and presses Enter
#include "os/steady_clock.h"
#include "window/desk.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static void point(desk *d, const char *verb, double x, double y)
{
    ais_view_motion(d->view, x, y, 0);
    if (strcmp(verb, "menu") == 0) {
        ais_view_press(d->view, AIS_VIEW_RIGHT_BUTTON, true, x, y, 0);
        ais_view_press(d->view, AIS_VIEW_RIGHT_BUTTON, false, x, y, 0);
    } else if (strcmp(verb, "move") != 0) {
        ais_view_press(d->view, AIS_VIEW_LEFT_BUTTON, strcmp(verb, "down") == 0, x, y, 0);
    }
}

static void take_step(desk *d, const char *verb, char *rest)
{
    if (strcmp(verb, "find") == 0) {
        ais_view_area area = {0};
        ais_view_find(d->view, rest, &area);
        printf("%d %d %d %d\n", area.x, area.y, area.width, area.height);
        fflush(stdout);
        return;
    }
    if (strcmp(verb, "text") == 0) {
        desk_enter(d, rest);
    } else {
        const long first = strtol(rest, &rest, 10);
        const long second = strtol(rest, NULL, 10);
        if (strcmp(verb, "key") == 0) {
            desk_key(d, (uint32_t)second, first ? AIS_VIEW_CONTROL : 0);
        } else {
            point(d, verb, (double)first, (double)second);
        }
    }
    desk_wait(d, strcmp(verb, "down") == 0 ? 0.04 : 0.6);
    while (desk_shows(d, "export-progress")) {
        ais_sleep(10 * AIS_MS);
        desk_wait(d, 0.02);
    }
}

int main(void)
{
    desk *d = desk_new("demo");
    rig_say(d->rig, "stop");
    rig_say(d->rig, "rewind @now");
    desk_wait(d, 0.1);
    for (char line[256]; fgets(line, sizeof line, stdin);) {
        line[strcspn(line, "\n")] = '\0';
        char *rest = strchr(line, ' ');
        *rest++ = '\0';
        take_step(d, line, rest);
    }
    desk_free(d);
    return 0;
}
