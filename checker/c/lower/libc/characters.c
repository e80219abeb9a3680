/* <ctype.h> in the "C" locale. */
#include "c/lower/libc/models.h"

/* `ranges` are pairs of a first and a last character. `truth` is what glibc gives for a member. */
static const struct {
    const char *name, *ranges;
    int truth;
} classes[] = {
    {"isupper", "AZ", 0x100},       {"islower", "az", 0x200},
    {"isalpha", "AZaz", 0x400},     {"isdigit", "09", 0x800},
    {"isxdigit", "09AFaf", 0x1000}, {"isspace", "\t\r  ", 0x2000},
    {"isprint", " ~", 0x4000},      {"isgraph", "!~", 0x8000},
    {"isblank", "\t\t  ", 0x1},     {"iscntrl", "\1\37\177\177", 0x2},
    {"ispunct", "!/:@[`{~", 0x4},   {"isalnum", "09AZaz", 0x8},
};

/* glibc's tables take any `char`, `unsigned char` or EOF. */
static const Value *run_test(Machine *machine, const Call *call)
{
    size_t class = 0;
    while (!string_equal(classes[class].name, call->name))
        class ++;
    Term *character = call_integer(machine, call, 0);
    require(machine, is_within(machine, character, -128, 255));

    /* No pair can hold a NUL, so one that starts at 1 stands for one that starts at 0. */
    Term *is_member = truth(machine, false);
    for (const char *range = classes[class].ranges; *range; range += 2)
        is_member = term_or(machine->terms, is_member,
                            is_within(machine, character, *range == 1 ? 0 : *range, range[1]));
    return call_result(machine, call,
                       term_if(machine->terms, is_member, integer(machine, classes[class].truth),
                               integer(machine, 0)));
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
