#include "view/draw/figure.h"

#include "base/error.h"
#include "base/number.h"
#include "network/atlas/fit.h"
#include "view/draw/trail.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

enum {
    MARGIN = 32,
    LINKS_MAX = 20000
};

/// Fills the ground, writes the heading, and returns the rest of the page.
static ais_box begin_page(const ais_figure *figure, cairo_t *cr)
{
    const ais_graph *graph = figure->graph;
    const ais_theme *theme = figure->theme;
    ais_box page = {0, 0, AIS_FIGURE_WIDTH, AIS_FIGURE_HEIGHT};
    ais_paint_begin(cr);
    ais_set_color(cr, theme->ground, 1);
    cairo_paint(cr);
    page = ais_box_inset(page, MARGIN, 20);
    char facts[200];
    snprintf(facts, sizeof facts,
             "Space %s at threshold %u:  %u rows,  %u links,  %u communities,  %u hermits",
             ais_space_name(graph->space), graph->threshold, graph->n_rows, graph->n_links,
             graph->communities.count - graph->n_hermits, graph->n_hermits);
    ais_write_in(cr, (ais_font){.size = 20, .color = theme->ink, .is_bold = true},
                 ais_cut_top(&page, 30, 0), figure->title);
    ais_write_in(cr, (ais_font){.size = 13, .color = theme->dim}, ais_cut_top(&page, 20, 10),
                 facts);
    return page;
}

static void mark_end(const ais_chart *chart, cairo_t *cr, ais_row_id row, const char *text,
                     int32_t side)
{
    const ais_point at = ais_chart_point(chart, row);
    const double radius = ais_chart_radius(chart, row) + 3;
    const ais_box tag = {(int32_t)(at.x + side * (radius + 22)) - 20, (int32_t)at.y - 8, 40, 16};
    ais_set_color(cr, chart->theme->accent, 1);
    ais_stroke_ring(cr, at, radius, 2);
    ais_fill_box(cr, tag, 3, chart->theme->accent);
    ais_write_in(cr, (ais_font){10, chart->theme->ground, AIS_ALIGN_CENTER, true}, tag, text);
}

static void draw_walk(const ais_figure *figure, const ais_chart *chart, cairo_t *cr)
{
    const ais_step *steps = figure->steps;
    for (size_t i = 1; i < figure->n_steps; i++) {
        ais_trail_step(cr, figure->theme, steps[i].link, ais_chart_point(chart, steps[i - 1].row),
                       ais_chart_point(chart, steps[i].row),
                       0.55 + 0.45 * (double)i / (double)figure->n_steps);
    }
}

ais_status ais_figure_map(const ais_figure *figure, cairo_t *cr, ais_error *err)
{
    ais_chart *chart = calloc(1, sizeof *chart);
    if (!chart) {
        return ais_error_memory(err);
    }
    const ais_theme *theme = chart->theme = figure->theme;
    ais_box page = begin_page(figure, cr);
    const ais_box foot = ais_cut_bottom(&page, 24, 14);
    chart->origin = ais_box_middle(page);
    chart->unit = ais_chart_fitting_unit(page);
    ais_chart_set_graph(chart, figure->graph, LINKS_MAX);
    const ais_pen pen = ais_pen_for_vectors(cr);
    ais_chart_draw(chart, &pen);
    draw_walk(figure, chart, cr);
    ais_labels labels;
    ais_chart_place_labels(chart, cr, page, 10, &labels);
    ais_chart_draw_labels(chart, cr, &labels);

    ais_point at = ais_key_to_links(cr, theme, (ais_point){foot.x, ais_box_middle(foot).y}, 12);
    at = ais_key_to_rows(cr, theme, at, 12);
    if (figure->n_steps > 0) {
        mark_end(chart, cr, figure->steps[0].row, "start", -1);
        mark_end(chart, cr, figure->steps[figure->n_steps - 1].row, "end", 1);
        ais_key_to_steps(cr, theme, at, 12);
    }
    if (!chart->has_every_link) {
        char note[80];
        snprintf(note, sizeof note, "Each row's %u nearest links are drawn", chart->links_each);
        ais_write_at(cr, (ais_font){12, theme->dim, AIS_ALIGN_RIGHT, false},
                     (ais_point){foot.x + foot.w, 60}, note);
    }
    free(chart);
    return AIS_OK;
}

/// Logarithmic axes, from `least` to a power of ten or to twice or five times one.
typedef struct plot {
    ais_box box;
    double most_degree, most_rows;
} plot;

static const double least = 0.7;

static ais_point plot_point(const plot *p, double degree, double rows)
{
    return (ais_point){p->box.x + p->box.w * log(degree / least) / log(p->most_degree / least),
                       p->box.y + p->box.h * (1 - log(rows / least) / log(p->most_rows / least))};
}

static uint32_t next_tick(uint32_t tick)
{
    uint32_t digit = tick;
    while (digit >= 10) {
        digit /= 10;
    }
    return digit == 2 ? tick / 2 * 5 : tick * 2;
}

static double tick_above(uint32_t value)
{
    uint32_t tick = 10;
    while (tick <= value) {
        tick = next_tick(tick);
    }
    return tick;
}

static void draw_axes(const plot *p, const ais_theme *theme, cairo_t *cr)
{
    const ais_font centred = {13, theme->dim, AIS_ALIGN_CENTER, false};
    for (uint32_t tick = 1; tick <= fmax(p->most_degree, p->most_rows); tick = next_tick(tick)) {
        char number[16];
        snprintf(number, sizeof number, "%u", tick);
        if (tick <= p->most_degree) {
            const ais_point foot = plot_point(p, tick, least);
            ais_set_color(cr, theme->raised, 1);
            ais_stroke_line(cr, foot, plot_point(p, tick, p->most_rows), 1);
            ais_write_at(cr, centred, (ais_point){foot.x, foot.y + 16}, number);
        }
        if (tick <= p->most_rows) {
            const ais_point side = plot_point(p, least, tick);
            ais_set_color(cr, theme->raised, 1);
            ais_stroke_line(cr, side, plot_point(p, p->most_degree, tick), 1);
            ais_write_at(cr, (ais_font){13, theme->dim, AIS_ALIGN_RIGHT, false},
                         (ais_point){side.x - 8, side.y}, number);
        }
    }
    ais_outline_box(cr, p->box, 0, theme->faint);
    const ais_point middle = ais_box_middle(p->box);
    ais_write_at(cr, centred, (ais_point){middle.x, p->box.y + p->box.h + 42}, "degree k");
    cairo_save(cr);
    cairo_translate(cr, p->box.x - 56, middle.y);
    cairo_rotate(cr, -AIS_TURN / 4);
    ais_write_at(cr, centred, (ais_point){0, 0}, "rows with that degree");
    cairo_restore(cr);
}

static void draw_fit(const plot *p, const ais_fit *fit, ais_color color, cairo_t *cr)
{
    cairo_save(cr);
    cairo_rectangle(cr, p->box.x, p->box.y, p->box.w, p->box.h);
    cairo_clip(cr);
    for (uint32_t k = 1; k <= p->most_degree; k++) {
        const ais_point at = plot_point(p, k, fmax(ais_fit_expected(fit, k), 1e-3));
        cairo_line_to(cr, at.x, at.y);
    }
    ais_set_color(cr, color, 1);
    cairo_set_line_width(cr, 2.5);
    cairo_stroke(cr);
    cairo_restore(cr);
}

void ais_figure_degrees(const ais_figure *figure, cairo_t *cr)
{
    const ais_theme *theme = figure->theme;
    ais_degrees degrees;
    ais_degrees_count(figure->graph, &degrees);
    const ais_fit fit = ais_fit_degrees(&degrees);
    uint32_t most_rows = 0;
    for (uint32_t k = 1; k <= degrees.max; k++) {
        most_rows = degrees.rows[k] > most_rows ? degrees.rows[k] : most_rows;
    }
    ais_box page = begin_page(figure, cr);
    const ais_box foot = ais_cut_bottom(&page, 24, 56);
    ais_cut_left(&page, 70, 0);
    const plot p = {ais_box_inset(page, 0, 8), tick_above(degrees.max), tick_above(most_rows)};
    draw_axes(&p, theme, cr);

    const ais_font font = {.size = 13, .color = theme->dim};
    ais_point at = {p.box.x + 16, ais_box_middle(foot).y};
    ais_set_color(cr, theme->hues[0], 1);
    ais_fill_disc(cr, (ais_point){at.x - 11, at.y}, 5);
    at.x += ais_write_at(cr, font, at, "counted, without the hermits") + 30;
    char text[120] = "The degrees are too alike to fit.";
    if (ais_is_finite(fit.alpha)) {
        draw_fit(&p, &fit, theme->hues[1], cr);
        ais_set_color(cr, theme->hues[1], 1);
        ais_stroke_line(cr, at, (ais_point){at.x + 24, at.y}, 2.5);
        at.x += 32;
        snprintf(text, sizeof text,
                 "p(k) ~ k^(−α) e^(−λk) by maximum likelihood:  α = %.3f,  λ = %.3f", fit.alpha,
                 fit.lambda);
    }
    ais_write_at(cr, font, at, text);
    ais_set_color(cr, theme->hues[0], 1);
    for (uint32_t k = 1; k <= degrees.max; k++) {
        if (degrees.rows[k] > 0) {
            ais_fill_disc(cr, plot_point(&p, k, degrees.rows[k]), degrees.max > 100 ? 3 : 5);
        }
    }
}
