// The help command.
#include "app/cli/complete.h"
#include "app/cli/find.h"
#include "app/cli/help.h"
#include "base/error.h"
#include "base/words.h"
#include "text/key.h"

// The first three are the page styles.
static const char formats[] = "text|man|markdown|json|csv|bash|zsh|fish";

enum {
    FORMAT_JSON = AIS_PAGE_MARKDOWN + 1,
    FORMAT_CSV,
    FORMAT_BASH
};

static ais_status explain(ais_page *page, const ais_cli_command *const *commands, const char *topic,
                          ais_error *err)
{
    if (ais_word_find(topic, "parameters|actions") >= 0) {
        ais_help_parameters(page);
        return AIS_OK;
    }
    const ais_cli_command *command = ais_cli_find(commands, topic, NULL);
    ais_key key;
    if (command) {
        ais_help_command(page, command);
    } else if (ais_key_read(topic, &key, NULL) == AIS_OK) {
        ais_help_parameter(page, key.param);
    } else {
        ais_nearest nearest = {.typed = topic};
        ais_nearest_offer(&nearest, "parameters");
        for (const ais_cli_command *const *other = commands; *other; other++) {
            ais_nearest_offer(&nearest, (*other)->name);
        }
        for (size_t id = 0; id < AIS_PARAM_COUNT; id++) {
            ais_nearest_offer(&nearest, ais_params[id].key);
        }
        return ais_error_set(err, AIS_ERR_INPUT, "there is no help on '%.60s'; try aiswalk help %s",
                             topic, nearest.word ? nearest.word : "parameters");
    }
    return AIS_OK;
}

static ais_status run(const ais_cli_args *args, ais_error *err)
{
    static void (*const completions[])(const ais_cli_command *const *) = {
        ais_complete_bash, ais_complete_zsh, ais_complete_fish};
    const char *topic = args->n_words ? args->words[0] : NULL;
    const char *name = ais_cli_value(args, "format");
    const int32_t format = name ? ais_word_find(name, formats) : AIS_PAGE_TEXT;
    if (format >= FORMAT_BASH) {
        completions[format - FORMAT_BASH](args->commands);
    } else if (format >= FORMAT_JSON) {
        if (!topic || !ais_word_is(topic, "parameters")) {
            return ais_error_set(err, AIS_ERR_INPUT, "only help parameters can be JSON or CSV");
        }
        ais_help_parameter_table(format == FORMAT_JSON ? AIS_CLI_JSON : AIS_CLI_CSV);
    } else if (format == AIS_PAGE_MAN) {
        ais_help_man_page(args->commands);
    } else if (topic) {
        return explain(&(ais_page){.style = (ais_page_style)format}, args->commands, topic, err);
    } else {
        ais_help_overview(&(ais_page){.style = (ais_page_style)format}, args->commands);
    }
    return AIS_OK;
}

const ais_cli_command ais_cli_help = {
    .name = "help",
    .summary = "Explain a command or the parameters",
    .usage = "[COMMAND | parameters | KEY]",
    .description = "Explains a command, all the parameters, or the one with that key. It also "
                   "prints the man page and the shell completions.",
    .options =
        (const ais_cli_option[]){
            {"format", 0, "FORMAT", formats,
             "How to print it. With man it is the whole manual, and with a shell's name, that "
             "shell's completions. JSON and CSV are for the parameters."},
            {0},
        },
    .examples =
        (const ais_cli_example[]){
            {"aiswalk help texture", "What one parameter does and takes."},
            {"aiswalk help --format bash > aiswalk.bash", "Completions, for bash to source."},
            {0},
        },
    .max_words = 1,
    .takes_topic = true,
    .run = run,
};
