/* strcmp, strncmp and memcmp, of which only the sign is known. */
#include "c/lower/libc/scan.h"

/* An element as the unsigned number that orders it as its bytes do. */
static Term *rank_at(Machine *machine, Elements elements, Term *index)
{
    Term *bits =
        unsigned_bits(machine->terms, character_at(machine, elements, index), elements.type);
    bool is_swapped = elements.type->size > 1 && !machine->program->types.is_big_endian;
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
        stops = term_or(terms, stops, is_within(machine, character, 0, 0));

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

const Model comparison_models[] = {
    {"strcmp", "pp", run_strcmp},
    {"strncmp", "ppi", run_strcmp},
    {"memcmp", "ppi", run_memcmp},
    {0},
};
