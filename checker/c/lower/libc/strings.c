/* The functions that search and copy strings. */
#include <string.h>

#include "c/lower/libc/scan.h"
#include "core/rewrite.h"

static const Value *run_strlen(Machine *machine, const Call *call)
{
    return call_result(machine, call,
                       view_string_length(machine, characters_at(machine, call, 0).view));
}

static const Value *run_strnlen(Machine *machine, const Call *call)
{
    return call_result(machine, call,
                       string_length_within(machine, characters_at(machine, call, 0),
                                            call_integer(machine, call, 1)));
}

/* strcpy, stpcpy, strcat and strncat. */
static const Value *run_strcpy(Machine *machine, const Call *call)
{
    Elements to = characters_at(machine, call, 0);
    Elements from = characters_at(machine, call, 1);
    Term *start =
        strstr(call->name, "cat") ? view_string_length(machine, to.view) : integer(machine, 0);
    Term *limit = call->arguments.count == 3 ? call_integer(machine, call, 2) : NULL;
    Term *length =
        limit ? string_length_within(machine, from, limit) : view_string_length(machine, from.view);
    Elements end = to;
    end.view.offset = term_add(machine->terms, to.view.offset, start);
    check_apart(machine, call, end, term_offset(machine->terms, length, 1),
                (Reading){from, length, limit});
    write_string(machine, to, start, from, length, integer(machine, 1));
    return string_equal(call->name, "stpcpy") ? elements_address(machine, to, length)
                                              : call_argument(call, 0);
}

static const Value *run_strncpy(Machine *machine, const Call *call)
{
    Elements to = characters_at(machine, call, 0);
    Elements from = characters_at(machine, call, 1);
    Term *size = call_integer(machine, call, 2);
    Term *length = string_length_within(machine, from, size);
    check_apart(machine, call, to, size, (Reading){from, length, size});
    write_string(machine, to, integer(machine, 0), from, length,
                 term_subtract(machine->terms, size, length));
    return call_argument(call, 0);
}

static const Value *run_strdup(Machine *machine, const Call *call)
{
    Elements from = characters_at(machine, call, 0);
    Term *length = call->arguments.count == 2
                       ? string_length_within(machine, from, call_integer(machine, call, 1))
                       : view_string_length(machine, from.view);
    if (call->result->kind != CTYPE_POINTER)
        return refuse(machine, call->result, "a call to `%s`, which is not declared", call->name);
    bool is_padded = string_equal(call->name, "g_strndup");
    Term *size =
        term_offset(machine->terms, is_padded ? call_integer(machine, call, 1) : length, 1);
    const Value *copy = allocate(machine, call->result, size, false);
    write_string(machine, elements_at(machine, copy), integer(machine, 0), from, length,
                 term_subtract(machine->terms, size, length));
    return copy;
}

static const Value *duplicate(Machine *machine, const void *call)
{
    return run_strdup(machine, call);
}

static const Value *give_null(Machine *machine, const void *context)
{
    return value_zero(machine, ((const Call *)context)->result);
}

static const Value *run_g_strdup(Machine *machine, const Call *call)
{
    return run_either(machine, pointer_is_null(machine, call_argument(call, 0)), give_null,
                      duplicate, call);
}

static const Value *pointer_if(Machine *machine, Term *is_found, Elements elements, Term *index)
{
    State missing = state_assuming(machine, term_not(machine->terms, is_found));
    machine->state = state_assuming(machine, is_found);
    const Value *pointer = elements_address(machine, elements, index);
    machine->state = state_join(machine, machine->state, missing);
    return value_if(machine, is_found, pointer, value_zero(machine, pointer->type));
}

/* Whether `matches` holds of some index below `count`. An alphabet's letters are written out. */
static Term *some_index(Machine *machine, Term *count, Term *index, Term *matches)
{
    enum { LONGEST_ALPHABET = 257 };
    Terms *terms = machine->terms;
    if (count->op != TERM_CONSTANT || count->min > LONGEST_ALPHABET)
        return term_not(
            terms, term_forall(terms, integer(machine, 0), count, index, term_not(terms, matches)));
    TermList cases = {0};
    for (Wide i = 0; i < count->min; i++)
        PUSH(machine->arena, cases, term_replace(terms, matches, index, integer(machine, i)));
    return term_any(terms, cases);
}

static const Value *run_strchr(Machine *machine, const Call *call)
{
    Terms *terms = machine->terms;
    Elements string = characters_at(machine, call, 0);
    Term *wanted = call_integer(machine, call, 1);
    Term *length = view_string_length(machine, string.view);
    Term *size = term_offset(terms, length, 1);
    Term *index = term_index(terms);
    Term *is_found = some_index(machine, size, index, is_character(machine, string, index, wanted));

    bool is_backward = string_equal(call->name, "strrchr");
    Term *position = is_backward ? term_subtract(terms, length, index) : index;
    Term *steps = term_first(terms, integer(machine, 0), length, index,
                             is_character(machine, string, position, wanted));
    return pointer_if(machine, is_found, string,
                      is_backward ? term_subtract(terms, length, steps) : steps);
}

static const Value *run_memchr(Machine *machine, const Call *call)
{
    Elements bytes = characters_at(machine, call, 0);
    Scan scan = scan_new(machine, call_integer(machine, call, 2));
    scan_add(machine, &scan, bytes);
    Term *found = scan_run(
        machine, &scan, is_character(machine, bytes, scan.index, call_integer(machine, call, 1)));
    return pointer_if(machine, term_less(machine->terms, found, scan.limit), bytes, found);
}

/* strspn, strcspn and strpbrk. */
static const Value *run_strspn(Machine *machine, const Call *call)
{
    Terms *terms = machine->terms;
    Elements string = characters_at(machine, call, 0);
    Elements set = characters_at(machine, call, 1);
    Term *length = view_string_length(machine, string.view);
    Term *index = term_index(terms);
    Term *member = term_index(terms);
    Term *matches = is_character(machine, set, member, character_at(machine, string, index));
    Term *is_in_set = some_index(machine, view_string_length(machine, set.view), member, matches);
    Term *stops = string_equal(call->name, "strspn") ? term_not(terms, is_in_set) : is_in_set;
    Term *span = term_first(terms, integer(machine, 0), length, index, stops);
    return string_equal(call->name, "strpbrk")
               ? pointer_if(machine, term_less(terms, span, length), string, span)
               : call_result(machine, call, span);
}

static const Value *run_strstr(Machine *machine, const Call *call)
{
    Terms *terms = machine->terms;
    Elements string = characters_at(machine, call, 0);
    Elements part = characters_at(machine, call, 1);
    Term *length = view_string_length(machine, string.view);
    Term *size = view_string_length(machine, part.view);
    Term *start = term_index(terms), *index = term_index(terms);
    Term *agrees = is_character(machine, string, term_add(terms, start, index),
                                character_at(machine, part, index));
    Term *matches = term_not(terms, some_index(machine, size, index, term_not(terms, agrees)));
    Term *limit = term_offset(terms, term_subtract(terms, length, size), 1);
    Term *found = term_first(terms, integer(machine, 0), limit, start, matches);
    return pointer_if(machine, term_less(terms, found, limit), string, found);
}

const Model string_models[] = {
    {"strlen", "p", run_strlen},
    {"strnlen", "pi", run_strnlen},
    {"strcpy stpcpy strcat", "pp", run_strcpy},
    {"strncat", "ppi", run_strcpy},
    {"strncpy", "ppi", run_strncpy},
    {"strdup xstrdup", "p", run_strdup},
    {"strndup xstrndup", "pi", run_strdup},
    {"g_strdup", "p", run_g_strdup},
    {"g_strndup", "pi", run_g_strdup},
    {"strchr strrchr", "pi", run_strchr},
    {"memchr", "pii", run_memchr},
    {"strspn strcspn strpbrk", "pp", run_strspn},
    {"strstr", "pp", run_strstr},
    {0},
};
