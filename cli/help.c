#include "cli/commands.h"

static const struct {
    const char *name, *operands, *summary;
} commands[] = {
#define X(constant, name, operands, summary) [constant] = {name, operands, summary},
    COMMANDS(X)
#undef X
};

static void write_option(Text *out, Option option)
{
    const OptionSyntax *syntax = option_syntax(option);
    const char *usage = string_format(out->arena, "--%s %s", syntax->name,
                                      syntax->argument ? syntax->argument : "");
    const char *letter = syntax->letter ? string_format(out->arena, "-%c,", syntax->letter) : "";
    text_format(out, "  %-3s %-23s %s\n", letter, usage, syntax->help);
    Strings choices = option_choices(out->arena, option);
    if (choices.count)
        text_format(out, "%32s%s\n", "", string_join(out->arena, choices, ", "));
}

void write_help(Text *out, Command command)
{
    text_add(out, "Usage:\n");
    for (Command each = 0; each < COMMAND_NONE; each++)
        if (command == COMMAND_NONE || command == each)
            text_format(out, "  gamut %s %s\n      %s\n", commands[each].name,
                        commands[each].operands, commands[each].summary);
    text_add(out, "\nOptions:\n");
    for (Option option = 0; option < OPTIONS_COUNT; option++)
        if (command == COMMAND_NONE || option_syntax(option)->commands & 1 << command)
            write_option(out, option);
    text_add(out,
             "\nExit status: 0 complete, 1 incomplete, unsound or rare, 2 invalid or an error,\n"
             "3 unknown or unsupported. `man gamut` has more.\n");
}
