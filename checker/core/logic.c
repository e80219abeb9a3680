/* The connectives. Operands keep their order, so that a guard stays ahead of what it guards. */
#include "core/linear.h"
#include "core/table.h"

Term *term_bool(Terms *terms, bool value)
{
    return terms->truth[value];
}

bool term_is_true(const Term *term)
{
    return term->type->kind == TYPE_BOOL && term_is_constant(term, 1);
}

bool term_is_false(const Term *term)
{
    return term->type->kind == TYPE_BOOL && term_is_constant(term, 0);
}

Term *term_not(Terms *terms, Term *a)
{
    if (a->op == TERM_CONSTANT)
        return term_bool(terms, !a->min);
    if (a->op == TERM_NOT)
        return a->operands[0];
    return term_make_bool(terms, TERM_NOT, TERM_LIST(a));
}

static Operator dual(Operator op)
{
    return op == TERM_AND ? TERM_OR : TERM_AND;
}

/* A formula seen as the junction `op` of some members, through De Morgan's laws. */
typedef struct Members {
    Term *const *items;
    size_t count;
    bool are_negated;
} Members;

static Members members_of(Term *const *term, Operator op)
{
    const Term *whole = *term;
    if (whole->op == op)
        return (Members){whole->operands, whole->count, false};
    if (whole->op == TERM_NOT && whole->operands[0]->op == dual(op))
        return (Members){whole->operands[0]->operands, whole->operands[0]->count, true};
    return (Members){term, 1, false};
}

static Term *member_at(Terms *terms, Members members, size_t i)
{
    return members.are_negated ? term_not(terms, members.items[i]) : members.items[i];
}

/* Marks tell which literals stand in the junction being built. A new epoch clears them. */
typedef enum Presence { ABSENT, PRESENT, OPPOSED } Presence;

static void clear_marks(Terms *terms)
{
    terms->epoch += 2;
}

static void mark(const Terms *terms, Term *literal)
{
    bool is_negative = literal->op == TERM_NOT;
    (is_negative ? literal->operands[0] : literal)->mark = terms->epoch + is_negative;
}

static Presence presence(const Terms *terms, const Term *literal)
{
    bool is_negative = literal->op == TERM_NOT;
    uint32_t found = (is_negative ? literal->operands[0] : literal)->mark - terms->epoch;
    if (found > 1)
        return ABSENT;
    return found == is_negative ? PRESENT : OPPOSED;
}

static Term *junction(Terms *terms, Operator op, TermList operands);

/* a && (a || b) is a, and a && (!a || b) is a && b; dually for ||. NULL if `*clause` stays. */
static Term *reduce_clause(Terms *terms, Operator op, Term *const *clause)
{
    Members members = members_of(clause, dual(op));
    if (members.count == 1)
        return NULL;
    Term *kept[members.count];
    size_t count = 0;
    for (size_t i = 0; i < members.count; i++) {
        Term *member = member_at(terms, members, i);
        Presence found = presence(terms, member);
        if (found == PRESENT)
            return term_bool(terms, op == TERM_AND);
        if (found == ABSENT)
            kept[count++] = member;
    }
    return count == members.count ? NULL : junction(terms, dual(op), (TermList){kept, count, 0});
}

/* (p && a) || (p && b) is p && (a || b), which is how paths join. NULL if no prefix is shared. */
static Term *factor_prefix(Terms *terms, TermList arms)
{
    Members first = members_of(arms.items, TERM_AND);
    size_t shared = first.are_negated ? 0 : first.count;
    for (size_t i = 1; i < arms.count; i++) {
        Members other = members_of(&arms.items[i], TERM_AND);
        size_t same = 0;
        while (!other.are_negated && same < shared && same < other.count &&
               first.items[same] == other.items[same])
            same++;
        shared = same;
    }
    if (!shared)
        return NULL;

    Term *rests[arms.count];
    for (size_t i = 0; i < arms.count; i++) {
        Members arm = members_of(&arms.items[i], TERM_AND);
        rests[i] = term_all(terms, (TermList){(Term **)arm.items + shared, arm.count - shared, 0});
    }
    Term *prefix = term_all(terms, (TermList){(Term **)first.items, shared, 0});
    return term_and(terms, prefix, term_any(terms, (TermList){rests, arms.count, 0}));
}

/* Puts the distinct members of the operands into `flat` and marks them. False if one of them, or a
 * pair, decides the junction. */
static bool flatten(Terms *terms, Operator op, TermList operands, TermList *flat)
{
    clear_marks(terms);
    EACH(operand, operands) {
        Members members = members_of(operand, op);
        for (size_t i = 0; i < members.count; i++) {
            Term *member = member_at(terms, members, i);
            if (member == term_bool(terms, op == TERM_AND))
                continue;
            Presence found = presence(terms, member);
            if (member->op == TERM_CONSTANT || found == OPPOSED)
                return false;
            if (found == ABSENT)
                flat->items[flat->count++] = member;
            mark(terms, member);
        }
    }
    return true;
}

static Term *junction(Terms *terms, Operator op, TermList operands)
{
    size_t room = 1;
    EACH(operand, operands)
        room += members_of(operand, op).count;
    Term *items[room];
    TermList flat = {items, 0, 0};
    if (!flatten(terms, op, operands, &flat))
        return term_bool(terms, op == TERM_OR);
    if (flat.count <= 1)
        return flat.count ? items[0] : term_bool(terms, op == TERM_AND);

    for (size_t i = 0; i < flat.count; i++) {
        Term *reduced = reduce_clause(terms, op, &items[i]);
        if (reduced) {
            items[i] = reduced;
            return junction(terms, op, flat);
        }
    }
    Term *factored = op == TERM_OR ? factor_prefix(terms, flat) : NULL;
    return factored ? factored : term_make_bool(terms, op, flat);
}

Term *term_all(Terms *terms, TermList conditions)
{
    return junction(terms, TERM_AND, conditions);
}

Term *term_any(Terms *terms, TermList conditions)
{
    return junction(terms, TERM_OR, conditions);
}

Term *term_and(Terms *terms, Term *a, Term *b)
{
    if (term_is_true(a) || term_is_true(b))
        return term_is_true(a) ? b : a;
    return junction(terms, TERM_AND, TERM_LIST(a, b));
}

Term *term_or(Terms *terms, Term *a, Term *b)
{
    if (term_is_false(a) || term_is_false(b))
        return term_is_false(a) ? b : a;
    return junction(terms, TERM_OR, TERM_LIST(a, b));
}

Term *term_implies(Terms *terms, Term *a, Term *b)
{
    return term_or(terms, term_not(terms, a), b);
}

static Term *choose_formula(Terms *terms, Term *condition, Term *then, Term *otherwise)
{
    if (term_is_true(then) || then == condition)
        return term_or(terms, condition, otherwise);
    if (term_is_false(otherwise) || otherwise == condition)
        return term_and(terms, condition, then);
    if (term_is_false(then))
        return term_and(terms, term_not(terms, condition), otherwise);
    if (term_is_true(otherwise))
        return term_implies(terms, condition, then);
    return term_make_bool(terms, TERM_IF, TERM_LIST(condition, then, otherwise));
}

/* Takes in the values of an arm. A comparison may limit them, as it does in a minimum. */
static void widen_by_arm(const Term *condition, Term *arm, bool holds, Wide *min, Wide *max)
{
    Wide least = arm->min, most = arm->max, gap;
    for (size_t i = 0; condition->op == TERM_AT_MOST && arm->op != TERM_CONSTANT && i < 2; i++) {
        const Term *other = condition->operands[1 - i];
        if (!terms_differ_by(arm, condition->operands[i], &gap))
            continue;
        if (holds == (i == 0))
            most = wide_max(least, wide_min(most, wide_add(other->max, gap - !holds)));
        else
            least = wide_min(most, wide_max(least, wide_add(other->min, gap + !holds)));
    }
    *min = wide_min(*min, least);
    *max = wide_max(*max, most);
}

/* `c ? s + 4 : s` is `s + (c ? 4 : 0)`, so that a run of such branches is one sum. */
static Term *choose_integer(Terms *terms, Term *condition, Term *then, Term *otherwise)
{
    Wide step;
    if (then->op != TERM_CONSTANT && terms_differ_by(then, otherwise, &step)) {
        Term *extra = term_if(terms, condition, term_integer(terms, step), term_integer(terms, 0));
        return term_add(terms, otherwise, extra);
    }
    Wide min = WIDE_MAX, max = WIDE_MIN;
    widen_by_arm(condition, then, true, &min, &max);
    widen_by_arm(condition, otherwise, false, &min, &max);
    return term_make_integer(terms, TERM_IF, min, max, TERM_LIST(condition, then, otherwise));
}

/* Whether `copy` is `whole` wherever that has the constructor number `index`. */
static bool is_copy_of(const Term *copy, const Term *whole, size_t index)
{
    if (copy->op != TERM_CONSTRUCT || copy->type != whole->type ||
        copy->constructor->index != index)
        return copy == whole;
    for (size_t i = 0; i < copy->count; i++) {
        const Term *part = copy->operands[i];
        if (part->op != TERM_FIELD || part->field != copy->constructor->fields.items[i] ||
            part->operands[0] != whole)
            return false;
    }
    return true;
}

Term *term_if(Terms *terms, Term *condition, Term *then, Term *otherwise)
{
    if (condition->op == TERM_CONSTANT)
        return condition->min ? then : otherwise;
    if (condition->op == TERM_NOT)
        return term_if(terms, condition->operands[0], otherwise, then);
    if (then->op == TERM_IF && then->operands[0] == condition)
        then = then->operands[1];
    if (otherwise->op == TERM_IF && otherwise->operands[0] == condition)
        otherwise = otherwise->operands[2];
    if (then == otherwise)
        return then;
    if (then->type->kind == TYPE_BOOL)
        return choose_formula(terms, condition, then, otherwise);
    if (then->type->kind == TYPE_INTEGER)
        return choose_integer(terms, condition, then, otherwise);
    if (condition->op == TERM_IS && then->type->constructors.count == 2 &&
        is_copy_of(then, condition->operands[0], 0) &&
        is_copy_of(otherwise, condition->operands[0], 1))
        return condition->operands[0];
    return term_make(terms, (Shape){.op = TERM_IF, .type = then->type},
                     TERM_LIST(condition, then, otherwise));
}

static Term *compare_formulas(Terms *terms, Term *a, Term *b)
{
    if (a->op == TERM_CONSTANT)
        return a->min ? b : term_not(terms, b);
    if (a->op == TERM_NOT)
        return term_not(terms, term_equal(terms, a->operands[0], b));
    if (b->op == TERM_CONSTANT || b->op == TERM_NOT)
        return compare_formulas(terms, b, a);
    return term_make_bool(terms, TERM_EQUAL, a->id < b->id ? TERM_LIST(a, b) : TERM_LIST(b, a));
}

Term *term_equal(Terms *terms, Term *a, Term *b)
{
    if (a == b || (a->is_value && b->is_value))
        return term_bool(terms, a == b);
    if (a->type->kind == TYPE_BOOL)
        return compare_formulas(terms, a, b);
    if (a->type->kind == TYPE_INTEGER)
        return compare_integers(terms, TERM_EQUAL, a, b);

    Question question = {TERM_EQUAL, 0, a, b};
    Term *answer = terms_recall(terms, question);
    if (answer)
        return answer;
    if (a->op == TERM_IF)
        answer = term_if(terms, a->operands[0], term_equal(terms, a->operands[1], b),
                         term_equal(terms, a->operands[2], b));
    else if (b->op == TERM_IF)
        answer = term_equal(terms, b, a);
    else if (a->type->kind == TYPE_DATA)
        answer = compare_data(terms, a, b);
    else
        answer = compare_sequences(terms, a, b);
    return terms_remember(terms, question, answer);
}
