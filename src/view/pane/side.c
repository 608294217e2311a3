#include "view/pane/side.h"

#include "base/integer.h"
#include "view/control/labelled.h"
#include "view/editor/overruled.h"
#include "view/pane/side_idle.h"
#include "view/ui/basic.h"

enum {
    TAB_COUNT = 5,
    VOICES_TAB = 1,
    LINE = 29,
    CLOSEST_LINE = 25, ///< Lines come no closer than this before some give way to More.
    MORE_WIDTH = 64,
    MORE_HEIGHT = 24,
    TITLE_HEIGHT = 22,
    TITLED_HEIGHT = 300, ///< A voice's page with this much room has the voice's name over it.
    FADERS_MIN_HEIGHT = 130,
    FADERS_MAX_HEIGHT = 280,
};

/// What a page has besides its parameters. It cuts its own room from the box.
typedef void page_extra(ais_side_pane *pane, ais_box *box);

typedef struct page {
    const char *name, *help;
    uint32_t groups;      ///< A bit for each ais_param_group.
    int32_t extra_height; ///< The least that these two need.
    page_extra *before, *after;
} page;

static void lay_grid(ais_side_pane *pane, ais_box *box, ais_grid_subject subject)
{
    ais_grid_pane_lay(&pane->grid, ais_cut_top(box, AIS_GRID_HEIGHT, 0), subject, pane->voice);
}

static void lay_notes(ais_side_pane *pane, ais_box *box)
{
    lay_grid(pane, box, AIS_GRID_NOTES);
}

static void lay_rhythm(ais_side_pane *pane, ais_box *box)
{
    lay_grid(pane, box, AIS_GRID_RHYTHM);
}

static void lay_accents(ais_side_pane *pane, ais_box *box)
{
    lay_grid(pane, box, AIS_GRID_ACCENTS);
}

static void lay_faders(ais_side_pane *pane, ais_box *box)
{
    const int32_t height = (int32_t)ais_min(box->h, FADERS_MAX_HEIGHT);
    ais_mixer_pane_lay_faders(&pane->mixer, ais_cut_bottom(box, height, 0));
}

#define GROUP(name) (1U << AIS_GROUP_##name)

/// The tabs, and then those within Voices.
static const page pages[2 * TAB_COUNT] = {
    {"Walk", "Which rows follow one another.", .groups = GROUP(WALK)},
    {"Voices", "How each voice turns the rows into notes.", .groups = 0},
    {"Piece", "Tempo, length and title.", .groups = GROUP(TIME) | GROUP(FORM) | GROUP(TEXT)},
    {"Mix", "Levels, pans and reverb.", .groups = GROUP(MIX), .extra_height = FADERS_MIN_HEIGHT,
     .after = lay_faders},
    {"MIDI", "Keyboards, controllers and clocks.", .groups = GROUP(CONTROL)},

    {"Part", "Who plays this voice, and how it follows voice 1.", .groups = GROUP(VOICE)},
    {"Pitch", "This voice's range, chords and forms of the row.", .groups = GROUP(PITCH),
     .extra_height = AIS_GRID_HEIGHT, .before = lay_notes},
    {"Rhythm", "When this voice's notes fall, and for how long.", .groups = GROUP(RHYTHM),
     .extra_height = AIS_GRID_HEIGHT, .before = lay_rhythm},
    {"Accent", "How hard this voice's notes are played.", .groups = GROUP(DYNAMICS),
     .extra_height = AIS_GRID_HEIGHT, .before = lay_accents},
    {"Sound", "This voice's built-in instrument.", .groups = GROUP(SOUND)},
};

/// Where a parameter stands on its page, from the last place to the first.
typedef enum rank {
    BEHIND_MORE,
    WHEN_IN_USE, ///< It comes out while another control's choice calls for it.
    MAIN,
} rank;

static const rank ranks[AIS_PARAM_COUNT] = {
    [AIS_PARAM_THRESHOLD] = MAIN,      [AIS_PARAM_STRATEGY] = MAIN,
    [AIS_PARAM_START] = MAIN,          [AIS_PARAM_DWELL] = MAIN,
    [AIS_PARAM_SEED] = MAIN,           [AIS_PARAM_ONLY] = MAIN,
    [AIS_PARAM_TARGET] = WHEN_IN_USE,  [AIS_PARAM_SWAPS] = WHEN_IN_USE,
    [AIS_PARAM_CHAIN] = WHEN_IN_USE,   [AIS_PARAM_TEMPO] = MAIN,
    [AIS_PARAM_METER] = MAIN,          [AIS_PARAM_ENDING] = MAIN,
    [AIS_PARAM_TRANSPOSE] = MAIN,      [AIS_PARAM_REPEAT] = MAIN,
    [AIS_PARAM_TITLE] = MAIN,          [AIS_PARAM_COMPOSER] = MAIN,
    [AIS_PARAM_VOLUME] = MAIN,         [AIS_PARAM_REVERB] = MAIN,
    [AIS_PARAM_QUANTIZE] = MAIN,       [AIS_PARAM_KEYBOARD] = MAIN,
    [AIS_PARAM_SYNC] = MAIN,           [AIS_PARAM_SEND_CLOCK] = MAIN,
    [AIS_PARAM_NAME] = MAIN,           [AIS_PARAM_ACTIVE] = MAIN,
    [AIS_PARAM_FOLLOW] = MAIN,         [AIS_PARAM_LAG] = MAIN,
    [AIS_PARAM_PLAYER] = MAIN,         [AIS_PARAM_FORM] = MAIN,
    [AIS_PARAM_TEXTURE] = MAIN,        [AIS_PARAM_LOW] = MAIN,
    [AIS_PARAM_HIGH] = MAIN,           [AIS_PARAM_RHYTHM] = MAIN,
    [AIS_PARAM_STEP] = MAIN,           [AIS_PARAM_GATE] = MAIN,
    [AIS_PARAM_PATTERN] = WHEN_IN_USE, [AIS_PARAM_PULSES] = WHEN_IN_USE,
    [AIS_PARAM_STEPS] = WHEN_IN_USE,   [AIS_PARAM_ROTATE] = WHEN_IN_USE,
    [AIS_PARAM_DYNAMICS] = MAIN,       [AIS_PARAM_VELOCITY] = MAIN,
    [AIS_PARAM_ARTICULATION] = MAIN,   [AIS_PARAM_CONTRAST] = WHEN_IN_USE,
    [AIS_PARAM_ACCENTS] = WHEN_IN_USE, [AIS_PARAM_INSTRUMENT] = MAIN,
    [AIS_PARAM_LEVEL] = MAIN,          [AIS_PARAM_PAN] = MAIN,
    [AIS_PARAM_RELEASE] = MAIN,        [AIS_PARAM_BRIGHTNESS] = MAIN,
};

static uint32_t present_page(const ais_side_pane *pane)
{
    return pane->tab == VOICES_TAB ? TAB_COUNT + pane->voice_tab : pane->tab;
}

/// The tab's value is its page.
static void turn_page(const ais_widget *widget)
{
    ais_side_pane *pane = widget->owner;
    uint32_t *tab = widget->value < TAB_COUNT ? &pane->tab : &pane->voice_tab;
    *tab = (uint32_t)widget->value % TAB_COUNT;
}

static void choose_voice(const ais_widget *widget)
{
    ais_side_pane *pane = widget->owner;
    pane->voice = widget->index;
    pane->tab = VOICES_TAB;
}

static void flip_more(const ais_widget *widget)
{
    ais_side_pane *pane = widget->owner;
    pane->opened ^= 1U << present_page(pane);
}

void ais_side_pane_init(ais_side_pane *pane)
{
    pane->grid = (ais_grid_pane){
        .editor = pane->editor, .widgets = pane->widgets, .status_bar = pane->status_bar};
    pane->mixer = (ais_mixer_pane){.editor = pane->editor,
                                   .widgets = pane->widgets,
                                   .controls = pane->controls,
                                   .status_bar = pane->status_bar,
                                   .choose_voice = choose_voice,
                                   .chooser = pane};
}

static void lay_tabs(ais_side_pane *pane, ais_box box, uint32_t first, uint32_t chosen)
{
    for (uint32_t i = 0; i < TAB_COUNT; i++) {
        const page *each = &pages[first + i];
        ais_widget *tab =
            ais_widgets_add_button(pane->widgets, each->name, ais_box_column(box, i, TAB_COUNT, 0),
                                   each->name, turn_page, pane);
        AIS_PRINT(tab->help, "%s", each->help);
        tab->value = (int32_t)(first + i);
        tab->flags = AIS_WIDGET_FLAT | ais_flag_if(i == chosen, AIS_WIDGET_ON);
        tab->color = first > 0 ? ais_hue_at(pane->voice) : ais_dark.accent;
    }
}

/// A page's parameters in the order that they are shown.
typedef struct listing {
    ais_param_id ids[AIS_PARAM_COUNT];
    int32_t count;
    int32_t n_first; ///< Those before More.
} listing;

static rank rank_of(const ais_side_pane *pane, ais_param_id id)
{
    const bool is_unused = ranks[id] == WHEN_IN_USE && ais_why_idle(pane->editor, id, pane->voice);
    return is_unused ? BEHIND_MORE : ranks[id];
}

static void list_rank(const ais_side_pane *pane, const page *shown, rank wanted, listing *list)
{
    for (ais_param_id id = 0; id < AIS_PARAM_COUNT; id++) {
        const bool is_absent = id == AIS_PARAM_FREE_RUN && ais_editor_owns_transport(pane->editor);
        if (shown->groups >> ais_params[id].group & 1 && !is_absent &&
            rank_of(pane, id) == wanted) {
            list->ids[list->count++] = id;
        }
    }
}

static void lay_controls(ais_side_pane *pane, ais_box *box, const ais_param_id *ids, int32_t count,
                         int32_t line)
{
    for (const ais_param_id *id = ids; id < ids + count; id++) {
        const ais_param *param = &ais_params[*id];
        ais_widget *control =
            ais_controls_add(pane->controls, ais_cut_top(box, line, 0), param, pane->voice);
        const char *why = ais_why_overruled(pane->editor, *id);
        why = why ? why : ais_why_idle(pane->editor, *id, pane->voice);
        if (why) {
            control->flags |= AIS_WIDGET_DIM;
            AIS_PRINT(control->help, "%s: %s", param->label, why);
        }
    }
}

/// The height of each of so many lines.
static int32_t line_within(int32_t height, int32_t count)
{
    return (int32_t)ais_clamp(height / ais_max(count, 1), 1, LINE);
}

static void lay_more(ais_side_pane *pane, ais_box *box, const char *text, const listing *list)
{
    ais_box line = ais_box_inset(ais_cut_top(box, MORE_HEIGHT, 0), 6, 2);
    ais_widget *more = ais_widgets_add_button(
        pane->widgets, "More", ais_cut_left(&line, MORE_WIDTH, 0), text, flip_more, pane);
    ais_text help = ais_text_in(more->help, sizeof more->help);
    for (int32_t i = list->n_first; i < list->count; i++) {
        ais_text_printf(&help, "%s%s", i == list->n_first ? "Show or hide " : ", ",
                        ais_params[list->ids[i]].label);
    }
    ais_text_add(&help, ".");
}

/// Where there is no room for everything, what lies behind More takes the place of the rest.
static void lay_page(ais_side_pane *pane, ais_box box)
{
    const page *shown = &pages[present_page(pane)];
    const bool is_open = pane->opened >> present_page(pane) & 1;
    listing list = {.count = 0};
    list_rank(pane, shown, MAIN, &list);
    list_rank(pane, shown, WHEN_IN_USE, &list);
    list.n_first = list.count;
    list_rank(pane, shown, BEHIND_MORE, &list);
    const ais_param_id *later = list.ids + list.n_first;
    const int32_t n_later = list.count - list.n_first;
    const int32_t room = box.h - MORE_HEIGHT - shown->extra_height;
    const bool fits = room >= list.count * CLOSEST_LINE;
    if (is_open && !fits) {
        lay_more(pane, &box, "‹ Back", &list);
        lay_controls(pane, &box, later, n_later, line_within(box.h, n_later));
        return;
    }
    const int32_t line = line_within(room, is_open ? list.count : list.n_first);
    if (shown->before) {
        shown->before(pane, &box);
    }
    lay_controls(pane, &box, list.ids, list.n_first, line);
    lay_more(pane, &box, is_open ? "Less" : "More…", &list);
    lay_controls(pane, &box, later, is_open ? n_later : 0, line);
    if (shown->after) {
        shown->after(pane, &box);
    }
}

static void lay_voice_heading(ais_side_pane *pane, ais_box *box)
{
    if (box->h >= TITLED_HEIGHT) {
        ais_widgets_add_label(
            pane->widgets, ais_box_inset(ais_cut_top(box, TITLE_HEIGHT, 0), 6, 0),
            ais_hue_at(pane->voice),
            ais_preset_voice_name(ais_editor_preset(pane->editor), pane->voice).text)
            ->flags = AIS_WIDGET_BOLD;
    }
    lay_tabs(pane, ais_cut_top(box, 26, 3), TAB_COUNT, pane->voice_tab);
}

void ais_side_pane_lay(ais_side_pane *pane, ais_box box)
{
    ais_widgets_add_plate(pane->widgets, box, ais_dark.panel);
    box = ais_box_inset(box, 8, 6);
    const ais_box strip = ais_cut_bottom(&box, AIS_MIXER_STRIP_HEIGHT, 6);
    const bool shows_voice = pane->tab == VOICES_TAB;
    lay_tabs(pane, ais_cut_top(&box, 30, 4), 0, pane->tab);
    if (shows_voice) {
        lay_voice_heading(pane, &box);
    }
    lay_page(pane, box);
    ais_mixer_pane_lay_strip(&pane->mixer, strip, shows_voice ? pane->voice : AIS_ALL_VOICES);
}
