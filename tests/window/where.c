// Prints where controls and rows lie in a window of the usual size, for the tests that click them.
// For a control that lies behind More, that is once More has been clicked.
//   window_where app|plugin PRESET-TEXT NAME...
#include "window/desk.h"

#include <stdio.h>
#include <string.h>

int main(int argc, char **argv)
{
    desk *d = strcmp(argv[1], "plugin") == 0 ? desk_new_in_host(argv[2]) : desk_new(argv[2]);
    for (int i = 3; i < argc; i++) {
        const ais_view_area area = desk_find(d, argv[i]);
        printf("%d %d %d %d\n", area.x, area.y, area.width, area.height);
    }
    desk_free(d);
    return 0;
}
