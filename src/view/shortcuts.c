#include "view/shortcuts.h"

#include "view/pane/map_overlay.h"

typedef enum command {
    NONE, ///< The entry is only a line of help.
    PERFORM,
    TURN,
    ZOOM,
    FOLLOW,
    SEARCH,
    UNDO,
    REDO,
    BROWSE,
    NEW,
    EXPORT,
    HELP,
} command;

typedef struct shortcut {
    uint32_t key; ///< A character, plus CONTROL.
    command command;
    int32_t value;
    ais_param_id param;      ///< For PERFORM and TURN.
    const char *keys, *help; ///< NULL if another entry speaks for this one.
} shortcut;

enum {
    CONTROL = 1 << 24
};

#define DO(id) .param = AIS_PARAM_##id, .command = PERFORM
#define NUDGE(id, steps) .param = AIS_PARAM_##id, .command = TURN, .value = (steps)

// clang-format off
static const shortcut table[] = {
    {' ', DO(PLAY_STOP), .keys = "Space, 0", .help = "Play or stop, rewind"},
    {'0', DO(REWIND)},
    {'I', DO(APPLY_I), .keys = "I R M Q", .help = "Apply an operation"},
    {'R', DO(APPLY_R)}, {'M', DO(APPLY_M)}, {'Q', DO(APPLY_Q)},
    {'t', DO(APPLY_T), .value = -1, .keys = "t T", .help = "Transpose down, up"},
    {'T', DO(APPLY_T), .value = 1},
    {'n', DO(NEXT_ROW), .keys = "n c", .help = "Next row, next community"},
    {'c', DO(NEXT_COMMUNITY)},
    {'h', DO(HOLD), .keys = "h l x", .help = "Hold the row, lock the loop, reseed"},
    {'l', DO(LOCK)}, {'x', DO(RESEED)},
    {'[', NUDGE(THRESHOLD, -1), .keys = "[ ], s S", .help = "Threshold, strategy"},
    {']', NUDGE(THRESHOLD, 1)}, {'s', NUDGE(STRATEGY, 1)}, {'S', NUDGE(STRATEGY, -1)},
    {'-', NUDGE(TEMPO, -2), .keys = "- +, b", .help = "Tempo, tap the beat"},
    {'+', NUDGE(TEMPO, 2)}, {'b', DO(TAP)},
    {'a', DO(BACK_BARS), .value = 4, .keys = "a A", .help = "Again: back four bars, four rows"},
    {'A', DO(BACK_ROWS), .value = 4},
    {'.', DO(NEXT_PIECE), .keys = ", .", .help = "Previous, next piece of the set"},
    {',', DO(PREVIOUS_PIECE)},
    {'!', DO(PANIC), .keys = "!", .help = "Panic"},
    {CONTROL + '+', .command = ZOOM, .value = 1,
     .keys = "Ctrl with + - 0", .help = "Zoom in, out, to fit"},
    {CONTROL + '=', .command = ZOOM, .value = 1},
    {CONTROL + '-', .command = ZOOM, .value = -1},
    {CONTROL + '0', .command = ZOOM},
    {'f', .command = FOLLOW, .keys = "f", .help = "Follow the walk"},
    {'/', .command = SEARCH, .keys = "/", .help = "Find a row"},
    {CONTROL + 'f', .command = SEARCH},
    {CONTROL + 'z', .command = UNDO, .keys = "Ctrl+Z, Ctrl+Y", .help = "Undo, redo"},
    {CONTROL + 'y', .command = REDO},
    {CONTROL + 'o', .command = BROWSE, .value = AIS_BROWSE_OPEN,
     .keys = "Ctrl with N O S E", .help = "New, open, save, export"},
    {CONTROL + 'n', .command = NEW},
    {CONTROL + 's', .command = BROWSE, .value = AIS_BROWSE_SAVE},
    {CONTROL + 'e', .command = EXPORT},
    {'?', .command = HELP},
    {.keys = "1 to 9", .help = "Recall a scene"},
    {.keys = "Tab, Shift+Tab", .help = "Move among the controls"},
    {.keys = "Arrows, wheel, drag", .help = "Change a value; finely with Shift"},
    {.keys = "Enter", .help = "Press, choose or type a value"},
    {.keys = "Double click, Delete", .help = "Reset a value"},
    {.keys = "Right click, Menu", .help = "A control's menu, such as MIDI learn"},
    {.keys = "Click, Enter", .help = "On the map: travel to a row"},
    {.keys = "Shift, Ctrl", .help = "With those: jump, add to the chain"},
};
// clang-format on

enum {
    SHORTCUT_COUNT = sizeof table / sizeof *table
};

static void open_help(ais_ui *ui)
{
    ais_popup_open(&ui->popup, ais_widgets_find(&ui->widgets, "help"));
    for (const shortcut *entry = table; entry < table + SHORTCUT_COUNT; entry++) {
        if (entry->keys) {
            AIS_PRINT(ais_popup_add_text(&ui->popup, entry->help)->note, "%s", entry->keys);
        }
    }
}

void ais_shortcuts_open_help(const ais_widget *widget)
{
    const ais_shortcuts *shortcuts = widget->owner;
    open_help(shortcuts->ui);
}

static void perform(ais_editor *editor, const ais_param *param, int32_t value)
{
    if (param->type == AIS_TYPE_TOGGLE) {
        value = !ais_editor_value(editor, param, AIS_ALL_VOICES);
    }
    ais_editor_set(editor, param, AIS_ALL_VOICES, value);
}

static void open_new(const ais_shortcuts *shortcuts)
{
    const ais_widget *file = ais_widgets_find(&shortcuts->ui->widgets, "file");
    ais_menus_open_new(
        &(ais_widget){.owner = shortcuts->menus, .box = file ? file->box : (ais_box){0}});
}

static void run(ais_shortcuts *shortcuts, const shortcut *entry)
{
    const ais_param *param = &ais_params[entry->param];
    switch (entry->command) {
    case PERFORM:
        perform(shortcuts->editor, param, entry->value);
        break;
    case TURN:
        ais_editor_nudge(shortcuts->editor, param, AIS_ALL_VOICES, entry->value, false);
        break;
    case ZOOM:
        ais_map_pane_zoom(shortcuts->map, entry->value);
        break;
    case FOLLOW:
        ais_map_pane_toggle_follow(shortcuts->map);
        break;
    case SEARCH:
        ais_map_pane_search(shortcuts->map);
        break;
    case UNDO:
        ais_editor_undo(shortcuts->editor);
        break;
    case REDO:
        ais_editor_redo(shortcuts->editor);
        break;
    case BROWSE:
        ais_browser_open(shortcuts->browser, (ais_browse_kind)entry->value);
        break;
    case NEW:
        open_new(shortcuts);
        break;
    case EXPORT:
        ais_export_dialog_open(shortcuts->menus->export_dialog);
        break;
    case HELP:
        open_help(shortcuts->ui);
        break;
    case NONE:
        break;
    }
}

static bool take(ais_shortcuts *shortcuts, uint32_t key)
{
    for (const shortcut *entry = table; entry < table + SHORTCUT_COUNT; entry++) {
        const bool is_hosts =
            entry->param == AIS_PARAM_PLAY_STOP && !ais_editor_owns_transport(shortcuts->editor);
        if (entry->key == key && entry->command != NONE && !is_hosts) {
            run(shortcuts, entry);
            return true;
        }
    }
    return false;
}

bool ais_shortcuts_take_character(ais_shortcuts *shortcuts, uint8_t character)
{
    if (character >= '1' && character <= '9') {
        perform(shortcuts->editor, &ais_params[AIS_PARAM_SCENE], character - '0');
        return true;
    }
    return take(shortcuts, character);
}

bool ais_shortcuts_take_key(ais_shortcuts *shortcuts, uint32_t key, uint32_t modifiers)
{
    if (key == AIS_KEY_F1) {
        return take(shortcuts, '?');
    }
    if (!(modifiers & AIS_VIEW_CONTROL)) {
        return false;
    }
    const bool is_redo = key == 'z' && modifiers & AIS_VIEW_SHIFT;
    return take(shortcuts, CONTROL + (is_redo ? 'y' : key));
}
