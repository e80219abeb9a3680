#include "c/lower/libc/scan.h"

Elements characters_at(Machine *machine, const Call *call, size_t index)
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

Scan scan_new(Machine *machine, Term *limit)
{
    return (Scan){.limit = limit, .is_open = !limit, .index = term_index(machine->terms)};
}

Term *scan_add(Machine *machine, Scan *scan, Elements elements)
{
    Term *beyond = term_offset(machine->terms, elements.room, 1);
    if (!scan->limit ||
        (beyond->op == TERM_CONSTANT && (scan->is_open || scan->limit->min > beyond->min)))
        scan->limit = beyond;
    scan->arrays[scan->count++] = elements;
    return as_integer(machine->terms, elements_get(machine, elements, scan->index)->term);
}

Term *scan_run(Machine *machine, const Scan *scan, Term *stops)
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
        require_defined(machine, term_implies(terms, is_found, value->is_set),
                        "a read of uninitialised memory");
        hazard(machine, term_and(terms, is_found, term_not(terms, value->is_known)),
               "a search through characters that are not known");
    }
    return found;
}

Term *string_length_within(Machine *machine, Elements string, Term *limit)
{
    Scan scan = scan_new(machine, limit);
    Term *character = scan_add(machine, &scan, string);
    return scan_run(machine, &scan, is_within(machine, character, 0, 0));
}

Term *character_at(Machine *machine, Elements string, Term *index)
{
    return as_integer(machine->terms, elements_get(machine, string, index)->term);
}

Term *is_character(Machine *machine, Elements string, Term *index, Term *character)
{
    return term_equal(machine->terms, character_at(machine, string, index),
                      term_wrap(machine->terms, character, string.type->min, string.type->max));
}

void check_apart(Machine *machine, const Call *call, Elements to, Term *count, Reading from)
{
    Term *size = term_offset(machine->terms, from.length, 1);
    size = from.limit ? term_min(machine->terms, size, from.limit) : size;
    hazard(machine, elements_overlap(machine, to, count, from.string, size),
           "a call to `%s` whose source and destination overlap", call->name);
}

void write_string(Machine *machine, Elements to, Term *start, Elements from, Term *length,
                  Term *nuls)
{
    Term *end = term_add(machine->terms, start, length);
    elements_require(machine, to, term_add(machine->terms, end, nuls));
    elements_write(machine, to, start, from, length);
    elements_fill(machine, to, end, value_zero(machine, to.type), nuls);
}
