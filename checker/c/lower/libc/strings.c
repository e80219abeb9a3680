/* The functions that search, compare and copy strings. A comparison gives only a sign. */
#include <string.h>

#include "c/lower/libc/models.h"
#include "core/rewrite.h"

/* A search for the first index at which something holds of one or two arrays. */
typedef struct Scan {
    Elements arrays[2];
    size_t count;
    Term *limit;
    bool is_open; /* the caller has set no limit */
    Term *index;
} Scan;

static Elements characters_at(Machine *machine, const Call *call, size_t index)
{
    Elements elements = elements_of_block(machine, call_argument(call, index), integer(machine, 1));
    if (elements.type->kind == CTYPE_INTEGER && elements.type->size == 1)
        return elements;
    refuse(machine, call->result, "`%s` on the bytes of a `%s`", call->name, elements.type->name);
    CType *type = machine->program->int_type;
    elements.view.array = array_fill(machine, type, integer(machine, 0), value_zero(machine, type));
    elements.type = type;
    return elements;
}

static Scan scan_new(Machine *machine, Term *limit)
{
    return (Scan){.limit = limit, .is_open = !limit, .index = term_index(machine->terms)};
}

/* A scan stops at the end of an array at the latest, which keeps one over a literal short. */
static Term *scan_add(Machine *machine, Scan *scan, Elements elements)
{
    Term *beyond = term_offset(machine->terms, elements.room, 1);
    if (!scan->limit ||
        (beyond->op == TERM_CONSTANT && (scan->is_open || scan->limit->min > beyond->min)))
        scan->limit = beyond;
    scan->arrays[scan->count++] = elements;
    return as_integer(machine->terms, elements_get(machine, elements, scan->index)->term);
}

/* The first index at which `stops` holds, or the limit. Each element up to it must be readable. */
static Term *scan_run(Machine *machine, const Scan *scan, Term *stops)
{
    Terms *terms = machine->terms;
    for (size_t i = 0; i < scan->count; i++) {
        const Value *value = elements_get(machine, scan->arrays[i], scan->index);
        Term *is_inside = term_less(terms, scan->index, scan->arrays[i].room);
        Term *is_readable = term_all(terms, TERM_LIST(is_inside, value->is_set, value->is_known));
        stops = term_or(terms, term_not(terms, is_readable), stops);
    }
    Term *found = term_first(terms, integer(machine, 0), scan->limit, scan->index, stops);
    Term *is_found = term_less(terms, found, scan->limit);
    for (size_t i = 0; i < scan->count; i++) {
        const Value *value = elements_get(machine, scan->arrays[i], found);
        check_bounds(machine, scan->arrays[i].view.array, is_found,
                     term_less(terms, found, scan->arrays[i].room));
        const Remark *doubt = scan->arrays[i].view.unset_doubt;
        if (doubt)
            hazard_at(machine, term_and(terms, is_found, term_not(terms, value->is_set)), doubt);
        require(machine, term_implies(terms, is_found, value->is_set));
        hazard(machine, term_and(terms, is_found, term_not(terms, value->is_known)),
               "a search through characters that are not known");
    }
    return found;
}

static Term *is_nul(Machine *machine, Term *character)
{
    return term_equal(machine->terms, character, integer(machine, 0));
}

static Term *length_of(Machine *machine, Elements string)
{
    return view_string_length(machine, string.view);
}

static Term *length_within(Machine *machine, Elements string, Term *limit)
{
    Scan scan = scan_new(machine, limit);
    Term *character = scan_add(machine, &scan, string);
    return scan_run(machine, &scan, is_nul(machine, character));
}

static const Value *run_strlen(Machine *machine, const Call *call)
{
    return call_result(machine, call, length_of(machine, characters_at(machine, call, 0)));
}

static const Value *run_strnlen(Machine *machine, const Call *call)
{
    return call_result(
        machine, call,
        length_within(machine, characters_at(machine, call, 0), call_integer(machine, call, 1)));
}

/* Writes `length` characters of `from` at `start`, and then `nuls` terminators. */
static void write_string(Machine *machine, Elements to, Term *start, Elements from, Term *length,
                         Term *nuls)
{
    Term *end = term_add(machine->terms, start, length);
    elements_require(machine, to, term_add(machine->terms, end, nuls));
    elements_write(machine, to, start, from, length);
    elements_fill(machine, to, end, value_zero(machine, to.type), nuls);
}

static const Value *advanced(Machine *machine, Elements elements, Term *index)
{
    return pointer_add(machine, pointing_to(machine, elements.pointer, elements.type), index);
}

/* strcpy, stpcpy, strcat and strncat. */
static const Value *run_strcpy(Machine *machine, const Call *call)
{
    Elements to = characters_at(machine, call, 0);
    Elements from = characters_at(machine, call, 1);
    Term *start = strstr(call->name, "cat") ? length_of(machine, to) : integer(machine, 0);
    Term *length = call->arguments.count == 3
                       ? length_within(machine, from, call_integer(machine, call, 2))
                       : length_of(machine, from);
    write_string(machine, to, start, from, length, integer(machine, 1));
    return string_equal(call->name, "stpcpy") ? advanced(machine, to, length)
                                              : call_argument(call, 0);
}

static const Value *run_strncpy(Machine *machine, const Call *call)
{
    Elements to = characters_at(machine, call, 0);
    Elements from = characters_at(machine, call, 1);
    Term *size = call_integer(machine, call, 2);
    Term *length = length_within(machine, from, size);
    write_string(machine, to, integer(machine, 0), from, length,
                 term_subtract(machine->terms, size, length));
    return call_argument(call, 0);
}

static const Value *run_strdup(Machine *machine, const Call *call)
{
    Elements from = characters_at(machine, call, 0);
    Term *length = call->arguments.count == 2
                       ? length_within(machine, from, call_integer(machine, call, 1))
                       : length_of(machine, from);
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
    const Value *pointer = advanced(machine, elements, index);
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

static Term *character_at(Machine *machine, Elements string, Term *index)
{
    return as_integer(machine->terms, elements_get(machine, string, index)->term);
}

static Term *is_character(Machine *machine, Elements string, Term *index, Term *character)
{
    return term_equal(machine->terms, character_at(machine, string, index),
                      term_wrap(machine->terms, character, string.type->min, string.type->max));
}

static const Value *run_strchr(Machine *machine, const Call *call)
{
    Terms *terms = machine->terms;
    Elements string = characters_at(machine, call, 0);
    Term *wanted = call_integer(machine, call, 1);
    Term *length = length_of(machine, string);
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

/* strspn and strcspn. */
static const Value *run_strspn(Machine *machine, const Call *call)
{
    Terms *terms = machine->terms;
    Elements string = characters_at(machine, call, 0);
    Elements set = characters_at(machine, call, 1);
    Term *length = length_of(machine, string);
    Term *index = term_index(terms);
    Term *member = term_index(terms);
    Term *matches = is_character(machine, set, member, character_at(machine, string, index));
    Term *is_in_set = some_index(machine, length_of(machine, set), member, matches);
    Term *stops = string_equal(call->name, "strspn") ? term_not(terms, is_in_set) : is_in_set;
    return call_result(machine, call, term_first(terms, integer(machine, 0), length, index, stops));
}

/* An element as the unsigned number that orders it as its bytes do. */
static Term *rank_at(Machine *machine, Elements elements, Term *index)
{
    Term *bits =
        unsigned_bits(machine->terms, character_at(machine, elements, index), elements.type);
    bool is_swapped = elements.type->size > 1 && is_little_endian(machine);
    return is_swapped ? swap_bytes(machine->terms, bits, elements.type->size) : bits;
}

static Term *are_alike(Machine *machine, Elements a, Elements b, Term *index)
{
    return is_character(machine, a, index, character_at(machine, b, index));
}

static const Value *compare(Machine *machine, const Call *call, Elements a, Elements b, Term *limit)
{
    Terms *terms = machine->terms;
    Scan scan = scan_new(machine, limit);
    Term *character = scan_add(machine, &scan, a);
    scan_add(machine, &scan, b);
    Term *stops = term_not(terms, are_alike(machine, a, b, scan.index));
    if (string_starts_with(call->name, "str"))
        stops = term_or(terms, stops, is_nul(machine, character));

    Term *found = scan_run(machine, &scan, stops);
    Term *is_equal =
        term_or(terms, term_at_most(terms, scan.limit, found), are_alike(machine, a, b, found));
    Term *is_less = term_less(terms, rank_at(machine, a, found), rank_at(machine, b, found));
    Term *sign = term_if(terms, is_less, integer(machine, -1), integer(machine, 1));
    if (call->result->kind != CTYPE_INTEGER)
        return call_result(machine, call, sign);
    return value_signed_like(
        machine, call->result, term_if(terms, is_equal, integer(machine, 0), sign),
        doubt_new(machine, "more than the sign of what `%s` gives", call->name));
}

static const Value *run_strcmp(Machine *machine, const Call *call)
{
    Elements a = characters_at(machine, call, 0);
    Elements b = characters_at(machine, call, 1);
    return compare(machine, call, a, b,
                   call->arguments.count == 3 ? call_integer(machine, call, 2) : NULL);
}

/* Only integers have no padding. */
static const Value *run_memcmp(Machine *machine, const Call *call)
{
    Term *bytes = call_integer(machine, call, 2);
    Elements a = elements_of_block(machine, call_argument(call, 0), integer(machine, 1));
    Elements b = elements_of_block(machine, call_argument(call, 1), integer(machine, 1));
    if (!ctype_is_integer(a.type) || a.type->kind != b.type->kind || a.type->size != b.type->size)
        return refuse(machine, call->result, "`memcmp` of a `%s` and a `%s`", a.type->name,
                      b.type->name);
    Term *count = elements_count(machine, a, bytes);
    elements_require(machine, b, count);
    return compare(machine, call, a, b, count);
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
    {"strspn strcspn", "pp", run_strspn},
    {"strcmp", "pp", run_strcmp},
    {"strncmp", "ppi", run_strcmp},
    {"memcmp", "ppi", run_memcmp},
    {0},
};
