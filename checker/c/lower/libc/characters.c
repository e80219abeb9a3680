/* <ctype.h> in the "C" locale. */
#include "c/lower/libc/models.h"

/* `ranges` are pairs of a first and a last character. */
static const struct {
    const char *name, *ranges;
} classes[] = {
    {"isupper", "AZ"},       {"islower", "az"},
    {"isalpha", "AZaz"},     {"isdigit", "09"},
    {"isxdigit", "09AFaf"},  {"isspace", "\t\r  "},
    {"isprint", " ~"},       {"isgraph", "!~"},
    {"isblank", "\t\t  "},   {"iscntrl", "\1\37\177\177"},
    {"ispunct", "!/:@[`{~"}, {"isalnum", "09AZaz"},
};

/* glibc's tables take any `char`, `unsigned char` or EOF. */
static const Value *run_test(Machine *machine, const Call *call)
{
    size_t class = 0;
    while (!string_equal(classes[class].name, call->name))
        class ++;
    Term *character = call_integer(machine, call, 0);
    require_defined(machine, is_within(machine, character, -128, 255),
                    "a character that is out of range");

    /* No pair can hold a NUL, so one that starts at 1 stands for one that starts at 0. */
    Term *is_member = truth(machine, false);
    for (const char *range = classes[class].ranges; *range; range += 2)
        is_member = term_or(machine->terms, is_member,
                            is_within(machine, character, *range == 1 ? 0 : *range, range[1]));
    return value_signed_like(
        machine, machine->program->int_type, as_integer(machine->terms, is_member),
        doubt_new(machine,
                  "the number that `%s` gives, of which C promises only that it is not 0; "
                  "write `!!` before the call",
                  call->name));
}

/* glibc takes a negative `char` other than EOF for the `unsigned char` with the same bits. */
static const Value *run_change_case(Machine *machine, const Call *call)
{
    Terms *terms = machine->terms;
    bool raises = string_equal(call->name, "toupper");
    Term *character = call_integer(machine, call, 0);
    Term *changes = is_within(machine, character, raises ? 'a' : 'A', raises ? 'z' : 'Z');
    Term *changed = term_offset(terms, character, raises ? 'A' - 'a' : 'a' - 'A');
    Term *kept = term_if(terms, is_within(machine, character, -128, -2),
                         term_offset(terms, character, 256), character);
    return call_result(machine, call, term_if(terms, changes, changed, kept));
}

static const Value *run_isascii(Machine *machine, const Call *call)
{
    return call_result(machine, call, is_within(machine, call_integer(machine, call, 0), 0, 127));
}

static const Value *run_toascii(Machine *machine, const Call *call)
{
    return call_result(machine, call,
                       term_wrap(machine->terms, call_integer(machine, call, 0), 0, 127));
}

const Model character_models[] = {
    {"isupper islower isalpha isdigit isxdigit isspace isprint isgraph isblank iscntrl ispunct "
     "isalnum",
     "i", run_test},
    {"toupper tolower", "i", run_change_case},
    {"isascii", "i", run_isascii},
    {"toascii", "i", run_toascii},
    {0},
};
