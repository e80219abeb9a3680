/* atoi, strtol and their kin, on decimal numerals. */
#include "c/lower/libc/scan.h"

/* numeral = {space} ["+" | "-"] {digit} */
typedef struct Numeral {
    Term *is_negative, *magnitude;
    Term *end; /* the index after it, or 0 if it has no digit */
} Numeral;

static Term *character_within(Machine *machine, Elements string, Term *index, char first, char last)
{
    return is_within(machine, character_at(machine, string, index), first, last);
}

static Term *digits_of(Machine *machine, const Call *call, Elements string, Term *start, Term *end)
{
    Terms *terms = machine->terms;
    Term *count = term_subtract(terms, end, start), *sum = integer(machine, 0);
    Wide places = 0;
    for (Wide weight = 1; weight <= call->result->max && places < string.room->max; weight *= 10) {
        Term *digit = character_at(machine, string, term_offset(terms, end, -1 - places));
        Term *is_there = term_less(terms, integer(machine, places++), count);
        sum = term_add(terms, sum,
                       term_multiply(terms, integer(machine, weight),
                                     term_if(terms, is_there, term_offset(terms, digit, -'0'),
                                             integer(machine, 0))));
    }
    hazard(machine, term_less(terms, integer(machine, places), count),
           "a numeral with more digits than the result of `%s` has", call->name);
    return sum;
}

static Numeral read_numeral(Machine *machine, const Call *call, Elements string)
{
    Terms *terms = machine->terms;
    Term *length = view_string_length(machine, string.view), *index = term_index(terms);
    Term *is_space = term_or(terms, character_within(machine, string, index, '\t', '\r'),
                             character_within(machine, string, index, ' ', ' '));
    Term *sign = term_first(terms, integer(machine, 0), length, index, term_not(terms, is_space));
    Term *is_negative = character_within(machine, string, sign, '-', '-');
    Term *has_sign = term_or(terms, is_negative, character_within(machine, string, sign, '+', '+'));
    Term *start = term_add(terms, sign, as_integer(terms, has_sign));
    Term *end = term_first(terms, start, length, index,
                           term_not(terms, character_within(machine, string, index, '0', '9')));
    return (Numeral){is_negative, digits_of(machine, call, string, start, end),
                     term_if(terms, term_less(terms, start, end), end, integer(machine, 0))};
}

/* Out of range, the result is undefined or `errno` is set. An unsigned one is negated as such. */
static const Value *numeral_value(Machine *machine, const Call *call, Numeral numeral)
{
    Terms *terms = machine->terms;
    const CType *type = call->result;
    Term *value = term_if(terms, numeral.is_negative, term_negate(terms, numeral.magnitude),
                          numeral.magnitude);
    Term *fits = is_within(machine, type->min ? value : numeral.magnitude, type->min, type->max);
    hazard(machine, term_not(terms, fits), "a numeral that is too large for `%s`", call->name);
    return call_result(machine, call, value);
}

static const Value *run_atoi(Machine *machine, const Call *call)
{
    Elements string = characters_at(machine, call, 0);
    return numeral_value(machine, call, read_numeral(machine, call, string));
}

static const Value *run_strtol(Machine *machine, const Call *call)
{
    Terms *terms = machine->terms;
    if (!term_is_constant(call_integer(machine, call, 2), 10))
        return refuse(machine, call->result, "`%s` with a base other than 10", call->name);
    Elements string = characters_at(machine, call, 0);
    Numeral numeral = read_numeral(machine, call, string);

    const Value *rest = call_argument(call, 1);
    Term *is_null = pointer_is_null(machine, rest);
    State without = state_assuming(machine, is_null);
    machine->state = state_assuming(machine, term_not(terms, is_null));
    store(machine, rest, elements_address(machine, string, numeral.end));
    machine->state = state_join(machine, machine->state, without);
    return numeral_value(machine, call, numeral);
}

const Model numeral_models[] = {
    {"atoi atol atoll", "p", run_atoi},
    {"strtol strtoll strtoul strtoull", "ppi", run_strtol},
    {0},
};
