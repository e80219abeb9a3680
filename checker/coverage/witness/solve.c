/* Solving an equation for an unknown, or for one of its summands. */
#include "core/bits.h"
#include "core/linear.h"
#include "core/rewrite.h"
#include "coverage/witness/eliminator.h"

/* A sum with more summands than this is split greedily rather than case by case. */
enum { MOST_SUMMANDS_SPLIT = 4, DEEPEST_WITNESS = 12 };

static bool solve_linear(Eliminator *eliminator, Term *equation, Pin *pin)
{
    Terms *terms = eliminator->terms;
    Term *difference = term_subtract(terms, equation->operands[0], equation->operands[1]);
    for (size_t i = sum_count(difference); i--;) {
        Summand summand = sum_at(difference, i);
        if (!is_unknown(eliminator, summand.atom) || wide_abs(summand.factor) != 1)
            continue;
        *pin =
            (Pin){summand.atom,
                  term_subtract(terms, summand.atom, term_scale(terms, summand.factor, difference)),
                  false};
        if (!term_mentions(pin->target, pin->subject))
            return true;
    }
    return false;
}

/* The one-point rule: exists x. x == t && P(x) is P(t). */
bool solve_exactly(Eliminator *eliminator, Term *conjunct, size_t most_unknowns, Pin *pin)
{
    Terms *terms = eliminator->terms;
    bool is_negated = conjunct->op == TERM_NOT;
    Term *atom = is_negated ? conjunct->operands[0] : conjunct;
    if (is_unknown(eliminator, atom)) {
        *pin = (Pin){atom, term_bool(terms, !is_negated), false};
        return true;
    }
    if (atom->op != TERM_EQUAL || unknowns_in(eliminator, atom).count > most_unknowns)
        return false;
    TypeKind kind = atom->operands[0]->type->kind;
    if (is_negated && kind != TYPE_BOOL)
        return false;
    if (kind == TYPE_INTEGER)
        return solve_linear(eliminator, atom, pin);
    for (size_t i = 0; i < 2; i++) {
        Term *other = atom->operands[1 - i];
        *pin = (Pin){atom->operands[i], is_negated ? term_not(terms, other) : other, false};
        if (is_unknown(eliminator, pin->subject) && !term_mentions(other, pin->subject))
            return true;
    }
    return false;
}

Term *construct_unknowns(Eliminator *eliminator, Constructor *constructor, Term *whole)
{
    TermList fields = {0};
    EACH(field, constructor->fields)
        PUSH(eliminator->arena, fields,
             new_unknown(eliminator, (*field)->type, term_field(eliminator->terms, *field, whole)));
    return term_construct(eliminator->terms, constructor, fields);
}

static Constructor *constructor_required(const Term *conjunct)
{
    if (conjunct->op == TERM_IS)
        return conjunct->constructor;
    const Term *test = conjunct->op == TERM_NOT ? conjunct->operands[0] : conjunct;
    if (test->op != TERM_IS || test->constructor->type->constructors.count != 2)
        return NULL;
    return test->constructor->type->constructors.items[1];
}

/* An unknown whose fields are read and whose constructor is known stands for its fields. */
bool take_apart(Eliminator *eliminator, TermList conjuncts, Pin *pin)
{
    EACH(conjunct, conjuncts) {
        Constructor *constructor = constructor_required(*conjunct);
        Term *test = (*conjunct)->op == TERM_NOT ? (*conjunct)->operands[0] : *conjunct;
        Term *whole = constructor ? test->operands[0] : NULL;
        TermList fields = term_collect(eliminator->arena, *conjunct, TERM_FIELD);
        for (size_t i = 0; i < fields.count && !(whole && is_unknown(eliminator, whole)); i++) {
            constructor = fields.items[i]->field->constructor;
            whole = type_is_record(constructor->type) ? fields.items[i]->operands[0] : NULL;
        }
        if (whole && is_unknown(eliminator, whole)) {
            *pin = (Pin){whole, construct_unknowns(eliminator, constructor, whole), false};
            return true;
        }
    }
    return false;
}

/* A summand as `least + step * digit`, with the digit in [0, most]. */
typedef struct Digit {
    Summand summand;
    Wide least, step, most;
} Digit;

static Digit digit_of(Summand summand)
{
    const Term *atom = summand.atom;
    Wide span = wide_add(atom->max, -atom->min), unit = 1;
    if (atom->op == TERM_IF && atom->operands[1]->op == TERM_CONSTANT &&
        atom->operands[2]->op == TERM_CONSTANT)
        unit = span;
    else if (!atom->min)
        unit = wide_max(term_possible_bits(summand.atom) & -term_possible_bits(summand.atom), 1);
    Wide least = wide_multiply(summand.factor, summand.factor > 0 ? atom->min : atom->max);
    return (Digit){summand, least, wide_multiply(wide_abs(summand.factor), unit), span / unit};
}

static bool are_independent(Eliminator *eliminator, Term *sum)
{
    size_t total = 0;
    for (size_t i = 0; i < sum_count(sum); i++)
        total += unknowns_in(eliminator, sum_at(sum, i).atom).count;
    return total == unknowns_in(eliminator, sum).count;
}

/* The summand with the largest step takes as much as it can. If that step exceeds what the others
 * can add, as in a number written in digits, nothing else would do. */
static Pins solve_sum(Eliminator *eliminator, Sides sides)
{
    Terms *terms = eliminator->terms;
    Term *sum = sides.open;
    Pins pins = {0};
    if (!wide_is_finite(sum->min) || !wide_is_finite(sum->max))
        return pins;
    Digit top = digit_of(sum_at(sum, 0));
    bool has_plain = false, has_choice = false;
    for (size_t i = 0; i < sum_count(sum); i++) {
        Digit digit = digit_of(sum_at(sum, i));
        top = digit.step > top.step ? digit : top;
        has_plain |= is_unknown(eliminator, digit.summand.atom) && digit.step == 1;
        has_choice |= digit.summand.atom->op == TERM_IF;
    }
    bool is_forced = top.step > sum->max - sum->min - top.step * top.most;
    bool has_better_way = sum_count(sum) <= MOST_SUMMANDS_SPLIT && (has_plain || has_choice);
    if (!is_forced && (has_better_way || !are_independent(eliminator, sum)))
        return pins;

    Term *count = term_floor_divide(terms, term_offset(terms, sides.known, -sum->min), top.step);
    if (!is_forced)
        count = term_min(terms, count, term_integer(terms, top.most));
    Wide factor = top.summand.factor;
    Term *target = term_scale(terms, top.step / factor, count);
    add_pin(eliminator, &pins, top.summand.atom, term_offset(terms, target, top.least / factor));
    return pins;
}

static bool is_shared(Eliminator *eliminator, Term *equation, TermList conjuncts)
{
    TermList unknowns = unknowns_in(eliminator, equation);
    EACH(conjunct, conjuncts) {
        if (*conjunct == equation || !term_mentions_any(*conjunct, unknowns))
            continue;
        const Term *atom = (*conjunct)->op == TERM_NOT ? (*conjunct)->operands[0] : *conjunct;
        if (atom->op != TERM_AT_MOST)
            return true;
        Term *open = sides_of(eliminator, atom->operands[0], atom->operands[1]).open;
        for (size_t i = 0; i < sum_count(open); i++)
            if (!is_unknown(eliminator, sum_at(open, i).atom) &&
                !term_mentions(equation, sum_at(open, i).atom))
                return true;
    }
    return false;
}

/* A part of an unknown is solved for once the unknown is taken apart. */
static bool is_part_of_unknown(const Eliminator *eliminator, const Term *term)
{
    return term->op == TERM_FIELD && (is_unknown(eliminator, term->operands[0]) ||
                                      is_part_of_unknown(eliminator, term->operands[0]));
}

Pins solve_equation(Eliminator *eliminator, Term *equation, TermList conjuncts)
{
    Terms *terms = eliminator->terms;
    Term **operands = equation->operands;
    Pins pins = {0};
    Pin pin;
    for (size_t i = 0; i < 2 && !pins.count; i++)
        if (is_part_of_unknown(eliminator, operands[i]) && take_apart(eliminator, conjuncts, &pin))
            PUSH(eliminator->arena, pins, pin);
    if (pins.count || operands[0]->type->kind != TYPE_INTEGER)
        return pins;

    Sides sides = sides_of(eliminator, operands[0], operands[1]);
    if (sides.open->max < -sides.open->min)
        sides = (Sides){term_negate(terms, sides.open), term_negate(terms, sides.known)};
    if (sum_count(sides.open) != 1)
        return sum_count(sides.open) ? solve_sum(eliminator, sides) : pins;
    Summand summand = sum_at(sides.open, 0);
    Term *target = term_floor_divide(terms, sides.known, summand.factor);
    if (wide_abs(summand.factor) != 1) {
        add_pin(eliminator, &pins, summand.atom, target);
        return pins;
    }
    /* What else is said of the atom is first said of the target. */
    EACH(conjunct, conjuncts) {
        if (*conjunct != equation && term_mentions(*conjunct, summand.atom)) {
            add_pin(eliminator, &pins, summand.atom, target);
            return pins;
        }
    }
    return invert(eliminator, summand.atom, target, is_shared(eliminator, equation, conjuncts));
}

void add_witness(Eliminator *eliminator, Pins *pins, Term *equation)
{
    Terms *terms = eliminator->terms;
    for (size_t depth = 0; depth < DEEPEST_WITNESS; depth++) {
        equation = equation->op == TERM_AND ? equation->operands[0] : equation;
        Pin pin;
        if (!solve_exactly(eliminator, equation, 1, &pin)) {
            Pins steps = equation->op == TERM_EQUAL
                             ? solve_equation(eliminator, equation, TERM_LIST(equation))
                             : (Pins){0};
            if (!steps.count)
                return;
            pin = steps.items[0];
        }
        if (is_unknown(eliminator, pin.subject)) {
            Type *type = pin.subject->type;
            add_pin(eliminator, pins, pin.subject,
                    term_if(terms, term_fits(terms, pin.target, type), pin.target,
                            term_default(terms, type)));
            return;
        }
        equation = term_equal(terms, pin.subject, pin.target);
    }
}
