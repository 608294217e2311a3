#include "view/paint/icon.h"

static void trace_three(cairo_t *cr, ais_point a, ais_point b, ais_point c)
{
    cairo_move_to(cr, a.x, a.y);
    cairo_line_to(cr, b.x, b.y);
    cairo_line_to(cr, c.x, c.y);
}

void ais_icon_draw(cairo_t *cr, ais_icon icon, ais_point at, ais_color color)
{
    cairo_save(cr);
    cairo_translate(cr, at.x, at.y);
    cairo_scale(cr, icon == AIS_ICON_REDO ? -1 : 1, 1);
    ais_set_color(cr, color, 1);
    cairo_set_line_width(cr, 1.6);
    cairo_set_line_cap(cr, CAIRO_LINE_CAP_ROUND);
    switch (icon) {
    case AIS_ICON_NONE:
        break;
    case AIS_ICON_PLAY:
        trace_three(cr, (ais_point){-4, -6}, (ais_point){6, 0}, (ais_point){-4, 6});
        break;
    case AIS_ICON_STOP:
        cairo_rectangle(cr, -5, -5, 10, 10);
        break;
    case AIS_ICON_REWIND:
        cairo_rectangle(cr, -6, -5, 2, 10);
        trace_three(cr, (ais_point){5, -5}, (ais_point){-4, 0}, (ais_point){5, 5});
        break;
    case AIS_ICON_RECORD:
        cairo_arc(cr, 0, 0, 5.5, 0, AIS_TURN);
        break;
    case AIS_ICON_UNDO:
    case AIS_ICON_REDO:
        trace_three(cr, (ais_point){-2.5, -6}, (ais_point){-6, -2.5}, (ais_point){-2.5, 1});
        cairo_move_to(cr, -6, -2.5);
        cairo_arc(cr, 2, 1.5, 4, -AIS_TURN / 4, AIS_TURN / 4);
        cairo_line_to(cr, -1, 5.5);
        break;
    case AIS_ICON_DOWN:
        trace_three(cr, (ais_point){-3.5, -1.5}, (ais_point){0, 2}, (ais_point){3.5, -1.5});
        break;
    case AIS_ICON_TICK:
        trace_three(cr, (ais_point){-4, 0}, (ais_point){-1, 3}, (ais_point){4, -4});
        break;
    case AIS_ICON_SEARCH:
        cairo_arc(cr, -1, -1, 4, AIS_TURN / 8, AIS_TURN * 9 / 8);
        cairo_line_to(cr, 5, 5);
        break;
    }
    (icon <= AIS_ICON_RECORD ? cairo_fill : cairo_stroke)(cr);
    cairo_restore(cr);
}
