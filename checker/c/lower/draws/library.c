/* The draws of libraries, as c/draws.h declares them. */
#include "c/draws.h"
#include "c/lower/draws/draws.h"
#include "c/lower/machine/real.h"
#include "c/lower/machine/source.h"

enum { LONG_BITS = 64, DOUBLE_BITS = 53, MAX_NUMBERS = 2, LEAST_RAND_MAX = 32767 };

/* Up to this many bits, a scaled `double` reaches every integer. */
enum { SCALED_BITS = 48, THEFT_SCALES_FROM = 65535 };

/* A call with its arguments sorted by their letters. */
typedef struct Draw {
    const LibraryDraw *known;
    const Call *call;
    Term *numbers[MAX_NUMBERS];
    const Value *output;
} Draw;

static Term *between(Machine *machine, const Call *call, Term *low, Term *high)
{
    hazard(machine,
           truth(machine, low->min > call->result->max || call->result->kind != CTYPE_INTEGER ||
                              (high->op == TERM_CONSTANT && high->max > call->result->max)),
           "a call to `%s` with an unusual declaration", call->name);
    return machine_is_dead(machine) ? low
                                    : draw_integer(machine, call->name, call->result, low, high);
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

static Term *at_least(Machine *machine, Term *least, Term *a)
{
    return term_if(machine->terms, decide(machine, term_at_most(machine->terms, least, a)), a,
                   least);
}

/* For a large bound that is no power of two, theft scales a `double` that may round to 1, so the
 * bound itself can come out. */
static Term *draw_theft_choice(Machine *machine, const Call *call, Term *wanted)
{
    Terms *terms = machine->terms;
    Term *bound = at_least(machine, integer(machine, 1), wanted);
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

static Term *draw_signed(Machine *machine, const Call *call, unsigned bits)
{
    Wide high = bits ? wide_power(bits - 1) - 1 : call->result->max;
    return between(machine, call, integer(machine, -high - 1), integer(machine, high));
}

/* Whether the call is that in `rand() % 32` or `rand() & 31`, which any RAND_MAX gives in full. */
static bool is_reduced(const Machine *machine)
{
    const Node *consumer = machine->consumer;
    if (!consumer || (consumer->operation != OP_REMAINDER && consumer->operation != OP_AND))
        return false;
    const Node *left = node_child(consumer, 0), *right = node_child(consumer, 1);
    for (; left->kind == NODE_CAST && left->type->size >= machine->program->int_type->size &&
           ctype_is_integer(left->type);
         left = node_child(left, 0))
        continue;
    for (; right->kind == NODE_CAST && right->type->max >= LEAST_RAND_MAX;
         right = node_child(right, 0))
        continue;
    return left == machine->node && right->kind == NODE_CONSTANT && right->number >= 0 &&
           right->number <= LEAST_RAND_MAX + (consumer->operation == OP_REMAINDER);
}

static Term *draw_rand(Machine *machine, const Call *call)
{
    Wide most = program_rand_max(machine->program);
    if (!most && !is_reduced(machine))
        hazard_by_chance(
            machine, call->name,
            doubt_new(machine,
                      "a call to `%s` on a target whose RAND_MAX is not known; include <stdlib.h>",
                      call->name));
    most = most ? most : LEAST_RAND_MAX;
    return below(machine, call, integer(machine, most + 1));
}

static Term *draw_number(Machine *machine, const Draw *draw)
{
    Terms *terms = machine->terms;
    const Call *call = draw->call;
    Term *a = draw->numbers[0], *b = draw->numbers[1], *one = integer(machine, 1);
    Term *span = integer(machine, wide_power(draw->known->bits));
    switch (draw->known->form) {
    case DRAW_SIGNED:
        return draw_signed(machine, call, draw->known->bits);
    case DRAW_RAND:
        return draw_rand(machine, call);
    case DRAW_BITS:
        require(machine, term_between(terms, integer(machine, 0), a, integer(machine, LONG_BITS)));
        return machine_is_dead(machine) ? a : below(machine, call, term_power(terms, a));
    case DRAW_BOOL:
        return choice(machine, call, one, one);
    case DRAW_WEIGHTED:
        return choice(machine, call, a, b);
    case DRAW_PROPER:
        hazard(machine, term_at_most(terms, b, a), "`%s` with a range of fewer than two values",
               call->name);
        return between(machine, call, a, b);
    case DRAW_INCLUSIVE:
        return between(machine, call, a, b);
    case DRAW_HALF_OPEN:
        return between(machine, call, a, at_least(machine, a, term_offset(terms, b, -1)));
    case DRAW_BELOW:
        return below(machine, call, at_least(machine, one, a));
    case DRAW_BELOW_OR_END:
        require(machine, term_less(terms, a, span));
        return below(machine, call, a);
    case DRAW_THEFT_CHOICE:
        return draw_theft_choice(machine, call, a);
    default:
        return below(machine, call, span);
    }
}

/* With more bits than a `double` has, the numerators that would round up to 1 are left out. */
static const Value *draw_fraction(Machine *machine, const Draw *draw)
{
    const Call *call = draw->call;
    unsigned bits = draw->known->bits;
    Wide span = wide_power(bits),
         most = span - 1 - (bits > DOUBLE_BITS ? wide_power(bits - DOUBLE_BITS - 1) : 0);
    CType *word = machine->program->word_type;
    Term *drawn =
        draw_integer(machine, call->name, word,
                     integer(machine, draw->known->form == DRAW_POSITIVE), integer(machine, most));
    const Value *numerator =
        real_convert(machine, value_scalar(machine, word, drawn), call->result);
    const Value *denominator = real_constant(machine, call->result, (double)span);
    return numerator && denominator
               ? real_binary(machine, OP_DIVIDE, numerator, denominator, call->result)
               : NULL;
}

static const Value *status_of(Machine *machine, const Call *call, Term *status)
{
    if (call->result->kind == CTYPE_VOID)
        return value_unset(machine, call->result);
    return convert(machine, value_scalar(machine, machine->program->word_type, status),
                   call->result);
}

static const Value *draw_stored(Machine *machine, const Draw *draw)
{
    CType *type = draw->output->type->target;
    Call inner = *draw->call;
    inner.result = type;
    store(machine, draw->output,
          value_scalar(machine, type,
                       below(machine, &inner, integer(machine, wide_power(draw->known->bits)))));
    return status_of(machine, draw->call, integer(machine, 0));
}

static const Value *draw_buffer(Machine *machine, const Draw *draw)
{
    Term *count = draw->numbers[0];
    Term *most = integer(machine, draw->known->bits ? draw->known->bits : count->max);
    hazard(machine,
           term_not(machine->terms, term_between(machine->terms, integer(machine, 0), count, most)),
           "a call to `%s` for a number of bytes that it does not give", draw->call->name);
    draw_bytes(machine, draw->call->name, draw->output, count);
    DrawStatus status = draw->known->status;
    return status_of(machine, draw->call,
                     status == STATUS_IS_COUNT ? count : integer(machine, status == STATUS_IS_ONE));
}

void seed_with(Machine *machine, const Value *seed)
{
    bool is_known = ctype_is_integer(seed->type) && term_is_true(seed->is_known);
    if (!is_known || spend_seeds(machine, TERM_LIST(integer_of(machine, seed))) != SEEDING_RANDOM)
        refuse_seeding(machine, truth(machine, true));
}

static bool takes(const LibraryDraw *known, const Call *call)
{
    const char *letter = known->arguments;
    EACH(argument, call->arguments) {
        if (!*letter || (*letter == 'n') == ((*argument)->kind == VALUE_POINTER))
            return false;
        letter++;
    }
    bool gives_integer = known->form <= DRAW_THEFT_CHOICE;
    return !*letter && (!gives_integer || ctype_is_integer(call->result));
}

static Draw sort_arguments(Machine *machine, const LibraryDraw *known, const Call *call)
{
    Draw draw = {.known = known, .call = call};
    for (size_t i = 0, count = 0; i < call->arguments.count; i++) {
        const Value *argument = call->arguments.items[i];
        if (known->arguments[i] == 'o')
            draw.output = argument;
        else if (known->arguments[i] == 's')
            draw_from(machine, argument);
        else if (known->form != DRAW_INEXACT)
            draw.numbers[count++] = integer_of(machine, argument);
    }
    return draw;
}

const Value *call_library_draw(Machine *machine, const Call *call)
{
    const LibraryDraw *known = library_draw(call->name);
    if (!known || !takes(known, call))
        return NULL;
    if (known->form == DRAW_RESEED)
        return refuse(machine, call->result, "a generator that seeds its own source with `%s`",
                      call->name);
    if (known->form == DRAW_SEED) {
        seed_with(machine, call->arguments.items[0]);
        return value_unset(machine, call->result);
    }

    Draw draw = sort_arguments(machine, known, call);
    const Value *fraction = NULL;
    switch (known->form) {
    case DRAW_STORED:
        return draw_stored(machine, &draw);
    case DRAW_BYTES:
        return draw_buffer(machine, &draw);
    case DRAW_BULK:
        draw_in_bulk(machine, call->name, draw.output, draw.numbers[0]);
        return value_unset(machine, call->result);
    case DRAW_FRACTION:
    case DRAW_POSITIVE:
        fraction = draw_fraction(machine, &draw);
        break;
    case DRAW_INEXACT:
        break;
    default:
        return value_scalar(machine, call->result, draw_number(machine, &draw));
    }
    return fraction ? fraction
                    : value_unknown(machine, call->result,
                                    doubt_new(machine, "the floating-point draw `%s`", call->name));
}
