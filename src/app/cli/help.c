#include "app/cli/help.h"

#include "app/cli/parse.h"
#include "app/cli/table.h"
#include "text/value.h"

#include <stdio.h>

enum {
    LINE_SIZE = 1024
};

static const char synopsis[] = "aiswalk COMMAND [PRESET] [--key value]...";

static const char introduction[] =
    "aiswalk is a composition instrument. It walks the network of the 3856 all-interval "
    "twelve-tone rows and plays them as MIDI or sound, and it is an atlas of those rows.";

static const char about_parameters[] =
    "One key names a parameter everywhere: as a flag (--tempo 96), in a preset (tempo = 96), as a "
    "live command, in an OSC address and in a MIDI mapping. Flags override the preset.\n"
    "A key marked \"each voice\" sets every voice, or just one when written as voice2.step. A "
    "toggle can be a bare flag: --hold, --no-synth. Actions store nothing, so they are not flags.";

static const ais_cli_example first_steps[] = {
    {"aiswalk play demo", "Hear a bundled piece. Ctrl-C stops it."},
    {"aiswalk render --start berg --rows 16 -o berg.mid -o berg.wav",
     "Write a walk from the row of the Lyric Suite to files."},
    {"aiswalk row F E C A G D Ab Db Eb Gb Bb B", "Look a row up in the atlas."},
    {NULL, NULL},
};

static void put_examples(ais_page *page, const ais_cli_example *example)
{
    if (example && page->style != AIS_PAGE_MAN) {
        ais_page_heading(page, 2, "Examples");
    }
    for (; example && example->line; example++) {
        ais_page_example(page, example->line, example->help);
    }
}

void ais_help_overview(ais_page *page, const ais_cli_command *const *commands)
{
    ais_page_text(page, introduction);
    ais_page_heading(page, 2, "Usage");
    ais_page_example(page, synopsis, NULL);
    ais_page_heading(page, 2, "Commands");
    for (const ais_cli_command *const *command = commands; *command; command++) {
        ais_page_item(page,
                      (ais_page_entry){.term = (*command)->name, .help = (*command)->summary});
    }
    put_examples(page, first_steps);
    ais_page_text(page, "For more, see aiswalk help COMMAND, aiswalk help parameters and "
                        "aiswalk --version.");
}

static void put_option(ais_page *page, const ais_cli_option *option)
{
    char term[LINE_SIZE];
    char help[LINE_SIZE];
    ais_text t = ais_text_in(term, sizeof term);
    ais_text h = ais_text_in(help, sizeof help);
    if (option->letter) {
        ais_text_printf(&t, "-%c, ", option->letter);
    }
    ais_text_printf(&t, "--%s%s%s", option->key, option->value ? " " : "",
                    option->value ? option->value : "");
    ais_text_add(&h, option->help);
    if (option->choices) {
        ais_text_add(&h, " (");
        ais_cli_add_choices(&h, option->choices);
        ais_text_add(&h, ")");
    }
    ais_page_item(page, (ais_page_entry){.term = term, .help = help});
}

// The keys of each group on a line, as a reminder of what `help parameters` holds.
static void put_parameter_keys(ais_page *page, const ais_cli_command *command)
{
    ais_page_heading(page, 2, "Parameters, as --key value (see aiswalk help parameters)");
    for (ais_param_group group = 0; group < AIS_GROUP_ACTION; group++) {
        char buffer[LINE_SIZE];
        ais_text keys = ais_text_in(buffer, sizeof buffer);
        for (const ais_param *param = ais_params; param < ais_params + AIS_PARAM_COUNT; param++) {
            if (param->group == group && ais_cli_takes(command, param)) {
                ais_text_printf(&keys, "%s--%s", keys.size ? " " : "", param->key);
            }
        }
        ais_page_item(page, (ais_page_entry){.term = ais_param_group_name(group), .help = buffer});
    }
}

static void put_description(ais_page *page, const ais_cli_command *command)
{
    if (!command->describe) {
        ais_page_text(page, command->description ? command->description : command->summary);
        return;
    }
    char buffer[4096];
    ais_text text = ais_text_in(buffer, sizeof buffer);
    command->describe(&text);
    ais_page_text(page, ais_text_string(&text));
}

void ais_help_command(ais_page *page, const ais_cli_command *command)
{
    const bool alone = page->style != AIS_PAGE_MAN;
    char line[LINE_SIZE];
    snprintf(line, sizeof line, "aiswalk %s%s%s", command->name, *command->usage ? " " : "",
             command->usage);
    ais_page_heading(page, 2, alone ? "Usage" : command->name);
    ais_page_example(page, line, NULL);
    put_description(page, command);
    if (alone) {
        ais_page_heading(page, 2, "Options");
    }
    const ais_cli_option *option = NULL;
    for (size_t n = 0; (option = ais_cli_option_at(command, n)) != NULL; n++) {
        if (alone || option->letter != 'h') {
            put_option(page, option);
        }
    }
    if (command->takes_parameters && alone) {
        put_parameter_keys(page, command);
    } else if (command->takes_parameters) {
        ais_page_text(page, "It also takes every key under PARAMETERS as --key value.");
    }
    put_examples(page, command->examples);
}

typedef struct parameter_facts {
    char values[LINE_SIZE];
    char initial[LINE_SIZE];
} parameter_facts;

static void gather_facts(const ais_param *param, parameter_facts *facts)
{
    ais_text values = ais_text_in(facts->values, sizeof facts->values);
    ais_text initial = ais_text_in(facts->initial, sizeof facts->initial);
    if (param->type != AIS_TYPE_TRIGGER) {
        ais_value_describe(&values, param);
    }
    if (!ais_param_has_slot(param)) {
        return;
    }
    const int32_t first = ais_param_default(param, 0);
    const int32_t second = ais_param_default(param, 1);
    ais_text_add(&initial, ais_param_is_list(param) ? "none" : ais_value_write(param, first).text);
    if (param->flags & AIS_IS_VOICE && second != first) {
        ais_text_printf(&initial, " in voice 1, %s in voice 2, and so on",
                        ais_value_write(param, second).text);
    }
}

void ais_help_parameter(ais_page *page, const ais_param *param)
{
    parameter_facts facts;
    gather_facts(param, &facts);
    ais_page_item(page, (ais_page_entry){param->key, param->help, facts.values, facts.initial});
}

void ais_help_parameters(ais_page *page)
{
    ais_page_heading(page, 1, "Parameters");
    ais_page_text(page, about_parameters);
    if (page->style == AIS_PAGE_MARKDOWN) {
        ais_page_text(page,
                      "This page is the output of `aiswalk help parameters --format markdown`.");
    }
    for (ais_param_group group = 0; group < AIS_GROUP_COUNT; group++) {
        bool first = true;
        for (const ais_param *param = ais_params; param < ais_params + AIS_PARAM_COUNT; param++) {
            if (param->group != group) {
                continue;
            }
            if (first) {
                char title[LINE_SIZE];
                snprintf(title, sizeof title, "%s%s", ais_param_group_name(group),
                         param->flags & AIS_IS_VOICE && group != AIS_GROUP_ACTION ? " (each voice)"
                                                                                  : "");
                ais_page_heading(page, 2, title);
            }
            first = false;
            ais_help_parameter(page, param);
        }
    }
}

void ais_help_parameter_table(ais_cli_format format)
{
    static const ais_column columns[] = {
        {.key = "key"},    {.key = "label"},   {.key = "group"}, {.key = "each_voice"},
        {.key = "values"}, {.key = "default"}, {.key = "help"},  {0},
    };
    ais_table table;
    ais_table_begin(&table, format, columns);
    for (const ais_param *param = ais_params; param < ais_params + AIS_PARAM_COUNT; param++) {
        parameter_facts facts;
        gather_facts(param, &facts);
        ais_table_text(&table, param->key);
        ais_table_text(&table, param->label);
        ais_table_text(&table, ais_param_group_name(param->group));
        ais_table_bool(&table, param->flags & AIS_IS_VOICE);
        ais_table_text(&table, facts.values);
        ais_table_text(&table, facts.initial);
        ais_table_text(&table, param->help);
    }
    ais_table_end(&table);
}

void ais_help_man_page(const ais_cli_command *const *commands)
{
    ais_page page = {.style = AIS_PAGE_MAN};
    puts(".TH AISWALK 1 \"\" \"aiswalk " AIS_VERSION "\" \"User Commands\"\n.nh\n.ad l\n"
         ".SH NAME\naiswalk \\- compose with the all\\-interval twelve\\-tone rows");
    ais_page_heading(&page, 1, "Synopsis");
    ais_page_example(&page, synopsis, NULL);
    ais_page_heading(&page, 1, "Description");
    ais_page_text(&page, introduction);
    ais_page_text(&page, "A preset is a file, or the name of a bundled one. Options come in any "
                         "order, as --key value or --key=value, and -- ends them. Results go to "
                         "standard output and messages to standard error. Every command takes "
                         "--help, and aiswalk --version prints the version.");
    put_examples(&page, first_steps);
    ais_page_heading(&page, 1, "Commands");
    for (const ais_cli_command *const *command = commands; *command; command++) {
        ais_help_command(&page, *command);
    }
    ais_help_parameters(&page);
    ais_page_heading(&page, 1, "Exit status");
    ais_page_text(&page, "0 for success, 2 for bad input or usage, and 1 for any other failure.");
    ais_page_heading(&page, 1, "See also");
    ais_page_text(&page, "Marco Buongiorno Nardelli, The Hitchhiker's Guide to the All-Interval "
                         "12-Tone Rows.");
}
