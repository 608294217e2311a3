#include "app/cli/parse.h"

#include "base/error.h"
#include "base/words.h"
#include "text/key.h"
#include "text/value.h"

#include <stdlib.h>
#include <string.h>

// In the order of ais_cli_format.
static const ais_cli_option format_option = {"format", 0, "FORMAT", "text|json|csv",
                                             "Text for people, or JSON or CSV for scripts."};
static const ais_cli_option help_option = {"help", 'h', NULL, NULL, "Show this command's help."};

typedef struct parser {
    const ais_cli_command *command;
    char *const *rest;
    ais_cli_args *args;
    ais_error *err;
} parser;

const ais_cli_option *ais_cli_option_at(const ais_cli_command *command, size_t n)
{
    for (const ais_cli_option *option = command->options; option && option->key; option++) {
        if (n-- == 0) {
            return option;
        }
    }
    if (command->takes_format && n-- == 0) {
        return &format_option;
    }
    return n == 0 ? &help_option : NULL;
}

// Finds an option by its key, or by its letter if `key` is NULL.
static const ais_cli_option *find_option(const ais_cli_command *command, const char *key,
                                         char letter)
{
    const ais_cli_option *option = NULL;
    for (size_t n = 0; (option = ais_cli_option_at(command, n)) != NULL; n++) {
        if (key ? ais_word_is(key, option->key) : letter == option->letter) {
            break;
        }
    }
    return option;
}

bool ais_cli_takes(const ais_cli_command *command, const ais_param *param)
{
    return command->takes_parameters && param->group != AIS_GROUP_ACTION &&
           !find_option(command, param->key, 0);
}

static const ais_param *find_parameter(const ais_cli_command *command, const char *text)
{
    ais_key key;
    const bool known = command->takes_parameters && ais_key_read(text, &key, NULL) == AIS_OK;
    return known && key.param->group != AIS_GROUP_ACTION ? key.param : NULL;
}

static ais_status refuse_option(const parser *p, const char *word)
{
    const char *key = word + strspn(word, "-");
    if (p->command->takes_parameters && strchr(key, '.') &&
        ais_key_read(key, &(ais_key){0}, p->err) != AIS_OK) {
        return AIS_ERR_INPUT;
    }
    ais_nearest nearest = {.typed = key};
    const ais_cli_option *option = NULL;
    for (size_t n = 0; (option = ais_cli_option_at(p->command, n)) != NULL; n++) {
        ais_nearest_offer(&nearest, option->key);
    }
    for (const ais_param *param = ais_params; param < ais_params + AIS_PARAM_COUNT; param++) {
        if (ais_cli_takes(p->command, param)) {
            ais_nearest_offer(&nearest, param->key);
        }
    }
    const char *name = p->command->name;
    if (nearest.word) {
        return ais_error_set(p->err, AIS_ERR_INPUT, "%s has no option %.60s; did you mean --%s?",
                             name, word, nearest.word);
    }
    return ais_error_set(p->err, AIS_ERR_INPUT,
                         "%s has no option %.60s; aiswalk help %s lists them", name, word, name);
}

// The next word, unless it is another long option.
static const char *take_value(parser *p)
{
    const char *next = *p->rest;
    const bool is_option = next && next[0] == '-' && next[1] == '-' && ais_is_letter(next[2]);
    return next && !is_option ? *p->rest++ : NULL;
}

static ais_status check_choice(const ais_cli_option *option, const char *value, ais_error *err)
{
    if (value && (!option->choices || ais_word_find(value, option->choices) >= 0)) {
        return AIS_OK;
    }
    if (!option->choices) {
        return ais_error_set(err, AIS_ERR_INPUT, "--%s needs a value: --%s %s", option->key,
                             option->key, option->value);
    }
    char buffer[400];
    ais_text choices = ais_text_in(buffer, sizeof buffer);
    ais_cli_add_choices(&choices, option->choices);
    if (!value) {
        return ais_error_set(err, AIS_ERR_INPUT, "--%s needs a value; use %s", option->key,
                             ais_text_string(&choices));
    }
    return ais_error_set(err, AIS_ERR_INPUT, "--%s is '%.60s'; use %s", option->key, value,
                         ais_text_string(&choices));
}

static ais_status read_own(parser *p, const ais_cli_option *option, const char *value)
{
    if (!option->value && value) {
        return ais_error_set(p->err, AIS_ERR_INPUT, "--%s takes no value", option->key);
    }
    if (!value) {
        value = option->value ? take_value(p) : "on";
    }
    if (check_choice(option, value, p->err) != AIS_OK) {
        return AIS_ERR_INPUT;
    }
    p->args->options[p->args->n_options++] = (ais_cli_pair){.key = option->key, .value = value};
    if (option == &format_option) {
        const char *const format = ais_cli_value(p->args, option->key);
        p->args->format = (ais_cli_format)ais_word_find(format, option->choices);
    }
    return AIS_OK;
}

static ais_status read_parameter(parser *p, const ais_param *param, const char *key,
                                 const char *value)
{
    if (!value && param->type == AIS_TYPE_TOGGLE) {
        const bool given =
            *p->rest && ais_value_read(param, *p->rest, &(int32_t){0}, NULL, NULL) == AIS_OK;
        value = given ? *p->rest++ : "on";
    } else if (!value) {
        value = take_value(p);
    }
    if (!value) {
        char buffer[400];
        ais_text values = ais_text_in(buffer, sizeof buffer);
        ais_value_describe(&values, param);
        return ais_error_set(p->err, AIS_ERR_INPUT, "--%s needs a value: %s", key,
                             ais_text_string(&values));
    }
    p->args->parameters[p->args->n_parameters++] = (ais_cli_pair){.key = key, .value = value};
    return AIS_OK;
}

static ais_status read_long(parser *p, char *word)
{
    const char *key = word + 2;
    char *value = strchr(word, '=');
    if (value) {
        *value++ = '\0';
    }
    const ais_cli_option *option = find_option(p->command, key, 0);
    if (option) {
        return read_own(p, option, value);
    }
    const ais_param *param = find_parameter(p->command, key);
    if (param) {
        return read_parameter(p, param, key, value);
    }
    param = !value && strncmp(key, "no-", 3) == 0 ? find_parameter(p->command, key + 3) : NULL;
    if (param && param->type == AIS_TYPE_TOGGLE) {
        return read_parameter(p, param, key + 3, "off");
    }
    return refuse_option(p, word);
}

// A long key after one dash is a slip, not a letter with its value: "-output" is not "-o utput".
static ais_status read_short(parser *p, const char *word)
{
    const ais_cli_option *option = find_option(p->command, NULL, word[1]);
    const bool is_key =
        find_option(p->command, word + 1, 0) || find_parameter(p->command, word + 1);
    if (!option || (word[2] && (is_key || !option->value))) {
        return refuse_option(p, word);
    }
    return read_own(p, option, word[2] ? word + 2 + (word[2] == '=') : NULL);
}

static ais_status check_words(const parser *p)
{
    const ais_cli_command *command = p->command;
    if (p->args->n_words > command->max_words) {
        return ais_error_set(p->err, AIS_ERR_INPUT,
                             "%s did not expect '%.60s'; put quotes round a value that has spaces\n"
                             "usage: aiswalk %s %s",
                             command->name, p->args->words[command->max_words], command->name,
                             command->usage);
    }
    if (p->args->n_words < command->min_words) {
        return ais_error_set(p->err, AIS_ERR_INPUT, "something is missing\nusage: aiswalk %s %s",
                             command->name, command->usage);
    }
    return AIS_OK;
}

bool ais_cli_asks_for_help(char *const *argv)
{
    for (; *argv && strcmp(*argv, "--") != 0; argv++) {
        if (strcmp(*argv, "--help") == 0 || strcmp(*argv, "-h") == 0) {
            return true;
        }
    }
    return false;
}

ais_status ais_cli_parse(const ais_cli_command *command, char *const *argv, ais_cli_args *args,
                         ais_error *err)
{
    size_t room = 1;
    while (argv[room - 1]) {
        room++;
    }
    *args = (ais_cli_args){.words = calloc(room, sizeof *args->words),
                           .options = calloc(room, sizeof *args->options),
                           .parameters = calloc(room, sizeof *args->parameters)};
    if (!args->words || !args->options || !args->parameters) {
        return ais_error_memory(err);
    }
    parser p = {command, argv, args, err};
    ais_status status = AIS_OK;
    for (bool only_words = false; status == AIS_OK && *p.rest;) {
        char *word = *p.rest++;
        if (only_words || word[0] != '-' || !(word[1] == '-' || ais_is_letter(word[1]))) {
            args->words[args->n_words++] = word;
        } else if (word[1] != '-') {
            status = read_short(&p, word);
        } else if (word[2]) {
            status = read_long(&p, word);
        } else {
            only_words = true;
        }
    }
    if (status != AIS_OK) {
        return status;
    }
    return check_words(&p);
}

void ais_cli_args_free(ais_cli_args *args)
{
    free(args->words);
    free(args->options);
    free(args->parameters);
}

void ais_cli_add_choices(ais_text *text, const char *choices)
{
    for (const char *bar = NULL; (bar = strchr(choices, '|')) != NULL; choices = bar + 1) {
        ais_text_add_bytes(text, choices, (size_t)(bar - choices));
        ais_text_add(text, strchr(bar + 1, '|') ? ", " : " or ");
    }
    ais_text_add(text, choices);
}
