/* The draws, with their exact ranges. No other call is taken for one. */
#include "c/lower/draws/draws.h"

enum { RAND_BITS = 31, WORD_BITS = 32, LONG_BITS = 64 };

/* Up to this many bits, a scaled `double` reaches every integer. */
enum { SCALED_BITS = 48, THEFT_SCALES_FROM = 65535 };

typedef Term *Draw(Machine *machine, const Call *call, Term **numbers);

Term *draw_integer(Machine *machine, const Call *call, CType *type, Term *low, Term *high)
{
    Terms *terms = machine->terms;
    require(machine, term_at_most(terms, low, high));
    Wide min = wide_max(low->min, type->min), max = wide_min(high->max, type->max);
    if (machine_is_dead(machine) || min > max) {
        require(machine, truth(machine, false));
        return integer(machine, 0);
    }
    Type *range = type_integer(terms, type->name, min, max);
    range->origin = shape_of(machine->lowering, machine->layout, type);
    Term *drawn = take_step(
        machine, (Step){STEP_RANGE, .operands = TERM_LIST(low, high), .source = call->name}, range);
    assume_fact(machine, term_between(terms, low, drawn, high));
    return drawn;
}

static Term *between(Machine *machine, const Call *call, Term *low, Term *high)
{
    hazard(machine,
           truth(machine, low->min > call->result->max || call->result->kind != CTYPE_INTEGER ||
                              (high->op == TERM_CONSTANT && high->max > call->result->max)),
           "a call to `%s` with an unusual declaration", call->name);
    return machine_is_dead(machine) ? low : draw_integer(machine, call, call->result, low, high);
}

static Term *below(Machine *machine, const Call *call, Term *bound)
{
    return between(machine, call, integer(machine, 0), term_offset(machine->terms, bound, -1));
}

static Term *choice(Machine *machine, const Call *call, Term *yes, Term *no)
{
    Terms *terms = machine->terms;
    require(machine, term_or(terms, as_boolean(terms, yes), as_boolean(terms, no)));
    return take_step(machine,
                     (Step){STEP_CHOICE, .operands = TERM_LIST(yes, no), .source = call->name},
                     type_bool(terms));
}

static Term *draw_bool(Machine *machine, const Call *call, Term **numbers)
{
    (void)numbers;
    return choice(machine, call, integer(machine, 1), integer(machine, 1));
}

static Term *draw_weighted(Machine *machine, const Call *call, Term **numbers)
{
    return choice(machine, call, numbers[0], numbers[1]);
}

static Term *draw_any(Machine *machine, const Call *call, Term **numbers)
{
    (void)numbers;
    return between(machine, call, integer(machine, call->result->min),
                   integer(machine, call->result->max));
}

static Term *draw_31_bits(Machine *machine, const Call *call, Term **numbers)
{
    (void)numbers;
    return below(machine, call, integer(machine, wide_power(RAND_BITS)));
}

static Term *draw_32_bits(Machine *machine, const Call *call, Term **numbers)
{
    (void)numbers;
    return below(machine, call, integer(machine, wide_power(WORD_BITS)));
}

static Term *draw_inclusive(Machine *machine, const Call *call, Term **numbers)
{
    return between(machine, call, numbers[0], numbers[1]);
}

static Term *draw_bits(Machine *machine, const Call *call, Term **numbers)
{
    Terms *terms = machine->terms;
    require(machine,
            term_between(terms, integer(machine, 0), numbers[0], integer(machine, LONG_BITS)));
    return machine_is_dead(machine) ? numbers[0]
                                    : below(machine, call, term_power(terms, numbers[0]));
}

static Term *at_least(Machine *machine, Term *least, Term *a)
{
    return term_if(machine->terms, decide(machine, term_at_most(machine->terms, least, a)), a,
                   least);
}

/* A bound of 0 gives 0. */
static Term *draw_uniform(Machine *machine, const Call *call, Term **numbers)
{
    return below(machine, call, at_least(machine, integer(machine, 1), numbers[0]));
}

/* GLib leaves out the upper end, and gives the lower one for an empty range. */
static Term *draw_half_open(Machine *machine, const Call *call, Term **numbers)
{
    Term *last = term_offset(machine->terms, numbers[1], -1);
    return between(machine, call, numbers[0], at_least(machine, numbers[0], last));
}

/* For a large bound that is no power of two, theft scales a `double` that may round to 1, so the
 * bound itself can come out. */
static Term *draw_theft_choice(Machine *machine, const Call *call, Term **numbers)
{
    Terms *terms = machine->terms;
    Term *bound = at_least(machine, integer(machine, 1), numbers[0]);
    Term *is_large =
        decide(machine, term_at_most(terms, integer(machine, THEFT_SCALES_FROM), bound));
    Term *is_scaled =
        term_and(terms, is_large,
                 as_boolean(terms, term_bit_and(terms, bound, term_offset(terms, bound, -1))));
    hazard(machine,
           term_and(terms, is_scaled,
                    term_less(terms, integer(machine, wide_power(SCALED_BITS)), bound)),
           "`theft_random_choice` with a bound that a `double` cannot resolve");
    return below(machine, call, term_add(terms, bound, as_integer(terms, is_scaled)));
}

/* Each draw with its arguments: `s` is a source, and `n` a number. */
static const struct KnownDraw {
    const char *name, *arguments;
    Draw *draw;
} draws[] = {
    {"gamut_bool", "s", draw_bool},
    {"gamut_weighted", "snn", draw_weighted},
    {"gamut_int", "s", draw_any},
    {"gamut_range", "snn", draw_inclusive},
    {"gamut_range64", "snn", draw_inclusive},
    {"gamut_urange64", "snn", draw_inclusive},
    {"gamut_bits", "sn", draw_bits},
    {"rand", "", draw_31_bits},
    {"rand_r", "s", draw_31_bits},
    {"random", "", draw_31_bits},
    {"lrand48", "", draw_31_bits},
    {"arc4random", "", draw_32_bits},
    {"arc4random_uniform", "n", draw_uniform},
    {"theft_random", "s", draw_any},
    {"theft_random_bits", "sn", draw_bits},
    {"theft_random_choice", "sn", draw_theft_choice},
    {"g_random_int", "", draw_32_bits},
    {"g_random_int_range", "nn", draw_half_open},
    {"g_rand_int", "s", draw_32_bits},
    {"g_rand_int_range", "snn", draw_half_open},
    {"g_test_rand_int", "", draw_any},
    {"g_test_rand_int_range", "nn", draw_half_open},
};

static const char bulk_draw[] = "theft_random_bits_bulk";

static const char seeders[] =
    "srand srandom srand48 seed48 lcong48 initstate setstate g_random_set_seed g_rand_set_seed "
    "g_rand_set_seed_array g_rand_new_with_seed g_rand_new_with_seed_array theft_set_seed "
    "theft_random_set_seed";

static const char inexact_draws[] =
    "drand48 erand48 theft_random_double g_random_double g_random_double_range g_rand_double "
    "g_rand_double_range g_test_rand_double g_test_rand_double_range";

static const struct KnownDraw *find_draw(const char *name)
{
    for (size_t i = 0; i < COUNT_OF(draws); i++)
        if (string_equal(draws[i].name, name))
            return &draws[i];
    return NULL;
}

static bool takes(const char *pattern, Values arguments)
{
    for (size_t i = 0; i < arguments.count; i++)
        if (!pattern[i] || (pattern[i] == 's') != (arguments.items[i]->kind == VALUE_POINTER))
            return false;
    return !pattern[arguments.count];
}

static const Value *run_draw(Machine *machine, const Call *call, const struct KnownDraw *known)
{
    Term *numbers[2] = {0};
    size_t count = 0;
    EACH(argument, call->arguments) {
        if ((*argument)->kind == VALUE_POINTER)
            use_source(machine, *argument);
        else
            numbers[count++] = integer_of(machine, *argument);
    }
    return value_scalar(machine, call->result, known->draw(machine, call, numbers));
}

const Value *call_draw(Machine *machine, const Call *call)
{
    const struct KnownDraw *known = find_draw(call->name);
    if (known && takes(known->arguments, call->arguments) && ctype_is_integer(call->result))
        return run_draw(machine, call, known);
    if (string_equal(call->name, bulk_draw) && takes("sns", call->arguments))
        return draw_in_bulk(machine, call);
    if (name_is_among(call->name, seeders))
        return refuse(machine, call->result, "a generator that seeds its own source with `%s`",
                      call->name);
    if (name_is_among(call->name, inexact_draws))
        return value_unknown(machine, call->result,
                             doubt_new(machine, "the floating-point draw `%s`", call->name));
    return NULL;
}
