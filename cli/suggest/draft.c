#include <ctype.h>
#include <string.h>

#include "suggest/generator.h"
#include "suggest/names.h"

/* A divisor is kept well within the 15 bits that any rand() has. */
enum { LARGEST_DIVISOR = 10000, USUAL_SIZE = 8, SHUFFLED_SIZE = 4, MOST_LANDMARKS = 8 };

static void add_new(Arena *arena, Strings *list, const char *text)
{
    if (text && !strings_contain(*list, text))
        PUSH(arena, *list, text);
}

static void add_clause(Arena *arena, Proposal *proposal, const char *keyword, Strings items,
                       const char *separator)
{
    if (items.count)
        PUSH(arena, proposal->clauses,
             string_format(arena, "%s %s", keyword, string_join(arena, items, separator)));
}

static bool mentions(const char *text, const char *name)
{
    size_t size = strlen(name);
    for (const char *at = text; size && (at = strstr(at, name)); at++)
        if ((at == text || !(isalnum((unsigned char)at[-1]) || strchr("_.>", at[-1]))) &&
            !isalnum((unsigned char)at[size]) && at[size] != '_')
            return true;
    return false;
}

static bool any_mentions(Strings texts, const char *name)
{
    EACH(text, texts)
        if (mentions(*text, name))
            return true;
    return false;
}

typedef struct Argument {
    const char *name;
    Interval all;
    Wide least;      /* that the generator needs */
    bool is_related; /* a need ties it to another */
    bool is_enum;
} Argument;
typedef VECTOR(Argument) Arguments;

static Arguments arguments_of(Arena *arena, const Generator *generator)
{
    const Sketch *sketch = &generator->sketch;
    Arguments arguments = {0};
    for (unsigned i = 0; i < sketch->parameters.count; i++) {
        CXCursor parameter = clang_Cursor_getArgument(sketch->function, i);
        CXType type = clang_getCursorType(parameter);
        Argument argument = {cursor_name(arena, parameter), type_interval(type),
                             type_interval(type).low, false,
                             clang_getCanonicalType(type).kind == CXType_Enum};
        if (!type_is_integer(type) || !*argument.name || sketch->parameters.items[i]->is_state)
            continue;
        if (any_mentions(generator->value.extents, argument.name) || generator->value.links.count ||
            name_tells_of_size(arena, argument.name))
            argument.least = 0;
        EACH(need, sketch->needs)
            EACH(addend, need->addends) {
                if (!string_equal(addend->text, argument.name))
                    continue;
                argument.is_related |= need->addends.count > 1;
                if (need->addends.count == 1 && addend->factor > 0)
                    argument.least = wide_max(argument.least,
                                              -wide_floor_divide(need->constant, addend->factor));
            }
        PUSH(arena, arguments, argument);
    }
    return arguments;
}

static Strings requirements(Arena *arena, const Generator *generator, bool is_pinned)
{
    const Sketch *sketch = &generator->sketch;
    Strings all = {0}, asserted = assertions_on_arguments(arena, sketch->function);
    Arguments arguments = arguments_of(arena, generator);
    EACH(argument, arguments) {
        bool is_limited = any_mentions(sketch->divisors, argument->name);
        EACH(extent, generator->value.extents)
            is_limited |= strpbrk(*extent, "*+") && mentions(*extent, argument->name);
        Wide least = wide_max(argument->least, is_limited ? -LARGEST_DIVISOR : WIDE_MIN);
        if (is_pinned && !argument->is_related && !argument->is_enum && argument->all.high > 1) {
            /* They differ, in case two are the ends of a range. */
            Wide size = USUAL_SIZE + USUAL_SIZE / 2 * (argument - arguments.items);
            PUSH(arena, all,
                 string_format(arena, "%s == %s", argument->name,
                               wide_decimal(arena, wide_max(least, size))));
            continue;
        }
        if (least > argument->all.low)
            add_new(arena, &all,
                    string_format(arena, "%s >= %s", argument->name, wide_decimal(arena, least)));
        if (is_limited && argument->all.high > LARGEST_DIVISOR)
            add_new(arena, &all, string_format(arena, "%s <= %d", argument->name, LARGEST_DIVISOR));
    }
    EACH(need, sketch->needs) {
        bool is_strongest = need->addends.count > 1 || need->addends.items[0].factor < 0;
        EACH(other, sketch->needs) {
            Affine excess = affine_add(arena, *need, -1, *other);
            is_strongest &= !excess.is_known || excess.addends.count || excess.constant <= 0;
        }
        if (is_strongest)
            add_new(arena, &all, phrase_need(arena, *need));
    }
    EACH(assertion, asserted)
        add_new(arena, &all, *assertion);
    return all;
}

/* The clauses that say what the value is, and for which arguments. A `sometimes` is seldom proved
 * for all of them, so it pins them. */
static Proposal preamble(Arena *arena, const Generator *generator, bool is_pinned)
{
    const Value *value = &generator->value;
    Proposal proposal = {0};
    Strings ignored = VECTOR_COPY(arena, value->unwritten);
    if (value->ignores_result)
        PUSH(arena, ignored, "result");
    EACH(random, value->randoms)
        PUSH(arena, proposal.clauses, string_format(arena, "random %s", *random));
    add_clause(arena, &proposal, "requires", requirements(arena, generator, is_pinned), " && ");
    EACH(yielded, value->yields)
        PUSH(arena, proposal.clauses, string_format(arena, "yields %s", *yielded));
    add_clause(arena, &proposal, "ignores", ignored, ", ");
    return proposal;
}

static const Hunch *hunch_of(const Generator *generator, const Part *part)
{
    EACH(hunch, generator->hunches)
        if (hunch->part == part && !hunch->is_refuted && (hunch->is_confirmed || !hunch->is_guess))
            return hunch;
    return NULL;
}

static void add_condition(Arena *arena, Strings *all, const char *text, const Scope *scope,
                          bool is_total)
{
    if (text)
        add_new(arena, all, for_all(arena, (Condition){text, scope}, is_total));
}

/* That a pointer is not NULL goes without saying if the conditions read through it. */
static Proposal with_covers(Arena *arena, const Generator *generator, Strings conditions)
{
    Proposal proposal = preamble(arena, generator, false);
    Strings all = {0};
    EACH(shape, generator->value.shape) {
        bool is_implied = false;
        const char *pointer = string_slice(arena, shape->text, strcspn(shape->text, " "));
        EACH(condition, conditions)
            is_implied |= string_starts_with(*condition, string_format(arena, "%s->", pointer)) ||
                          string_starts_with(*condition, string_format(arena, "*%s ", pointer));
        if (!is_implied && !(generator->value.links.count && generator->validity.witness))
            add_condition(arena, &all, shape->text, shape->scope, false);
    }
    EACH(condition, conditions)
        PUSH(arena, all, *condition);
    if (!all.count)
        PUSH(arena, all, "true");
    add_clause(arena, &proposal, "covers", all, " && ");
    return proposal;
}

static bool is_choice(const Part *part)
{
    return part_enum(part).kind || part->all.high == 1;
}

/* An enum's sentinels are no values to cover. */
static Spread without_sentinels(Arena *arena, const Part *part)
{
    Spread spread = part->number;
    NamedConstants all = named_enumerators(arena, part_enum(part));
    bool is_guessed = intervals_size(spread.values) > (Wide)all.count;
    EACH(each, all)
        if (is_guessed && is_sentinel(arena, each->name))
            spread.values = intervals_without(arena, spread.values,
                                              intervals_of(arena, each->value, each->value));
    return spread;
}

static Strings part_conditions(Arena *arena, const Generator *generator, bool is_intended,
                               const Part *except)
{
    Strings all = {0};
    EACH(part, generator->value.parts) {
        const Hunch *hunch = is_intended ? hunch_of(generator, part) : NULL;
        Spread spread = hunch ? hunch->intended : without_sentinels(arena, part);
        bool is_judged =
            is_intended && generator->validity.bounds_part[part - generator->value.parts.items];
        if (part != except && !is_judged)
            add_condition(arena, &all, phrase_spread(arena, &generator->sketch, part, spread),
                          part->scope, false);
    }
    return all;
}

static bool has_real(const Generator *generator)
{
    EACH(part, generator->value.parts)
        if (part->number.is_real)
            return true;
    return false;
}

bool is_shuffle(const Generator *generator)
{
    const Part *part = generator->value.parts.items;
    return generator->is_named_shuffle && generator->value.parts.count == 1 &&
           part->is_only_moved && type_is_integer(part->type) && part->scope &&
           part->scope->index && !part->scope->outer &&
           isalpha((unsigned char)*part->scope->extent) && !strchr(part->scope->extent, ' ');
}

/* A shuffle does not look at what it moves, so one start stands for all of that size. */
static Proposal draft_shuffle(Arena *arena, const Generator *generator)
{
    const Part *part = generator->value.parts.items;
    const char *each = part->text, *index = part->scope->index, *size = part->scope->extent;
    Proposal proposal = {.shows_intent = true}, general = preamble(arena, generator, false);
    PUSH(arena, proposal.clauses,
         string_format(arena, "requires %s == %d && forall(%s, 0, %s, %s == %s)", size,
                       SHUFFLED_SIZE, index, size, each, index));
    EACH(clause, general.clauses)
        if (!string_starts_with(*clause, "requires "))
            PUSH(arena, proposal.clauses, *clause);
    PUSH(arena, proposal.clauses,
         string_format(arena, "covers forall(item, 0, %s, exists(%s, 0, %s, %s == item))", size,
                       index, size, each));
    return proposal;
}

bool intent_is_firm(const Generator *generator)
{
    const Value *value = &generator->value;
    if (is_shuffle(generator))
        return true;
    if (has_real(generator))
        return false;
    if (generator->validity.witness)
        return value->links.count ? generator->validity.takes_size : !value->is_opaque;
    bool are_choices =
        value->parts.count && !value->links.count && !value->is_opaque && !value->extents.count;
    EACH(part, value->parts)
        are_choices &= is_choice(part) && part->number.chance && !spread_is_constant(part->number);
    for (unsigned i = 0; i < generator->sketch.parameters.count; i++)
        are_choices &= !generator->sketch.parameters.items[i]->number.values.count;
    return are_choices && !generator->sketch.exercises_code;
}

Proposal draft_intent(Arena *arena, const Generator *generator)
{
    if (is_shuffle(generator))
        return draft_shuffle(arena, generator);
    bool has_hunch = false;
    EACH(part, generator->value.parts)
        has_hunch |= hunch_of(generator, part) != NULL;
    if (!has_hunch && !intent_is_firm(generator) && !generator->validity.conditions.count)
        return (Proposal){0};
    Strings all = part_conditions(arena, generator, true, NULL);
    EACH(condition, generator->validity.conditions)
        add_condition(arena, &all, condition->text, condition->scope, false);
    Proposal proposal = with_covers(arena, generator, all);
    proposal.shows_intent = true;
    return proposal;
}

Proposal draft_today(Arena *arena, const Generator *generator)
{
    if (has_real(generator))
        return (Proposal){0};
    Strings all = part_conditions(arena, generator, false, NULL);
    Proposal proposal = with_covers(arena, generator, all);
    proposal.shows_intent = !all.count && !generator->value.shape.count;
    return proposal;
}

static void add_landmark(Arena *arena, Strings *all, const Part *part, const char *relation,
                         const char *value)
{
    if (all->count < MOST_LANDMARKS)
        add_new(arena, all,
                for_some(arena,
                         (Condition){string_format(arena, "%s %s %s", part->text, relation, value),
                                     part->scope}));
}

static void add_choices(Arena *arena, Strings *all, const Part *part)
{
    NamedConstants enumerators = named_enumerators(arena, part_enum(part));
    EACH(each, enumerators)
        if (intervals_have(without_sentinels(arena, part).values, each->value))
            add_landmark(arena, all, part, "==", each->name);
    for (int truth = 0; truth <= 1 && !enumerators.count; truth++)
        add_landmark(arena, all, part, "==", truth ? "true" : "false");
}

static void add_ends(Arena *arena, Strings *all, const Part *part)
{
    Spread number = part->number;
    double tenth = number.most / 10 - number.least / 10;
    Affine ends[] = {spread_low(number), spread_high(number)};
    if (number.is_real && tenth > 0 && tenth < 1e30) {
        add_landmark(arena, all, part, "<", string_format(arena, "%.3g", number.least + tenth));
        add_landmark(arena, all, part, ">", string_format(arena, "%.3g", number.most - tenth));
    }
    for (size_t i = 0; !number.is_real && i < COUNT_OF(ends); i++) {
        if (affine_is_symbolic(ends[i]))
            add_landmark(arena, all, part, "==", affine_text(arena, ends[i]));
        else if (part->all.high <= UINT8_MAX || !ends[i].constant ||
                 wide_abs(ends[i].constant) < part->all.high)
            add_landmark(arena, all, part, "==", phrase_constant(arena, part, ends[i].constant));
    }
}

static Proposal with_sometimes(Arena *arena, const Generator *generator, Strings landmarks)
{
    Proposal proposal = landmarks.count ? preamble(arena, generator, true) : (Proposal){0};
    EACH(landmark, landmarks)
        PUSH(arena, proposal.clauses, string_format(arena, "sometimes %s", *landmark));
    return proposal;
}

Proposal draft_landmarks(Arena *arena, const Generator *generator)
{
    Strings all = {0};
    EACH(link, generator->value.links)
        add_new(arena, &all, *link);
    EACH(part, generator->value.parts)
        if (part->number.chance || part->is_extent)
            (is_choice(part) ? add_choices : add_ends)(arena, &all, part);
    EACH(part, generator->value.parts)
        if (!part->number.is_real && (!all.count || (part->is_extent && !part->number.chance)))
            add_landmark(arena, &all, part, "!=", "0");
    EACH(shape, generator->value.shape)
        if (!all.count)
            add_new(arena, &all, for_some(arena, *shape));
    return with_sometimes(arena, generator, all);
}

Proposal draft_liveness(Arena *arena, const Generator *generator)
{
    Strings all = {0};
    EACH(part, generator->value.parts)
        if (part->number.chance && !part->number.is_real && !all.count)
            add_landmark(arena, &all, part, "!=", "0");
    return with_sometimes(arena, generator, all);
}

Proposal draft_bounds(Arena *arena, const Generator *generator)
{
    Strings all = {0};
    EACH(part, generator->value.parts)
        if (part->is_written)
            add_condition(arena, &all, phrase_spread(arena, &generator->sketch, part, part->number),
                          part->scope, true);
    Proposal proposal = all.count ? preamble(arena, generator, false) : (Proposal){0};
    add_clause(arena, &proposal, "only", all, " && ");
    return proposal;
}

Proposal draft_absence(Arena *arena, const Generator *generator, const Hunch *hunch)
{
    Proposal proposal = preamble(arena, generator, false);
    PUSH(arena, proposal.clauses,
         string_format(
             arena, "only %s",
             for_all(arena,
                     (Condition){string_format(arena, "!(%s)", hunch->lacked), hunch->part->scope},
                     true)));
    return proposal;
}

Proposal draft_presence(Arena *arena, const Generator *generator, const Hunch *hunch)
{
    Strings all = part_conditions(arena, generator, false, hunch->part);
    PUSH(arena, all,
         string_format(arena, "(%s)",
                       for_some(arena, (Condition){hunch->lacked, hunch->part->scope})));
    return with_covers(arena, generator, all);
}

Strings draft_odds(Arena *arena, const Generator *generator)
{
    Strings landmarks = {0}, given = {0}, clauses = {0};
    EACH(part, generator->value.parts) {
        if (part->number.chance && is_choice(part))
            add_choices(arena, &landmarks, part);
        else if (part->number.chance && part->is_extent && !spread_hull(part->number).low &&
                 !affine_is_symbolic(part->number.low))
            add_landmark(arena, &landmarks, part, "==", "0");
    }
    Arguments arguments = arguments_of(arena, generator);
    EACH(argument, arguments) {
        if (argument->is_related || argument->is_enum || argument->all.high == 1)
            return clauses;
        PUSH(arena, given,
             string_format(arena, "%s = %s", argument->name,
                           wide_decimal(arena, wide_max(argument->least, USUAL_SIZE))));
    }
    if (given.count && landmarks.count)
        PUSH(arena, clauses, string_format(arena, "given %s", string_join(arena, given, ", ")));
    EACH(landmark, landmarks)
        PUSH(arena, clauses, string_format(arena, "often %s", *landmark));
    return clauses;
}
